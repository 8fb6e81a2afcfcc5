import type { Kernel } from '../../shared/graph.js';
import { decode } from '../../shared/protocol/codec.js';
import type { Task } from '../../shared/protocol/task.js';
import { Turn } from '../../shared/waiting.js';
import { runTaskHere } from '../../worker/index.js';
import type { TaskFailure } from '../store/ledger/ledger.js';
import type { ResultStore } from '../store/result-store.js';
import type { CaseLoop, TaskEnding, TaskSource } from './task-source.js';

/** Cases are computed roughly in their order, so a loop ends when it has found nothing for this long. */
const BARREN_MS = 500;

/** Answers an analysis from the ledger alone, which gives its results so far, or the count of what is done. */
export class Replay implements TaskSource {
  readonly partial = true;
  protected barrenMs = BARREN_MS;
  private readonly turn = new Turn();
  private found = 0;

  /** With `tabulates`, the last rows of each table are laid out here, so that they wait for no worker. */
  constructor(
    protected readonly store: ResultStore,
    private readonly tabulates: boolean,
    private readonly abandon?: AbortSignal,
    /** Those of a run that is going on, which the ledger may not remember. */
    private readonly failures?: Map<string, TaskFailure>,
  ) {}

  order(kernel: Kernel, task: Task): TaskEnding | Promise<TaskEnding> {
    const failure = this.failures?.get(task.id) ?? this.store.ledger.failureOf(task.id);
    if (!failure && !this.store.holds(task.id, kernel.writes))
      return kernel.stage === null && this.tabulates ? this.tabulate(kernel, task) : { state: 'pending' };
    this.found++;
    return failure ? { state: 'failed', failure } : { state: 'reused' };
  }

  private async tabulate(kernel: Kernel, task: Task): Promise<TaskEnding> {
    const outcome = await runTaskHere(kernel, task, (hash) => decode(this.store.artifact(hash)));
    if ('error' in outcome) return { state: 'failed', failure: { cause: outcome.error, attempts: 1 } };
    await this.store.keepParts(outcome.attachments);
    return { state: 'provisional', result: outcome.result };
  }

  async expand<Item>(loop: CaseLoop<Item>): Promise<void> {
    let [begun, found, foundMs] = [0, this.found, performance.now()];
    for (const item of loop.items) {
      await loop.visit(item, begun++);
      if (this.turn.isOver()) await this.turn.pass();
      this.abandon?.throwIfAborted();
      if (this.found > found) [found, foundMs] = [this.found, performance.now()];
      else if (performance.now() - foundMs > this.barrenMs) return;
    }
  }
}

/** Goes through every case, and notes all that is stored for it. */
export class Census extends Replay {
  /** The ids of records, and so the hashes of parts. */
  readonly needed = new Set<string>();
  /** The tasks that have no result. What is stored behind them is not reached. */
  pending = 0;
  protected override barrenMs = Infinity;

  constructor(store: ResultStore) {
    super(store, false);
  }

  override order(kernel: Kernel, task: Task): TaskEnding | Promise<TaskEnding> {
    const { store, needed } = this;
    const ending = super.order(kernel, task);
    if (store.ledger.has(task.id) || store.ledger.failureOf(task.id)) needed.add(task.id);
    else this.pending++;
    if (kernel.writes && store.ledger.has(task.id))
      for (const hash of Object.values(store.attachmentsOf(task.id)).flat()) needed.add(hash);
    return ending;
  }
}
