import type { Batch } from '../../shared/protocol/task.js';
import type { QueueState } from './run-streams.js';

export interface Lease {
  batch: Batch;
  /** In the task stream; undefined until the server has stored it. */
  place: number | undefined;
  /** Since it left the queue, and since a worker last said that it holds it. */
  outMs: number;
  silentMs: number;
  held: boolean;
  copied: boolean;
  /** The roster's count of departures when it was sent. */
  departures: number;
}

/** A batch is slow when it has been out this many times as long as the batches that have ended. */
const SLOW_FACTOR = 3;

/** The batches that are out on a cluster. Their clocks advance in ticks, so a paused coordinator expires none. */
export class Leases {
  private readonly leases = new Map<string, Lease>();
  private typicalMs: number | undefined;

  constructor(private readonly leaseMs: number) {}

  get count(): number {
    return this.leases.size;
  }

  add(batch: Batch, departures: number): Lease {
    const lease = { batch, place: undefined, outMs: 0, silentMs: 0, held: false, copied: false, departures };
    this.leases.set(batch.id, lease);
    return lease;
  }

  has(id: string): boolean {
    return this.leases.has(id);
  }

  renew(ids: string[]): void {
    for (const id of ids) Object.assign(this.leases.get(id) ?? {}, { silentMs: 0, held: true });
  }

  end(id: string): void {
    const outMs = this.leases.get(id)?.outMs;
    if (outMs !== undefined) this.typicalMs = 0.8 * (this.typicalMs ?? outMs) + 0.2 * outMs;
    this.leases.delete(id);
  }

  clear(): void {
    this.leases.clear();
    this.typicalMs = undefined;
  }

  /** Returns the batches whose leases have run out. A batch that waits in the queue does not age. */
  advance(byMs: number, queue: QueueState): Lease[] {
    const expired: Lease[] = [];
    for (const lease of this.leases.values()) {
      if (lease.place === undefined || (queue.waiting > 0 && lease.place > queue.delivered)) continue;
      lease.outMs += byMs;
      if ((lease.silentMs += byMs) > this.leaseMs) expired.push(lease);
    }
    return expired;
  }

  unheld(): string[] {
    return [...this.leases].flatMap(([id, lease]) => (lease.held ? [] : [id]));
  }

  /** Slow batches to offer a second time, each once. */
  stragglers(most: number): Lease[] {
    const slowMs = Math.max(this.leaseMs / 4, SLOW_FACTOR * (this.typicalMs ?? Infinity));
    const slow = [...this.leases.values()].filter((lease) => !lease.copied && lease.outMs > slowMs).slice(0, most);
    for (const lease of slow) lease.copied = true;
    return slow;
  }
}
