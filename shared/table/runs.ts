import { LONGEST_PERIOD_BYTES, type Stretch } from './snappy.js';

/** Parquet's run-length encoding of values of one or two bytes. */
export class Runs {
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
    const bytes = this.withRoom(6);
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
