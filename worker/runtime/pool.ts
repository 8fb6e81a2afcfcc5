import { sum } from '../../shared/numeric/arrays.js';
import type { Batch, Outcome } from '../../shared/protocol/task.js';
import type { KernelSource } from '../kernels/user-kernel.js';
import { memoryForTasksBytes } from './memory.js';
import { PoolThread } from './pool-thread.js';

interface Waiter {
  needBytes: number;
  admit(thread: PoolThread): void;
}

/** Runs batches in their order on a fixed number of threads, and no more of them at once than memory holds. */
export class ThreadPool {
  private readonly all: PoolThread[];
  private waiting: Waiter[] = [];
  /** Resolves when the threads retired so far have given their memory back. */
  private retired: Promise<unknown> = Promise.resolve();
  private closed = false;

  constructor(
    readonly threads: number,
    userKernels: KernelSource[],
    readonly memoryBytes = memoryForTasksBytes(),
  ) {
    this.all = Array.from({ length: threads }, () => new PoolThread(userKernels));
  }

  /** A batch that is abandoned, or that this pool can never hold, comes back untried. */
  async run(batch: Batch, artifacts: Map<string, Uint8Array>, abandon: AbortSignal): Promise<Outcome[]> {
    if (abandon.aborted || batch.bytesPerTask > this.memoryBytes) return [];
    const thread = await new Promise<PoolThread>((admit) => {
      this.waiting.push({ needBytes: batch.bytesPerTask, admit });
      this.admitWaiting();
    });
    try {
      await this.retired;
      return this.closed ? [] : await thread.run(batch, artifacts, abandon);
    } finally {
      thread.busy = false;
      this.admitWaiting();
    }
  }

  /** Only batches that need no memory pass one that waits for it, so that a large task cannot starve. */
  private admitWaiting(): void {
    let blocked = false;
    this.waiting = this.waiting.filter((waiter) => {
      const thread = blocked && waiter.needBytes > 0 ? undefined : this.claim(waiter.needBytes);
      if (thread) waiter.admit(thread);
      else blocked = true;
      return !thread;
    });
  }

  /** Prefers the idle thread that already has the most memory, and retires others to make room. */
  private claim(needBytes: number): PoolThread | undefined {
    const keptBytes = (threads: PoolThread[]): number => sum(threads.map((thread) => thread.keptBytes));
    const idle = this.all.filter(({ busy }) => !busy).sort((a, b) => b.keptBytes - a.keptBytes);
    const busyBytes = keptBytes(this.all.filter(({ busy }) => busy));
    if (idle.length === 0 || busyBytes + needBytes > this.memoryBytes) return undefined;
    const [chosen, ...others] = idle;
    // What it keeps from larger tasks would otherwise hold other threads idle for as long as these tasks last.
    const crowds = chosen.keptBytes + (this.threads - 1) * needBytes > this.memoryBytes;
    if (chosen.keptBytes > needBytes && needBytes > 0 && crowds) this.retire(chosen);
    chosen.busy = true;
    chosen.keptBytes = Math.max(chosen.keptBytes, needBytes);
    for (const other of others) if (other.keptBytes > 0 && keptBytes(this.all) > this.memoryBytes) this.retire(other);
    return chosen;
  }

  private retire(thread: PoolThread): void {
    this.retired = Promise.all([this.retired, thread.retire()]).then(() => undefined);
  }

  async close(): Promise<void> {
    this.closed = true;
    for (const thread of this.all) this.retire(thread);
    await this.retired;
  }
}
