import { setImmediate } from 'node:timers/promises';
import { DamagedFile } from '../damaged-file.js';
import { readGroup, type CellTest, type ColumnGroup } from './row-group.js';
import { partsOf } from './table-files.js';
import type { Row } from '../../../shared/table/table.js';

export interface Selection {
  columns?: string[];
  /** Tested before the other columns are read. */
  where?: Record<string, CellTest>;
  /** How many row groups with wanted rows to read at most. */
  groups?: number;
}

export interface StoredTable {
  columns: string[];
  /** Throws if any part is damaged. Reading finds that too, but only on reaching the part. */
  check(): void;
  /** The rows in their fixed order, a row group at a time. */
  groups(selection?: Selection): AsyncGenerator<Row[]>;
  /** The same by column, which spares an object for each row. */
  columnGroups(selection?: Selection): AsyncGenerator<ColumnGroup>;
}

export function rowsOfGroup({ rows, cells }: ColumnGroup, columns: string[]): Row[] {
  const blank: Row = Object.fromEntries(columns.map((column) => [column, null]));
  return Array.from({ length: rows }, (_, i) => {
    const row = { ...blank };
    for (let c = 0; c < columns.length; c++) row[columns[c]] = cells[c][i];
    return row;
  });
}

export async function openTable(folder: string, name: string): Promise<StoredTable> {
  const { parts, isChecked } = partsOf(folder, name);
  const first = parts[0]();
  first.close();
  async function* columnGroups({
    columns = first.columns,
    where = {},
    groups = Infinity,
  }: Selection = {}): AsyncGenerator<ColumnGroup> {
    for (const open of parts) {
      const part = open();
      try {
        for (const stored of part.groups) {
          for (const group of readGroup(part, stored, columns, where)) {
            if (groups === 0) return;
            if (group.rows > 0) groups--;
            yield group;
            // Reading blocks the thread, and a run has signals and a live page to serve.
            await setImmediate();
          }
        }
      } catch (error) {
        // Only its pages can show that a part without a checksum is damaged.
        throw isChecked ? error : new DamagedFile(part.path);
      } finally {
        part.close();
      }
    }
  }
  return {
    columns: first.columns,
    check: () => parts.forEach((open) => open().close()),
    columnGroups,
    async *groups(selection = {}) {
      for await (const group of columnGroups(selection)) yield rowsOfGroup(group, selection.columns ?? first.columns);
    },
  };
}

/** All rows of one table of a run, or those that `keep` accepts. */
export async function readRows(folder: string, name: string, keep?: (row: Row) => boolean): Promise<Row[]> {
  const groups: Row[][] = [];
  for await (const rows of (await openTable(folder, name)).groups()) groups.push(keep ? rows.filter(keep) : rows);
  return groups.flat();
}
