import { join } from 'node:path';
import { encodeSorted, hashOf } from '../../shared/protocol/codec.js';
import { makeTask, type Kernel, type Ref, type Report, type WithRefs } from '../../shared/protocol/task.js';
import { RecentCache } from '../../shared/recent.js';
import { Turn } from '../../shared/waiting.js';
import { firstFew } from '../../shared/words.js';
import type { Failure } from '../store/failures.js';
import { writeJson } from '../store/json-file.js';
import type { Ledger } from '../store/ledger.js';
import type { StageRecord, SummaryPart } from '../store/manifest.js';
import { TableWriter } from '../store/table-writer.js';
import type { Block, Row, TableSchema } from '../../shared/table/table.js';
import type { Executor, ExecutorHost } from './executor.js';
import type { Job } from './job.js';
import { Stage, type RetryPolicy } from './stage.js';

/** Thrown while a job's input is being built, when a result that it needs has failed. */
class MissingInput extends Error {}

const EXAMPLES_PER_WARNING = 3;
const ADDED_UP = ['tasks', 'computed', 'reused', 'failed', 'wall_s', 'compute_s'] as const;

/** What an analysis works with: it makes jobs, runs them in stages, and writes their results as tables. */
export class Run {
  readonly failures: Failure[] = [];
  readonly tables: Record<string, number> = {};
  readonly summary: SummaryPart[] = [];
  /** What is going on, for the progress display. */
  activity = 'starting';
  executor: Executor | undefined;
  /** Set where stages come round again for later variants: the tasks that are planned for each name. */
  recurring: Map<string, number> | undefined;
  private readonly records: StageRecord[] = [];
  private readonly stopper = new AbortController();
  /** By hash: bytes made here, or the id of the task whose result it is. */
  private readonly artifacts = new Map<string, Uint8Array | string>();
  private readonly recentBytes = new RecentCache<Uint8Array>(32e6);
  private readonly causes = new Map<string, Set<string>>();
  private readonly failedNow = new Set<string>();
  private current: Stage | undefined;

  constructor(
    readonly folder: string,
    readonly ledger: Ledger,
    readonly policy: RetryPolicy,
    readonly wantedTables: string[],
  ) {}

  get stages(): StageRecord[] {
    if (!this.recurring) return this.records;
    const totals = new Map<string, StageRecord>();
    for (const record of this.records) {
      const total = totals.get(record.name);
      if (total) for (const key of ADDED_UP) total[key] += record[key];
      else totals.set(record.name, { ...record });
    }
    for (const total of totals.values()) total.tasks = Math.max(total.tasks, this.recurring.get(total.name) ?? 0);
    return [...totals.values()];
  }

  readonly host: ExecutorHost = {
    artifact: (hash) => this.artifactBytes(hash),
    abort: (error) => this.stopper.abort(error),
    report: async (report: Report) => {
      if (this.stopper.signal.aborted) return;
      this.current?.receive(report);
      await this.ledger.durable();
    },
  };

  private artifactBytes(hash: string): Uint8Array {
    const source = this.artifacts.get(hash)!;
    if (typeof source !== 'string') return source;
    const bytes = this.recentBytes.get(hash) ?? this.ledger.read(source);
    return this.recentBytes.set(hash, bytes, bytes.length);
  }

  artifact<Value>(value: Value): Ref<Value> {
    const bytes = encodeSorted(value);
    const $artifact = hashOf(bytes);
    this.artifacts.set($artifact, bytes);
    return { $artifact };
  }

  /** `input` may call `need` and `ref`; if one of those results has failed, so does this job. */
  job<Input, Output>(kernel: Kernel<Input, Output>, row: Row, input: () => WithRefs<NoInfer<Input>>): Job<Output> {
    return { task: this.ifComplete(() => makeTask(kernel, input())) ?? null, case: row };
  }

  /** Undefined if `compute` needs a result that has failed. */
  ifComplete<Value>(compute: () => Value): Value | undefined {
    try {
      return compute();
    } catch (error) {
      if (error instanceof MissingInput) return undefined;
      throw error;
    }
  }

  result<Output>({ task }: Job<Output>): Output | undefined {
    return task && this.ledger.has(task.id) ? (this.ledger.readDecoded(task.id) as Output) : undefined;
  }

  need<Output>(job: Job<Output>): Output {
    const result = this.result(job);
    if (result === undefined) throw new MissingInput();
    return result;
  }

  ref<Output>({ task }: Job<Output>): Ref<Output> {
    if (!task || !this.ledger.has(task.id)) throw new MissingInput();
    const $artifact = this.ledger.hashOf(task.id);
    this.artifacts.set($artifact, task.id);
    return { $artifact };
  }

  /**
   * Returns when every job has a result or has failed. `count` may be an estimate. No machine runs more tasks at
   * once than its memory holds at `bytesPerTask` each.
   */
  async stage(name: string, count: number, jobs: Iterable<Job>, bytesPerTask = 0): Promise<void> {
    const { ledger, policy, failures, failedNow } = this;
    const artifactBytes = (hash: string): number => this.artifactBytes(hash).length;
    const context = {
      ledger,
      policy,
      failures,
      failedNow,
      artifactBytes,
      bytesPerTask: Math.ceil(bytesPerTask),
      executor: this.executor!,
      stop: this.stopper.signal,
    };
    this.current = new Stage(name, count, jobs[Symbol.iterator](), context);
    this.records.push(this.current.record);
    this.activity = name;
    await this.current.run();
    this.current = undefined;
  }

  wants(...tables: TableSchema[]): boolean {
    return tables.some(({ name }) => this.wantedTables.includes(name));
  }

  /** A long loop that can be stopped, and lets the status be shown. */
  async forEach<Item>(activity: string, items: Iterable<Item>, visit: (item: Item) => void): Promise<void> {
    this.activity = activity;
    const turn = new Turn();
    for (const item of items) {
      visit(item);
      if (turn.isOver()) await turn.pass();
      this.stopper.signal.throwIfAborted();
    }
  }

  /** Writes a table, unless the sweep has left it out; `blocks` is then not read. */
  async table(schema: TableSchema, blocks: Iterable<Block>): Promise<void> {
    if (!this.wants(schema)) return;
    const writer = new TableWriter(this.folder, schema);
    await this.forEach(`writing ${schema.name}`, blocks, (block) => writer.append(block));
    this.tables[schema.name] = writer.finish();
  }

  /** Stores data that only the report needs. */
  keep(name: string, value: object): void {
    writeJson(join(this.folder, name), value);
  }

  /** Each cause gets one warning, with a few of the places where it was met. */
  warn(cause: string, where?: string): void {
    const places = this.causes.get(cause) ?? new Set();
    this.causes.set(cause, where === undefined ? places : places.add(where));
  }

  warnings(): string[] {
    return [...this.causes].map(([cause, places]) =>
      places.size === 0 ? cause : `${cause} Seen for: ${firstFew([...places], EXAMPLES_PER_WARNING, '; ')}.`,
    );
  }
}
