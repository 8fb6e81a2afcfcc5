import * as z from 'zod';
import { sum } from '../../shared/numeric/arrays.js';
import { spectralShape } from '../../shared/sea/spectrum.js';
import { hullEndsM } from '../../shared/ship/hull.js';
import { draughtOfM, levelAt } from '../../shared/ship/position.js';
import { hydrostatics } from '../../shared/ship/hydrostatics.js';
import type { Span } from '../../shared/ship/section.js';
import { permeabilityAt } from '../../shared/ship/solas.js';
import type { InputOf } from '../../worker/index.js';
import { pickByName } from './axis.js';
import { unfloodableShare } from './compartments.js';
import { fail, type Place } from './place.js';
import { readRecords } from './records.js';
import { notNegative, object, positive } from './schema.js';
import { readShipSweep, type ShipSweep } from './ship-sweep.js';
import { readAxes, readKeys, type Sweep } from './sweep-file.js';

type Portion = InputOf<'breaches'>['portion'];

const MOST_UNDIVIDED_SHARE = 0.03;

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

export interface SubdividedSweep extends ShipSweep {
  subdivision: { xM: Span; breadthM: number };
}

export interface DamageSweep extends SubdividedSweep {
  model: z.output<typeof modelSchema>;
  ownBreaches: Extract<Portion, { model: 'table' }>['breaches'];
  /** For each loading; they sum to 1. */
  weights: number[];
  phases: number;
  doubleSide: boolean;
  /** Null takes the rule's wave loads. */
  sea: InputOf<'damagedWaves'>['sea'] | null;
}

function readOwnBreaches({ inputs }: ShipSweep, path: string, place: Place): DamageSweep['ownBreaches'] {
  const length = { kind: 'length' } as const;
  const columns = { x_min: length, x_max: length, y_min: length, y_max: length, z_min: length, z_max: length };
  const rows = readRecords(inputs, place.resolve(path), place, {
    ...columns,
    weight: { kind: 'number', optional: true, aliases: ['p', 'probability'] },
    name: { kind: 'text', optional: true },
  });
  const breaches = rows.map((row) => {
    const [xM, yM, zM]: Span[] = [
      [row.x_min, row.x_max],
      [row.y_min, row.y_max],
      [row.z_min, row.z_max],
    ];
    if ([xM, yM, zM].some(([from, to]) => from >= to))
      fail(row, 'each minimum must be less than its maximum. Swap them.');
    if ((row.weight ?? 0) < 0 || (row.weight === undefined) !== (rows[0].weight === undefined))
      fail(row, 'give every breach a weight of 0 or more, or none.');
    return { xM, across: { yM }, zM, weight: row.weight ?? 1 };
  });
  return breaches.some(({ weight }) => weight > 0)
    ? breaches.filter(({ weight }) => weight > 0)
    : fail(place, 'all weights are zero. Give a breach a weight.');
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

/** Every breach there is survived, so a ship that is only partly divided would seem safe. */
export function warnOfUndivided({ ship, shipFile, draughts, inputs }: ShipSweep): void {
  const shares = [unfloodableShare(ship), unfloodableShare(ship, draughts.deepestM)];
  if (shares.every((share) => share < MOST_UNDIVIDED_SHARE)) return;
  const [whole, wet] = shares.map((share) => (100 * share).toFixed(0));
  inputs.warnings.push(
    `${shipFile.place.at('compartments').label}: ${whole}% of the hull, and ${wet}% of what is under water, lies in no compartment. It stays buoyant whatever the breach, so the ship seems safer than she is. Add the missing spaces.`,
  );
}

export function readSubdivision(sweep: ShipSweep): DamageSweep['subdivision'] {
  const { ship, shipFile, draughts, loadings } = sweep;
  const { vessel } = ship;
  const place = shipFile.place.at('subdivision');
  const { x: xM = hullEndsM(vessel.hull), breadth, deepest, lightest } = shipFile.spec.subdivision;
  if (Math.abs(xM[0]) > 0.3 * vessel.lengthM || Math.abs(xM[1] - vessel.lengthM) > 0.3 * vessel.lengthM) {
    fail(place.at('x'), 'is far from the ends of the ship. Give them in metres from the aft perpendicular.');
  }
  const isSwept = (draughtM: number): boolean =>
    loadings.some(({ afloat }) => draughtOfM(afloat.position) === draughtM);
  const byDraught = ship.compartments.some((room) => permeabilityAt(room, 0) !== permeabilityAt(room, 1));
  if (byDraught && !((deepest ?? isSwept(draughts.deepestM)) && (lightest ?? isSwept(draughts.lightestM)))) {
    const range = `${draughts.lightestM.toFixed(2)} to ${draughts.deepestM.toFixed(2)} m`;
    sweep.inputs.warnings.push(
      `${place.label}: permeabilities go by the draughts of all loadings (${range}), swept or not. Name the loadings at the subdivision draughts, as in subdivision: { deepest: full, lightest: light }.`,
    );
  }
  const breadthM =
    breadth ?? (hydrostatics(vessel, levelAt(draughts.deepestM)).waterlineBreadthM || sweep.ruleShip.breadthM);
  return { xM, breadthM };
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
  return {
    ...sweep,
    model,
    phases: settings.phases,
    doubleSide: settings.double_side ?? ship.rule.ship === 'tanker',
    subdivision: readSubdivision(sweep),
    ownBreaches: model.breaches === undefined ? [] : readOwnBreaches(sweep, model.breaches, modelPlace.at('breaches')),
    weights: weighLoadings(sweep, settings.weights, place.at('damage_index', 'weights')),
    sea: waves && {
      hsM: waves.hs,
      tpS: waves.tp ?? waves.tz! / spectralShape(waves.gamma).tzPerTp,
      gamma: waves.gamma,
      durationH: waves.duration_h,
    },
  };
}
