/** csv-stringify takes 2.5 times as long on rows of RAOs, and its guard against formulas spoils a crest of "-90". */
import type { Cell } from '../../shared/table/table.js';

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. Numbers keep every digit. */
function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return cell === null ? '' : String(cell);
  const safe = /^\s*[=+\-@]|^[\t\r]/.test(cell) && !/^[+-]?\d+(\.\d+)?$/.test(cell) ? `'${cell}` : cell;
  return /[",;\n\r\t]|^ | $|^$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export function csvLine(cells: Cell[]): string {
  return `${cells.map(csvCell).join(',')}\n`;
}
