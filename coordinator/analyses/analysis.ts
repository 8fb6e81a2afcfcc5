import type { Run } from '../dispatch/run.js';
import type { Sweep, SweepShape } from '../input/sweep-file.js';

export interface StageEstimate {
  name: string;
  tasks: number;
  /** For each task, on one core. */
  seconds: number;
  bytes: number;
}

export interface Plan {
  /** The product of the axes. */
  cases: number;
  stages: StageEstimate[];
  /** The rows of the large tables. */
  rows: number;
  /** Modules of users' kernels, for local threads. */
  kernelFiles?: string[];
  execute(run: Run): Promise<void>;
}

export interface Analysis extends SweepShape {
  /** Checks all input, and solves nothing but the intact equilibria. */
  plan(sweep: Sweep): Plan | Promise<Plan>;
}
