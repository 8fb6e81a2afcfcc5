/** What is known of the panel method before any mesh is made: the size of its panels, and its cost. */
import { speedOfFroudeMS } from '../../../shared/conventions.js';
import { clamp, largest, smallest } from '../../../shared/numeric/arrays.js';
import { waveLengthOfOmegaM } from '../../../shared/sea/dispersion.js';
import { frequencyOf, THREAD_BYTES } from '../../../worker/index.js';
import type { LinearSweep } from '../../input/sweep/linear-sweep.js';
import type { PanelOptions } from '../../input/sweep/panel-options.js';
import type { StageEstimate } from '../analysis.js';

const PANELS_PER_WAVE = 6;
/** Panels in the ship's length: the most, those for the default frequencies, and the fewest of our and a user's mesh. */
const [FINEST, USUAL, COARSEST, COARSEST_GIVEN] = [72, 42, 36, 15];

/** By the shortest wave that is asked for, or that she makes in it. */
export function panelSizeM(
  { ship, waves, froudes, headingsDeg }: LinearSweep,
  { sizeM, depthM }: PanelOptions,
): number {
  const { lengthM } = ship.hullForm;
  if (sizeM !== null || !waves) return sizeM ?? lengthM / USUAL;
  const [{ omegaRadS }, speedMS] = [waves[waves.length - 1], speedOfFroudeMS(largest(froudes), lengthM)];
  const highestRadS = largest([
    omegaRadS,
    ...headingsDeg.map((headingDeg) => frequencyOf({ omegaRadS, headingDeg, speedMS, depthM })),
  ]);
  return clamp(
    waveLengthOfOmegaM(highestRadS, depthM) / PANELS_PER_WAVE,
    lengthM / FINEST,
    lengthM / (ship.mesh ? COARSEST_GIVEN : COARSEST),
  );
}

/** For so many floating conditions, and headings over all courses. */
export function estimatePanels(sweep: LinearSweep, conditions: number, headings: number): StageEstimate[] {
  if (!sweep.panel) return [];
  const { ship, loadings, damages, waves, froudes, ruleShip } = sweep;
  const sizeM = panelSizeM(sweep, sweep.panel);
  const panels = (3 * ship.hullForm.lengthM * (ruleShip.breadthM + 2 * ruleShip.draughtM)) / sizeM ** 2;
  const halves = damages.some(({ compartments }) => compartments.length > 0) ? 1 : 2;
  const seconds = 1.5e-10 * (panels ** 3 / halves ** 2) + (1.2e-7 * panels ** 2) / halves;
  const frequencies = waves && smallest(froudes) + largest(froudes) === 0 ? waves.length : 46;
  const liquids = damages.length * loadings.reduce((count, { tanks }) => count + tanks.length, 0);
  const rowBytes = 100 * sweep.cutsM.length;
  return [
    { name: 'meshes', tasks: conditions, seconds: 0.3, bytes: 100 * panels },
    { name: 'tanks', tasks: liquids, seconds: 0.5, bytes: 2e5 },
    { name: 'roll', tasks: conditions * froudes.length, seconds: 0.2, bytes: 200 },
    {
      name: 'panels',
      tasks: conditions * (frequencies + 1),
      seconds,
      bytes: rowBytes * (12 + (2 * headings) / conditions),
      // One complex matrix of the influence of each panel on each, on one side of her.
      memoryBytes: THREAD_BYTES + 16 * (panels / halves) ** 2,
    },
  ];
}
