import type { Task } from '../../shared/protocol/task.js';
import type { Row } from '../../shared/table/table.js';

/** A task, with the case columns that name it in `failures`. */
export interface Job<Output = unknown> {
  /** Null when a result that it needs has failed. */
  task: Task | null;
  case: Row;
  /** Why there is no task, where that has another cause. */
  obstacle?: string;
  /** Never set; it carries the type. */
  output?: Output;
}
