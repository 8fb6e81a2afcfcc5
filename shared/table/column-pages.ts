/** Turns one column of one row group into the bytes of Parquet pages. */
import { allFinite } from '../numeric/arrays.js';
import { expandedBytes, LONGEST_PERIOD_BYTES, type Stretch } from './snappy.js';
import type { Block, Cell, ColumnType } from './table.js';

export const ROW_GROUP_ROWS = 65536;

interface Pages {
  dictionary?: { count: number; bytes: Uint8Array };
  /** Definition levels, then the values or their dictionary indices. */
  data: Stretch[];
}

/** Parquet's run-length encoding of values of one or two bytes. */
class Runs {
  private bytes = new Uint8Array(256);
  private size = 0;
  private value = 0;
  private count = 0;
  /** Repeats that are not written out, each at a place in `bytes`. */
  private repeats: { at: number; periodBytes: number; repeatedBytes: number }[] = [];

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
    const [at, periodBytes, latest] = [this.end(), to - from, this.repeats.at(-1)];
    if (periodBytes === 0) return;
    if (to !== at || periodBytes > LONGEST_PERIOD_BYTES) {
      this.withRoom(periodBytes).copyWithin(at, from, to);
      this.size += periodBytes;
    } else if (latest?.at === at) {
      latest.repeatedBytes += periodBytes;
    } else {
      this.repeats.push({ at, periodBytes, repeatedBytes: periodBytes });
    }
  }

  /** Valid until the next `add`. */
  take(): Stretch[] {
    const ends = [...this.repeats, { at: this.end() }];
    [this.size, this.repeats] = [0, []];
    return ends.map(({ at, ...repeat }, n) => ({ bytes: this.bytes.subarray(ends[n - 1]?.at, at), ...repeat }));
  }
}

export function lengthBytes(length: number): Uint8Array {
  return Uint8Array.of(length, length >> 8, length >> 16, length >> 24);
}

function plain(type: ColumnType, values: Cell[]): Uint8Array {
  if (type === 'text')
    return Buffer.concat(
      values.map((value) => Buffer.from(String(value))).flatMap((text) => [lengthBytes(text.length), text]),
    );
  const numbers = values as number[];
  return new Uint8Array((type === 'integer' ? BigInt64Array.from(numbers, BigInt) : new Float64Array(numbers)).buffer);
}

/** Sets the bits `from` up to `to`, of which the first is the lowest. */
function setBits(bits: Uint8Array, from: number, to: number): void {
  for (; from < to && from % 8 !== 0; from++) bits[from >> 3] |= 1 << (from % 8);
  for (; to > from && to % 8 !== 0; to--) bits[(to - 1) >> 3] |= 1 << ((to - 1) % 8);
  bits.fill(255, from >> 3, to >> 3);
}

export class ColumnBuffer {
  /** 1 for a value and 0 for a null. */
  private readonly levels = new Runs(1);
  /** Values of a `real` column. */
  private readonly numbers: Float64Array | undefined;
  /** Values of a `flag` column. */
  private readonly bits: Uint8Array | undefined;
  private plainCount = 0;
  /** Values of the other types. */
  private readonly indices = new Runs(2);
  private readonly dictionary = new Map<Cell, number>();
  /** Blocks mostly repeat one array of names or cuts, so its runs are copied from its last use. */
  private last: { values: unknown; levels: [number, number]; indices: [number, number] } | undefined;

  constructor(
    readonly name: string,
    readonly type: ColumnType,
  ) {
    this.numbers = type === 'real' ? new Float64Array(ROW_GROUP_ROWS) : undefined;
    this.bits = type === 'flag' ? new Uint8Array(ROW_GROUP_ROWS / 8) : undefined;
  }

  /** Adds rows `from` to `to` of a block. */
  append(values: Block[string], from: number, to: number): void {
    const { levels, indices, numbers, last } = this;
    if (typeof values !== 'object' || values === null) return this.add(values ?? null, to - from);
    if (numbers && values instanceof Float64Array) {
      numbers.set(to - from === values.length ? values : values.subarray(from, to), this.plainCount);
      this.plainCount += to - from;
      return levels.add(1, to - from);
    }
    const repeatable = !numbers && !this.bits && to - from === values.length;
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
    if (this.bits) {
      if (value) setBits(this.bits, this.plainCount, this.plainCount + count);
      this.plainCount += count;
    } else if (!this.numbers) {
      const index = this.dictionary.get(value) ?? this.dictionary.set(value, this.dictionary.size).size - 1;
      this.indices.add(index, count);
    } else if (count === 1) {
      this.numbers[this.plainCount++] = Number(value);
    } else {
      this.numbers.fill(Number(value), this.plainCount, (this.plainCount += count));
    }
  }

  /** Empties the buffer. The pages are valid until it is filled again. */
  takePages(): Pages {
    const entries = [...this.dictionary.keys()];
    const numbers = this.numbers?.subarray(0, this.plainCount) ?? new Float64Array();
    const values =
      this.bits?.slice(0, Math.ceil(this.plainCount / 8)) ?? new Uint8Array(numbers.buffer, 0, numbers.byteLength);
    this.bits?.fill(0);
    this.plainCount = 0;
    this.dictionary.clear();
    this.last = undefined;
    if (!allFinite(numbers) || entries.some((value) => typeof value === 'number' && !Number.isFinite(value))) {
      throw new Error(`column ${this.name} was given a number that is not finite`);
    }
    const runs = this.levels.take();
    const levels = [{ bytes: lengthBytes(expandedBytes(runs)) }, ...runs];
    if (entries.length === 0) return { data: [...levels, { bytes: values }] };
    return {
      dictionary: { count: entries.length, bytes: plain(this.type, entries) },
      data: [...levels, { bytes: Uint8Array.of(16) }, ...this.indices.take()],
    };
  }
}
