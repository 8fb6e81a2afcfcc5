import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { CONVENTIONS } from '../../shared/conventions.js';
import { ColumnBuffer, ROW_GROUP_ROWS } from '../../shared/table/column-pages.js';
import { removeTable } from './folder.js';
import { ParquetFile } from '../../shared/table/parquet-file.js';
import type { Block, TableSchema } from '../../shared/table/table.js';

const PART_ROWS = 16 * ROW_GROUP_ROWS;

/** Streams rows into numbered parts of about a million rows. A table without rows still gets one part. */
export class TableWriter {
  private readonly columns: ColumnBuffer[];
  private bufferedRows = 0;
  private part: ParquetFile | undefined;
  private parts = 0;
  private rows = 0;

  constructor(
    private readonly folder: string,
    private readonly schema: TableSchema,
  ) {
    this.columns = Object.entries(schema.columns).map(([name, type]) => new ColumnBuffer(name, type));
    removeTable(folder, schema.name);
    mkdirSync(join(folder, schema.name), { recursive: true });
  }

  append(block: Block): void {
    let count = 1;
    for (const { name } of this.columns) {
      const values = block[name];
      if (typeof values === 'object' && values !== null) count = values.length;
    }
    for (let from = 0; from < count;) {
      const to = Math.min(count, from + ROW_GROUP_ROWS - this.bufferedRows);
      for (const column of this.columns) column.append(block[column.name], from, to);
      this.bufferedRows += to - from;
      from = to;
      if (this.bufferedRows === ROW_GROUP_ROWS) this.flush(false);
    }
    this.rows += count;
  }

  private flush(last: boolean): void {
    const name = `part-${String(this.parts).padStart(5, '0')}.parquet`;
    this.part ??= new ParquetFile(join(this.folder, this.schema.name, name), this.schema);
    if (this.bufferedRows > 0) this.part.writeRowGroup(this.columns, this.bufferedRows);
    this.bufferedRows = 0;
    if (!last && this.part.rows < PART_ROWS) return;
    this.part.finish({ conventions: CONVENTIONS });
    this.part = undefined;
    this.parts++;
  }

  /** Returns the number of rows. */
  finish(): number {
    if (this.part || this.bufferedRows > 0 || this.parts === 0) this.flush(true);
    return this.rows;
  }
}
