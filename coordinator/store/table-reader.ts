import { asyncBufferFromFile, parquetMetadataAsync, parquetRead } from 'hyparquet';
import { partPaths } from './table-files.js';
import type { Cell, Row } from '../../shared/table/table.js';

export interface Selection {
  columns?: string[];
  /** Tested before the other columns are read. */
  where?: Record<string, (cell: Cell) => boolean>;
  /** How many row groups with wanted rows to read at most. */
  groups?: number;
}

export interface StoredTable {
  columns: string[];
  /** The rows in their fixed order, a row group at a time. */
  groups(selection?: Selection): AsyncGenerator<Row[]>;
}

type Source = Parameters<typeof parquetRead>[0];

async function openPart(path: string): Promise<Source> {
  const file = await asyncBufferFromFile(path);
  return { file, metadata: await parquetMetadataAsync(file) };
}

/** Each column of a row group is one chunk, since we wrote it as one page. */
async function readColumns(
  source: Source,
  columns: string[],
  into: Map<string, ArrayLike<Cell | bigint>>,
): Promise<void> {
  const missing = columns.filter((column) => !into.has(column));
  if (missing.length === 0) return;
  await parquetRead({
    ...source,
    columns: missing,
    onChunk: (chunk) => into.set(chunk.columnName, chunk.columnData as ArrayLike<Cell>),
  });
}

const cellOf = (value: Cell | bigint): Cell => (typeof value === 'bigint' ? Number(value) : (value ?? null));

/** In place. Most cells repeat the one before, and are not tested again. */
function narrow(
  kept: Uint32Array<ArrayBuffer>,
  cells: ArrayLike<Cell | bigint>,
  keep: (cell: Cell) => boolean,
): Uint32Array<ArrayBuffer> {
  let count = 0;
  let last: Cell | bigint = NaN;
  let wanted = false;
  for (let n = 0; n < kept.length; n++) {
    const cell = cells[kept[n]];
    if (cell !== last) wanted = keep(cellOf((last = cell)));
    if (wanted) kept[count++] = kept[n];
  }
  return kept.subarray(0, count);
}

async function readGroup(source: Source, columns: string[], where: NonNullable<Selection['where']>): Promise<Row[]> {
  const data = new Map<string, ArrayLike<Cell | bigint>>();
  let kept = new Uint32Array(source.rowEnd! - source.rowStart!);
  for (let i = 0; i < kept.length; i++) kept[i] = i;
  for (const [column, keep] of Object.entries(where)) {
    await readColumns(source, [column], data);
    kept = narrow(kept, data.get(column)!, keep);
    if (kept.length === 0) return [];
  }
  await readColumns(source, columns, data);
  const arrays = columns.map((column) => data.get(column)!);
  const blank: Row = Object.fromEntries(columns.map((column) => [column, null]));
  return Array.from(kept, (i) => {
    const row = { ...blank };
    for (let c = 0; c < columns.length; c++) row[columns[c]] = cellOf(arrays[c][i]);
    return row;
  });
}

export async function openTable(folder: string, name: string): Promise<StoredTable> {
  const paths = partPaths(folder, name);
  const all = (await openPart(paths[0])).metadata!.schema.slice(1).map((field) => field.name);
  return {
    columns: all,
    async *groups({ columns = all, where = {}, groups = Infinity } = {}) {
      for (const path of paths) {
        const source = await openPart(path);
        let rowStart = 0;
        for (const group of source.metadata!.row_groups) {
          if (groups === 0) return;
          const rowEnd = rowStart + Number(group.num_rows);
          const rows = await readGroup({ ...source, rowStart, rowEnd }, columns, where);
          if (rows.length > 0) groups--;
          yield rows;
          rowStart = rowEnd;
        }
      }
    },
  };
}

/** All rows of one table of a run, or those that `keep` accepts. */
export async function readTable(folder: string, name: string, keep?: (row: Row) => boolean): Promise<Row[]> {
  const groups: Row[][] = [];
  for await (const rows of (await openTable(folder, name)).groups()) groups.push(keep ? rows.filter(keep) : rows);
  return groups.flat();
}
