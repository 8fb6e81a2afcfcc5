import { sum } from '../../../shared/numeric/arrays.js';
import { PROTOCOL, type Heartbeat } from '../../../shared/protocol/messages.js';
import { gigabytes, tasksHeld } from '../../../shared/protocol/task.js';
import type { WorkerStatus } from '../../store/status.js';
import { TrackRecords } from './track-records.js';

/** The workers that have been heard from lately. */
export class Roster {
  private readonly workers = new Map<string, { beat: Heartbeat; unfit: string | null; silentMs: number }>();
  /** How many workers have fallen silent so far. */
  departures = 0;
  private readonly cachedSlots = new Map<number, number>();

  readonly records: TrackRecords;

  /** Workers are judged by the kernels of the run, and by their record in it. */
  constructor(
    private readonly kernels: string[],
    onSetAside: (name: string, cause: string) => void,
  ) {
    this.records = new TrackRecords((worker, cause) => {
      this.cachedSlots.clear();
      onSetAside(this.named(worker).name, cause);
    });
  }

  get size(): number {
    return this.workers.size;
  }

  has(worker: string): boolean {
    return this.workers.has(worker);
  }

  named(id: string): { id: string; name: string } {
    const host = this.workers.get(id)?.beat.host;
    return { id, name: host ? `${id} on ${host}` : id };
  }

  hear(beat: Heartbeat): void {
    if (beat.state === 'gone') this.workers.delete(beat.worker);
    else this.workers.set(beat.worker, { beat, unfit: this.whyUnfit(beat), silentMs: 0 });
    this.cachedSlots.clear();
  }

  age(byMs: number, mostMs: number): void {
    for (const [id, worker] of this.workers)
      if ((worker.silentMs += byMs) > mostMs && this.workers.delete(id)) this.departures++;
    this.cachedSlots.clear();
  }

  private whyUnfit({ protocol, kernels }: Heartbeat): string | null {
    if (protocol !== PROTOCOL) {
      return `it speaks protocol ${protocol} and this run ${PROTOCOL}; install the same seasweep version on both`;
    }
    const [name, version] = this.kernels.find((key) => !kernels.includes(key))?.split('_') ?? [];
    if (!name) return null;
    const installed = kernels.find((key) => key.startsWith(`${name}_`))?.split('_')[1];
    const remedy = name.startsWith('user-')
      ? 'start it with --kernel and the same file'
      : 'install the same seasweep version on both';
    return installed
      ? `it has version ${installed} of kernel ${name} and this run needs ${version}; ${remedy}`
      : `it lacks kernel ${name}; ${remedy}`;
  }

  /** An idle worker is shown as left out if it cannot hold the largest task that is out. */
  list(bytesPerTask: number): WorkerStatus[] {
    const tooSmall = ({ memoryBytes, held }: Heartbeat): string | null =>
      held.length === 0 && bytesPerTask > memoryBytes
        ? `a task needs ${gigabytes(bytesPerTask)} of memory and it has ${gigabytes(memoryBytes)}; start a worker with more (see --memory), or use a coarser mesh`
        : null;
    const resting = this.records.resting();
    const setAside = ({ worker }: Heartbeat): string | undefined =>
      resting.has(worker)
        ? `it is set aside, since it fails tasks that others compute (${resting.get(worker)})`
        : undefined;
    return [...this.workers.values()].map(({ beat, unfit }) => ({
      id: beat.worker,
      host: beat.host,
      threads: beat.threads,
      busy: beat.busy,
      state: beat.state === 'new' ? 'working' : beat.state,
      excluded: unfit ?? setAside(beat) ?? tooSmall(beat),
    }));
  }

  usable(): Heartbeat[] {
    const resting = this.records.resting();
    return [...this.workers.values()].flatMap(({ beat, unfit }) =>
      !unfit && !resting.has(beat.worker) && ['new', 'working'].includes(beat.state) ? beat : [],
    );
  }

  slots(bytesPerTask: number): number {
    const slots =
      this.cachedSlots.get(bytesPerTask) ??
      sum(this.usable().map(({ threads, memoryBytes }) => tasksHeld(threads, memoryBytes, bytesPerTask)));
    this.cachedSlots.set(bytesPerTask, slots);
    return slots;
  }

  /** A worker that is still sending its results would not be quick with another batch. */
  idleSlots(): number {
    return sum(this.usable().map(({ threads, held, busy }) => (held.length > busy ? 0 : threads - busy)));
  }
}
