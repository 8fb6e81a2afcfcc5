import { fail, type Locus } from '../place.js';

export const MOST_ROWS = 1e6;
const MOST_CELLS = 5e6;

/** Short rows and empty cells take far more memory than their bytes. */
export function checkSize(locus: Locus, rows: number, cells: number): void {
  if (rows > MOST_ROWS || cells > MOST_CELLS)
    fail(
      locus,
      `the table is over the limit of ${MOST_ROWS / 1e6} million rows or ${MOST_CELLS / 1e6} million cells. Thin it out.`,
    );
}

/** A run of blanks counts once. */
export function cellCount(lines: string[], separator: string): number {
  let count = lines.length;
  for (const line of lines) {
    if (separator === ' ') for (let i = 1; i < line.length; i++) count += +(line[i] > ' ' && line[i - 1] <= ' ');
    else for (let at = line.indexOf(separator); at >= 0; at = line.indexOf(separator, at + 1)) count++;
  }
  return count;
}
