import { groupBy } from '../../../shared/groups.js';
import { largest } from '../../../shared/numeric/arrays.js';
import type { Selection } from '../../store/table-reader.js';
import type { Cell, Row } from '../../../shared/table/table.js';
import type { Results } from './results.js';
import { courseOf } from './rows.js';

export const MOST_CASES = 8;
const severity = (rows: Row[]): number => largest(rows.map((row) => (row.response === 'vbm' ? Number(row.value) : 0)));

/** Rows at the rarest probability, for the cases with the largest bending moment, the worst first. */
export async function worstCases(results: Results, name: string): Promise<Row[][]> {
  const rows = await results.rows(name);
  const asked = rows.filter((row) => row.target !== 'return_period' && row.probability !== null);
  const counts = [...groupBy(asked, (row) => Number(row.probability))].sort(
    ([a, own], [b, other]) => other.length - own.length || a - b,
  );
  return [...groupBy(counts.at(0)?.[1] ?? [], courseOf).values()]
    .sort((a, b) => severity(b) - severity(a))
    .slice(0, MOST_CASES);
}

/** Selects the rows of the same course, and with the same values in these columns. */
export function sameAs(row: Row, ...columns: string[]): Selection {
  return {
    where: Object.fromEntries(
      ['loading', 'froude', 'damage', ...columns].map((column) => [column, (cell: Cell) => cell === row[column]]),
    ),
  };
}
