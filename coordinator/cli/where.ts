/** The flag `--where`. */
import { InputError } from '../../shared/errors.js';
import { suggest } from '../input/place.js';
import type { CellTest } from '../store/tables/row-group.js';
import type { Cell } from '../../shared/table/table.js';

export function knownColumn(flag: string, column: string, columns: string[]): string {
  if (columns.includes(column)) return column;
  throw new InputError(`${flag}: the table has no column "${column}". ${suggest(column, columns)}`);
}

/** Numbers match to nine digits, so that 0.3 finds a computed 0.30000000000000004. */
function isNear(cell: number, wanted: number): boolean {
  return Math.abs(cell - wanted) <= 1e-9 * Math.abs(cell);
}

function testOf(operator: string, wanted: string): CellTest {
  const choices = [wanted, ...wanted.split(',')];
  const numbers = [...new Set(choices)].map((choice) => Number(choice || NaN));
  const [ordering, below, orEqual] = [!/^!?=$/.test(operator), operator.startsWith('<'), operator.endsWith('=')];
  const keep = (cell: Cell): boolean => {
    if (ordering) return typeof cell === 'number' && (isNear(cell, numbers[0]) ? orEqual : below === cell < numbers[0]);
    const equal =
      typeof cell === 'number' ? numbers.some((number) => isNear(cell, number)) : choices.includes(String(cell ?? ''));
    return equal === (operator === '=');
  };
  // The ends are tested as cells, since a number just outside the range may match one to nine digits.
  const within = (min: number, max: number): boolean =>
    operator === '!=' || keep(min) || keep(max) || numbers.some((number) => min < number && number < max);
  return Object.assign(keep, { within });
}

function both(a: CellTest, b: CellTest): CellTest {
  const within = (min: number, max: number): boolean => a.within!(min, max) && b.within!(min, max);
  return Object.assign((cell: Cell) => a(cell) && b(cell), { within });
}

/** One test for each column that the conditions name. */
export function whereOf(conditions: string[], columns: string[]): Record<string, CellTest> {
  const where = new Map<string, CellTest>();
  for (const text of conditions) {
    const [, name, operator, wanted] = /^([^=<>!]+)(!=|<=|>=|=|<|>)(.*)$/s.exec(text) ?? [];
    if (!operator || (!/^!?=$/.test(operator) && Number.isNaN(Number(wanted || NaN)))) {
      throw new InputError(`--where: cannot read "${text}". Write response=vbm, loading=full,ballast or 'x_m>=100'.`);
    }
    const column = knownColumn('--where', name.trim(), columns);
    const [earlier, test] = [where.get(column), testOf(operator, wanted)];
    where.set(column, earlier ? both(earlier, test) : test);
  }
  return Object.fromEntries(where);
}
