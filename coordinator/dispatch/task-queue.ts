import type { Kernel } from '../../shared/graph.js';
import type { Task } from '../../shared/protocol/task.js';
import { BatchSize, MOST_BATCH_BYTES } from './batch-size.js';
import type { TaskEnding } from './task-source.js';

/** A task that has been asked for, and has no result yet. */
export interface OpenTask {
  task: Task;
  queue: TaskQueue;
  bytes: number;
  askedMs: number;
  /** Jobs with equal inputs are one task. */
  askers: ((ending: TaskEnding) => void)[];
  /** The worker of each attempt that has failed. */
  failedOn: string[];
  losses: number;
  /** Set when a result has come, which may still be on its way to the disk. */
  ended: boolean;
}

/** It travels alone, so that it takes no other task down with it. */
export const isSuspect = (entry: OpenTask | undefined): boolean =>
  !!entry && (entry.failedOn.length > 0 || entry.losses > 1);

/** The tasks of one kernel and lane that wait for a place in a batch. */
export class TaskQueue {
  readonly size = new BatchSize();
  /** The last goes first. */
  private readonly again: OpenTask[] = [];
  private fresh: OpenTask[] = [];
  private taken = 0;
  private asked = 0;

  /** `planned` is an estimate of all its tasks. */
  constructor(
    readonly kernel: Kernel,
    readonly lane: number,
    private readonly planned: number,
  ) {}

  get waiting(): number {
    return this.again.length + this.fresh.length - this.taken;
  }

  get left(): number {
    return this.waiting + Math.max(0, this.planned - this.asked);
  }

  get next(): OpenTask | undefined {
    return this.again.at(-1) ?? this.fresh[this.taken];
  }

  add(entry: OpenTask): void {
    this.fresh.push(entry);
    this.asked++;
  }

  putBack(entry: OpenTask): void {
    this.again.push(entry);
  }

  take(most: number, sizeOf: (artifact: string) => number): OpenTask[] {
    const [batch, artifacts] = [[] as OpenTask[], new Set<string>()];
    for (let bytes = 0; this.waiting > 0 && batch.length < most && bytes < MOST_BATCH_BYTES;) {
      if (batch.length > 0 && (isSuspect(batch[0]) || isSuspect(this.next))) break;
      const entry = this.again.pop() ?? this.fresh[this.taken++];
      if (entry.ended) continue;
      batch.push(entry);
      bytes += entry.task.input.length;
      for (const hash of most > 1 ? entry.task.artifacts : [])
        if (artifacts.size < artifacts.add(hash).size) bytes += sizeOf(hash);
    }
    if (2 * this.taken >= this.fresh.length) [this.fresh, this.taken] = [this.fresh.slice(this.taken), 0];
    return batch;
  }
}
