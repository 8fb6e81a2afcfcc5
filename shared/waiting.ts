/** Lets loops sleep until something changes. */
export class Bell {
  private readonly sleepers = new Set<() => void>();

  /** Resolves at the next ring, or after `mostMs`. */
  wait(mostMs: number): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        this.sleepers.delete(wake);
        resolve();
      };
      const timer = setTimeout(wake, mostMs);
      this.sleepers.add(wake);
    });
  }

  /** Resolves at the next ring, and does not keep the process alive. */
  rung(): Promise<void> {
    return new Promise((resolve) => this.sleepers.add(resolve));
  }

  ring(): void {
    for (const wake of this.sleepers) wake();
    this.sleepers.clear();
  }
}

const LONGEST_TURN_MS = 40;

/** Keeps a long loop from starving timers, signals and sockets: `if (turn.isOver()) await turn.pass()`. */
export class Turn {
  private startMs = performance.now();

  isOver(): boolean {
    return performance.now() - this.startMs > LONGEST_TURN_MS;
  }

  async pass(): Promise<void> {
    await new Promise((resolve) => setImmediate(resolve));
    this.startMs = performance.now();
  }
}
