/** Work as a graph of tasks: what a kernel is, and how its tasks are asked for. */
import type { Block, Row, TableSchema } from './table/table.js';

/**
 * Stands for a value in a task's input: one that travels by itself under its hash, one that is encoded already, one
 * that never leaves its thread, or some lists in a row.
 */
export type Ref<Value> = (
  { $artifact: string } | { $packed: Uint8Array } | { $value: unknown } | { $joined: unknown[] }
) & {
  /** Never set; it carries the type. */
  stands?: Value;
};

/** A kernel's input, any part of which may be a reference. */
export type WithRefs<T> = T | Ref<T> | (T extends object ? { [Key in keyof T]: WithRefs<T[Key]> } : never);

export const joined = <Item>(lists: Ref<Item[]>[]): Ref<Item[]> => ({ $joined: lists });

/** What a task may give beside its result. */
export interface Outputs {
  /** Stores a large value by itself, so that only the tasks that need it read it. */
  attach<Value>(value: Value): Ref<Value>;
  wants(...tables: TableSchema[]): boolean;
  /** `blocks` is not read unless the table is wanted. */
  table(schema: TableSchema, blocks: Iterable<Block>): void;
  warn(cause: string, where?: string): void;
}

/** A pure function from a task's input to its result. */
export interface Kernel<Input = never, Output = unknown> {
  name: string;
  /** The hash of its code. */
  version: string;
  /** What its tasks are counted under. Null for one that only lays results out as tables. */
  stage: string | null;
  /** Whether it uses its `Outputs`. */
  writes?: boolean;
  run(input: Input, outputs: Outputs): Output | Promise<Output>;
}

/** A task that has ended, or that a run which is still going on has no result of yet. */
export interface Job<Output = unknown> {
  readonly state: 'done' | 'failed' | 'pending';
  result(): Output | undefined;
  /** These are for the input of another task, which shares this one's fate if it is not done. */
  need(): Output;
  ref(): Ref<Output>;
  /** For a small result that one task reads. */
  packed(): Ref<Output>;
}

export interface TaskOptions {
  /** The memory that it needs. No machine runs more tasks at once than its memory holds. */
  bytes?: number;
  /** Those that it is to write, if the sweep wants them. */
  tables?: TableSchema[];
}

export interface TaskGraph {
  /** The task starts as soon as a thread is free. `row` names it if it fails. */
  task<Input, Output>(
    kernel: Kernel<Input, Output>,
    row: Row,
    input: () => WithRefs<NoInfer<Input>>,
    options?: TaskOptions,
  ): Promise<Job<Output>>;
  /** For a value that many tasks share. It must not change afterwards. */
  artifact<Value>(value: Value): Ref<Value>;
  /** Each cause gets one warning, with a few of the places where it was met. */
  warn(cause: string, where?: string): void;
}

/** Puts its value in the place of each reference. `fetch` reads those that are encoded. */
export function resolveRefs(value: unknown, fetch: (source: string | Uint8Array) => unknown): unknown {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return value.map((item) => resolveRefs(item, fetch));
  const ref = value as Ref<unknown>;
  if ('$value' in ref) return ref.$value;
  if ('$artifact' in ref) return fetch(ref.$artifact);
  if ('$packed' in ref) return fetch(ref.$packed);
  if ('$joined' in ref) return ref.$joined.flatMap((list) => resolveRefs(list, fetch));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, resolveRefs(item, fetch)]));
}
