import { once } from 'node:events';
import { InputError } from '../../shared/errors.js';
import { suggest } from '../input/place.js';
import { csvLine } from '../report/csv.js';
import { openTable } from '../store/table-reader.js';
import type { Cell, Row } from '../store/table.js';

export interface ExportFlags {
  columns?: string;
  where?: string[];
  xlsx?: string;
}

const EXCEL_ROWS = 1_048_575;

function known(flag: string, column: string, columns: string[]): string {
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
    throw new InputError(`--where: cannot read "${text}". Write response=vbm, loading=full,ballast or x_m>=100.`);
  }
  const column = known('--where', name.trim(), columns);
  const choices = [wanted, ...wanted.split(',')];
  return ({ [column]: cell }) => {
    const equal = choices.some((choice) => matches(cell, choice));
    if (operator === '=' || operator === '!=') return equal === (operator === '=');
    return (
      typeof cell === 'number' && (equal ? operator.endsWith('=') : cell < Number(wanted) === operator.startsWith('<'))
    );
  };
}

export async function exportTable(folder: string, name: string, flags: ExportFlags): Promise<void> {
  const table = await openTable(folder, name);
  const columns =
    flags.columns?.split(',').map((column) => known('--columns', column.trim(), table.columns)) ?? table.columns;
  const filters = (flags.where ?? []).map((text) => filterOf(text, table.columns));
  let sheet: Cell[][] = [columns];
  if (!flags.xlsx) process.stdout.write(csvLine(columns));
  for await (const group of table.groups()) {
    const rows = group
      .filter((row) => filters.every((keep) => keep(row)))
      .map((row) => columns.map((column) => row[column]));
    if (flags.xlsx) sheet = sheet.concat(rows);
    else if (!process.stdout.write(rows.map(csvLine).join(''))) await once(process.stdout, 'drain');
    if (sheet.length > EXCEL_ROWS)
      throw new InputError(`--xlsx: a sheet holds ${EXCEL_ROWS} rows, and ${name} has more. Narrow it with --where.`);
  }
  if (flags.xlsx) await (await import('../report/xlsx.js')).writeSheet(flags.xlsx, name, sheet);
}
