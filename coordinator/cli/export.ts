import { once } from 'node:events';
import { InputError } from '../../shared/errors.js';
import { csvLine } from '../store/csv.js';
import { openTable } from '../store/table-reader.js';
import type { Cell } from '../../shared/table/table.js';
import { log } from './log.js';
import { filterOf, knownColumn } from './where.js';

export interface ExportFlags {
  columns?: string;
  where?: string[];
  xlsx?: string;
}

const EXCEL_ROWS = 1_048_575;

export async function exportTable(folder: string, name: string, flags: ExportFlags): Promise<void> {
  const table = await openTable(folder, name);
  const columns =
    flags.columns?.split(',').map((column) => knownColumn('--columns', column.trim(), table.columns)) ?? table.columns;
  const filters = (flags.where ?? []).map((text) => filterOf(text, table.columns));
  let sheet: Cell[][] = [columns];
  let [read, kept] = [0, 0];
  if (!flags.xlsx) process.stdout.write(csvLine(columns));
  for await (const group of table.groups()) {
    const rows = group
      .filter((row) => filters.every((keep) => keep(row)))
      .map((row) => columns.map((column) => row[column]));
    [read, kept] = [read + group.length, kept + rows.length];
    if (flags.xlsx) sheet = sheet.concat(rows);
    else if (!process.stdout.write(rows.map(csvLine).join(''))) await once(process.stdout, 'drain');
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
