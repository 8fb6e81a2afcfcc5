import * as z from 'zod';
import { cosDeg } from '../../../shared/conventions.js';
import { BREAKING_STEEPNESS } from '../../../shared/sea/dispersion.js';
import { largest, smallest } from '../../../shared/numeric/arrays.js';
import { hullExtent } from '../../../shared/ship/hull.js';
import type { Damage } from '../../../shared/ship/ship.js';
import { axisSchema, expandAxis } from '../../input/axis.js';
import { fail } from '../../input/place.js';
import { object, oneOrMany, positive } from '../../input/schema.js';
import { readDamageAxis, readHeadingAxis, readShipSweep, type ShipSweep } from '../../input/sweep/ship-sweep.js';
import { readAxes, readKeys, type Sweep } from '../../input/sweep/sweep-file.js';

export interface QuasiStaticSweep extends ShipSweep {
  damages: Damage[];
  waveHeightsM: number[];
  headingsDeg: number[];
  /** Each gives the length in metres at a heading. */
  waveLengths: ((headingDeg: number) => number)[];
  crests: { text: string; phaseDeg: number }[];
  profile: 'cosine' | 'trochoidal';
  elastic: boolean;
  smith: boolean;
  heelsDeg: number[];
}

const CREST_DEG = { hogging: 0, sagging: 180 };
/** Beyond this the wave cannot exist; a trochoid would have loops. */
const STEEPEST_TROCHOID = 0.25;

export function readQuasiStaticSweep(source: Sweep): QuasiStaticSweep {
  const sweep = readShipSweep(source, false);
  const { place, ship, inputs } = sweep;
  const { lengthM, hull } = ship.hullForm;
  const axes = readAxes(sweep, {
    wave_height: axisSchema.default(0),
    wave_length: z.union([oneOrMany(z.union([positive, z.literal('design')])), axisSchema]).default(['design']),
    crest: z.union([oneOrMany(z.union([z.number(), z.enum(['hogging', 'sagging'])])), axisSchema]).default(['hogging']),
  });
  const { quasi_static: spec } = readKeys(sweep, {
    quasi_static: object({
      profile: z.enum(['cosine', 'trochoidal']).default('cosine'),
      elastic: z.boolean().default(false),
      smith: z.boolean().default(false),
      heel: axisSchema.default({ from: -90, to: 90, step: 1 }),
    }).prefault({}),
  });
  if (spec.elastic && ship.girder.length === 0) {
    fail(place.at('quasi_static', 'elastic'), 'needs the stiffness of the hull. Add structure to the ship.');
  }
  const listed = <Word>(values: (number | Word)[] | z.output<typeof axisSchema>, key: string): (number | Word)[] =>
    Array.isArray(values) ? [...new Set<number | Word>(values)] : expandAxis(values, place.at('axes', key));
  const designLengthM = (headingDeg: number): number =>
    lengthM * Math.abs(cosDeg(headingDeg)) || 2 * hullExtent(hull).halfBreadthM;
  const waveLengths = listed(axes.wave_length, 'wave_length').map((value) =>
    value === 'design' ? designLengthM : (): number => value,
  );
  const headingsDeg = readHeadingAxis(sweep, 180);
  const waveHeightsM = expandAxis(axes.wave_height, place.at('axes', 'wave_height'), [0, 60, ' m']);

  const nearestBeamDeg = headingsDeg.reduce((best, heading) =>
    designLengthM(heading) < designLengthM(best) ? heading : best,
  );
  const shortestM = smallest(waveLengths.map((at) => at(nearestBeamDeg)));
  const steepness = largest(waveHeightsM) / shortestM;
  if (shortestM < lengthM / 100) {
    fail(
      place.at('axes', 'wave_length'),
      `a wave of ${shortestM.toPrecision(3)} m is under a hundredth of the ship's length. Give a longer one.`,
    );
  }
  if (spec.profile === 'trochoidal' && steepness > STEEPEST_TROCHOID) {
    fail(
      place.at('axes', 'wave_height'),
      'a trochoid cannot be higher than a quarter of its length. Lower it, or use profile: cosine.',
    );
  }
  if (steepness > BREAKING_STEEPNESS)
    inputs.warnings.push(
      `The steepest wave has height/length = 1/${(1 / steepness).toFixed(1)}; real waves break at 1/7.`,
    );
  return {
    ...sweep,
    damages: readDamageAxis(sweep),
    waveHeightsM,
    headingsDeg,
    waveLengths,
    crests: listed(axes.crest, 'crest').map((crest) => ({
      text: String(crest),
      phaseDeg: typeof crest === 'number' ? crest : CREST_DEG[crest],
    })),
    profile: spec.profile,
    elastic: spec.elastic,
    smith: spec.smith,
    heelsDeg: expandAxis(spec.heel, place.at('quasi_static', 'heel'), [-180, 180, '°']),
  };
}
