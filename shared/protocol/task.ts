import type { Kernel } from '../graph.js';
import type { Row, TableSchema } from '../table/table.js';
import { encodeSorted, hashOf } from './codec.js';

/** Names a kernel at one version, in characters that are safe in a NATS subject. */
export function kernelKey({ name, version }: Pick<Kernel, 'name' | 'version'>): string {
  return `${name}_${version}`;
}

export interface Task {
  /** The hash of the kernel and the input. */
  id: string;
  kernel: string;
  input: Uint8Array;
  artifacts: string[];
}

export function makeTask(kernel: Kernel, value: unknown): Task {
  const artifacts: string[] = [];
  const input = encodeSorted(value, (object) => '$artifact' in object && artifacts.push(String(object.$artifact)));
  const key = kernelKey(kernel);
  return { id: hashOf(`${key}\n`, input), kernel: key, input, artifacts };
}

/** The input of a kernel that writes. */
export interface WritingInput {
  input: unknown;
  tables: string[];
  /** The columns that a variant puts first in every table, and its values. */
  leading?: { columns: [string, TableSchema['columns'][string]][]; values: Row };
}

/** A Parquet file, named by the hash of its bytes. */
export interface TablePart {
  hash: string;
  rows: number;
  bytes: number;
}

/** Rows that are too few for a part: an encoded list of blocks. */
export interface FewRows {
  rows: number;
  blocks: Uint8Array;
}

/** The result of a kernel that writes. */
export interface WritingResult {
  /** What it returned, encoded. */
  value: Uint8Array;
  /** The hashes of the values that it attached. */
  attached: string[];
  pieces: [table: string, piece: TablePart | FewRows][];
  warnings: [cause: string, where: string | null][];
}

/** Tasks of one kernel that travel together. How tasks are batched has no effect on their results. */
export interface Batch {
  id: string;
  kernel: string;
  /** For each task. */
  limitS: number;
  /** The memory that a task may need; 0 if it is too little to count. */
  bytesPerTask: number;
  tasks: Pick<Task, 'id' | 'input'>[];
  artifacts: string[];
}

/** How many such tasks can run at once. */
export function tasksHeld(threads: number, memoryBytes: number, bytesPerTask: number): number {
  return bytesPerTask > 0 ? Math.min(threads, Math.floor(memoryBytes / bytesPerTask)) : threads;
}

export const gigabytes = (bytes: number): string => `${Number((bytes / 1e9).toPrecision(3))} GB`;

const FIRST_LANE_BYTES = 256e6;

/** Tasks that need much memory queue apart, by its size, so that small machines can take all others. */
export const laneOf = (bytesPerTask: number): number =>
  Math.max(0, Math.ceil(2 * Math.log2(bytesPerTask / FIRST_LANE_BYTES)));

/** The bytes of a part or of an attached value. */
export interface Attachment {
  hash: string;
  isPart: boolean;
  size: number;
  /** Null while they lie with the worker, and once they are stored. */
  bytes: Uint8Array | null;
}

export type Outcome = { id: string; seconds: number } & (
  { result: Uint8Array; attachments: Attachment[] } | { error: string; stack?: string }
);

/** What became of a batch. A task with no outcome is handed back untried. */
export interface Report {
  batch: string;
  outcomes: Outcome[];
  /** Set when the batch vanished with its worker, so that any of its tasks may be the cause. */
  lost?: string;
  /** The cluster's worker that had it, by its id and as users are told. */
  worker?: { id: string; name: string };
  /** Set if that worker has computed no task of this kernel, so that its errors may well be its own. */
  isUnproven?: boolean;
  /** Set if the run has other workers. */
  hasRivals?: boolean;
}
