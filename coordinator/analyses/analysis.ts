import type { KernelSource } from '../../worker/index.js';
import type { Run } from '../dispatch/run.js';
import type { Sweep, SweepShape } from '../input/sweep/sweep-file.js';
import type { Variants } from '../store/manifest.js';

export interface StageEstimate {
  name: string;
  tasks: number;
  /** For each task, on one core. */
  seconds: number;
  bytes: number;
}

export interface Plan {
  /** The product of the axes, less what rules leave out. */
  cases: number;
  stages: StageEstimate[];
  /** The rows of the large tables. */
  rows: number;
  /** For local threads. */
  userKernels?: KernelSource[];
  /** How long a task may take by a limit of its own. */
  taskLimitS?: number;
  /** The plain sweeps that this one splits into, if it does. */
  variants?: Variants;
  execute(run: Run): Promise<void>;
}

export interface Analysis extends SweepShape {
  /** Checks all input, and solves nothing but the intact equilibria. */
  plan(sweep: Sweep): Plan | Promise<Plan>;
}

export const summedBy = (what: string, ...axes: string[]): Record<string, string> =>
  Object.fromEntries(axes.map((axis) => [axis, what]));
