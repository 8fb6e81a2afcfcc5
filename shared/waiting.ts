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

/** Lets only so much be under way at once, in the order of arrival. What is too large for it goes alone. */
export class Turnstile {
  private readonly waiting: { weight: number; admit(): void }[] = [];
  private within = 0;

  constructor(private readonly most: number) {}

  /** Resolves with the call that makes room again. */
  async enter(weight = 1): Promise<() => void> {
    await new Promise<void>((admit) => {
      this.waiting.push({ weight, admit });
      this.admitWaiting();
    });
    return () => {
      this.within -= weight;
      this.admitWaiting();
    };
  }

  private admitWaiting(): void {
    while (this.waiting.length > 0 && (this.within === 0 || this.within + this.waiting[0].weight <= this.most)) {
      this.within += this.waiting[0].weight;
      this.waiting.shift()!.admit();
    }
  }
}
