import { caseColumns, type Row, type TableSchema } from '../../shared/table/table.js';
import type { TaskFailure } from './ledger/ledger.js';

export interface Failure extends TaskFailure {
  stage: string;
  case: Row;
  task: string | null;
}

const CASE = caseColumns('loading', 'damage', 'froude', 'heading_deg', 'wave_height_m', 'wave_length_m', 'crest');

export const FAILURES: TableSchema = {
  name: 'failures',
  columns: {
    ...CASE,
    stage: 'text',
    case: 'text',
    task: 'text',
    cause: 'text',
    attempts: 'integer',
    stack: 'text',
    worker: 'text',
  },
};

/** From failures in case order, by variant and stage, and causes before their consequences. `case` holds every axis as JSON, a custom sweep's too. */
export function failureRows(failures: Failure[], order: string[], leading: TableSchema['columns']): Row[] {
  const fits = ([column, value]: [string, unknown]): boolean =>
    Object.hasOwn(leading, column) || typeof value === (CASE[column] === 'text' ? 'string' : 'number');
  const variantOf = (failure: Failure): number => (leading.variant ? Number(failure.case.variant) : 0);
  return failures
    .toSorted(
      (a, b) => variantOf(a) - variantOf(b) || +!a.task - +!b.task || order.indexOf(a.stage) - order.indexOf(b.stage),
    )
    .map(({ stage, case: row, task, cause, attempts, stack, worker }) => ({
      ...Object.fromEntries(Object.entries(row).filter(fits)),
      stage,
      case: JSON.stringify(row),
      task,
      cause,
      attempts,
      stack: stack ?? null,
      worker: worker ?? null,
    }));
}
