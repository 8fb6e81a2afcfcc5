import { Piscina } from 'piscina';
import { messageOf, RunError } from '../../shared/errors.js';
import { PACKAGE_ROOT } from '../../shared/package.js';
import type { Batch, Outcome } from '../../shared/protocol/task.js';
import type { KernelSource } from '../kernels/user-kernel.js';
import type { ThreadSettings, ThreadWork } from './thread.js';

/** One thread, replaced when a task hangs or kills it. It has a piscina to itself, so that the pool can choose it. */
export class PoolThread {
  busy = false;
  /** The need of the largest task that it has run, since WebAssembly memory never shrinks. */
  keptBytes = 0;
  private piscina: Piscina<ThreadWork, Outcome[] | null> | undefined;
  /** The artifacts of its last batch, which need not be copied to it again. */
  private held = new Set<string>();
  private broken: RunError | undefined;

  constructor(private readonly userKernels: KernelSource[]) {
    this.piscina = this.start();
  }

  private start(): Piscina<ThreadWork, Outcome[] | null> {
    const piscina = new Piscina<ThreadWork, Outcome[] | null>({
      // The bundle of `thread.ts`, which starts in a third of the time.
      filename: new URL('dist/cli/thread.js', PACKAGE_ROOT).href,
      minThreads: 1,
      maxThreads: 1,
      recordTiming: false,
      workerData: { userKernels: this.userKernels } satisfies ThreadSettings,
    });
    // An idle thread that dies is replaced, and no task is to blame. One that cannot start is not replaced.
    piscina.on('error', (error: unknown) => {
      if (piscina !== this.piscina || piscina.threads.length > 0) return;
      this.broken = new RunError(`No thread can be started: ${messageOf(error)}`);
      void this.retire();
    });
    return piscina;
  }

  /** If one task ends the thread, only that task has an outcome. After `abandon` none has. */
  async run(batch: Batch, artifacts: Map<string, Uint8Array>, abandon: AbortSignal): Promise<Outcome[]> {
    if (abandon.aborted) return [];
    if (this.broken) throw this.broken;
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

    const send = (sent: typeof artifacts): Promise<Outcome[] | null> =>
      (this.piscina ??= this.start()).run({ batch, artifacts: sent, begun }, { signal: stop.signal });
    const fresh = new Map([...artifacts].filter(([hash]) => !this.held.has(hash)));
    this.held = new Set(batch.artifacts);
    try {
      return (await send(fresh)) ?? (await send(artifacts)) ?? [];
    } catch (cause) {
      if (abandon.aborted) return [];
      if (this.broken) throw this.broken as RunError;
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

  /** Ends the thread, which gives its memory back. The next batch starts a new one. */
  async retire(): Promise<void> {
    const { piscina } = this;
    this.piscina = undefined;
    this.keptBytes = 0;
    this.held.clear();
    await piscina?.destroy();
  }
}
