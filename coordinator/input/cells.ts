import { parse } from 'csv-parse/sync';
import { messageOf } from '../../shared/errors.js';
import { fail } from './place.js';

export interface CellRow {
  line: number;
  cells: string[];
}

/** The last stands for any run of blanks. */
export const SEPARATORS = [',', ';', '\t', '|', ' '];

export function splitLine(line: string, separator: string): string[] {
  // A unit in brackets belongs to the name before it.
  if (separator === ' ') return (line.match(/"[^"]*"|\S+( [([][^)\]]*[)\]])?/g) ?? []).map(unquote);
  return line.split(separator).map((cell) => unquote(cell.trim()));
}

const unquote = (cell: string): string => cell.replace(/^"(.*)"$/, '$1');

/** A spreadsheet's "#REF!" or a weight named "#1 hold" also starts with a hash, and must not vanish. */
function isComment(line: string, separator: string, label: string): boolean {
  if (!/^\s*(#|\/\/)/.test(line)) return false;
  if (
    /^\s*(\/\/|#(\s|#))/.test(line) ||
    splitLine(line, separator).filter((cell) => /^-?[\d.,]+$/.test(cell)).length < 2
  )
    return true;
  return fail(
    { label },
    'this row starts with "#". Put a blank after it to make a comment, or quote or correct the value.',
  );
}

/** The rows from a line onwards, without empty ones and comments. */
export function splitRows(path: string, lines: string[], firstLine: number, separator: string): CellRow[] {
  const body = lines
    .slice(firstLine - 1)
    .map((line, i) => (isComment(line, separator, `${path}:${firstLine + i}`) ? '' : line));
  const rows: CellRow[] = [];
  if (separator === ' ' || !body.some((line) => line.includes('"'))) {
    body.forEach((line, i) => rows.push({ line: firstLine + i, cells: splitLine(line, separator) }));
  } else {
    try {
      parse(body.join('\n'), {
        ...{ delimiter: separator, relax_column_count: true, relax_quotes: true, trim: separator !== '\t' },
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
