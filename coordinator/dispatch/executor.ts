import type { Batch, Report } from '../../shared/protocol/task.js';
import type { WorkerStatus } from '../store/status.js';

/** What an executor needs of the run that it serves. */
export interface ExecutorHost {
  artifact(hash: string): Uint8Array;
  /** Resolves when the report's results are on the disk. */
  report(report: Report): Promise<void>;
  /** The run cannot go on. */
  abort(error: unknown): void;
}

/** Somewhere to run batches. Every submitted batch ends in at least one report, unless its stage ends first. */
export interface Executor {
  /** How many batches can run at once. */
  slots(): number;
  submit(batch: Batch): void;
  /** Forgets the batches of the stage that has ended. */
  endStage(): void;
  workers(): WorkerStatus[];
  /** What holds the run up, for the user. */
  obstacle(): string | null;
  close(): Promise<void>;
}
