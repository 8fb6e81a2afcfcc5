/** Numbers as people and spreadsheets write them. */
import { fail, type Locus } from '../place.js';

export type DecimalMark = '.' | ',';

const tidy = (text: string): string =>
  text
    .replace(/[－-９]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[−–]/g, '-')
    .replace(/^'/, '')
    .trim();
const GROUPED = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** The mark that a number shows to be the decimal one. "1,234" shows nothing. */
export function evidence(cell: string): DecimalMark | undefined {
  if (cell.length > 50 || !/[.,]/.test(cell)) return undefined;
  const text = tidy(cell);
  const marks = /^[+-]?[\d.,\s'’]+(e[+-]?\d+)?$/i.test(text) && !GROUPED.test(text) ? text.match(/[.,]/g) : null;
  if (!marks) return undefined;
  const last = marks.at(-1) as DecimalMark;
  return marks.at(-2) === last ? (last === '.' ? ',' : '.') : last;
}

/** The decimal mark that most of a file's numbers show. Undefined if some can be read both ways and none decides. */
export function decimalMarkOf(cells: string[], separator: string): DecimalMark | undefined {
  const votes = { '.': 0, ',': 0 };
  for (const cell of cells) {
    const mark = evidence(cell);
    if (mark) votes[mark]++;
  }
  if (votes['.'] + votes[','] > 0) return votes[','] > votes['.'] ? ',' : '.';
  if (!cells.some((cell) => cell.includes(','))) return '.';
  // Spreadsheets choose the semicolon because the comma is their decimal mark.
  return separator === ';' && !cells.some((cell) => cell.includes('.')) ? ',' : undefined;
}

const PATTERNS = {
  '.': /^[+-]?(\d+|[1-9]\d{0,2}([,\s'’]\d{3})+)?(\.\d*)?([ed][+-]?\d+)?$/i,
  ',': /^[+-]?(\d+|[1-9]\d{0,2}([.\s'’]\d{3})+)?(,\d*)?([ed][+-]?\d+)?$/i,
};

/** NaN for text that is not a finite number with that decimal mark. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  if (mark === '.' && /^-?\d{1,15}(\.\d{1,20})?([eE][+-]?\d\d?)?$/.test(cell)) return Number(cell) + 0;
  const text = tidy(cell);
  if (text.length > 60 || !/\d/.test(text) || !PATTERNS[mark].test(text)) return NaN;
  const plain = mark === '.' ? text.replace(/[,\s'’]/g, '') : text.replace(/[.\s'’]/g, '').replace(',', '.');
  const value = Number(plain.replace(/d/i, 'e')) + 0;
  return Number.isFinite(value) ? value : NaN;
}

/** NaN for anything else. Fortran writes D for E, and leaves the letter out of a three-digit exponent. */
export function fortranNumber(word: string): number {
  return word.includes(',') ? NaN : parseNumber(word.replace(/(\d\.?)(-\d{3})$/, '$1e$2'), '.');
}

/** A number that reads as a thousand where semicolons go with decimal commas, if no other shows that points are decimal. */
export function doubtfulPoint(cells: string[], separator: string): string | undefined {
  return separator === ';' && !cells.some(evidence)
    ? cells.find((cell) => GROUPED.test(cell) && cell.includes('.'))
    : undefined;
}

export type NumberReader = (cell: string, what: string, locus: Locus) => number;

/** Reads numbers by the decimal mark that `cells` show, or fails. */
export function numberReader(cells: string[], separator: string): NumberReader {
  const mark = decimalMarkOf(cells, separator);
  return (cell, what, locus) => {
    if (!mark && cell.includes(','))
      fail(
        locus,
        `"${cell.slice(0, 40)}" is ambiguous. Write ${what} with a decimal point and no thousands separator.`,
      );
    const value = parseNumber(cell, mark ?? '.');
    if (Number.isNaN(value))
      fail(locus, `${what} is "${cell.slice(0, 40)}". Write a number, such as 12${mark ?? '.'}5.`);
    return value;
  };
}
