import { Bell, Turn } from '../../shared/waiting.js';
import type { CaseLoop } from './task-source.js';

/** Cases of one loop that wait for others' tasks and have none of their own; and those that wait for a slow first one. */
const [MOST_IDLE, MOST_BACKLOG] = [256, 500_000];

function isBefore(a: number[], b: number[]): boolean {
  const n = a.findIndex((step, i) => step !== b[i]);
  return n >= 0 && a[n] < b[n];
}

interface Appetite {
  /** Whether a thread would stand idle for want of tasks. */
  isHungry(): boolean;
  openTasks(): number;
  /** Asks for a call of `admitNext`. */
  poke(): void;
  abort(error: unknown): void;
}

/** Begins cases only as fast as their tasks are taken, and the earliest first, so that memory does not grow with a sweep. */
export class Expansion {
  /** By their path. */
  private readonly waiters: { path: number[]; admit(): void }[] = [];
  private turn = new Turn();

  constructor(private readonly scheduler: Appetite) {}

  /** Lets the earliest loop go on. Returns whether there was one. */
  admitNext(): boolean {
    this.turn = new Turn();
    const waiter = this.waiters.shift();
    waiter?.admit();
    return !!waiter;
  }

  private room(path: number[]): Promise<void> | undefined {
    const place = this.waiters.findLastIndex((waiter) => isBefore(waiter.path, path)) + 1;
    if (place === 0 && !this.turn.isOver() && this.scheduler.isHungry()) return undefined;
    this.scheduler.poke();
    return new Promise((admit) => this.waiters.splice(place, 0, { path, admit }));
  }

  async expand<Item>(loop: CaseLoop<Item>): Promise<void> {
    const ended = new Bell();
    let [begun, unfinished] = [0, 0];
    for (const item of loop.items) {
      while (unfinished >= MOST_IDLE + this.scheduler.openTasks() || loop.backlog() >= MOST_BACKLOG) await ended.rung();
      await this.room([...loop.path, begun]);
      unfinished++;
      loop.visit(item, begun++).then(
        () => {
          unfinished--;
          ended.ring();
        },
        (error: unknown) => this.scheduler.abort(error),
      );
    }
    while (unfinished > 0) await ended.rung();
  }
}
