/** Turns one column of one row group into the bytes of Parquet pages. */
import type { Block, Cell, ColumnType } from './table.js';

export const ROW_GROUP_ROWS = 65536;

export interface Pages {
  dictionary?: { count: number; bytes: Buffer };
  /** Definition levels, then the values or their dictionary indices. */
  data: Buffer;
}

/** Parquet's run-length encoding of values of one or two bytes, leaving out those marked -1. */
function runLengths(values: Int32Array | Uint8Array, valueBytes: number): Buffer {
  const out = Buffer.allocUnsafe(3 * values.length);
  let size = 0;
  for (let start = 0, end = 0; start < values.length; start = end) {
    const value = values[start];
    while (end < values.length && values[end] === value) end++;
    if (value < 0) continue;
    let header = (end - start) << 1;
    for (; header > 127; header >>>= 7) out[size++] = (header & 127) | 128;
    out[size++] = header;
    out[size++] = value & 255;
    if (valueBytes > 1) out[size++] = value >> 8;
  }
  return out.subarray(0, size);
}

function withLength(bytes: Buffer): Buffer[] {
  const length = Buffer.allocUnsafe(4);
  length.writeUInt32LE(bytes.length);
  return [length, bytes];
}

function plain(type: ColumnType, values: Cell[]): Buffer {
  if (type === 'text') return Buffer.concat(values.flatMap((value) => withLength(Buffer.from(String(value)))));
  const numbers = values as number[];
  return Buffer.from((type === 'integer' ? BigInt64Array.from(numbers, BigInt) : Float64Array.from(numbers)).buffer);
}

export class ColumnBuffer {
  private readonly present = new Uint8Array(ROW_GROUP_ROWS);
  /** Values of `real` and `flag` columns, without the nulls. */
  private readonly numbers: Float64Array;
  private numberCount = 0;
  /** Dictionary indices of the other types; -1 is null. */
  private readonly indices: Int32Array;
  private readonly dictionary = new Map<Cell, number>();
  /** Blocks mostly repeat one array of names or cuts, so its indices are copied from its last use. */
  private last: { values: unknown; row: number } | undefined;
  private rows = 0;

  constructor(
    readonly name: string,
    readonly type: ColumnType,
  ) {
    const byValue = type === 'real' || type === 'flag';
    this.numbers = new Float64Array(byValue ? ROW_GROUP_ROWS : 0);
    this.indices = new Int32Array(byValue ? 0 : ROW_GROUP_ROWS);
  }

  /** Adds rows `from` to `to` of a block. */
  append(values: Block[string], from: number, to: number): void {
    const { rows, present, indices, last } = this;
    const end = (this.rows += to - from);
    const many = typeof values === 'object' && values !== null;
    if (this.numbers.length > 0) {
      if (values instanceof Float64Array) {
        this.numbers.set(values.subarray(from, to), this.numberCount);
        this.numberCount += to - from;
        present.fill(1, rows, end);
      } else if (!many) {
        present.fill(values === null || values === undefined ? 0 : 1, rows, end);
        if (present[rows]) this.numbers.fill(Number(values), this.numberCount, (this.numberCount += to - from));
      } else {
        for (let i = from; i < to; i++) {
          if ((present[rows + i - from] = +(values[i] !== null))) this.numbers[this.numberCount++] = Number(values[i]);
        }
      }
    } else if (!many) {
      indices.fill(this.indexOf(values ?? null), rows, end);
    } else if (last?.values === values) {
      indices.copyWithin(rows, last.row + from, last.row + to);
    } else {
      for (let i = from; i < to; i++) indices[rows + i - from] = this.indexOf(values[i]);
      this.last = to - from === values.length ? { values, row: rows } : undefined;
    }
  }

  private indexOf(value: Cell): number {
    if (value === null) return -1;
    let index = this.dictionary.get(value);
    if (index === undefined) this.dictionary.set(value, (index = this.dictionary.size));
    return index;
  }

  /** Empties the buffer. */
  takePages(): Pages {
    const { rows, present, type } = this;
    const entries = [...this.dictionary.keys()];
    const numbers = this.numbers.subarray(0, this.numberCount);
    const indices = this.indices.subarray(0, rows);
    this.rows = this.numberCount = 0;
    this.dictionary.clear();
    this.last = undefined;

    let zero = 0;
    for (let i = 0; i < numbers.length; i++) zero += 0 * numbers[i];
    if (zero !== 0 || entries.some((value) => typeof value === 'number' && !Number.isFinite(value))) {
      throw new Error(`column ${this.name} was given a number that is not finite`);
    }
    for (let i = 0; i < indices.length; i++) present[i] = ~indices[i] >>> 31;
    const levels = withLength(runLengths(present.subarray(0, rows), 1));
    if (type === 'flag') {
      const bits = Buffer.alloc(Math.ceil(numbers.length / 8));
      for (let i = 0; i < numbers.length; i++) bits[i >> 3] |= numbers[i] << (i & 7);
      return { data: Buffer.concat([...levels, bits]) };
    }
    if (entries.length === 0) {
      return { data: Buffer.concat([...levels, new Uint8Array(numbers.buffer, 0, numbers.byteLength)]) };
    }
    const valueBytes = entries.length > 256 ? 2 : 1;
    return {
      dictionary: { count: entries.length, bytes: plain(type, entries) },
      data: Buffer.concat([...levels, Buffer.of(8 * valueBytes), runLengths(indices, valueBytes)]),
    };
  }
}
