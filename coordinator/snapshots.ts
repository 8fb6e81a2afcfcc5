/** The least time between two, the most unless they are costly, and how much longer it is than one takes. */
const [LEAST_S, MOST_S, REST] = [10, 300, 50];

/** Writes a running study's results so far: often at first, and then so seldom that it takes little of the coordinator's time. */
export class Snapshots {
  private readonly ended = new AbortController();
  private readonly startMs = performance.now();
  private timer: NodeJS.Timeout | undefined;
  private latest: Promise<void> = Promise.resolve();

  constructor(private readonly write: (abandon: AbortSignal) => Promise<void>) {
    this.after(LEAST_S);
  }

  private after(seconds: number): void {
    const take = async (): Promise<void> => {
      const beganMs = performance.now();
      // The run does not depend on it, and meets the same fault at its end if that lasts.
      await this.write(this.ended.signal).catch(() => undefined);
      const [costS, elapsedS] = [beganMs, this.startMs].map((fromMs) => (performance.now() - fromMs) / 1000);
      this.after(Math.max(LEAST_S, Math.min(elapsedS, MOST_S), REST * costS));
    };
    if (!this.ended.signal.aborted) this.timer = setTimeout(() => void (this.latest = take()), 1000 * seconds);
  }

  /** Resolves when none is being written. */
  end(): Promise<void> {
    this.ended.abort();
    clearTimeout(this.timer);
    return this.latest;
  }
}
