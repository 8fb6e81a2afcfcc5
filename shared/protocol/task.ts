import { encodeSorted, hashOf } from './codec.js';

/** A pure function from a task's input to its result. Change `version` whenever the same input gives another result. */
export interface Kernel<Input = never, Output = unknown> {
  name: string;
  version: string;
  run(input: Input): Output | Promise<Output>;
}

/** Names a kernel at one version, in characters that are safe in a NATS subject. */
export function kernelKey({ name, version }: Pick<Kernel, 'name' | 'version'>): string {
  return `${name}_${version}`;
}

/** Stands for a value that many tasks share and that travels once, named by its hash. */
export interface Ref<Value> {
  $artifact: string;
  /** Never set; it carries the type. */
  value?: Value;
}

export function isRef(value: object): value is Ref<unknown> {
  return '$artifact' in value && typeof value.$artifact === 'string';
}

/** A kernel's input, any part of which may be a reference. */
export type WithRefs<T> = T | Ref<T> | (T extends object ? { [Key in keyof T]: WithRefs<T[Key]> } : never);

export interface Task {
  /** The hash of the kernel and the input. */
  id: string;
  kernel: string;
  input: Uint8Array;
  artifacts: string[];
}

export function makeTask<Input>(kernel: Kernel<Input, unknown>, value: WithRefs<Input>): Task {
  const artifacts: string[] = [];
  const input = encodeSorted(value, (object) => isRef(object) && artifacts.push(object.$artifact));
  const key = kernelKey(kernel);
  return { id: hashOf(`${key}\n`, input), kernel: key, input, artifacts };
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

export type Outcome = { id: string; seconds: number } & ({ result: Uint8Array } | { error: string });

/** What became of a batch. A task with no outcome is handed back untried. */
export interface Report {
  batch: string;
  outcomes: Outcome[];
  /** Set when the batch vanished with its worker, so that any of its tasks may be the cause. */
  lost?: string;
}
