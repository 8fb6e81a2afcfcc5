import { parse } from 'csv-parse/sync';
import { messageOf } from '../../../shared/errors.js';
import { fail } from '../place.js';
import { cellCount, checkSize } from './limits.js';
import type { Table } from './table.js';

export interface CellRow {
  line: number;
  cells: string[];
}

/** The last stands for any run of blanks. */
export const SEPARATORS = [',', ';', '\t', '|', ' '];

export function splitCells(line: string, separator: string): string[] {
  // A unit in brackets belongs to the name before it.
  if (separator === ' ') return (line.match(/"[^"]*"|\S+( [([][^)\]]*[)\]])?/g) ?? []).map(unquote);
  if (!line.includes('"')) return line.split(separator).map((cell) => cell.trim());
  const hidden = line.replace(/"[^"]*"/g, (quoted) => quoted.replaceAll(separator, '\0'));
  return hidden.split(separator).map((cell) => unquote(cell.trim()).replaceAll('\0', separator).trim());
}

/** With either decimal mark. */
export const isNumeric = (cell: string): boolean =>
  cell.length <= 40 && /^'?[+−–-]?(\d+([.,'’\s]\d{3})*([.,]\d+|\.)?|[.,]\d+)([ed][+-]?\d+)?$/i.test(cell);

/** For a table without a known header: the separator that leaves the most numbers and the least else. */
export function separatorOf({ lines, separators }: Table): string {
  const sample = lines.slice(0, 300).map((line) => line.slice(0, 2000));
  const worth = (cells: string[]): number => {
    const numbers = cells.filter((cell) => isNumeric(cell.replace(/%$/, ''))).length;
    return numbers > 1 ? Math.max(0.5, 2 * numbers - cells.filter((cell) => cell !== '').length) : 0;
  };
  const scores = separators.map((separator) =>
    sample.reduce((total, line) => total + worth(splitCells(line, separator)), 0),
  );
  // Blanks would also split "1, 2" or a tab-separated file, but lose its empty cells.
  const ranked = scores.map((score, i) => (separators[i] === ' ' ? score / 2 : score));
  return separators[ranked.indexOf(Math.max(...ranked))];
}

export const TOTAL = /^((grand|sub) ?-?)?(totals?|sum|summe|gesamt|σ|∑)\s*(:|%|\(%\))?$/i;

export const isTotal = ({ cells }: CellRow): boolean => TOTAL.test(cells.find((cell) => cell !== '') ?? '');

/** A subheading, a footnote or a rule. A row that was split wrongly still holds its numbers, and is none. */
export function isNote({ cells }: CellRow, separator: string): boolean {
  if (cells.some(isNumeric)) return false;
  const text = cells.join(' ').trim();
  if (/^[-=_*+:|\s]+$/.test(text)) return true;
  const isAlone = separator === ' ' || cells.filter((cell) => cell !== '').length === 1;
  return isAlone && /^[*(]*\s?\p{L}{2}/u.test(text) && text.split(/[\s;,|]+/).filter(isNumeric).length < 2;
}

const unquote = (cell: string): string => cell.replace(/^"(.*)"$/, '$1');

/** A spreadsheet's "#REF!" or a weight named "#1 hold" also starts with a hash, and must not vanish. */
function isComment(line: string, separator: string, label: string): boolean {
  if (!/^\s*(#|\/\/)/.test(line)) return false;
  if (
    (/^\s*(\/\/|#(\s|#))/.test(line) && !/^#{3,}[,;\t]/.test(line)) ||
    splitCells(line, separator).filter((cell) => /^-?[\d.,]+$/.test(cell)).length < 2
  )
    return true;
  return fail(
    { label },
    'this row starts with "#". Put a blank after it to make a comment, or quote or correct the value.',
  );
}

/** The rows from a line onwards, without empty ones and comments. */
export function splitRows(path: string, lines: string[], firstLine: number, separator: string): CellRow[] {
  checkSize({ label: path }, lines.length, cellCount(lines, separator));
  const body = lines
    .slice(firstLine - 1)
    .map((line, i) => (isComment(line, separator, `${path}:${firstLine + i}`) ? '' : line));
  const rows: CellRow[] = [];
  if (separator === ' ' || !body.some((line) => line.includes('"'))) {
    body.forEach((line, i) => line && rows.push({ line: firstLine + i, cells: splitCells(line, separator) }));
  } else {
    try {
      parse(body.join('\n'), {
        delimiter: separator,
        relax_column_count: true,
        relax_quotes: true,
        trim: separator !== '\t',
        on_record: (cells: string[], { lines: line }) =>
          void rows.push({ line: firstLine - 1 + line, cells: cells.map((cell) => cell.trim()) }),
      });
    } catch (error) {
      const label = `${path}:${(rows.at(-1)?.line ?? firstLine - 1) + 1}`;
      fail({ label }, `cannot split this row (${messageOf(error).split(':')[0]}). Check its quotation marks.`);
    }
  }
  return rows.filter(({ cells }) => cells.some((cell) => cell !== ''));
}
