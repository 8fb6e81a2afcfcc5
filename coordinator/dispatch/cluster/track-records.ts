import type { Outcome } from '../../../shared/protocol/task.js';

/** So many of a worker's failures in a row must have been computed by others. */
const STRIKES = 3;
/** A worker is set aside for this long, and for twice as long each time that it fails again. */
const FIRST_REST_MS = 60_000;

/** One worker's failures in one kernel, since it last computed a task of it. */
interface Streak {
  worker: string;
  key: string;
  startMs: number;
  cause: string;
  strikes: number;
  restMs: number;
  restEndMs: number;
}

const keyOf = (worker: string, kernel: string): string => `${worker} ${kernel}`;

/** Tells a broken worker from a task that fails everywhere, by what becomes of its failures on other workers. */
export class TrackRecords {
  /** These two are by worker and kernel, since a worker short of memory still computes small tasks. */
  private readonly proven = new Set<string>();
  private readonly streaks = new Map<string, Streak>();
  private readonly failedIn = new Map<string, Streak[]>();
  private readonly struck = new Set<Streak>();

  constructor(private readonly onSetAside: (worker: string, cause: string) => void) {}

  /** Returns the outcomes that count: the errors of a worker that is known to be broken do not. */
  judge(worker: string, kernel: string, outcomes: Outcome[]): Outcome[] {
    const key = keyOf(worker, kernel);
    return outcomes.filter((outcome) => {
      if ('error' in outcome) return this.fail(worker, key, outcome.id, outcome.error);
      this.proven.add(key);
      this.struck.delete(this.streaks.get(key)!);
      this.streaks.delete(key);
      for (const streak of this.failedIn.get(outcome.id) ?? [])
        if (this.streaks.get(streak.key) === streak && ++streak.strikes === STRIKES) this.setAside(streak);
      this.failedIn.delete(outcome.id);
      return true;
    });
  }

  private fail(worker: string, key: string, task: string, cause: string): boolean {
    const nowMs = performance.now();
    const streak = this.streaks.get(key) ?? { worker, key, startMs: nowMs, cause, strikes: 0, restMs: 0, restEndMs: 0 };
    this.streaks.set(key, Object.assign(streak, { cause }));
    if (this.struck.has(streak)) {
      if (streak.restEndMs < nowMs) this.setAside(streak);
      return false;
    }
    this.failedIn.set(task, [...new Set(this.failedIn.get(task)).add(streak)]);
    return true;
  }

  private setAside(streak: Streak): void {
    streak.restMs = Math.max(FIRST_REST_MS, 2 * streak.restMs);
    streak.restEndMs = performance.now() + streak.restMs;
    this.struck.add(streak);
    this.onSetAside(streak.worker, streak.cause);
  }

  /** The workers that are set aside now, each with the cause of its last failure. */
  resting(): Map<string, string> {
    const resting = [...this.struck].filter(({ restEndMs }) => restEndMs > performance.now());
    return new Map(resting.map(({ worker, cause }) => [worker, cause]));
  }

  isProven(worker: string, kernel: string): boolean {
    return this.proven.has(keyOf(worker, kernel));
  }

  /** From 0, for one that has computed this kernel and not failed since, to 3 for one that has only failed. */
  doubt(worker: string, kernel: string): number {
    const key = keyOf(worker, kernel);
    return +!this.proven.has(key) + 2 * +this.streaks.has(key);
  }

  /** For how long it has only failed. */
  failingMs(worker: string, kernel: string): number | undefined {
    const key = keyOf(worker, kernel);
    return this.streaks.has(key) && !this.proven.has(key)
      ? performance.now() - this.streaks.get(key)!.startMs
      : undefined;
  }
}
