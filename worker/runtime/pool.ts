import { Piscina } from 'piscina';
import { messageOf, RunError } from '../../shared/errors.js';
import type { Batch, Outcome } from '../../shared/protocol/task.js';
import type { ThreadSettings, ThreadWork } from './thread.js';

/** Runs batches on a fixed number of threads, and outlives tasks that hang or kill their thread. */
export class ThreadPool {
  private readonly piscina: Piscina<ThreadWork, Outcome[]>;
  private broken: RunError | undefined;

  constructor(
    readonly threads: number,
    kernelFiles: string[],
  ) {
    this.piscina = new Piscina({
      filename: new URL('./thread.js', import.meta.url).href,
      minThreads: threads,
      maxThreads: threads,
      recordTiming: false,
      workerData: { kernelFiles } satisfies ThreadSettings,
    });
    // An idle thread that dies is replaced, and no task is to blame. One that cannot start is not replaced.
    this.piscina.on('error', (error: unknown) => {
      if (this.piscina.threads.length > 0) return;
      this.broken = new RunError(`No thread can be started: ${messageOf(error)}`);
      void this.close();
    });
  }

  /** If one task ends the thread, only that task has an outcome. After `abandon` none has. */
  async run(batch: Batch, artifacts: Map<string, Uint8Array>, abandon: AbortSignal): Promise<Outcome[]> {
    if (abandon.aborted) return [];
    const begun = new Int32Array(new SharedArrayBuffer(4));
    const stop = new AbortController();
    const onAbandon = (): void => stop.abort();
    abandon.addEventListener('abort', onAbandon);

    // Counted in ticks, so that time spent suspended does not count.
    const tickS = Math.min(1, batch.limitS / 4);
    let [current, runningS] = [0, 0];
    const watchdog = setInterval(() => {
      const now = Atomics.load(begun, 0);
      runningS = now > 0 && now === current ? runningS + tickS : 0;
      current = now;
      if (runningS >= batch.limitS) stop.abort();
    }, 1000 * tickS);

    try {
      return await this.piscina.run({ batch, artifacts, begun }, { signal: stop.signal });
    } catch (cause) {
      if (abandon.aborted) return [];
      if (this.broken) throw this.broken;
      const { id } = batch.tasks[Math.max(0, Atomics.load(begun, 0) - 1)];
      const error = stop.signal.aborted
        ? `ran past the time limit of ${batch.limitS} s`
        : `its thread died: ${messageOf(cause)}`;
      return [{ id, seconds: runningS, error }];
    } finally {
      clearInterval(watchdog);
      abandon.removeEventListener('abort', onAbandon);
    }
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }
}
