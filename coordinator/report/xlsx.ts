import { writeFileSync } from 'node:fs';
import writeXlsxFile from 'write-excel-file/node';
import type { Cell } from '../../shared/table/table.js';

/** Text is stored as text, so that no cell is a formula. */
export async function writeSheet(path: string, name: string, rows: Cell[][]): Promise<void> {
  const cells = rows.map((row) => row.map((cell) => (typeof cell === 'string' ? { type: String, value: cell } : cell)));
  writeFileSync(path, await writeXlsxFile(cells, { sheet: name, stickyRowsCount: 1 }).toBuffer());
}
