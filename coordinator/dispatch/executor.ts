import type { RangeReader } from '../../shared/protocol/objects.js';
import type { Batch, Report } from '../../shared/protocol/task.js';
import type { WorkerStatus } from '../store/status.js';

/** What an executor needs of the run that it serves. */
export interface ExecutorHost {
  artifact(hash: string): Uint8Array;
  artifactRange: RangeReader;
  /** Throws if it is damaged on our own disk. */
  checkArtifact(hash: string): void;
  /** For one that comes ahead of its report. */
  keepPart(hash: string, chunks: AsyncIterable<Uint8Array>): Promise<void>;
  report(report: Report): Promise<void>;
  /** Resolves when the results of all reports that have been taken are on the disk. */
  durable(): Promise<void>;
  /** The run cannot go on. */
  abort(error: unknown): void;
}

/** Somewhere to run batches. Every submitted batch ends in at least one report. */
export interface Executor {
  /** How many batches of tasks that need this much memory can run at once. */
  slots(bytesPerTask: number): number;
  /** A task that is under suspicion comes alone, with the workers that it has failed on. */
  submit(batch: Batch, failedOn?: string[]): void;
  workers(): WorkerStatus[];
  /** What holds the run up, for the user. */
  obstacle(): string | null;
  close(): Promise<void>;
}
