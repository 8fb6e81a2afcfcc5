/** The summary of a run's meshes, and warnings where they leave the panel method's range. */
import { waveLengthOfOmegaM } from '../../../shared/sea/dispersion.js';
import { allPanels, panelCount, PANELS_PER_SHORTEST_WAVE } from '../../../shared/ship/mesh.js';
import type { OutputOf } from '../../../worker/index.js';
import type { Run } from '../../dispatch/run.js';
import type { LinearSweep } from '../../input/sweep/linear-sweep.js';
import { hasSmallClearance, SMALL_CLEARANCE } from '../../input/sweep/panel-options.js';
import { figure } from '../../../shared/wording.js';

interface Made {
  meshed: OutputOf<'panelMesh'>;
  where: string;
  damaged: boolean;
}

/**
 * At a square bilge the error is in proportion to the panels' width. On evenly panelled barges it passes 5% near these
 * limits: in sway at half the draught, and in heave damping at a sixteenth of the wave length.
 */
const [BILGE_PER_DRAUGHT, BILGE_PER_WAVE] = [1 / 2, 1 / 16];
const MOST_VOLUME_ERROR = 0.01;
const WARNED_IMBALANCE = 0.05;

function warnOfMesh(run: Run, { waves, depthM }: LinearSweep, sizeM: number, { meshed, where, damaged }: Made): void {
  const { coarsestM, bilgeM, draughtM, volumeRatio } = meshed;
  if (coarsestM)
    run.warn(
      `The mesh has panels too coarse for the waves; they were split to ${figure(sizeM)} m, and stay flat.`,
      `${where} (${figure(coarsestM)} m)`,
    );
  if (Math.abs(volumeRatio - 1) > MOST_VOLUME_ERROR)
    run.warn("The mesh's volume is over 1% from the hull's. Give more stations, or a smaller panel.size.", where);
  const shortestM = waves ? waveLengthOfOmegaM(waves[waves.length - 1].omegaRadS, depthM) : Infinity;
  const finestM = Math.min(
    BILGE_PER_DRAUGHT * draughtM,
    BILGE_PER_WAVE * Math.max(shortestM, PANELS_PER_SHORTEST_WAVE * sizeM),
  );
  if (bilgeM > finestM)
    run.warn(
      "The mesh's panels at the square bilge are too wide for so shallow a draught or so short a wave; added mass and damping may be over 5% out. A panel.size under their length splits them there.",
      `${where} (${figure(bilgeM)} m wide, for ${figure(finestM)} m)`,
    );
  // Reading the sweep has warned of the intact loadings.
  if (damaged && hasSmallClearance(draughtM, depthM)) run.warn(SMALL_CLEARANCE, where);
}

/** Of a frequency that is out of balance, but not so far that it has failed. */
export function warnOfImbalance(run: Run, solved: OutputOf<'panelFrequency'> | undefined, where: string): void {
  if (solved && solved.imbalance > WARNED_IMBALANCE)
    run.warn(
      "At some frequencies the panels' forces miss the energy balance or Haskind's relation by over 5%, and are that uncertain. A deck awash or a thin part does this; try a smaller panel.size.",
      `${where}, ${figure(solved.omegaRadS)} rad/s (${Math.round(100 * solved.imbalance)}%)`,
    );
}

export function reportMeshes(run: Run, sweep: LinearSweep, sizeM: number, made: Made[]): void {
  for (const own of made) warnOfMesh(run, sweep, sizeM, own);
  run.summary.push({
    title: `Panels of up to ${figure(sizeM)} m, for waves from ${figure(PANELS_PER_SHORTEST_WAVE * sizeM)} m; shorter ones are by strip theory`,
    columns: ['case', 'panels', 'symmetric parts', 'liquids', 'volume error %'],
    rows: made.map(({ meshed: { hull, liquids, volumeRatio }, where }) => {
      const count = panelCount(allPanels(hull));
      return [where, ...[count, count / panelCount(hull.panels), liquids.length, 100 * (volumeRatio - 1)].map(figure)];
    }),
  });
}
