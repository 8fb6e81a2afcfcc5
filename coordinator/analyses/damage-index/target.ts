/** One loading as the damage models and the factor s take it. */
import type { WithRefs } from '../../../shared/graph.js';
import { openToSea } from '../../../shared/ship/flooding.js';
import { draughtOfM } from '../../../shared/ship/position.js';
import { heelingMomentTM } from '../../../shared/ship/solas.js';
import { zonesOf, type Zone } from '../../../shared/ship/zones.js';
import type { InputOf } from '../../../worker/index.js';
import type { Run } from '../../dispatch/run.js';
import type { FloatedLoading } from '../../input/ship/loadings.js';
import { arrangementAt, windageAt } from '../../input/sweep/ship-sweep.js';
import type { SubdividedSweep } from '../../input/sweep/subdivision.js';

export const zonesOfSweep = ({ ship, subdivision, draughts }: SubdividedSweep): Zone[] =>
  zonesOf(ship.hullForm, ship.compartments, subdivision.xM, draughts.deepestM);

export function targetOf(
  { ship, subdivision }: SubdividedSweep,
  { afloat: { position } }: FloatedLoading,
  zones: Zone[],
): InputOf<'breaches'>['target'] {
  return {
    zones,
    hull: ship.hullForm.hull,
    lengthM: ship.hullForm.lengthM,
    breadthM: subdivision.breadthM,
    depthM: subdivision.depthM,
    draughtM: draughtOfM(position),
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
    hullForm: run.artifact(ship.hullForm),
    loadingCondition: run.artifact(openToSea(loading, [], [])),
    arrangement: run.artifact(arrangementAt(sweep, loading)),
    rules: {
      type: ship.type,
      heelingTM: heelingMomentTM(passengers, subdivision.breadthM, areaM2, leverM, craftTM),
      phases,
    },
    gridM: run.artifact(gridM),
  };
}
