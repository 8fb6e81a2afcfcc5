import { randomBytes } from 'node:crypto';
import type { Kernel } from '../../shared/graph.js';
import { largest } from '../../shared/numeric/arrays.js';
import { laneOf, type Outcome, type Report, type Task } from '../../shared/protocol/task.js';
import type { TaskFailure } from '../store/ledger/ledger.js';
import type { ResultStore } from '../store/result-store.js';
import type { Executor, ExecutorHost } from './executor.js';
import { Expansion } from './expansion.js';
import { isSuspect, TaskQueue, type OpenTask } from './task-queue.js';
import type { CaseLoop, TaskEnding, TaskSource } from './task-source.js';

export interface RetryPolicy {
  /** How often a task may throw, hang or kill its thread. */
  attempts: number;
  taskLimitS: number;
  retryFailed: boolean;
  /** Overrides the measured size. */
  batchSize?: number;
}

/** A lost worker is seldom the task's fault, so losses are counted apart, and more are allowed. */
const MOST_LOSSES = 5;
/** Causes that another machine, or another day, may not have: memory, disk, files and time. */
const OF_THE_MACHINE =
  /out of memory|allocat(e memory|ion fail)|unable to grow|\bE(NOMEM|NOSPC|MFILE|AGAIN|IO)\b|SIGKILL|time limit|changed after/i;
/** How long a task waits for others to fill its batch. */
const GATHERING_MS = 50;

/** Sends each task that the ledger lacks to the executor as soon as there is room, and records what comes back. */
export class Scheduler implements TaskSource, ExecutorHost {
  readonly partial = false;
  /** Rejects with the reason when the run cannot go on. No task ends after that. */
  readonly stopped: Promise<never>;
  executor: Executor | undefined;
  /** When a task last ended, and how long the longest took. */
  readonly pace = { lastEndMs: performance.now(), longestS: 0 };
  private stop: ((error: unknown) => void) | undefined;
  private readonly expansion = new Expansion(this);
  private readonly queues = new Map<string, TaskQueue>();
  private readonly open = new Map<string, OpenTask>();
  private readonly inFlight = new Map<string, { queue: TaskQueue; entries: OpenTask[] }>();
  private readonly inLane: number[] = [];
  /** Tasks that have failed in this process, which `retryFailed` does not take up a second time. */
  readonly failedNow = new Map<string, TaskFailure>();
  private readonly batchPrefix = randomBytes(6).toString('hex');
  private batches = 0;
  private poked = false;

  /** `planned` gives an estimate of each stage's tasks. */
  constructor(
    private readonly store: ResultStore,
    private readonly policy: RetryPolicy,
    private readonly planned = new Map<string | null, number>(),
  ) {
    this.stopped = new Promise((_, reject) => (this.stop = reject));
    this.stopped.catch(() => undefined);
  }

  /** The stage of the batch that has been out for longest. */
  get activity(): string | undefined {
    const [first] = this.inFlight.values();
    return first && (first.queue.kernel.stage ?? 'writing tables');
  }

  abort(error: unknown): void {
    this.stop?.(error);
    this.stop = undefined;
  }

  artifact(hash: string): Uint8Array {
    return this.store.artifact(hash);
  }

  checkArtifact(hash: string): void {
    this.store.checkArtifact(hash);
  }

  artifactRange(hash: string, from: number, most: number): Uint8Array | undefined {
    try {
      return this.stop && this.store.artifactRange(hash, from, most);
    } catch (error) {
      return void this.abort(error);
    }
  }

  async keepPart(hash: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
    if (this.stop) await this.store.parts.put(hash, chunks);
  }

  async durable(): Promise<void> {
    if (this.stop) await this.store.ledger.durable();
  }

  expand<Item>(loop: CaseLoop<Item>): Promise<void> {
    return this.expansion.expand(loop);
  }

  order(kernel: Kernel, task: Task, bytes: number): TaskEnding | Promise<TaskEnding> {
    if (!this.stop) return new Promise(() => undefined);
    const { store, policy, open } = this;
    if (open.has(task.id)) return new Promise((resolve) => open.get(task.id)!.askers.push(resolve));
    if (store.holds(task.id, kernel.writes)) {
      this.pace.lastEndMs = performance.now();
      return { state: 'reused' };
    }
    const failure = this.failedNow.get(task.id) ?? (policy.retryFailed ? undefined : store.ledger.failureOf(task.id));
    if (failure) return { state: 'failed', failure };

    const lane = laneOf(bytes);
    const key = `${task.kernel} ${lane}`;
    const queue = this.queues.get(key) ?? new TaskQueue(kernel, lane, this.planned.get(kernel.stage) ?? 0);
    this.queues.set(key, queue);
    return new Promise((resolve) => {
      const entry = {
        task,
        queue,
        bytes,
        askedMs: performance.now(),
        askers: [resolve],
        failedOn: [],
        losses: 0,
        ended: false,
      };
      open.set(task.id, entry);
      queue.add(entry);
      if (this.isFull(queue)) this.dispatch(GATHERING_MS);
      this.poke();
    });
  }

  openTasks(): number {
    return this.open.size;
  }

  /** One batch waits for each that runs, so that no thread waits for the coordinator. */
  private places(bytesPerTask: number): number {
    return 2 * Math.max(1, this.executor!.slots(bytesPerTask));
  }

  private batchSize(queue: TaskQueue): number {
    return this.policy.batchSize ?? queue.size.next(Math.max(1, queue.left), this.places(queue.next?.bytes ?? 0) / 2);
  }

  private isFull(queue: TaskQueue): boolean {
    return queue.waiting > 0 && queue.waiting >= this.batchSize(queue);
  }

  isHungry(): boolean {
    if (!this.stop || this.inFlight.size >= this.places(0)) return false;
    for (const queue of this.queues.values()) if (this.isFull(queue)) return false;
    return true;
  }

  /** To be called whenever there may be more to send: also when workers may have come. */
  poke(): void {
    if (this.poked) return;
    this.poked = true;
    setImmediate(() => {
      this.poked = false;
      try {
        this.dispatch(GATHERING_MS);
        if (this.isHungry() && this.expansion.admitNext()) this.poke();
        else this.dispatch(0);
      } catch (error) {
        this.abort(error);
      }
    });
  }

  /** Sends batches that are full or have waited this long, the oldest first. */
  private dispatch(waitMs: number): void {
    while (this.stop && this.inFlight.size < this.places(0)) {
      const ready = [...this.queues.values()].filter(
        (queue) =>
          queue.next &&
          (this.inLane[queue.lane] ?? 0) < this.places(queue.lane > 0 ? queue.next.bytes : 0) &&
          (performance.now() - queue.next.askedMs >= waitMs || this.isFull(queue)),
      );
      if (ready.length === 0) return;
      this.submit(ready.reduce((a, b) => (b.next!.askedMs < a.next!.askedMs ? b : a)));
    }
  }

  private submit(queue: TaskQueue): void {
    const entries = queue.take(this.batchSize(queue), (hash) => this.store.artifactSize(hash));
    if (entries.length === 0) return;
    const id = `${this.batchPrefix}-${this.batches++}`;
    this.inFlight.set(id, { queue, entries });
    this.inLane[queue.lane] = (this.inLane[queue.lane] ?? 0) + 1;
    const batch = {
      id,
      kernel: entries[0].task.kernel,
      limitS: this.policy.taskLimitS,
      bytesPerTask: Math.ceil(largest(entries.map(({ bytes }) => bytes))),
      tasks: entries.map(({ task }) => ({ id: task.id, input: task.input })),
      artifacts: [...new Set(entries.flatMap(({ task }) => task.artifacts))],
    };
    this.executor!.submit(batch, isSuspect(entries[0]) ? entries[0].failedOn : undefined);
  }

  /** A result counts whichever copy of a batch brings it. Errors and losses count once for each batch. */
  async report(report: Report): Promise<void> {
    if (!this.stop) return;
    const { batch, outcomes, lost, worker } = report;
    const sent = this.inFlight.get(batch);
    const entries = sent?.entries.splice(0) ?? [];
    const storing = outcomes.flatMap((outcome) => this.take(outcome, entries.length > 0, report) ?? []);
    for (const entry of entries.toReversed()) {
      if (entry.ended) continue;
      if (!lost || ++entry.losses < MOST_LOSSES) entry.queue.putBack(entry);
      else this.giveUp(entry, { cause: lost, attempts: entry.losses, worker: worker?.name }, false);
    }
    // The batch keeps its place meanwhile, so that a slow disk slows the workers and does not fill the memory.
    if (storing.length > 0) await Promise.all(storing);
    if (sent && this.inFlight.delete(batch)) this.inLane[sent.queue.lane]--;
    this.poke();
  }

  private take(
    outcome: Outcome,
    errorCounts: boolean,
    { worker, isUnproven, hasRivals }: Report,
  ): Promise<void> | undefined {
    const entry = this.open.get(outcome.id);
    if (!entry || entry.ended) return undefined;
    entry.queue.size.learn(outcome);
    this.pace.longestS = Math.max(this.pace.longestS, outcome.seconds);
    if ('error' in outcome) {
      // Without a second opinion, a broken worker could never be found out.
      const attempts = Math.max(this.policy.attempts, isUnproven && hasRivals ? 2 : 1);
      if (!errorCounts || entry.failedOn.push(worker?.id ?? 'local') < attempts) return undefined;
      const { error: cause, stack } = outcome;
      const failure = { cause, attempts: entry.failedOn.length, stack, worker: worker?.name };
      this.giveUp(entry, failure, !isUnproven && !OF_THE_MACHINE.test(cause));
      return undefined;
    }
    entry.ended = true;
    const record = (): void => {
      if (!this.stop) return;
      this.store.record(outcome.id, outcome.result, outcome.attachments);
      this.end(entry, { state: 'computed', seconds: outcome.seconds }, { state: 'reused' });
    };
    return this.store.keepParts(outcome.attachments)?.then(record) ?? void record();
  }

  /** The next run is told only of a task's own failure. That to write a table ends this run, and is never its own. */
  private giveUp(entry: OpenTask, failure: TaskFailure, isItsOwn: boolean): void {
    if (isItsOwn && entry.queue.kernel.stage !== null) this.store.ledger.recordFailure(entry.task.id, failure);
    this.failedNow.set(entry.task.id, failure);
    entry.ended = true;
    this.end(entry, { state: 'failed', failure });
  }

  private end({ task, askers }: OpenTask, first: TaskEnding, others = first): void {
    this.open.delete(task.id);
    this.pace.lastEndMs = performance.now();
    askers.forEach((resolve, n) => resolve(n === 0 ? first : others));
  }
}
