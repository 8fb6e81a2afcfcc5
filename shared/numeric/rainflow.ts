/** Rainflow counting by the four-point rule, in fixed memory. What is left at the end counts as half cycles (ASTM E1049). */

/** Ranges within 2% of each other share a bin, and count at their mean. */
const BINS_PER_LOG = 50;

export interface CountedRanges {
  ranges: Float64Array;
  cycles: Float64Array;
}

export class Rainflow {
  /** The turning points that no cycle has taken yet, then the latest value. */
  private readonly open: number[] = [];
  private readonly bins = new Map<number, { cycles: number; total: number }>();

  private count(range: number, cycles: number): void {
    const key = Math.floor(BINS_PER_LOG * Math.log(range));
    const bin = this.bins.get(key) ?? this.bins.set(key, { cycles: 0, total: 0 }).get(key)!;
    bin.cycles += cycles;
    bin.total += cycles * range;
  }

  add(value: number): void {
    const { open } = this;
    let n = open.length;
    if (value === open[n - 1]) return;
    if (n > 1 && (value - open[n - 1]) * (open[n - 1] - open[n - 2]) > 0) open[n - 1] = value;
    else n = open.push(value);
    for (; n >= 4; n -= 2) {
      const inner = Math.abs(open[n - 2] - open[n - 3]);
      if (inner > Math.abs(open[n - 1] - open[n - 2]) || inner > Math.abs(open[n - 3] - open[n - 4])) return;
      this.count(inner, 1);
      open.splice(n - 3, 2);
    }
  }

  /** Ends the count. The ranges rise. */
  result(): CountedRanges {
    const open = this.open.splice(0);
    for (let n = 1; n < open.length; n++) this.count(Math.abs(open[n] - open[n - 1]), 0.5);
    const bins = [...this.bins].sort(([a], [b]) => a - b).map(([, bin]) => bin);
    return {
      ranges: Float64Array.from(bins, ({ cycles, total }) => total / cycles),
      cycles: Float64Array.from(bins, ({ cycles }) => cycles),
    };
  }
}
