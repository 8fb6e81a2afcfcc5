import { randomBytes } from 'node:crypto';
import type { Report, Task } from '../../shared/protocol/task.js';
import { Bell, Turn } from '../../shared/waiting.js';
import type { Failure } from '../store/failures.js';
import type { Ledger } from '../store/ledger.js';
import type { StageRecord } from '../store/manifest.js';
import type { Row } from '../../shared/table/table.js';
import { BatchSize, MOST_BATCH_BYTES } from './batch-size.js';
import type { Executor } from './executor.js';
import type { Job } from './job.js';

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

interface OpenTask {
  task: Task;
  /** Jobs with equal inputs are one task. */
  jobs: { index: number; case: Row }[];
  errors: number;
  losses: number;
}

export interface StageContext {
  ledger: Ledger;
  executor: Executor;
  policy: RetryPolicy;
  stop: AbortSignal;
  failures: Failure[];
  /** Tasks that have failed in this process, which `retryFailed` does not take up a second time. */
  failedNow: Set<string>;
  bytesPerTask: number;
  artifactBytes(hash: string): number;
}

/** Expands one stage's jobs lazily, keeps a bounded number of batches in flight, and records what comes back. */
export class Stage {
  readonly record: StageRecord;
  private readonly open = new Map<string, OpenTask>();
  private readonly inFlight = new Map<string, OpenTask[]>();
  private readonly again: OpenTask[] = [];
  private readonly size = new BatchSize();
  private readonly changed = new Bell();
  private readonly turn = new Turn();
  private readonly batchPrefix = randomBytes(6).toString('hex');
  private batches = 0;
  private expanded = 0;
  private exhausted = false;

  constructor(
    name: string,
    tasks: number,
    private readonly jobs: Iterator<Job>,
    private readonly context: StageContext,
  ) {
    this.record = { name, tasks, computed: 0, reused: 0, failed: 0, wall_s: 0, compute_s: 0 };
  }

  async run(): Promise<void> {
    const { executor, stop } = this.context;
    const startMs = performance.now();
    const wake = (): void => this.changed.ring();
    stop.addEventListener('abort', wake);
    try {
      while (!this.exhausted || this.open.size > 0) {
        stop.throwIfAborted();
        // One batch waits for each that runs, so that no thread waits for the coordinator.
        const room = this.inFlight.size < 2 * Math.max(1, executor.slots());
        if (room && (this.again.length > 0 || !this.exhausted)) this.submit(this.fillBatch());
        else await this.changed.wait(250);
        if (this.turn.isOver()) await this.turn.pass();
      }
      this.record.tasks = this.expanded;
    } finally {
      stop.removeEventListener('abort', wake);
      executor.endStage();
      this.record.wall_s = (performance.now() - startMs) / 1000;
    }
  }

  private fillBatch(): OpenTask[] {
    const { policy, executor } = this.context;
    const left = Math.max(1, this.record.tasks - this.expanded + this.again.length);
    const size = policy.batchSize ?? this.size.next(left, Math.max(1, executor.slots()));
    const batch: OpenTask[] = [];
    const artifacts = new Set<string>();
    let bytes = 0;
    // A suspect travels alone, so that it takes no other task down with it.
    const isSuspect = (entry: OpenTask | undefined): boolean => !!entry && (entry.errors > 0 || entry.losses > 1);
    while (batch.length < size && bytes < MOST_BATCH_BYTES && !isSuspect(batch[0])) {
      if (batch.length > 0 && isSuspect(this.again.at(-1))) break;
      const entry = this.again.pop() ?? this.nextTask();
      if (!entry) break;
      if (!this.open.has(entry.task.id)) continue;
      batch.push(entry);
      bytes += entry.task.input.length;
      for (const hash of entry.task.artifacts) {
        if (artifacts.size < artifacts.add(hash).size) bytes += this.context.artifactBytes(hash);
      }
    }
    return batch;
  }

  /** Undefined at the end of the jobs, or when it is time to let other work run. */
  private nextTask(): OpenTask | undefined {
    const { ledger, policy, failedNow } = this.context;
    while (!this.exhausted && !this.turn.isOver()) {
      const next = this.jobs.next();
      if ((this.exhausted = next.done === true)) break;
      const { task, case: row, obstacle = 'a result that it needs has failed' } = next.value as Job;
      const job = { index: this.expanded++, case: row };
      const failure = task && (!policy.retryFailed || failedNow.has(task.id)) && ledger.failureOf(task.id);
      if (!task) this.fail([job], null, obstacle, 0);
      else if (ledger.has(task.id)) this.record.reused++;
      else if (failure) this.fail([job], task.id, failure.cause, failure.attempts);
      else if (this.open.has(task.id)) this.open.get(task.id)!.jobs.push(job);
      else return this.open.set(task.id, { task, jobs: [job], errors: 0, losses: 0 }).get(task.id);
    }
    return undefined;
  }

  private submit(entries: OpenTask[]): void {
    if (entries.length === 0) return;
    const id = `${this.batchPrefix}-${this.batches++}`;
    this.inFlight.set(id, entries);
    this.context.executor.submit({
      id,
      kernel: entries[0].task.kernel,
      limitS: this.context.policy.taskLimitS,
      bytesPerTask: this.context.bytesPerTask,
      tasks: entries.map(({ task }) => ({ id: task.id, input: task.input })),
      artifacts: [...new Set(entries.flatMap(({ task }) => task.artifacts))],
    });
  }

  /** A result counts whichever copy of a batch brings it. Errors and losses count once for each batch. */
  receive({ batch, outcomes, lost }: Report): void {
    const { ledger, policy } = this.context;
    const entries = this.inFlight.get(batch);
    this.inFlight.delete(batch);
    for (const outcome of outcomes) {
      const entry = this.open.get(outcome.id);
      if (!entry) continue;
      this.size.learn(outcome);
      this.record.compute_s += outcome.seconds;
      if ('result' in outcome) {
        ledger.recordResult(outcome.id, outcome.result);
        this.open.delete(outcome.id);
        this.record.computed++;
        this.record.reused += entry.jobs.length - 1;
      } else if (entries && ++entry.errors >= policy.attempts) {
        this.giveUp(entry, outcome.error, entry.errors);
      }
    }
    for (const entry of entries?.toReversed() ?? []) {
      if (!this.open.has(entry.task.id)) continue;
      if (lost && ++entry.losses >= MOST_LOSSES) this.giveUp(entry, lost, entry.losses);
      else this.again.push(entry);
    }
    this.changed.ring();
  }

  private giveUp({ task, jobs }: OpenTask, cause: string, attempts: number): void {
    this.context.ledger.recordFailure(task.id, { cause, attempts });
    this.context.failedNow.add(task.id);
    this.open.delete(task.id);
    this.fail(jobs, task.id, cause, attempts);
  }

  private fail(jobs: OpenTask['jobs'], task: string | null, cause: string, attempts: number): void {
    for (const job of jobs) this.context.failures.push({ stage: this.record.name, ...job, task, cause, attempts });
    this.record.failed += jobs.length;
  }
}
