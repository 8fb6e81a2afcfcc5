/** Tables whose rows and columns are both labelled: half-breadth grids and scatter diagrams. */
import { isNote, isNumeric, separatorOf, splitRows, TOTAL, type CellRow } from './cells.js';
import { evidence, numberReader, parseNumber, type NumberReader } from './numbers.js';
import { fail, type Locus } from '../place.js';
import { lineOf, type Table } from './table.js';

export interface Matrix {
  /** The text above the first row. */
  titles: string[];
  /** All as wide as the first, which holds the labels if there are any. */
  rows: CellRow[];
  numberIn: NumberReader;
}

const TITLE_LINES = 200;
export const isBlank = (cell: string): boolean => /^[-–—]*$/.test(cell);

/** Mostly short cells with a digit, which a title is not. */
function isLabelRow({ cells }: CellRow, width: number): boolean {
  const labels = cells.filter((cell) => /[\d½¼¾]/.test(cell) && cell.length < 40);
  return labels.length >= Math.max(2, (width - 1) / 2);
}

const isMargin = (label = ''): boolean => TOTAL.test(label) || /^all$/i.test(label);
const isValue = (cell: string): boolean => isNumeric(cell.replace(/ ?%$/, ''));
const filled = ({ cells }: CellRow): number => cells.filter((cell) => cell !== '').length;

/** Cheap enough to try on every sheet. */
export function hasNumbers(table: Table): boolean {
  const rows = table.lines.slice(0, TITLE_LINES).map((line) => line.split(/[\s;,|]+/, 200));
  return rows.filter((cells) => cells.filter(isValue).length > 2).length > 1;
}

/** Undefined if the table has no such shape. */
export function matrixOf(table: Table): Matrix | undefined {
  const separator = separatorOf(table);
  const all = splitRows(table.path, table.lines, 1, separator);
  const numeric = all.filter(({ cells }) => cells.filter(isValue).length > 1);
  const width = numeric.reduce((most, row) => Math.max(most, filled(row)), 0);
  const start = all.slice(0, TITLE_LINES).findIndex((row) => isLabelRow(row, width));
  if (start < 0 || width < 3) return undefined;
  const [head, ...below] = all.slice(start);
  // A first row of bare values may be a station, and then another like it is no repeated header.
  const mayBeValues =
    head.cells[0] !== '' && head.cells.every((cell) => isValue(cell) || isBlank(cell)) && head.cells.length >= width;
  const body = below.filter(
    (row) =>
      !isMargin(row.cells.find((cell) => cell !== '')) &&
      !isNote(row, separator) &&
      (mayBeValues || row.cells.join() !== head.cells.join()),
  );
  if (body.length === 0) return undefined;
  // Blanks cannot show an empty corner.
  if (separator === ' ' && head.cells.length === body[0].cells.length - 1) head.cells.unshift('');
  const count = head.cells.findLastIndex((cell) => cell !== '') + 1;
  for (const { line, cells } of body) {
    if (cells.length < count)
      fail(lineOf(table, line), `${cells.length} values under ${count} headings. Write 0 or - where there is none.`);
  }
  const rows = [head, ...body];
  const kept = Array.from({ length: body.reduce((most, { cells }) => Math.max(most, cells.length), 0) }, (_, i) => i);
  const inUse = new Set<number>();
  for (const { cells } of rows) cells.forEach((cell, i) => cell !== '' && inUse.add(i));
  const columns = kept.filter((i) => inUse.has(i) && !isMargin(head.cells[i]));
  const extra = body.find(({ cells }) => cells.slice(count).some((cell) => cell !== ''));
  if (extra)
    fail(lineOf(table, extra.line), `more values than the ${count} headings. Head every column, a total with "Total".`);
  if (columns.length < 3) return undefined;
  const cut = rows.map(({ line, cells }) => ({ line, cells: columns.map((i) => cells[i] ?? '') }));
  return {
    titles: table.lines.slice(0, head.line - 1).map((line) => line.slice(0, 500)),
    rows: cut,
    numberIn: numberReader(
      cut.flatMap(({ cells }) => cells.flatMap((cell) => (isNumeric(cell) ? cell : (cell.match(/\d+[.,]\d+/g) ?? [])))),
      separator,
    ),
  };
}

/** Labels are often typed as text, with another decimal mark than the values have. */
export function labelNumber(text: string, { numberIn }: Matrix, locus: Locus): number {
  const mark = evidence(text);
  const value = mark ? parseNumber(text, mark) : NaN;
  return Number.isNaN(value) ? numberIn(text, 'the label', locus) : value;
}

export function isMonotonic(values: number[]): boolean {
  const direction = Math.sign(values[1] - values[0]);
  return direction !== 0 && values.every((value, i) => i === 0 || Math.sign(value - values[i - 1]) === direction);
}
