/** The flag `--where`. */
import { InputError } from '../../shared/errors.js';
import { suggest } from '../input/place.js';
import type { Cell, Row } from '../../shared/table/table.js';

export function knownColumn(flag: string, column: string, columns: string[]): string {
  if (columns.includes(column)) return column;
  throw new InputError(`${flag}: the table has no column "${column}". ${suggest(column, columns)}`);
}

/** Numbers match to nine digits, so that 0.3 finds a computed 0.30000000000000004. */
function matches(cell: Cell, wanted: string): boolean {
  if (typeof cell !== 'number') return String(cell ?? '') === wanted;
  return wanted !== '' && Math.abs(cell - Number(wanted)) <= 1e-9 * Math.abs(cell);
}

export function filterOf(text: string, columns: string[]): (row: Row) => boolean {
  const [, name, operator, wanted] = /^([^=<>!]+)(!=|<=|>=|=|<|>)(.*)$/s.exec(text) ?? [];
  if (!operator || (!/^!?=$/.test(operator) && Number.isNaN(Number(wanted || NaN)))) {
    throw new InputError(`--where: cannot read "${text}". Write response=vbm, loading=full,ballast or 'x_m>=100'.`);
  }
  const column = knownColumn('--where', name.trim(), columns);
  const choices = [wanted, ...wanted.split(',')];
  return ({ [column]: cell }) => {
    const equal = choices.some((choice) => matches(cell, choice));
    if (operator === '=' || operator === '!=') return equal === (operator === '=');
    if (typeof cell !== 'number') return false;
    if (equal) return operator.endsWith('=');
    return operator.startsWith('<') ? cell < Number(wanted) : cell > Number(wanted);
  };
}
