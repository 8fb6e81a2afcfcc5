import type { Job, Ref } from '../../shared/graph.js';
import { decode } from '../../shared/protocol/codec.js';
import type { ResultStore } from '../store/result-store.js';

/** Thrown while a task's input is being built, when a result that it needs is not there. */
export class MissingInput extends Error {
  constructor(readonly state: 'failed' | 'pending') {
    super(`a result that is needed is ${state}`);
  }
}

function undone(state: MissingInput['state']): Job<never> {
  // One error serves all, since each new one would take a stack trace.
  const error = new MissingInput(state);
  const need = (): never => {
    throw error;
  };
  return { state, result: () => undefined, need, ref: need, packed: need };
}

export const [FAILED, PENDING] = [undone('failed'), undone('pending')];

/** Its result is decoded each time that it is read, so that a job takes little memory. */
export class DoneJob<Output> implements Job<Output> {
  readonly state = 'done';

  /** `source` is the task's id, or its encoded result. */
  constructor(
    private readonly store: ResultStore,
    private readonly source: string | Uint8Array,
  ) {}

  need(): Output {
    const { store, source } = this;
    return (typeof source === 'string' ? store.ledger.readDecoded(source) : decode(source)) as Output;
  }

  result(): Output {
    return this.need();
  }

  ref(): Ref<Output> {
    const { store, source } = this;
    return typeof source === 'string' ? store.refToResult(source) : store.refToBytes(source);
  }

  packed(): Ref<Output> {
    const { store, source } = this;
    return { $packed: typeof source === 'string' ? store.ledger.read(source) : source };
  }
}

/** How many of them come before the first that is pending. */
export function unbrokenCount(jobs: readonly Pick<Job, 'state'>[]): number {
  const gap = jobs.findIndex(({ state }) => state === 'pending');
  return gap < 0 ? jobs.length : gap;
}
