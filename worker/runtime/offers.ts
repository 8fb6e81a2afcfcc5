import { smallest } from '../../shared/numeric/arrays.js';
import { PROTOCOL, type Announcement } from '../../shared/protocol/messages.js';

/** One queue of a run that a coordinator has announced, and what this worker has given it. */
export interface Offer {
  run: string;
  lane: number;
  /** Whether it holds tasks, and this worker has their kernels. */
  isOpen: boolean;
  bytesPerTask: number;
  priority: number;
  heartbeatMs: number;
  heardMs: number;
  busySlots: number;
  servedS: number;
  /** Aborted when the run ends, to drop its tasks. */
  ended: AbortController;
}

/** A silent coordinator's queue is left alone after this long, and forgotten after ten times as long. */
const SILENCE_MS = 30_000;

export const isAlive = ({ ended, heardMs }: Offer): boolean =>
  !ended.signal.aborted && performance.now() - heardMs < SILENCE_MS;

/** The runs on the cluster, by priority, and then in the order that shares this worker fairly among them. */
export class Offers {
  private readonly offers = new Map<string, Offer>();

  constructor(private readonly kernels: readonly string[]) {}

  /** Returns whether what is on offer has changed. */
  hear({ protocol, run, kernels, lanes, priority, heartbeatMs, ended }: Announcement, isWelcome: boolean): boolean {
    const state = (): string =>
      this.open()
        .map((offer) => `${offer.run} ${offer.lane} ${offer.bytesPerTask}`)
        .sort()
        .join();
    const [before, open] = [state(), this.open()];
    const able = isWelcome && !ended && protocol === PROTOCOL && kernels.every((key) => this.kernels.includes(key));
    for (const [key, offer] of this.offers) {
      if (offer.run !== run) continue;
      Object.assign(offer, { isOpen: false, heartbeatMs, heardMs: performance.now() });
      if (ended) this.forget(key);
    }
    for (const { lane, bytesPerTask } of able ? lanes : []) {
      const offer = this.offers.get(`${run} ${lane}`) ?? {
        run,
        lane,
        busySlots: 0,
        servedS: 0,
        ended: new AbortController(),
      };
      // A run earns no credit for the time in which it asked for nothing.
      const peers = open.filter((other) => other.priority === priority);
      if (peers.length > 0 && !peers.some((other) => other === offer))
        offer.servedS = Math.max(offer.servedS, smallest(peers.map(({ servedS }) => servedS)));
      const heard = { isOpen: true, bytesPerTask, priority, heartbeatMs, heardMs: performance.now() };
      this.offers.set(`${run} ${lane}`, Object.assign(offer, heard));
    }
    return state() !== before;
  }

  /** The most deserving first. */
  open(): Offer[] {
    return [...this.offers.values()]
      .filter((offer) => offer.isOpen && isAlive(offer))
      .sort((a, b) => b.priority - a.priority || a.busySlots - b.busySlots || a.servedS - b.servedS);
  }

  find(run: string, lane: number): Offer | undefined {
    return this.offers.get(`${run} ${lane}`);
  }

  heartbeatMs(): number {
    return Math.min(1000, smallest([...this.offers.values()].map((offer) => offer.heartbeatMs)));
  }

  private forget(key: string): void {
    this.offers.get(key)?.ended.abort();
    this.offers.delete(key);
  }

  forgetSilent(): void {
    for (const [key, { heardMs }] of this.offers) if (performance.now() - heardMs >= 10 * SILENCE_MS) this.forget(key);
  }

  abandonAll(): void {
    for (const offer of this.offers.values()) offer.ended.abort();
  }
}
