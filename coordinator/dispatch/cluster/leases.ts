import type { Parcel } from '../../../shared/protocol/messages.js';
import { laneOf, type Batch } from '../../../shared/protocol/task.js';
import type { QueueState } from './run-queue.js';

export interface Lease {
  batch: Batch;
  parcel: Parcel;
  lane: number;
  /** Set for a batch that bypasses the queue: the workers that it has failed on. */
  failedOn: string[] | undefined;
  /** The worker that it was given to, or that last said that it holds it. */
  worker: { id: string; name: string } | undefined;
  /** In the task stream; undefined until the server has stored it. */
  place: number | undefined;
  /** Since it left the queue, and since a worker last said that it holds it. */
  outMs: number;
  silentMs: number;
  copied: boolean;
  /** The roster's count of departures when it was sent. */
  departures: number;
}

/** A batch is slow when it has been out this many times as long as its kernel's batches that have ended. */
const SLOW_FACTOR = 3;

/** The batches that are out on a cluster. Their clocks advance in ticks, so a paused coordinator expires none. */
export class Leases {
  private readonly leases = new Map<string, Lease>();
  private readonly typicalMs = new Map<string, number>();

  constructor(private readonly leaseMs: number) {}

  add(batch: Batch, parcel: Parcel, failedOn: string[] | undefined, departures: number): Lease {
    const lease = {
      batch,
      parcel,
      failedOn,
      worker: undefined,
      lane: laneOf(batch.bytesPerTask),
      place: undefined,
      outMs: 0,
      silentMs: 0,
      copied: false,
      departures,
    };
    this.leases.set(batch.id, lease);
    return lease;
  }

  has(id: string): boolean {
    return this.leases.has(id);
  }

  all(): Lease[] {
    return [...this.leases.values()];
  }

  renew(ids: string[], worker: Lease['worker']): void {
    for (const id of ids) Object.assign(this.leases.get(id) ?? {}, { silentMs: 0, worker });
  }

  end(id: string): Lease | undefined {
    const lease = this.leases.get(id);
    if (!lease) return undefined;
    const { kernel } = lease.batch;
    this.typicalMs.set(kernel, 0.8 * (this.typicalMs.get(kernel) ?? lease.outMs) + 0.2 * lease.outMs);
    this.leases.delete(id);
    return lease;
  }

  /** For each lane that has a batch out, the most memory that one of its tasks needs. */
  needs(): Map<number, number> {
    const needs = new Map<number, number>();
    for (const { lane, batch } of this.leases.values())
      needs.set(lane, Math.max(needs.get(lane) ?? 0, batch.bytesPerTask));
    return needs;
  }

  /** Returns the batches whose leases have run out. A batch that waits in its lane's queue does not age. */
  advance(byMs: number, queues: Map<number, QueueState>): Lease[] {
    const expired: Lease[] = [];
    for (const lease of this.leases.values()) {
      const queue = queues.get(lease.lane);
      const isOut = queue && lease.place !== undefined && (queue.waiting === 0 || lease.place <= queue.delivered);
      if (!isOut && !lease.worker) continue;
      lease.outMs += byMs;
      if ((lease.silentMs += byMs) > this.leaseMs) expired.push(lease);
    }
    return expired;
  }

  /** Slow batches to offer a second time, each once. */
  stragglers(most: number): Lease[] {
    const isSlow = ({ outMs, batch }: Lease): boolean =>
      outMs > Math.max(this.leaseMs / 4, SLOW_FACTOR * (this.typicalMs.get(batch.kernel) ?? Infinity));
    const slow = this.all()
      .filter((lease) => !lease.copied && !lease.failedOn && isSlow(lease))
      .slice(0, most);
    for (const lease of slow) lease.copied = true;
    return slow;
  }
}
