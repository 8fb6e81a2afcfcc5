import { RunError } from '../../shared/errors.js';
import type { Job, Kernel, Ref, TaskGraph, TaskOptions, WithRefs } from '../../shared/graph.js';
import { decode } from '../../shared/protocol/codec.js';
import { makeTask, type Task, type WritingInput, type WritingResult } from '../../shared/protocol/task.js';
import { rowsIn, type Block, type Row, type TableSchema } from '../../shared/table/table.js';
import { variantFile } from '../store/folder.js';
import type { TaskFailure } from '../store/ledger/ledger.js';
import type { SummaryPart } from '../store/manifest.js';
import type { ResultStore } from '../store/result-store.js';
import { CaseOrder } from './case-order.js';
import type { Findings } from './findings.js';
import { DoneJob, FAILED, MissingInput, PENDING } from './job.js';
import type { Stages } from './stages.js';
import type { TaskEnding, TaskSource } from './task-source.js';

/** What all cases of a run share. */
export interface Study {
  source: TaskSource;
  store: ResultStore;
  stages: Stages;
  findings: Findings;
  wantedTables: string[];
}

type VariantColumns = Row & { variant: number };

/**
 * What an analysis works with. Tasks run as soon as they are asked for, and cases side by side; yet rows, warnings and
 * failures count in the order of the code, as if each call had waited for the one before.
 */
export class Run implements TaskGraph {
  private loops = 0;

  constructor(
    private readonly study: Study,
    private readonly order = new CaseOrder(),
    private readonly path: number[] = [],
    private readonly variant?: VariantColumns,
    /** Within a loop, change it through `inOrder`. */
    readonly summary: SummaryPart[] = [],
  ) {}

  /** Whether these are only the results so far: jobs may be pending, and loops may end early. */
  get partial(): boolean {
    return this.study.source.partial;
  }

  /** For one variant of a richer sweep. It has a summary of its own. */
  ofVariant(columns: VariantColumns): Run {
    return new Run(this.study, this.order, this.path, columns);
  }

  inOrder(effect: () => void): void {
    this.order.add(effect);
  }

  /** Visits the items side by side, as many as keep the threads busy. Each visit must use the run that it is given. */
  async each<Item>(items: Iterable<Item>, visit: (run: Run, item: Item, n: number) => Promise<unknown>): Promise<void> {
    const [order, path] = [this.order.open(), [...this.path, this.loops++]];
    await this.study.source.expand({
      path,
      items,
      backlog: () => order.backlog,
      visit: async (item, n) => {
        const place = order.open();
        await visit(new Run(this.study, place, [...path, n], this.variant, this.summary), item, n);
        place.close();
      },
    });
    order.close();
  }

  async map<Item, Result>(
    items: Iterable<Item>,
    visit: (run: Run, item: Item, n: number) => Promise<Result>,
  ): Promise<Result[]> {
    const results: Result[] = [];
    await this.each(items, async (run, item, n) => (results[n] = await visit(run, item, n)));
    return results;
  }

  artifact<Value>(value: Value): Ref<Value> {
    return this.study.store.share(value);
  }

  /** A value that a task has attached. */
  read<Value>(ref: Ref<Value>): Value {
    return decode(this.study.store.artifact((ref as { $artifact: string }).$artifact)) as Value;
  }

  async task<Input, Output>(
    kernel: Kernel<Input, Output>,
    row: Row,
    input: () => WithRefs<NoInfer<Input>>,
    { bytes = 0, tables = [] }: TaskOptions = {},
  ): Promise<Job<Output>> {
    const { source, stages, store } = this.study;
    const wanted = tables.filter((table) => this.wants(table));
    const task = this.taskOf(kernel, input, wanted);
    const [place, count] = [this.order.open(), kernel.stage === null ? undefined : stages.begin(kernel.stage)];
    const ending = 'state' in task ? task : await source.order(kernel, task, bytes);
    const id = 'id' in task ? task.id : null;
    count?.(ending);
    let job: Job<Output> = ending.state === 'failed' ? FAILED : PENDING;
    if (ending.state === 'failed') {
      if (kernel.stage === null) throw new RunError(`A table could not be written: ${ending.failure.cause}`);
      this.fail(place, kernel.stage, row, id, ending.failure);
    } else if (ending.state !== 'pending') {
      job = new DoneJob<Output>(store, ending.state === 'provisional' ? ending.result : id!);
      if (kernel.writes) job = this.takeWritten(place, job.need() as WritingResult, wanted);
    }
    place.close();
    return job;
  }

  private taskOf(kernel: Kernel, input: () => unknown, tables: TableSchema[]): Task | TaskEnding {
    try {
      if (!kernel.writes) return makeTask(kernel, input());
      const leading = this.variant && { columns: Object.entries(this.study.findings.leading), values: this.variant };
      const writing = {
        input: input(),
        tables: tables.map(({ name }) => name),
        leading: tables.length > 0 ? leading : undefined,
      };
      return makeTask(kernel, writing satisfies WritingInput);
    } catch (error) {
      if (!(error instanceof MissingInput)) throw error;
      if (error.state === 'pending') return { state: 'pending' };
      return { state: 'failed', failure: { cause: 'a result that it needs has failed', attempts: 0 } };
    }
  }

  private takeWritten<Output>(
    place: CaseOrder,
    { value, pieces, warnings }: WritingResult,
    tables: TableSchema[],
  ): Job<Output> {
    const { findings, store } = this.study;
    place.add(() => {
      for (const [cause, where] of warnings) findings.warn(cause, this.placeOf(where ?? undefined));
      for (const [name, piece] of pieces) {
        const table = findings.table(tables.find((schema) => schema.name === name)!);
        if ('hash' in piece) table.addPart(piece);
        else table.addRows({ shared: {}, blocks: { $packed: piece.blocks } }, piece.rows, piece.blocks.length);
      }
    });
    return new DoneJob<Output>(store, value);
  }

  private fail(place: CaseOrder, stage: string, row: Row, task: string | null, cause: TaskFailure): void {
    const failure = { stage, case: { ...this.variant, ...row }, task, ...cause };
    this.study.stages.failures.push(failure);
    place.add(() => this.study.findings.failures.push(failure));
  }

  /** Counts as a failed task: a result that cannot be had, for a cause that the analysis knows. */
  refuse(stage: string, row: Row, cause: string): void {
    const failure = { cause, attempts: 0 };
    this.study.stages.begin(stage)({ state: 'failed', failure });
    this.fail(this.order, stage, row, null, failure);
  }

  wants(...tables: TableSchema[]): boolean {
    return tables.some(({ name }) => this.study.wantedTables.includes(name));
  }

  /** Those that are wanted will be there, even if no task gives them a row. */
  declare(...tables: TableSchema[]): void {
    for (const table of tables) if (this.wants(table)) this.inOrder(() => this.study.findings.table(table));
  }

  /** Adds the few rows that the analysis has at hand, or a task's result that is rows. `shared` goes into each. */
  table(schema: TableSchema, blocks: Block[] | Ref<Block[]>, shared: Row = {}): void {
    if (!this.wants(schema)) return;
    const names = Array.isArray(blocks) ? Object.keys(schema.columns) : [];
    const rows = Array.isArray(blocks) ? blocks.reduce((count, block) => count + rowsIn(block, names), 0) : 1;
    const [piece, bytes] = [
      { shared: { ...shared, ...this.variant }, blocks },
      '$packed' in blocks ? blocks.$packed.length : 0,
    ];
    this.inOrder(() => {
      const table = this.study.findings.table(schema);
      if (rows > 0) table.addRows(piece, rows, bytes);
    });
  }

  /** Stores data that the report or a file for another program needs. */
  keep(name: string, value: object): void {
    this.study.findings.keep(variantFile(name, this.variant?.variant), value);
  }

  /** So many of the plan's cases have their results, or will have none. */
  countDone(cases: number): void {
    this.study.findings.casesDone += cases;
  }

  private placeOf(where: string | undefined): string | undefined {
    return this.variant ? `variant ${this.variant.variant}${where ? `, ${where}` : ''}` : where;
  }

  warn(cause: string, where?: string): void {
    this.inOrder(() => this.study.findings.warn(cause, this.placeOf(where)));
  }
}
