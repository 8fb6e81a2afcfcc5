import type { Kernel } from '../../shared/graph.js';
import type { Task } from '../../shared/protocol/task.js';
import type { TaskFailure } from '../store/ledger/ledger.js';

export type TaskEnding =
  | { state: 'reused' | 'pending' }
  | { state: 'computed'; seconds: number }
  /** Computed for the results so far, and not recorded. */
  | { state: 'provisional'; result: Uint8Array }
  | { state: 'failed'; failure: TaskFailure };

/** A loop over some cases of an analysis. */
export interface CaseLoop<Item> {
  /** Its place among all loops: earlier cases go first. */
  path: number[];
  items: Iterable<Item>;
  visit(item: Item, n: number): Promise<void>;
  /** How many cases have been begun since the first that is not done. */
  backlog(): number;
}

/** Where an analysis's tasks are answered: by workers, or by the ledger alone. */
export interface TaskSource {
  /** Whether tasks may stay pending, and loops end early. */
  readonly partial: boolean;
  order(kernel: Kernel, task: Task, bytes: number): TaskEnding | Promise<TaskEnding>;
  expand<Item>(loop: CaseLoop<Item>): Promise<void>;
}
