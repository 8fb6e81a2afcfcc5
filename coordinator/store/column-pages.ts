/** Turns one column of one row group into the bytes of Parquet pages. */
import type { Block, Cell, ColumnType } from './table.js';

export const ROW_GROUP_ROWS = 65536;

export interface Pages {
  dictionary?: { count: number; bytes: Buffer };
  /** Definition levels, then the values or their dictionary indices. */
  data: Buffer;
}

/** Parquet's run-length encoding of values of one or two bytes. */
class Runs {
  private bytes = new Uint8Array(256);
  private size = 0;
  private value = 0;
  private count = 0;

  constructor(private readonly valueBytes: number) {}

  add(value: number, count: number): void {
    if (value !== this.value) this.end();
    this.value = value;
    this.count += count;
  }

  /** Ends the open run, and returns how many bytes there are. */
  end(): number {
    if (this.count === 0) return this.size;
    const bytes = this.withRoom(5);
    let header = this.count << 1;
    for (; header > 127; header >>>= 7) bytes[this.size++] = (header & 127) | 128;
    bytes[this.size++] = header;
    bytes[this.size++] = this.value & 255;
    if (this.valueBytes > 1) bytes[this.size++] = this.value >> 8;
    this.count = 0;
    return this.size;
  }

  private withRoom(more: number): Uint8Array {
    if (this.size + more <= this.bytes.length) return this.bytes;
    const larger = new Uint8Array(2 * (this.size + more));
    larger.set(this.bytes);
    return (this.bytes = larger);
  }

  /** Adds the runs between two earlier ends again. */
  repeat([from, to]: [number, number]): void {
    const at = this.end();
    this.withRoom(to - from).copyWithin(at, from, to);
    this.size += to - from;
  }

  /** Valid until the next `add`. */
  take(): Uint8Array {
    const size = this.end();
    this.size = 0;
    return this.bytes.subarray(0, size);
  }
}

function withLength(bytes: Uint8Array): Uint8Array[] {
  const length = Buffer.allocUnsafe(4);
  length.writeUInt32LE(bytes.length);
  return [length, bytes];
}

function plain(type: ColumnType, values: Cell[]): Buffer {
  if (type === 'text') return Buffer.concat(values.flatMap((value) => withLength(Buffer.from(String(value)))));
  const numbers = values as number[];
  return Buffer.from((type === 'integer' ? BigInt64Array.from(numbers, BigInt) : Float64Array.from(numbers)).buffer);
}

function allFinite(numbers: Float64Array): boolean {
  let zero = 0;
  for (let i = 0; i < numbers.length; i++) zero += 0 * numbers[i];
  return zero === 0;
}

function packBits(flags: Float64Array): Uint8Array {
  const bits = new Uint8Array(Math.ceil(flags.length / 8));
  for (let i = 0; i < flags.length; i++) bits[i >> 3] |= flags[i] << (i & 7);
  return bits;
}

export class ColumnBuffer {
  /** 1 for a value and 0 for a null. */
  private readonly levels = new Runs(1);
  /** Values of `real` and `flag` columns. */
  private readonly numbers: Float64Array | undefined;
  private numberCount = 0;
  /** Values of the other types. */
  private readonly indices = new Runs(2);
  private readonly dictionary = new Map<Cell, number>();
  /** Blocks mostly repeat one array of names or cuts, so its runs are copied from its last use. */
  private last: { values: unknown; levels: [number, number]; indices: [number, number] } | undefined;

  constructor(
    readonly name: string,
    readonly type: ColumnType,
  ) {
    this.numbers = type === 'real' || type === 'flag' ? new Float64Array(ROW_GROUP_ROWS) : undefined;
  }

  /** Adds rows `from` to `to` of a block. */
  append(values: Block[string], from: number, to: number): void {
    const { levels, indices, numbers, last } = this;
    if (typeof values !== 'object' || values === null) return this.add(values ?? null, to - from);
    if (numbers && values instanceof Float64Array) {
      numbers.set(values.subarray(from, to), this.numberCount);
      this.numberCount += to - from;
      return levels.add(1, to - from);
    }
    const repeatable = !numbers && to - from === values.length;
    if (repeatable && last?.values === values) {
      levels.repeat(last.levels);
      return indices.repeat(last.indices);
    }
    const starts = repeatable && [levels.end(), indices.end()];
    for (let i = from; i < to; i++) this.add(values[i], 1);
    if (starts) this.last = { values, levels: [starts[0], levels.end()], indices: [starts[1], indices.end()] };
  }

  private add(value: Cell, count: number): void {
    this.levels.add(value === null ? 0 : 1, count);
    if (value === null) return;
    if (!this.numbers) {
      const index = this.dictionary.get(value) ?? this.dictionary.set(value, this.dictionary.size).size - 1;
      this.indices.add(index, count);
    } else if (count === 1) {
      this.numbers[this.numberCount++] = Number(value);
    } else {
      this.numbers.fill(Number(value), this.numberCount, (this.numberCount += count));
    }
  }

  /** Empties the buffer. */
  takePages(): Pages {
    const entries = [...this.dictionary.keys()];
    const numbers = this.numbers?.subarray(0, this.numberCount) ?? new Float64Array();
    this.numberCount = 0;
    this.dictionary.clear();
    this.last = undefined;
    if (!allFinite(numbers) || entries.some((value) => typeof value === 'number' && !Number.isFinite(value))) {
      throw new Error(`column ${this.name} was given a number that is not finite`);
    }
    const levels = withLength(this.levels.take());
    if (entries.length === 0) {
      const values = this.type === 'flag' ? packBits(numbers) : new Uint8Array(numbers.buffer, 0, numbers.byteLength);
      return { data: Buffer.concat([...levels, values]) };
    }
    return {
      dictionary: { count: entries.length, bytes: plain(this.type, entries) },
      data: Buffer.concat([...levels, Buffer.of(16), this.indices.take()]),
    };
  }
}
