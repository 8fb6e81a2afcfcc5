import type { WithRefs } from '../../shared/graph.js';
import type { TablePart } from '../../shared/protocol/task.js';
import type { TableSchema } from '../../shared/table/table.js';
import type { InputOf } from '../../worker/index.js';
import type { PartRecord } from '../store/manifest.js';

export type MergedRows = WithRefs<InputOf<'merge'>['pieces'][number]>;
export type Merge = (schema: TableSchema, pieces: MergedRows[]) => Promise<TablePart[]>;

/** A range of small pieces is merged when it has this much. It depends on the results alone, and so do the parts. */
const FULL = { rows: 65536, bytes: 4e6 };

/** One table's parts, from pieces that come in case order. */
export class TableParts {
  private readonly parts: (TablePart | Promise<TablePart[]>)[] = [];
  private range = { pieces: [] as MergedRows[], rows: 0, bytes: 0 };

  constructor(
    private readonly schema: TableSchema,
    private readonly merge: Merge,
  ) {}

  addPart(part: TablePart): void {
    if (this.range.pieces.length > 0) this.closeRange();
    this.parts.push(part);
  }

  addRows(piece: MergedRows, rows: number, bytes: number): void {
    const { range } = this;
    range.pieces.push(piece);
    if ((range.rows += rows) >= FULL.rows || (range.bytes += bytes) >= FULL.bytes) this.closeRange();
  }

  private closeRange(): void {
    const merged = this.merge(this.schema, this.range.pieces);
    // `finish` hears of a failure.
    merged.catch(() => undefined);
    this.parts.push(merged);
    this.range = { pieces: [], rows: 0, bytes: 0 };
  }

  /** A table without rows still gets one part, which holds its columns. */
  async finish(): Promise<PartRecord[]> {
    if (this.range.pieces.length > 0 || this.parts.length === 0) this.closeRange();
    const parts = (await Promise.all(this.parts.map((part) => Promise.resolve(part)))).flat();
    const digits = Math.max(5, String(parts.length - 1).length);
    return parts.map(({ hash, rows, bytes }, n) => ({
      path: `${this.schema.name}/part-${String(n).padStart(digits, '0')}.parquet`,
      rows,
      bytes,
      checksum: hash,
    }));
  }
}
