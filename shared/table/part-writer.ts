import { CONVENTIONS } from '../conventions.js';
import { ColumnBuffer, ROW_GROUP_ROWS } from './column-pages.js';
import { parquetFile } from './parquet-file.js';
import { rowsIn, type Block, type TableSchema } from './table.js';

/** A whole Parquet file. */
export interface EncodedPart {
  rows: number;
  bytes: Uint8Array;
}

/** Turns rows into Parquet files of one row group each. Without rows it still makes one. */
export class PartWriter {
  private readonly names: string[];
  private readonly columns: ColumnBuffer[];
  private readonly parts: EncodedPart[] = [];
  private bufferedRows = 0;

  constructor(private readonly schema: TableSchema) {
    this.names = Object.keys(schema.columns);
    this.columns = Object.entries(schema.columns).map(([name, type]) => new ColumnBuffer(name, type));
  }

  append(block: Block): void {
    const count = rowsIn(block, this.names);
    for (let from = 0; from < count;) {
      let room = ROW_GROUP_ROWS - this.bufferedRows;
      for (const column of this.columns) room = Math.min(room, column.room);
      const to = Math.min(count, from + room);
      for (const column of this.columns) column.append(block[column.name], from, to);
      this.bufferedRows += to - from;
      from = to;
      if (room === 0) this.flush();
    }
  }

  private flush(): void {
    const rows = this.bufferedRows;
    this.parts.push({ rows, bytes: parquetFile(this.schema, this.columns, rows, { conventions: CONVENTIONS }) });
    this.bufferedRows = 0;
  }

  finish(): EncodedPart[] {
    if (this.bufferedRows > 0 || this.parts.length === 0) this.flush();
    return this.parts;
  }
}
