import { once } from 'node:events';
import { InputError } from '../../shared/errors.js';
import { csvLine, csvLines } from '../store/tables/csv.js';
import { openTable } from '../store/tables/table-reader.js';
import type { Cell } from '../../shared/table/table.js';
import { warnIfUnfinished } from './caveat.js';
import { log } from './log.js';
import { knownColumn, whereOf } from './where.js';

export interface ExportFlags {
  columns?: string;
  where?: string[];
  xlsx?: string;
}

const EXCEL_ROWS = 1_048_575;

export async function exportTable(folder: string, name: string, flags: ExportFlags): Promise<void> {
  const table = await openTable(folder, name);
  warnIfUnfinished(folder);
  const columns =
    flags.columns?.split(',').map((column) => knownColumn('--columns', column.trim(), table.columns)) ?? table.columns;
  const where = whereOf(flags.where ?? [], table.columns);
  // Before the first line, so that no file is left with some of the rows.
  table.check();
  let sheet: Cell[][] = [columns];
  let [read, kept] = [0, 0];
  if (!flags.xlsx) process.stdout.write(csvLine(columns));
  for await (const group of table.columnGroups({ columns, where })) {
    [read, kept] = [read + group.storedRows, kept + group.rows];
    if (flags.xlsx) sheet = sheet.concat(group.cells[0].map((_, i) => group.cells.map((cells) => cells[i])));
    else if (!process.stdout.write(csvLines(group.cells))) await once(process.stdout, 'drain');
    if (sheet.length > EXCEL_ROWS)
      throw new InputError(`--xlsx: a sheet holds ${EXCEL_ROWS} rows, and ${name} has more. Narrow it with --where.`);
  }
  if (read > 0 && kept === 0)
    log.write(
      'warning',
      `--where: none of the ${read} rows of ${name} matches. Check the values and their letter case.`,
    );
  if (flags.xlsx) await (await import('../report/xlsx.js')).writeSheet(flags.xlsx, name, sheet);
}
