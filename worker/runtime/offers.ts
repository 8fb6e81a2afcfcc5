import { smallest } from '../../shared/numeric/arrays.js';
import { PROTOCOL, type Announcement } from '../../shared/protocol/messages.js';

/** A run that a coordinator has announced, and what this worker has given it. */
export interface Offer {
  run: string;
  /** Null while the run has nothing that this worker can do. */
  kernel: string | null;
  bytesPerTask: number;
  heartbeatMs: number;
  heardMs: number;
  busySlots: number;
  servedS: number;
  /** Aborted when the run ends, to drop its tasks. */
  ended: AbortController;
}

/** A silent coordinator's queue is left alone after this long, and forgotten after ten times as long. */
const SILENCE_MS = 30_000;

/** The runs on the cluster, in the order that shares this worker fairly among them. */
export class Offers {
  private readonly offers = new Map<string, Offer>();

  constructor(private readonly kernels: readonly string[]) {}

  /** Returns whether what is on offer has changed. */
  hear({ protocol, run, kernel: wanted, bytesPerTask, heartbeatMs, ended }: Announcement): boolean {
    const known = this.offers.get(run);
    if (ended) {
      known?.ended.abort();
      return this.offers.delete(run);
    }
    const kernel = protocol === PROTOCOL && wanted !== null && this.kernels.includes(wanted) ? wanted : null;
    const changed = known?.kernel !== kernel || known.bytesPerTask !== bytesPerTask || !this.open().includes(known);
    const offer = known ?? {
      run,
      kernel,
      bytesPerTask,
      heartbeatMs,
      heardMs: 0,
      busySlots: 0,
      servedS: 0,
      ended: new AbortController(),
    };
    // A run earns no credit for the time in which it asked for nothing.
    const others = this.open().filter((other) => other !== offer);
    if (changed && others.length > 0) offer.servedS = Math.max(offer.servedS, smallest(others.map((o) => o.servedS)));
    this.offers.set(run, Object.assign(offer, { kernel, bytesPerTask, heartbeatMs, heardMs: performance.now() }));
    return changed;
  }

  /** The most deserving first. */
  open(): Offer[] {
    const nowMs = performance.now();
    return [...this.offers.values()]
      .filter((offer) => offer.kernel !== null && nowMs - offer.heardMs < SILENCE_MS)
      .sort((a, b) => a.busySlots - b.busySlots || a.servedS - b.servedS);
  }

  heartbeatMs(): number {
    return Math.min(1000, smallest([...this.offers.values()].map((offer) => offer.heartbeatMs)));
  }

  forgetSilent(): void {
    for (const offer of this.offers.values()) {
      if (performance.now() - offer.heardMs < 10 * SILENCE_MS) continue;
      offer.ended.abort();
      this.offers.delete(offer.run);
    }
  }

  abandonAll(): void {
    for (const offer of this.offers.values()) offer.ended.abort();
  }
}
