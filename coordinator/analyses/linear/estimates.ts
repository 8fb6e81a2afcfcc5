/** How much work a linear analysis is, up to its transfer functions. */
import { sum } from '../../../shared/numeric/arrays.js';
import { mirrors } from '../../../shared/responses.js';
import { baseFrequencies } from '../../../shared/sea/frequency-grid.js';
import { floatingBodyOf } from '../../../shared/ship/floating-body.js';
import type { LinearSweep, TransferSweep } from '../../input/sweep/linear-sweep.js';
import type { WaveSweep } from '../../input/sweep/wave-sweep.js';
import type { StageEstimate } from '../analysis.js';
import { estimateFlooding } from '../conditions.js';
import { estimatePanels } from './panel-plan.js';
import { solvedHeadings } from './courses.js';

/** Keeps a task's result near a megabyte or two. */
const VALUES_PER_TASK = 65536;

export const frequenciesPerRun = ({ responses }: WaveSweep): number =>
  Math.max(1, Math.floor(VALUES_PER_TASK / responses.length));
/** Refinement at the roll resonance adds about this many to the default grid. */
const REFINED_FREQUENCIES = 25;

export function frequencyCount(sweep: TransferSweep): number {
  if ('imported' in sweep && !(sweep.waves && sweep.analysis === 'rao'))
    return sweep.imported[0].set.grids[0].omegasRadS.length + (sweep.waves?.length ?? 0);
  return sweep.waves?.length ?? baseFrequencies(sweep.lengthM).length + REFINED_FREQUENCIES;
}

export const runsPerHeading = (sweep: LinearSweep): number =>
  Math.ceil(frequencyCount(sweep) / frequenciesPerRun(sweep));

export const courseCount = (sweep: WaveSweep): number =>
  sweep.loadings.length * sweep.damages.length * sweep.froudes.length;

/** How many of these headings are solved, over all conditions and speeds. Damage is taken to spoil symmetry. */
export function solvedCount(sweep: LinearSweep, headingsDeg: number[]): number {
  const intact = sweep.damages.filter(({ compartments }) => compartments.length === 0).length;
  const perSpeed = sweep.loadings.map(({ afloat }) => {
    const mirrored = afloat.position.heelRad === 0 && sweep.named.every(mirrors);
    return (
      intact * solvedHeadings({ mirrored }, headingsDeg).length +
      (sweep.damages.length - intact) * new Set(headingsDeg).size
    );
  });
  return sum(perSpeed) * sweep.froudes.length;
}

export function estimateHydrodynamics(sweep: LinearSweep, headingsDeg: number[]): StageEstimate[] {
  const { ship, loadings, damages, responses } = sweep;
  const levels = loadings.map((loading) => floatingBodyOf(ship, loading, loading.afloat, sweep.flooding));
  const flooding = estimateFlooding(sweep, damages);
  const stations = levels[0].level.stations.length;
  const intact = flooding.tasks < loadings.length * damages.length;
  const frequencies = frequencyCount(sweep) / runsPerHeading(sweep);
  return [
    flooding,
    {
      name: 'sections',
      tasks: +intact * sum(levels.map(({ shapes }) => shapes.length)) + flooding.tasks * stations,
      seconds: 0.006,
      bytes: 60e3,
    },
    { name: 'roll', tasks: courseCount(sweep), seconds: 0.005, bytes: 200 },
    ...estimatePanels(sweep, loadings.length * damages.length, solvedCount(sweep, headingsDeg)),
    {
      name: 'transfer functions',
      tasks: solvedCount(sweep, headingsDeg) * runsPerHeading(sweep),
      seconds: 0.002 + frequencies * (1e-6 * stations + 2e-7 * responses.length),
      bytes: frequencies * (600 + 24 * responses.length),
    },
  ];
}
