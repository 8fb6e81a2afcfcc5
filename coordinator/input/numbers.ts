/** Numbers as people and spreadsheets write them. */

export type DecimalMark = '.' | ',';

const tidy = (text: string): string => text.replace(/[−–]/g, '-').replace(/^'/, '').trim();
const GROUPED = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** The mark that a number shows to be the decimal one. "1,234" shows nothing. */
function evidence(cell: string): DecimalMark | undefined {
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
  const text = tidy(cell);
  if (text.length > 40 || !/\d/.test(text) || !PATTERNS[mark].test(text)) return NaN;
  const plain = mark === '.' ? text.replace(/[,\s'’]/g, '') : text.replace(/[.\s'’]/g, '').replace(',', '.');
  const value = Number(plain.replace(/d/i, 'e')) + 0;
  return Number.isFinite(value) ? value : NaN;
}
