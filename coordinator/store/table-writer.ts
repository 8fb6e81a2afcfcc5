import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sum } from '../../shared/numeric/arrays.js';
import { PartWriter } from '../../shared/table/part-writer.js';
import type { Block, TableSchema } from '../../shared/table/table.js';
import { removeTable } from './folder.js';

export class TableWriter {
  private readonly writer: PartWriter;

  constructor(
    private readonly folder: string,
    private readonly schema: TableSchema,
  ) {
    this.writer = new PartWriter(schema);
  }

  append(block: Block): void {
    this.writer.append(block);
  }

  /** Returns the number of rows. */
  finish(): number {
    const [parts, path] = [this.writer.finish(), join(this.folder, this.schema.name)];
    removeTable(this.folder, this.schema.name);
    mkdirSync(path, { recursive: true });
    parts.forEach(({ bytes }, n) => writeFileSync(join(path, `part-${String(n).padStart(5, '0')}.parquet`), bytes));
    return sum(parts.map(({ rows }) => rows));
  }
}
