/** The one reader of tables with named columns. */
import { isNote, isNumeric, isTotal, splitRows, type CellRow } from './cells.js';
import type { Inputs } from '../files.js';
import { doubtfulPoint, numberReader } from './numbers.js';
import { fail, type Locus } from '../place.js';
import { checkHeader, findHeader, givenHeader, hasHeader, readUnitRow, type Column, type Header } from './header.js';
import { openInputTable } from './open-table.js';
import { lineOf, type Table } from './table.js';
import { converted, factorOf, type Kind } from './units.js';

export type { Column };

type Value<C extends Column> =
  (C['kind'] extends 'text' ? string : number) | (C['optional'] extends true ? undefined : never);
export type Records<Columns extends Record<string, Column>> = ({
  [Key in keyof Columns]: Value<Columns[Key]>;
} & Locus)[];

/** What a file does not say of itself. */
export interface Stated {
  /** The columns, in order. */
  names?: string[];
  /** For columns whose heading names none. */
  units?: Partial<Record<Kind, string>>;
  /** Ends the message about a missing header. */
  remedy?: string;
  /** Rows to leave out, by the text of their known columns. */
  skip?: (cells: Record<string, string | undefined>, locus: Locus) => boolean;
}

function bodyOf(inputs: Inputs, table: Table, header: Header, columns: Record<string, Column>): CellRow[] {
  const isHeaderAgain = ({ cells }: CellRow): boolean => header.headings.every((heading, i) => heading === cells[i]);
  const rows = splitRows(table.path, table.lines, header.line + 1, header.separator).filter(
    (row) => !isTotal(row) && !isHeaderAgain(row),
  );
  // Titles, and the file's own header, stand above the first numbers. Its units still hold.
  const isAbove = ({ cells }: CellRow): boolean =>
    cells.filter(isNumeric).length < (cells.length === header.headings.length ? 1 : 2);
  const above = header.line === 0 ? rows.findIndex((row) => !isAbove(row)) : 0;
  for (const { line, cells } of rows.splice(0, above < 0 ? rows.length : above)) {
    const bracketed = cells.map((cell) => /[([]([^)\]]{1,20})[)\]]$/.exec(cell)?.[1] ?? '');
    if (!readUnitRow(header, { line, cells }, columns)) readUnitRow(header, { line, cells: bracketed }, columns);
  }
  if (
    rows.length > 0 &&
    !(isNote(rows[0], header.separator) && header.separator !== ' ') &&
    readUnitRow(header, rows[0], columns)
  )
    rows.shift();
  return rows.filter((row) => {
    if (!isNote(row, header.separator)) return true;
    const text = row.cells.join(' ').trim().slice(0, 40);
    if (/[a-z]/i.test(text))
      inputs.warnings.push(`${table.path}:${row.line}: "${text}" has no values, and is left out.`);
    return false;
  });
}

export function recordsOf<const Columns extends Record<string, Column>>(
  inputs: Inputs,
  table: Table,
  columns: Columns,
  { names, units = {}, remedy, skip }: Stated = {},
): Records<Columns> {
  const header = names ? givenHeader(table, names, columns) : findHeader(table, columns);
  inputs.warnings.push(...checkHeader(table, header, columns, remedy));
  const body = bodyOf(inputs, table, header, columns);
  const used = header.matches.flatMap((match, index) => {
    if (!match) return [];
    const { kind, optional } = columns[match.key];
    return { index, key: match.key, kind, optional, factor: factorOf(kind, match.unit || (units[kind] ?? '')) ?? 1 };
  });
  const lengths = used.filter(({ kind }) => kind === 'length');
  const unitless = lengths.filter(({ index }) => header.matches[index]?.unit === '').map(({ key }) => key);
  if (!units.length && unitless.length > 0 && lengths.some(({ factor }) => factor !== 1))
    inputs.warnings.push(
      `${table.path}: ${unitless.join(', ')} taken in metres, though other columns are not. Give every length its unit.`,
    );
  const rows = body.filter(
    ({ line, cells }) =>
      !skip?.(Object.fromEntries(used.map(({ key, index }) => [key, cells[index]])), lineOf(table, line)),
  );
  if (rows.length === 0) fail(lineOf(table, header.line || 1), 'the table has no rows. Add them under the header.');

  const numeric = used.filter(({ kind }) => kind !== 'text');
  const numbers = rows.flatMap(({ cells }) => numeric.map(({ index }) => cells[index] ?? ''));
  const [numberIn, doubtful] = [numberReader(numbers, header.separator), doubtfulPoint(numbers, header.separator)];
  if (doubtful)
    inputs.warnings.push(
      `${table.path}: the point in ${doubtful} is taken as decimal. If it groups thousands, remove it.`,
    );
  const width = header.headings.length;
  const percents = numeric.filter(
    ({ kind, index }) => kind === 'number' && rows.every(({ cells }) => /%$|^0?$/.test(cells[index] ?? '')),
  );
  return rows.map(({ line, cells }) => {
    const record: Record<string, string | number> & Locus = { label: `${table.path}:${line}` };
    if (cells.length > width && cells.slice(width).some((cell) => cell !== ''))
      fail(record, `${cells.length} values under ${width} headings. Quote values that hold the separator.`);
    for (const column of used) {
      const { index, key, kind, optional, factor } = column;
      const cell = cells[index] ?? '';
      if (cell === '' || (optional && kind !== 'text' && /^([-–—]|n\/?a)$/i.test(cell))) {
        if (!optional) fail(record, `${key} is empty. Fill it in, or remove the row.`);
      } else if (kind === 'text') record[key] = cell;
      else
        record[key] = converted(
          numberIn(percents.includes(column) ? cell.replace('%', '') : cell, key, record),
          factor,
        );
    }
    return record;
  }) as Records<Columns>;
}

export function readRecords<const Columns extends Record<string, Column>>(
  inputs: Inputs,
  path: string,
  namedAt: Locus,
  columns: Columns,
): Records<Columns> {
  return recordsOf(
    inputs,
    openInputTable(inputs, path, namedAt, (table) => hasHeader(table, columns)),
    columns,
  );
}
