/** Work beside a run, done again and again. `pauseS` gives each pause from the run's age and the cost of the last round. */
export class Periodic {
  private readonly ended = new AbortController();
  private readonly startMs = performance.now();
  private timer: NodeJS.Timeout | undefined;
  private latest: Promise<void> = Promise.resolve();

  constructor(
    private readonly work: (abandon: AbortSignal) => Promise<void>,
    private readonly pauseS: (elapsedS: number, costS: number) => number,
  ) {
    this.after(pauseS(0, 0));
  }

  private after(seconds: number): void {
    const round = async (): Promise<void> => {
      const beganMs = performance.now();
      // The run does not depend on it, and meets the same fault at its end if that lasts.
      await this.work(this.ended.signal).catch(() => undefined);
      const [costS, elapsedS] = [beganMs, this.startMs].map((fromMs) => (performance.now() - fromMs) / 1000);
      this.after(this.pauseS(elapsedS, costS));
    };
    if (!this.ended.signal.aborted) this.timer = setTimeout(() => void (this.latest = round()), 1000 * seconds);
  }

  /** Resolves when no round is under way. */
  end(): Promise<void> {
    this.ended.abort();
    clearTimeout(this.timer);
    return this.latest;
  }
}
