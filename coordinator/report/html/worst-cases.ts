import { largest } from '../../../shared/numeric/arrays.js';
import { figure } from '../../analyses/wording.js';
import type { Selection } from '../../store/table-reader.js';
import type { Cell, Row } from '../../store/table.js';
import { courseOf, groupBy, type Results } from './results.js';

export const MOST_CASES = 8;
export const shown = (cell: Cell): string => figure(cell as number | null);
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

export function sameAs(row: Row, ...columns: string[]): Selection {
  return {
    where: Object.fromEntries(
      ['loading', 'damage', 'froude', ...columns].map((column) => [column, (cell: Cell) => cell === row[column]]),
    ),
  };
}
