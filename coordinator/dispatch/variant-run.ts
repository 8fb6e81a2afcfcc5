import type { Ref } from '../../shared/protocol/task.js';
import { variantFile } from '../store/folder.js';
import type { Block, Row, TableSchema } from '../../shared/table/table.js';
import type { Job } from './job.js';
import { Run } from './run.js';

/** What a variant waits for, so that it can be done for many at once. */
export type Request =
  | { kind: 'stage'; name: string; count: number; jobs: Iterable<Job>; bytesPerTask: number }
  | { kind: 'table'; name: string; schema: TableSchema; blocks: Iterable<Block> };

/** What an analysis sees of a run when it solves one variant. It has a summary of its own. */
export class VariantRun extends Run {
  /** Undefined once the analysis has ended. */
  request: Request | undefined;
  private goOn: () => void;
  private paused = { resolve: (): void => undefined, reject: (_: unknown): void => undefined };

  constructor(
    private readonly whole: Run,
    private readonly columns: Row & { variant: number },
    execute: (run: Run) => Promise<void>,
  ) {
    super(whole.folder, whole.ledger, whole.policy, whole.wantedTables);
    this.goOn = () =>
      void execute(this).then(
        () => this.paused.resolve(),
        (error: unknown) => this.paused.reject(error),
      );
  }

  /** Lets the analysis go on to its next request, or its end. */
  advance(): Promise<void> {
    return new Promise((resolve, reject) => {
      [this.paused, this.request] = [{ resolve, reject }, undefined];
      this.goOn();
    });
  }

  private ask(request: Request): Promise<void> {
    return new Promise((resolve) => {
      [this.request, this.goOn] = [request, resolve];
      this.paused.resolve();
    });
  }

  override stage(name: string, count: number, own: Iterable<Job>, bytesPerTask = 0): Promise<void> {
    const jobs = mapped(own, (job) => ({ ...job, case: { ...this.columns, ...job.case } }));
    return this.ask({ kind: 'stage', name, count, jobs, bytesPerTask });
  }

  override async table(schema: TableSchema, own: Iterable<Block>): Promise<void> {
    const blocks = mapped(own, (block) => ({ ...block, ...this.columns }));
    if (this.wants(schema)) await this.ask({ kind: 'table', name: schema.name, schema, blocks });
  }

  override artifact<Value>(value: Value): Ref<Value> {
    return this.whole.artifact(value);
  }

  override ref<Output>(job: Job<Output>): Ref<Output> {
    return this.whole.ref(job);
  }

  override forEach<Item>(activity: string, items: Iterable<Item>, visit: (item: Item) => void): Promise<void> {
    return this.whole.forEach(activity, items, visit);
  }

  override keep(name: string, value: object): void {
    this.whole.keep(variantFile(name, this.columns.variant), value);
  }

  override warn(cause: string, where?: string): void {
    this.whole.warn(cause, `variant ${this.columns.variant}${where ? `, ${where}` : ''}`);
  }
}

function* mapped<Item>(items: Iterable<Item>, change: (item: Item) => Item): Generator<Item> {
  for (const item of items) yield change(item);
}
