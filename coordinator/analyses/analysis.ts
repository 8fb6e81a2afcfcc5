import type { KernelSource, UserKernel } from '../../worker/index.js';
import type { Run } from '../dispatch/run.js';
import type { Sweep, SweepShape } from '../input/sweep/sweep-file.js';
import type { AnalysisReport } from '../report/html/results.js';
import type { Variants } from '../store/manifest.js';

export interface StageEstimate {
  name: string;
  tasks: number;
  /** For each task, on one core. */
  seconds: number;
  /** What it adds to the ledger. */
  bytes: number;
  memoryBytes?: number;
}

export interface Plan {
  /** The product of the axes, less what rules leave out. */
  cases: number;
  stages: StageEstimate[];
  /** The rows of the large tables. */
  rows: number;
  userKernel?: { kernel: UserKernel; source: KernelSource };
  /** How long a task may take by a limit of its own. */
  taskLimitS?: number;
  /** The plain sweeps that this one splits into, if it does. */
  variants?: Variants;
  /** It is also called for the results so far, so it must keep nothing between calls. */
  execute(run: Run): Promise<void>;
}

export interface Analysis extends SweepShape {
  /** Checks all input, and solves nothing but the intact equilibria. */
  plan(sweep: Sweep): Plan | Promise<Plan>;
  /** Imports its `report/sections.ts` on demand, since the plotting library is slow to load. */
  report?(): Promise<{ default: AnalysisReport }>;
}

export const summedBy = (what: string, ...axes: string[]): Record<string, string> =>
  Object.fromEntries(axes.map((axis) => [axis, what]));

/** Those of one name become one, and those without tasks go. */
export function addUpStages(stages: StageEstimate[]): StageEstimate[] {
  const totals = new Map<string, StageEstimate>();
  for (const stage of stages.filter(({ tasks }) => tasks > 0)) {
    const old = totals.get(stage.name) ?? { ...stage, tasks: 0 };
    const [tasks, memoryBytes] = [old.tasks + stage.tasks, Math.max(old.memoryBytes ?? 0, stage.memoryBytes ?? 0)];
    const mean = (key: 'seconds' | 'bytes'): number => (old[key] * old.tasks + stage[key] * stage.tasks) / tasks;
    totals.set(stage.name, { name: stage.name, tasks, seconds: mean('seconds'), bytes: mean('bytes'), memoryBytes });
  }
  return [...totals.values()];
}
