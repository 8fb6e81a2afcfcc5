import { sum } from '../../shared/numeric/arrays.js';
import { PROTOCOL, type Heartbeat } from '../../shared/protocol/messages.js';
import { gigabytes, tasksHeld } from '../../shared/protocol/task.js';
import type { WorkerStatus } from '../store/status.js';

/** The workers that have been heard from lately. */
export class Roster {
  private readonly workers = new Map<string, { beat: Heartbeat; silentMs: number }>();
  /** How many workers have fallen silent so far. */
  departures = 0;
  private kernel: string | null = null;
  private bytesPerTask = 0;
  private cachedSlots: number | undefined;

  hear(beat: Heartbeat): void {
    if (beat.state === 'gone') this.workers.delete(beat.worker);
    else this.workers.set(beat.worker, { beat, silentMs: 0 });
    this.cachedSlots = undefined;
  }

  age(byMs: number, mostMs: number): void {
    for (const [id, worker] of this.workers)
      if ((worker.silentMs += byMs) > mostMs && this.workers.delete(id)) this.departures++;
    this.cachedSlots = undefined;
  }

  /** Sets the kernel and the memory that workers are judged by. */
  require(kernel: string, bytesPerTask: number): void {
    this.bytesPerTask = bytesPerTask;
    this.kernel = kernel;
    this.cachedSlots = undefined;
  }

  private exclusion({ protocol, kernels, memoryBytes }: Heartbeat): string | null {
    if (protocol !== PROTOCOL) {
      return `it speaks protocol ${protocol} and this run ${PROTOCOL}; install the same seasweep version on both`;
    }
    if (this.kernel === null || kernels.includes(this.kernel)) {
      return this.bytesPerTask > memoryBytes
        ? `a task needs ${gigabytes(this.bytesPerTask)} of memory and it has ${gigabytes(memoryBytes)}; start a worker with more (see --memory), or use a coarser mesh`
        : null;
    }
    const [name, version] = this.kernel.split('_');
    const own = kernels.find((key) => key.startsWith(`${name}_`))?.split('_')[1];
    const remedy = name.startsWith('user-')
      ? 'start it with --kernel and the same file'
      : 'install the same seasweep version on both';
    return own
      ? `it has version ${own} of kernel ${name} and this run needs ${version}; ${remedy}`
      : `it lacks kernel ${name}; ${remedy}`;
  }

  list(): WorkerStatus[] {
    return [...this.workers.values()].map(({ beat }) => ({
      id: beat.worker,
      host: beat.host,
      threads: beat.threads,
      busy: beat.held.length,
      state: beat.state === 'new' ? 'working' : beat.state,
      excluded: this.exclusion(beat),
    }));
  }

  private usable(): { threads: number; busy: number }[] {
    return [...this.workers.values()]
      .filter(({ beat }) => this.exclusion(beat) === null && ['new', 'working'].includes(beat.state))
      .map(({ beat }) => ({
        threads: tasksHeld(beat.threads, beat.memoryBytes, this.bytesPerTask),
        busy: beat.held.length,
      }));
  }

  slots(): number {
    return (this.cachedSlots ??= sum(this.usable().map(({ threads }) => threads)));
  }

  idleSlots(): number {
    return sum(this.usable().map(({ threads, busy }) => Math.max(0, threads - busy)));
  }
}
