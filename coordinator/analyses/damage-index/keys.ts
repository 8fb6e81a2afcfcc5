import * as z from 'zod';
import { sum } from '../../../shared/numeric/arrays.js';
import { spectralShape } from '../../../shared/sea/spectrum.js';
import type { InputOf } from '../../../worker/index.js';
import { pickByName } from '../../input/axis.js';
import { readUserBreaches, type UserBreach } from './breach-table.js';
import { fail, type Place } from '../../input/place.js';
import { notNegative, object, positive } from '../../input/schema.js';
import { readShipSweep, type ShipSweep } from '../../input/sweep/ship-sweep.js';
import { readSubdivision, warnOfUndivided, whyNoVerdict, type SubdividedSweep } from '../../input/sweep/subdivision.js';
import { readAxes, readKeys, type Sweep } from '../../input/sweep/sweep-file.js';

export const modelSchema = object({
  model: z.enum(['solas-zonal', 'solas-collision', 'marpol-collision', 'marpol-grounding', 'table']),
  samples: z.int().min(32).max(5e7).default(10_000),
  seed: z
    .int()
    .min(0)
    .max(2 ** 32 - 1)
    .default(1),
  sampling: z.enum(['sobol', 'random']).default('sobol'),
  target_error: positive.optional(),
  breaches: z.string().optional(),
});

const settingsSchema = object({
  weights: z.record(z.string(), notNegative).optional(),
  phases: z.int().min(0).max(10).default(0),
  double_side: z.boolean().optional(),
  wave_loads: z
    .union([
      z.literal('rule'),
      object({
        hs: positive.max(40),
        tz: positive.optional(),
        tp: positive.optional(),
        gamma: z.number().min(1).max(20).default(1),
        duration_h: positive.default(3),
      }),
    ])
    .default('rule'),
});

export interface DamageSweep extends SubdividedSweep {
  model: z.output<typeof modelSchema>;
  userBreaches: UserBreach[];
  /** For each loading; they sum to 1. */
  weights: number[];
  /** Why the loadings allow no verdict by SOLAS; null if they do, or the model is not SOLAS's. */
  noVerdict: string | null;
  phases: number;
  doubleSide: boolean;
  /** Null takes the rule's wave loads. */
  sea: InputOf<'damagedWaves'>['sea'] | null;
}

/** Three loadings weigh 0.4, 0.4 and 0.2 from the deepest to the lightest; any other number weigh alike. */
function weighLoadings({ loadings }: ShipSweep, given: Record<string, number> | undefined, place: Place): number[] {
  if (given) pickByName(Object.keys(given), loadings, 'swept loading', place);
  const lightest = loadings
    .toReversed()
    .reduce((a, b) => (b.afloat.position.immersionM < a.afloat.position.immersionM ? b : a));
  const weights = loadings.map((loading) => {
    if (!given) return loadings.length === 3 && loading !== lightest ? 2 : 1;
    return Object.hasOwn(given, loading.name)
      ? given[loading.name]
      : fail(place, `loading ${loading.name} has no weight. Add one, or leave the loading off the axis.`);
  });
  return sum(weights) > 0
    ? weights.map((weight) => weight / sum(weights))
    : fail(place, 'all weights are zero. Give a loading a weight.');
}

export function readDamageSweep(source: Sweep): DamageSweep {
  const sweep = readShipSweep(source, false);
  const { ship, place, shipFile } = sweep;
  const { damage: model } = readAxes(sweep, { damage: modelSchema });
  const { damage_index: settings } = readKeys(sweep, { damage_index: settingsSchema.prefault({}) });
  if (ship.compartments.length === 0)
    fail(shipFile.place.at('compartments'), 'a damage index needs compartments. Add them to the ship.');
  warnOfUndivided(sweep);
  if (sweep.loadings.some(({ name }) => name === 'all'))
    fail(shipFile.place.at('loadings', 'all'), 'this name is taken by the sum over loadings. Rename it.');
  const modelPlace = place.at('axes', 'damage');
  if ((model.model === 'table') !== (model.breaches !== undefined))
    fail(modelPlace, 'model: table and breaches go together. Give both, or neither.');

  const waves = settings.wave_loads === 'rule' ? null : settings.wave_loads;
  if (waves && !waves.tz === !waves.tp)
    fail(place.at('damage_index', 'wave_loads'), 'needs exactly one period. Give tz or tp.');
  const weights = weighLoadings(sweep, settings.weights, place.at('damage_index', 'weights'));
  const subdivided = { ...sweep, subdivision: readSubdivision(sweep, model.model) };
  return {
    ...subdivided,
    model,
    phases: settings.phases,
    doubleSide: settings.double_side ?? ship.rule.ship === 'tanker',
    userBreaches:
      model.breaches === undefined ? [] : readUserBreaches(subdivided, model.breaches, modelPlace.at('breaches')),
    weights,
    noVerdict: model.model.startsWith('solas') ? whyNoVerdict(sweep, weights) : null,
    sea: waves && {
      hsM: waves.hs,
      tpS: waves.tp ?? waves.tz! / spectralShape(waves.gamma).tzPerTp,
      gamma: waves.gamma,
      durationH: waves.duration_h,
    },
  };
}
