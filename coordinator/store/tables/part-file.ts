import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { parquetMetadata, type ColumnMetaData, type RowGroup } from 'hyparquet';
import { InputError } from '../../../shared/errors.js';
import { DamagedFile, reading } from '../damaged-file.js';

/** The footer's length, and "PAR1". */
const TAIL_BYTES = 8;

/** An open Parquet part. It reads without waiting, since most chunks are too small to be worth a stream. */
export class PartFile {
  readonly columns: string[];
  readonly groups: RowGroup[];
  private readonly descriptor: number;
  /** One for each column, since fresh memory costs more than the reading. */
  private readonly buffers = new Map<string, Buffer>();

  constructor(readonly path: string) {
    this.descriptor = reading(path, () => openSync(path, 'r'));
    try {
      const { size } = fstatSync(this.descriptor);
      const last = (count: number): Buffer => this.read(Buffer.alloc(Math.min(count, size)), Math.max(0, size - count));
      const footer = parquetMetadata(last(size < TAIL_BYTES ? size : last(TAIL_BYTES).readUInt32LE() + TAIL_BYTES));
      // `ColumnChunk` knows only our own pages.
      if (footer.created_by !== 'seasweep')
        throw new InputError(`${path} was written by another program, and seasweep reads only its own parts.`);
      this.columns = footer.schema.slice(1).map((field) => field.name);
      this.groups = footer.row_groups;
    } catch (error) {
      this.close();
      throw error instanceof InputError ? error : new DamagedFile(path);
    }
  }

  private read(into: Buffer, position: number): Buffer {
    const count = reading(this.path, () => readSync(this.descriptor, into, 0, into.length, position));
    if (count < into.length) throw new DamagedFile(this.path);
    return into;
  }

  /** Valid until the same column is read again. */
  chunkBytes(chunk: ColumnMetaData): Uint8Array {
    const [column, size] = [chunk.path_in_schema[0], Number(chunk.total_compressed_size)];
    let buffer = this.buffers.get(column);
    if (!buffer || buffer.length < size) this.buffers.set(column, (buffer = Buffer.allocUnsafe(size)));
    return this.read(buffer.subarray(0, size), Number(chunk.dictionary_page_offset ?? chunk.data_page_offset));
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
