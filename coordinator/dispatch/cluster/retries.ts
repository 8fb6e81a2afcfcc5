import { smallest } from '../../../shared/numeric/arrays.js';
import type { Batch } from '../../../shared/protocol/task.js';
import type { Lease } from './leases.js';
import type { Roster } from './roster.js';

/** A worker that has only failed gets no retry so soon, since a sound one may be about to join. */
const GRACE_MS = 5000;
/** To have failed this very task weighs more than any record. */
const TRIED_DOUBT = 4;

interface Candidate {
  id: string;
  doubt: number;
  /** For how many more retries it has a thread. */
  room: number;
  busy: number;
}

/**
 * The tasks that have failed, or lost their workers. Each is given to a chosen worker, since in the queue a worker that
 * fails at once would be first to take it again.
 */
export class Retries {
  private readonly leases = new Set<Lease>();
  private isDue = false;

  constructor(
    private readonly roster: Roster,
    private readonly send: (worker: string, lease: Lease) => void,
  ) {}

  add(lease: Lease): void {
    this.leases.add(lease);
    this.assignSoon();
  }

  remove(lease: Lease): void {
    if (this.leases.delete(lease)) this.assignSoon();
  }

  assignSoon(): void {
    if (!this.isDue) setImmediate(() => this.assign());
    this.isDue = true;
  }

  /** The least busy first. */
  private candidatesFor({ kernel, bytesPerTask }: Batch): Candidate[] {
    const [{ records }, given] = [this.roster, new Map<string, number>()];
    for (const { worker } of this.leases) if (worker) given.set(worker.id, (given.get(worker.id) ?? 0) + 1);
    return this.roster
      .usable()
      .filter(({ memoryBytes }) => memoryBytes >= bytesPerTask)
      .map(({ worker: id, threads, busy }) => {
        const isReady = (records.failingMs(id, kernel) ?? Infinity) > GRACE_MS;
        const room = isReady ? threads - (given.get(id) ?? 0) : 0;
        return { id, doubt: records.doubt(id, kernel), room, busy: busy / threads };
      })
      .sort((a, b) => a.busy - b.busy);
  }

  /** A task waits for one of the best workers, and does not settle for a worse one that is free. */
  private assign(): void {
    this.isDue = false;
    const lists = new Map<string, Candidate[]>();
    for (const lease of [...this.leases].filter(({ worker }) => !worker)) {
      const { batch, failedOn = [] } = lease;
      const key = `${batch.kernel} ${batch.bytesPerTask}`;
      const candidates = lists.get(key) ?? this.candidatesFor(batch);
      lists.set(key, candidates.some(({ room }) => room > 0) ? candidates : []);
      const doubts = lists.get(key)!.map(({ id, doubt }) => doubt + TRIED_DOUBT * +failedOn.includes(id));
      const least = smallest(doubts);
      const chosen = candidates.find(({ room }, n) => room > 0 && doubts[n] === least);
      if (!chosen) continue;
      chosen.room--;
      Object.assign(lease, { worker: this.roster.named(chosen.id), departures: this.roster.departures });
      this.send(chosen.id, lease);
    }
  }
}
