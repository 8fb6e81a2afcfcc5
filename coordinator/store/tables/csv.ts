/** csv-stringify takes 2.5 times as long on rows of RAOs, and its guard against formulas spoils a crest of "-90". */
import type { Cell } from '../../../shared/table/table.js';

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. Numbers keep every digit. */
function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return cell === null ? '' : String(cell);
  const safe = /^\s*[=+\-@]|^[\t\r]/.test(cell) && !/^[+-]?\d+(\.\d+)?$/.test(cell) ? `'${cell}` : cell;
  return /[",;\n\r\t]|^ | $|^$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** The lines of rows that are given by column. Most cells repeat the one above, and are not spelt again. */
export function csvLines(columns: Cell[][]): string {
  const texts = columns.map(() => '');
  let lines = '';
  for (let i = 0; i < columns[0].length; i++) {
    for (let c = 0; c < columns.length; c++) {
      if (i === 0 || columns[c][i] !== columns[c][i - 1]) texts[c] = csvCell(columns[c][i]);
    }
    lines += `${texts.join(',')}\n`;
  }
  return lines;
}

export function csvLine(cells: Cell[]): string {
  return `${cells.map(csvCell).join(',')}\n`;
}
