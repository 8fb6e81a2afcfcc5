/** Finds the wanted rows of one row group, with the cheapest tests first. */
import type { ColumnMetaData, RowGroup } from 'hyparquet';
import type { Cell } from '../../../shared/table/table.js';
import { ColumnChunk } from './column-chunk.js';
import type { PartFile } from './part-file.js';

export interface CellTest {
  (cell: Cell): boolean;
  /** False only if no number from `min` to `max` passes. With it, a row group may be passed over unread. */
  within?: (min: number, max: number) => boolean;
}

export interface ColumnGroup {
  storedRows: number;
  /** How many of them are wanted. */
  rows: number;
  /** An array for each column asked for. */
  cells: Cell[][];
}

const ROWS_AT_ONCE = 65536;
let counting = new Int32Array();

/** Shared, and never changed. */
function allRows(count: number): Int32Array {
  if (counting.length < count) counting = new Int32Array(count).map((_, i) => i);
  return counting.subarray(0, count);
}

/** Older parts have no statistics. Text needs none, since its dictionary says more. */
function mayPass({ statistics }: ColumnMetaData, test: CellTest): boolean {
  const { min_value: min, max_value: max, null_count: nulls } = statistics ?? {};
  if (!test.within || (typeof min !== 'number' && typeof min !== 'bigint')) return true;
  return test.within(Number(min), Number(max)) || (nulls !== 0n && test(null));
}

/** At least once, and with few enough rows at a time that their cells take little memory. */
export function* readGroup(
  part: PartFile,
  group: RowGroup,
  columns: string[],
  where: Record<string, CellTest>,
): Generator<ColumnGroup, void> {
  const storedRows = Number(group.num_rows);
  const none = { storedRows, rows: 0, cells: columns.map(() => []) };
  const metadataOf = (column: string): ColumnMetaData => {
    const metadata = group.columns[part.columns.indexOf(column)]?.meta_data;
    if (!metadata) throw new Error(`${part.path} has no column ${column}`);
    return metadata;
  };
  const chunks = new Map<string, ColumnChunk>();
  const chunkOf = (column: string): ColumnChunk => {
    const metadata = metadataOf(column);
    if (!chunks.has(column)) chunks.set(column, new ColumnChunk(part.chunkBytes(metadata), metadata));
    return chunks.get(column)!;
  };

  const tests = Object.entries(where);
  if (!tests.every(([column, test]) => mayPass(metadataOf(column), test))) return void (yield none);
  // A small chunk has few runs, and soon leaves few rows for the large ones.
  tests.sort(([a], [b]) => Number(metadataOf(a).total_uncompressed_size - metadataOf(b).total_uncompressed_size));
  let rows = allRows(storedRows);
  for (const [column, test] of tests) {
    rows = chunkOf(column).narrow(rows, test);
    if (rows.length === 0) return void (yield none);
  }
  for (let from = 0; from < rows.length; from += ROWS_AT_ONCE) {
    const some = rows.subarray(from, from + ROWS_AT_ONCE);
    yield {
      storedRows: from === 0 ? storedRows : 0,
      rows: some.length,
      cells: columns.map((column) => chunkOf(column).cells(some)),
    };
  }
}
