/** A weighted sum of some values. An index may come more than once. */
export type Stencil = [index: number, weight: number][];

export const weighted = (stencil: Stencil, factor: number): Stencil =>
  factor === 0 ? [] : stencil.map(([index, weight]) => [index, factor * weight]);

export function sumOver(stencil: Stencil, valueAt: (index: number) => number): number {
  let total = 0;
  for (const [index, weight] of stencil) total += weight * valueAt(index);
  return total;
}

/** Real, in compressed rows. */
export class SparseMatrix {
  private readonly ends: Int32Array;
  private readonly columns: Int32Array;
  private readonly weights: Float64Array;

  constructor(rows: Stencil[]) {
    let count = 0;
    this.ends = Int32Array.from(rows, ({ length }) => (count += length));
    [this.columns, this.weights] = [new Int32Array(count), new Float64Array(count)];
    count = 0;
    for (const row of rows) {
      for (const term of row) {
        this.columns[count] = term[0];
        this.weights[count++] = term[1];
      }
    }
  }

  /** Visits a row's terms, each times a factor. */
  eachTerm(row: number, factor: number, visit: (index: number, re: number, im: number) => void): void {
    const { ends, columns, weights } = this;
    for (let n = row === 0 ? 0 : ends[row - 1]; factor !== 0 && n < ends[row]; n++)
      visit(columns[n], factor * weights[n], 0);
  }

  /** Of complex values, as pairs. */
  times(values: Float64Array): Float64Array {
    const { ends, columns, weights } = this;
    const product = new Float64Array(2 * ends.length);
    for (let row = 0, n = 0; row < ends.length; row++) {
      let re = 0;
      let im = 0;
      for (const end = ends[row]; n < end; n++) {
        re += weights[n] * values[2 * columns[n]];
        im += weights[n] * values[2 * columns[n] + 1];
      }
      product[2 * row] = re;
      product[2 * row + 1] = im;
    }
    return product;
  }
}
