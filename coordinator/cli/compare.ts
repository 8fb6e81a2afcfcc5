import { InputError } from '../../shared/errors.js';
import { figure } from '../../shared/wording.js';
import { compareRuns, type Pairing } from '../report/comparison.js';
import { textTable } from '../report/terminal.js';
import { warnIfUnfinished } from './caveat.js';
import { print } from './log.js';

export async function compare(
  a: string,
  b: string,
  flags: { json?: boolean; damage?: string; loading?: string },
): Promise<void> {
  const pairing: Pairing = {};
  for (const column of ['damage', 'loading'] as const) {
    const names = flags[column]?.split(',');
    if (names && names.length !== 2)
      throw new InputError(`--${column}: give two names, as in --${column} first,second.`);
    if (names) pairing[column] = [names[0], names[1]];
  }
  const tables = await compareRuns(a, b, pairing);
  for (const folder of new Set([a, b])) warnIfUnfinished(folder);
  if (flags.json) return print(JSON.stringify(tables, null, 2));
  print(`A: ${a}\nB: ${b}`);
  for (const { title, rows } of tables) {
    const cells = rows.map((row) => [
      row.case,
      row.quantity,
      figure(row.a),
      figure(row.b),
      row.change === null ? '–' : (100 * row.change).toFixed(1),
    ]);
    print(`\n${textTable({ title, columns: ['case', 'quantity', 'A', 'B', 'change %'], rows: cells }, Infinity)}`);
  }
}
