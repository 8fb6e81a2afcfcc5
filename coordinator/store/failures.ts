import type { StageRecord } from './manifest.js';
import { caseColumns, type Row, type TableSchema } from '../../shared/table/table.js';

export interface Failure {
  stage: string;
  /** The job's place in its stage. */
  index: number;
  case: Row;
  task: string | null;
  cause: string;
  attempts: number;
}

const CASE = caseColumns('loading', 'damage', 'froude', 'heading_deg', 'wave_height_m', 'wave_length_m', 'crest');

export const FAILURES: TableSchema = {
  name: 'failures',
  columns: { ...CASE, stage: 'text', case: 'text', task: 'text', cause: 'text', attempts: 'integer' },
};

/** In the order of the plan, not of arrival. `case` holds every axis as JSON, a custom sweep's too. */
export function failureRows(failures: Failure[], stages: StageRecord[], leading: TableSchema['columns'] = {}): Row[] {
  const order = stages.map(({ name }) => name);
  const fits = ([column, value]: [string, unknown]): boolean =>
    Object.hasOwn(leading, column) || typeof value === (CASE[column] === 'text' ? 'string' : 'number');
  const variantOf = (failure: Failure): number => (leading.variant ? Number(failure.case.variant) : 0);
  return failures
    .toSorted(
      (a, b) => variantOf(a) - variantOf(b) || order.indexOf(a.stage) - order.indexOf(b.stage) || a.index - b.index,
    )
    .map(({ stage, case: row, task, cause, attempts }) => ({
      ...Object.fromEntries(Object.entries(row).filter(fits)),
      stage,
      case: JSON.stringify(row),
      task,
      cause,
      attempts,
    }));
}
