/** Turns one column of one row group into the bytes of Parquet pages. */
import { doubleBounds, integerBounds, rangeOf, textBounds, type ColumnBounds } from './column-bounds.js';
import { Runs } from './runs.js';
import { expandedBytes, type Stretch } from './snappy.js';
import type { Block, Cell, ColumnType } from './table.js';

/** So many that one holds a course's headings together with their mirror images. */
export const ROW_GROUP_ROWS = 2 ** 20;
/** Indices have 16 bits. */
const MOST_ENTRIES = 2 ** 16;

interface Pages {
  dictionary?: { count: number; bytes: Uint8Array };
  /** Definition levels, then the values or their dictionary indices. */
  data: Stretch[];
  nulls: number;
  /** None if all cells are null. */
  bounds?: ColumnBounds;
}

export function lengthBytes(length: number): Uint8Array {
  return Uint8Array.of(length, length >> 8, length >> 16, length >> 24);
}

interface Encoded {
  bytes: Uint8Array;
  bounds: ColumnBounds;
}

function plainTexts(values: Cell[]): Encoded {
  const texts = values.map((value) => Buffer.from(String(value)));
  return { bytes: Buffer.concat(texts.flatMap((text) => [lengthBytes(text.length), text])), bounds: textBounds(texts) };
}

function plainNumbers({ name, type }: ColumnBuffer, numbers: Float64Array): Encoded {
  const range = rangeOf(numbers);
  if (!range.every(Number.isFinite)) throw new Error(`column ${name} was given a number that is not finite`);
  const { buffer, byteLength } = type === 'integer' ? BigInt64Array.from(numbers, BigInt) : numbers;
  return {
    bytes: new Uint8Array(buffer, 0, byteLength),
    bounds: (type === 'integer' ? integerBounds : doubleBounds)(range),
  };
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
  private numbers: Float64Array | undefined;
  /** Values of a `flag` column. */
  private readonly bits: Uint8Array | undefined;
  private plainCount = 0;
  private trueCount = 0;
  private nulls = 0;
  /** Values of the other types. */
  private readonly indices = new Runs(2);
  private readonly dictionary = new Map<Cell, number>();
  /** Blocks mostly repeat one array of names or cuts, so its runs are copied from its last use. */
  private last: { values: unknown; nulls: number; levels: [number, number]; indices: [number, number] } | undefined;

  constructor(
    readonly name: string,
    readonly type: ColumnType,
  ) {
    this.numbers = type === 'real' ? new Float64Array(0) : undefined;
    this.bits = type === 'flag' ? new Uint8Array(ROW_GROUP_ROWS / 8) : undefined;
  }

  /** How many more rows surely fit its dictionary. */
  get room(): number {
    return this.numbers || this.bits ? Infinity : MOST_ENTRIES - this.dictionary.size;
  }

  /** Adds rows `from` to `to` of a block. */
  append(values: Block[string], from: number, to: number): void {
    if (this.numbers && this.plainCount + to - from > this.numbers.length) {
      const larger = new Float64Array(Math.min(ROW_GROUP_ROWS, 4 * (this.plainCount + to - from)));
      larger.set(this.numbers);
      this.numbers = larger;
    }
    const { levels, indices, numbers, last } = this;
    if (typeof values !== 'object' || values === null) return this.add(values ?? null, to - from);
    if (numbers && values instanceof Float64Array) {
      numbers.set(to - from === values.length ? values : values.subarray(from, to), this.plainCount);
      this.plainCount += to - from;
      return levels.add(1, to - from);
    }
    const repeatable = !numbers && !this.bits && to - from === values.length;
    if (repeatable && last?.values === values) {
      this.nulls += last.nulls;
      levels.repeat(last.levels);
      return indices.repeat(last.indices);
    }
    const starts = repeatable && [levels.end(), indices.end(), this.nulls];
    for (let i = from; i < to; i++) this.add(values[i], 1);
    if (starts)
      this.last = {
        values,
        nulls: this.nulls - starts[2],
        levels: [starts[0], levels.end()],
        indices: [starts[1], indices.end()],
      };
  }

  private add(value: Cell, count: number): void {
    this.levels.add(value === null ? 0 : 1, count);
    if (value === null) {
      this.nulls += count;
    } else if (this.bits) {
      if (value) setBits(this.bits, this.plainCount, this.plainCount + count);
      if (value) this.trueCount += count;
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

  /** The dictionary's entries, or else the cells that are not null. */
  private encoded(): Encoded | undefined {
    const { numbers, bits, plainCount, trueCount } = this;
    const entries = [...this.dictionary.keys()];
    if (plainCount + entries.length === 0) return undefined;
    if (this.type === 'text') return plainTexts(entries);
    if (!bits) return plainNumbers(this, numbers?.subarray(0, plainCount) ?? new Float64Array(entries as number[]));
    const bounds: ColumnBounds = [
      Uint8Array.of(trueCount === plainCount ? 1 : 0),
      Uint8Array.of(trueCount > 0 ? 1 : 0),
    ];
    return { bytes: bits.slice(0, Math.ceil(plainCount / 8)), bounds };
  }

  /** Empties the buffer. The pages are valid until it is filled again. */
  takePages(): Pages {
    const { bytes = new Uint8Array(), bounds } = this.encoded() ?? {};
    const [count, nulls] = [this.dictionary.size, this.nulls];
    this.bits?.fill(0);
    this.plainCount = this.trueCount = this.nulls = 0;
    this.dictionary.clear();
    this.last = undefined;
    const runs = this.levels.take();
    const levels = [{ bytes: lengthBytes(expandedBytes(runs)) }, ...runs];
    if (count === 0)
      return { data: [...levels, { bytes, doubles: this.type === 'real' && bytes.length > 0 }], nulls, bounds };
    const data = [...levels, { bytes: Uint8Array.of(16) }, ...this.indices.take()];
    return { dictionary: { count, bytes }, data, nulls, bounds };
  }
}
