/** Warnings where a mesh or a solve leaves the panel method's range. */
import type { TaskGraph } from '../../../shared/graph.js';
import { waveLengthOfOmegaM } from '../../../shared/sea/dispersion.js';
import { PANELS_PER_SHORTEST_WAVE } from '../../../shared/ship/mesh.js';
import { caseLabel, figure } from '../../../shared/wording.js';
import type { FloatingCondition } from '../solver.js';
import type { SolvedFrequency } from './frequency.js';
import type { PanelShip } from './panel-ship.js';

export const SMALL_CLEARANCE =
  'The keel is within a tenth of the draught from the sea bed. The flow under it is then viscous, and heave changes by several per cent with panel.size: try a smaller one.';

export const hasSmallClearance = (draughtM: number, depthM: number | null): boolean =>
  depthM !== null && depthM < 1.1 * draughtM;

/**
 * At a square bilge the error is in proportion to the panels' width. On evenly panelled barges it passes 5% near these
 * limits: in sway at half the draught, and in heave damping at a sixteenth of the wave length.
 */
const [BILGE_PER_DRAUGHT, BILGE_PER_WAVE] = [1 / 2, 1 / 16];
const MOST_VOLUME_ERROR = 0.01;
const WARNED_IMBALANCE = 0.05;

export function warnOfMesh(graph: TaskGraph, condition: FloatingCondition, sizeM: number, meshed: PanelShip): void {
  const [{ listedRadS, depthM, damaged }, where] = [condition, caseLabel(condition.case)];
  const { coarsestM, bilgeM, draughtM, volumeRatio } = meshed;
  if (coarsestM)
    graph.warn(
      `The mesh has panels too coarse for the waves; they were split to ${figure(sizeM)} m, and stay flat.`,
      `${where} (${figure(coarsestM)} m)`,
    );
  if (Math.abs(volumeRatio - 1) > MOST_VOLUME_ERROR)
    graph.warn("The mesh's volume is over 1% from the hull's. Give more stations, or a smaller panel.size.", where);
  const shortestM = listedRadS ? waveLengthOfOmegaM(listedRadS.at(-1)!, depthM) : Infinity;
  const finestM = Math.min(
    BILGE_PER_DRAUGHT * draughtM,
    BILGE_PER_WAVE * Math.max(shortestM, PANELS_PER_SHORTEST_WAVE * sizeM),
  );
  if (bilgeM > finestM)
    graph.warn(
      "The mesh's panels at the square bilge are too wide for so shallow a draught or so short a wave; added mass and damping may be over 5% out. A panel.size under their length splits them there.",
      `${where} (${figure(bilgeM)} m wide, for ${figure(finestM)} m)`,
    );
  // Reading the sweep has warned of the intact loadings.
  if (damaged && hasSmallClearance(draughtM, depthM)) graph.warn(SMALL_CLEARANCE, where);
}

/** Of a frequency that is out of balance, but not so far that it has failed. */
export function warnOfImbalance(
  graph: TaskGraph,
  solved: Pick<SolvedFrequency, 'omegaRadS' | 'imbalance'> | undefined,
  where: string,
): void {
  if (solved && solved.imbalance > WARNED_IMBALANCE)
    graph.warn(
      "At some frequencies the panels' forces miss the energy balance or Haskind's relation by over 5%, and are that uncertain. A deck awash or a thin part does this; try a smaller panel.size.",
      `${where}, ${figure(solved.omegaRadS)} rad/s (${Math.round(100 * solved.imbalance)}%)`,
    );
}
