import { Interrupted } from '../../shared/errors.js';
import type { Progress } from '../dispatch/progress.js';
import type { Scheduler } from '../dispatch/scheduler.js';
import { cancelRequested, writeStatus, type Status } from '../store/status.js';
import type { RunOptions } from './options.js';

const STATUS_MS = 250;

export function throwIfStopped(folder: string, { signal }: RunOptions): void {
  if (signal?.reason instanceof Interrupted) throw signal.reason;
  if (signal?.aborted || cancelRequested(folder)) throw new Interrupted('The run was stopped.');
}

/** Publishes the status, and looks for a request to stop. Returns what publishes the last. */
export function watchRun(
  scheduler: Scheduler,
  progress: Progress,
  folder: string,
  options: RunOptions,
): (state: Status['state']) => void {
  const publish = (state: Status['state'], store: boolean): void => {
    const status = progress.status(state);
    options.onStatus?.(status);
    try {
      if (store) writeStatus(folder, status);
    } catch {
      // A full disk stops the run at its next result; a status is not worth stopping for.
    }
  };
  let ticks = 0;
  const tick = (): void => {
    try {
      throwIfStopped(folder, options);
      publish('running', ticks++ % 4 === 0);
      scheduler.poke();
    } catch (error) {
      scheduler.abort(error);
    }
  };
  tick();
  options.signal?.addEventListener('abort', tick);
  const timer = setInterval(tick, STATUS_MS);
  return (state) => {
    clearInterval(timer);
    options.signal?.removeEventListener('abort', tick);
    publish(state, true);
  };
}
