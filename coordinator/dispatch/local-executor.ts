import { setMaxListeners } from 'node:events';
import { hostname } from 'node:os';
import { RunError } from '../../shared/errors.js';
import { gigabytes, tasksHeld, type Batch } from '../../shared/protocol/task.js';
import { startThreadPool, type KernelSource, type ThreadPool } from '../../worker/index.js';
import type { WorkerStatus } from '../store/status.js';
import type { Executor, ExecutorHost } from './executor.js';

/** Runs batches on this machine's threads, which start with the first batch. */
export class LocalExecutor implements Executor {
  private pool: Promise<ThreadPool> | undefined;
  private readonly closing = new AbortController();
  private running = 0;
  /** Known once the threads have started. */
  private poolBytes = Infinity;

  constructor(
    private readonly host: ExecutorHost,
    private readonly threads: number,
    private readonly userKernels: KernelSource[],
    private readonly memoryBytes?: number,
  ) {
    setMaxListeners(0, this.closing.signal);
  }

  slots(bytesPerTask: number): number {
    return tasksHeld(this.threads, this.poolBytes, bytesPerTask);
  }

  submit(batch: Batch): void {
    this.run(batch).catch((error: unknown) => this.host.abort(error));
  }

  private async run(batch: Batch): Promise<void> {
    this.running++;
    const pool = await (this.pool ??= startThreadPool(this.threads, this.userKernels, this.memoryBytes));
    if (batch.bytesPerTask > pool.memoryBytes) {
      throw new RunError(
        `A task needs ${gigabytes(batch.bytesPerTask)} of memory, and this machine has ${gigabytes(pool.memoryBytes)} for tasks. Use a coarser mesh, fewer cases in one sum or a larger machine, or give --memory GB if there is more.`,
      );
    }
    this.poolBytes = pool.memoryBytes;
    const artifacts = new Map(batch.artifacts.map((hash) => [hash, this.host.artifact(hash)]));
    const outcomes = await pool.run(batch, artifacts, this.closing.signal);
    this.running--;
    if (this.closing.signal.aborted) return;
    await this.host.report({ batch: batch.id, outcomes });
    await this.host.durable();
  }

  workers(): WorkerStatus[] {
    const { threads } = this;
    const busy = Math.min(threads, this.running);
    return [{ id: 'local', host: hostname(), threads, busy, state: 'working', excluded: null }];
  }

  obstacle(): null {
    return null;
  }

  async close(): Promise<void> {
    this.closing.abort();
    await (await this.pool)?.close();
  }
}
