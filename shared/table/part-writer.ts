import { CONVENTIONS } from '../conventions.js';
import { ColumnBuffer, ROW_GROUP_ROWS } from './column-pages.js';
import { ParquetFile } from './parquet-file.js';
import { rowsIn, type Block, type TableSchema } from './table.js';

const PART_ROWS = 16 * ROW_GROUP_ROWS;

/** A whole Parquet file. */
export interface EncodedPart {
  rows: number;
  bytes: Uint8Array;
}

/** Turns rows into Parquet files of up to about a million rows. Without rows it still makes one. */
export class PartWriter {
  private readonly names: string[];
  private readonly columns: ColumnBuffer[];
  private readonly parts: EncodedPart[] = [];
  private bufferedRows = 0;
  private file: ParquetFile | undefined;

  constructor(private readonly schema: TableSchema) {
    this.names = Object.keys(schema.columns);
    this.columns = Object.entries(schema.columns).map(([name, type]) => new ColumnBuffer(name, type));
  }

  append(block: Block): void {
    const count = rowsIn(block, this.names);
    for (let from = 0; from < count;) {
      const to = Math.min(count, from + ROW_GROUP_ROWS - this.bufferedRows);
      for (const column of this.columns) column.append(block[column.name], from, to);
      this.bufferedRows += to - from;
      from = to;
      if (this.bufferedRows === ROW_GROUP_ROWS) this.flush(false);
    }
  }

  private flush(last: boolean): void {
    const file = (this.file ??= new ParquetFile(this.schema));
    if (this.bufferedRows > 0) file.writeRowGroup(this.columns, this.bufferedRows);
    this.bufferedRows = 0;
    if (!last && file.rows < PART_ROWS) return;
    this.parts.push({ rows: file.rows, bytes: file.finish({ conventions: CONVENTIONS }) });
    this.file = undefined;
  }

  finish(): EncodedPart[] {
    if (this.file || this.bufferedRows > 0 || this.parts.length === 0) this.flush(true);
    return this.parts;
  }
}
