import { addPair, both, madd, skip } from './lanes';

/** c += a·b for row-major matrices: a is rows × inner and b inner × columns. Rows and columns are multiples of 4. */
export function multiplyAdd(a: usize, b: usize, c: usize, rows: i32, inner: i32, columns: i32): void {
  const aRow = <usize>inner << 3, bRow = <usize>columns << 3;
  for (let i = 0; i < rows; i += 4) {
    for (let j = 0; j < columns; j += 4) {
      let c00 = both(0), c01 = c00, c10 = c00, c11 = c00, c20 = c00, c21 = c00, c30 = c00, c31 = c00;
      let left = skip(a, i * inner), right = skip(b, j);
      for (let n = 0; n < inner; n++, left += 8, right += bRow) {
        const b0 = v128.load(right), b1 = v128.load(right, 16);
        let x = v128.load64_splat(left);
        c00 = madd(x, b0, c00);
        c01 = madd(x, b1, c01);
        x = v128.load64_splat(left + aRow);
        c10 = madd(x, b0, c10);
        c11 = madd(x, b1, c11);
        x = v128.load64_splat(left + 2 * aRow);
        c20 = madd(x, b0, c20);
        c21 = madd(x, b1, c21);
        x = v128.load64_splat(left + 3 * aRow);
        c30 = madd(x, b0, c30);
        c31 = madd(x, b1, c31);
      }
      const out = skip(c, i * columns + j);
      addPair(out, 0, c00);
      addPair(out, 2, c01);
      addPair(out, columns, c10);
      addPair(out, columns + 2, c11);
      addPair(out, 2 * columns, c20);
      addPair(out, 2 * columns + 2, c21);
      addPair(out, 3 * columns, c30);
      addPair(out, 3 * columns + 2, c31);
    }
  }
}
