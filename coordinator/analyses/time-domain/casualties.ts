/** Each loading with each named or sampled damage, and what SOLAS makes of it. */
import { sum } from '../../../shared/numeric/arrays.js';
import type { Box } from '../../../shared/ship/compartment.js';
import { kernels, type OutputOf } from '../../../worker/index.js';
import type { Job } from '../../dispatch/job.js';
import type { Run } from '../../dispatch/run.js';
import type { FloatedLoading } from '../../input/ship/loadings.js';
import type { TimeSweep } from './keys.js';
import { survivalInputs, targetOf, zonesOfSweep } from '../damage-index/target.js';
import { caseLabel } from '../../../shared/wording.js';

export interface Casualty {
  case: { loading: string; damage: string };
  loading: FloatedLoading;
  breach: Box | null;
  breached: string[];
  /** From 1 for a sampled breach, and 0 for a named damage. */
  sample: number;
}

export const BREACHES_PER_TASK = 250;

/** A portion whose task failed is left out. */
export async function listCasualties(run: Run, sweep: TimeSweep): Promise<Casualty[]> {
  const { ship, loadings, sampling } = sweep;
  if (!sampling) {
    return loadings.flatMap((loading) =>
      sweep.damages.map(({ name, breach, compartments }) => ({
        case: { loading: loading.name, damage: name },
        loading,
        breach,
        breached: compartments,
        sample: 0,
      })),
    );
  }
  const { samples, ...model } = sampling;
  const zones = zonesOfSweep(sweep);
  const compartments = run.artifact(ship.compartments);
  const portions = loadings.flatMap((loading) => {
    const [target, hullForm] = [run.artifact(targetOf(sweep, loading, zones)), run.artifact(ship.hullForm)];
    return Array.from({ length: Math.ceil(samples / BREACHES_PER_TASK) }, (_, n) => {
      const portion = { ...model, from: n * BREACHES_PER_TASK, to: Math.min(samples, (n + 1) * BREACHES_PER_TASK) };
      const job = run.job(kernels.breachBoxes, { loading: loading.name }, () => ({
        target,
        portion,
        hullForm,
        compartments,
      }));
      return { loading, from: portion.from, job };
    });
  });
  await run.stage(
    'breaches',
    portions.length,
    portions.map(({ job }) => job),
  );
  const casualties = portions.flatMap(({ loading, from, job }) =>
    (run.result(job) ?? []).map((drawn, n) => ({
      case: { loading: loading.name, damage: `sample-${from + n + 1}` },
      loading,
      ...drawn,
      sample: from + n + 1,
    })),
  );
  for (const casualty of casualties.filter(({ breached }) => breached.length === 0))
    run.warn('A sampled breach opens no compartment, and counts as survived.', caseLabel(casualty.case));
  return casualties;
}

/** -1 for port. Starboard, 1, also stands for the centre. */
export function damagedSide({ ship }: TimeSweep, { breach, breached }: Casualty): number {
  const boxes = ship.compartments.filter(({ name }) => breached.includes(name)).flatMap((room) => room.boxes);
  const portM = breach ? sum(breach[1]) : sum(boxes.map(([, yM]) => sum(yM)));
  return portM > 0 ? -1 : 1;
}

export interface Verdict {
  equilibrium: OutputOf<'survival'>['equilibrium'];
  s: number;
  hsM: number;
}

/** The final equilibrium of each casualty, its s, and the sea that s stands for. */
export async function judgeCasualties(
  run: Run,
  sweep: TimeSweep,
  casualties: Casualty[],
): Promise<Map<Casualty, Verdict>> {
  const shared = new Map(sweep.loadings.map((loading) => [loading, survivalInputs(run, sweep, loading, 0, [])]));
  const bySet = new Map<string, Job<OutputOf<'survival'>>>();
  const jobs = casualties.map(({ loading, breached, case: row }) => {
    const key = JSON.stringify([loading.name, breached]);
    if (!bySet.has(key))
      bySet.set(
        key,
        run.job(kernels.survival, row, () => ({ ...shared.get(loading)!, breached })),
      );
    return bySet.get(key)!;
  });
  if (bySet.size > 0) await run.stage('flooded sets', bySet.size, bySet.values());
  const verdicts = new Map<Casualty, Verdict>();
  jobs.forEach((job, n) => {
    const survival = run.result(job);
    if (!survival) return;
    verdicts.set(casualties[n], { equilibrium: survival.equilibrium, s: survival.s, hsM: survival.criticalHsM });
  });
  return verdicts;
}
