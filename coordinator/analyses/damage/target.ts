/** One loading as the damage models and the factor s take it. */
import type { WithRefs } from '../../../shared/protocol/task.js';
import { openToSea } from '../../../shared/ship/flooding.js';
import { draughtOfM } from '../../../shared/ship/position.js';
import { heelingMomentTM } from '../../../shared/ship/solas.js';
import type { Zone } from '../../../shared/ship/zones.js';
import type { InputOf } from '../../../worker/index.js';
import type { Run } from '../../dispatch/run.js';
import type { SubdividedSweep } from '../../input/damage-sweep.js';
import type { FloatedLoading } from '../../input/loadings.js';
import { compartmentsAt, windageAt } from '../../input/ship-sweep.js';

export function targetOf(
  { ship, subdivision, ruleShip }: SubdividedSweep,
  { afloat: { position } }: FloatedLoading,
  zones: Zone[],
): InputOf<'breaches'>['target'] {
  return {
    zones,
    lengthM: ship.vessel.lengthM,
    breadthM: subdivision.breadthM,
    depthM: ruleShip.depthM,
    draughtM: draughtOfM(position),
    trimSlope: Math.tan(position.trimRad),
  };
}

export type SurvivalInputs = {
  [Key in Exclude<keyof InputOf<'survival'>, 'breached'>]: WithRefs<InputOf<'survival'>[Key]>;
};

/** What the tasks of all flooded sets share. */
export function survivalInputs(
  run: Run,
  sweep: SubdividedSweep,
  loading: FloatedLoading,
  phases: number,
  gridM: number[],
): SurvivalInputs {
  const { ship, shipFile, subdivision } = sweep;
  const { persons = 0, passengers = persons, survival_craft_moment_tm: craftTM = 0 } = shipFile.spec.subdivision;
  const { areaM2, centreZM } = windageAt(sweep, loading);
  const leverM = centreZM - draughtOfM(loading.afloat.position) / 2;
  return {
    vessel: run.artifact(ship.vessel),
    lading: run.artifact(openToSea(loading, [], [])),
    arrangement: run.artifact({ compartments: compartmentsAt(sweep, loading), openings: ship.openings }),
    rules: {
      type: ship.type,
      heelingTM: heelingMomentTM(passengers, subdivision.breadthM, areaM2, leverM, craftTM),
      phases,
    },
    gridM: run.artifact(gridM),
  };
}
