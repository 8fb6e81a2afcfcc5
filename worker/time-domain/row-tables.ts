import { Workspace } from '../simd/workspace.js';

/** Rows that are multiplied by a new vector at every step. */
export interface RowTable {
  /** Adds `share` times each row's product to `out`, at the row's index. `first` is a multiple of 6. */
  addProducts(vector: Float64Array, share: number, out: Float64Array, first?: number): void;
}

/** Keeps one run's tables in SIMD memory. Only the newest works. */
export class RowTables {
  private readonly workspace = new Workspace('rows');
  private doubles = this.workspace.view(0, 0);
  private singles: Float32Array = new Float32Array();

  /**
   * The rows have one even length. With a length that is a multiple of 4 they may be `single`, which is good to
   * seven digits and keeps a large table in the processor's cache.
   */
  add(rows: Float64Array[], single = false): RowTable {
    const { workspace } = this;
    const [count, columns, bytes] = [6 * Math.ceil(rows.length / 6), rows[0]?.length ?? 0, single ? 4 : 8];
    const [matrix, input] = [count * columns, columns].map((size) => workspace.reserve((size * bytes) / 8));
    const output = workspace.reserve(count);
    this.doubles = workspace.view(0, output / 8 + count);
    this.singles = new Float32Array(this.doubles.buffer);
    const multiply = single ? workspace.simd.singleRowProducts : workspace.simd.rowProducts;
    rows.forEach((row, r) => (single ? this.singles : this.doubles).set(row, matrix / bytes + r * columns));
    return {
      addProducts: (vector, share, out, first = 0) => {
        const { doubles } = this;
        (single ? this.singles : doubles).set(vector, input / bytes);
        multiply(matrix + bytes * first * columns, input, count - first, columns, output);
        for (let r = first, at = output / 8; r < rows.length; r++) out[r] += share * doubles[at++];
      },
    };
  }
}
