/** What a results folder already holds of a sweep. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { sum } from '../shared/numeric/arrays.js';
import { kernelsOf, plannedTasks, type Estimate, type PlannedSweep } from './plan-sweep.js';
import { PARTIAL_FOLDER } from './store/folder.js';
import { findManifest, LEDGER_FOLDER } from './store/manifest.js';

/** The stages of this sweep whose kernels had other code when the folder was last run. */
export function changedStages({ plan, estimate }: PlannedSweep, folder: string): string[] {
  const manifest = findManifest(join(folder, PARTIAL_FOLDER)) ?? findManifest(folder);
  if (manifest?.analysis !== estimate.analysis) return [];
  // Format 1 names no version. Its built-in kernels have all changed, and a user's kernel may not have.
  const changed = kernelsOf(plan).filter((kernel) =>
    manifest.kernels ? manifest.kernels[kernel.name] !== kernel.version : kernel !== plan.userKernel?.kernel,
  );
  return estimate.stages.flatMap(({ name }) => (changed.some(({ stage }) => stage === name) ? name : []));
}

export const changeNotice = (stages: string[], folder: string): string =>
  `The results in ${folder} were computed by other code in these stages: ${stages.join(', ')}. They are computed again, and so is whatever depends on a result that comes out differently.`;

/** It writes nothing. A stored result that waits on a missing one is not counted, though it may turn out to serve. */
export async function estimateFor(planned: PlannedSweep, folder: string): Promise<Estimate> {
  const { plan, sweep, estimate } = planned;
  if (!existsSync(join(folder, LEDGER_FOLDER))) return estimate;
  const changed = changedStages(planned, folder);
  const counted = await (await import('./study.js')).countHeld(plan, sweep.tables, folder, plannedTasks(estimate));
  const stages = estimate.stages.map((stage) => {
    const reused = counted.held.find(({ name }) => name === stage.name)?.reused ?? 0;
    const tasks = counted.isWhole ? reused : Math.max(reused, stage.tasks);
    return { name: stage.name, tasks, compute_s: (stage.compute_s * tasks) / stage.tasks, reused };
  });
  const leftS = sum(
    stages.map(({ tasks, reused, compute_s: seconds }) => (tasks > 0 ? seconds * (1 - reused / tasks) : 0)),
  );
  const [tasks, reused] = [sum(stages.map((stage) => stage.tasks)), sum(stages.map((stage) => stage.reused))];
  const share = leftS / sum(estimate.stages.map((stage) => stage.compute_s)) || 0;
  return { ...estimate, tasks, stages, reused, left_s: share * estimate.compute_s, changed_stages: changed };
}
