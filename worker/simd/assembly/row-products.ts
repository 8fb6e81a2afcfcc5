import { both, madd, set, total } from './lanes';
import { madd as madd4 } from './singles';

/** out = matrix·vector for `rows` rows (a multiple of 6) of `columns` values (an even number). */
export function rowProducts(matrix: usize, vector: usize, rows: i32, columns: i32, out: usize): void {
  const row = <usize>columns << 3;
  for (let i = 0; i < rows; i += 6, matrix += 6 * row) {
    let s0 = both(0), s1 = s0, s2 = s0, s3 = s0, s4 = s0, s5 = s0;
    for (let j: usize = 0; j < row; j += 16) {
      const x = v128.load(vector + j), at = matrix + j;
      s0 = madd(v128.load(at), x, s0);
      s1 = madd(v128.load(at + row), x, s1);
      s2 = madd(v128.load(at + 2 * row), x, s2);
      s3 = madd(v128.load(at + 3 * row), x, s3);
      s4 = madd(v128.load(at + 4 * row), x, s4);
      s5 = madd(v128.load(at + 5 * row), x, s5);
    }
    set(out, i, total(s0));
    set(out, i + 1, total(s1));
    set(out, i + 2, total(s2));
    set(out, i + 3, total(s3));
    set(out, i + 4, total(s4));
    set(out, i + 5, total(s5));
  }
}

@inline
function totalOfFour(a: v128): f64 {
  return <f64>((f32x4.extract_lane(a, 0) + f32x4.extract_lane(a, 1)) + (f32x4.extract_lane(a, 2) + f32x4.extract_lane(a, 3)));
}

/** The same for a matrix and a vector of singles, with `columns` a multiple of 4. */
export function singleRowProducts(matrix: usize, vector: usize, rows: i32, columns: i32, out: usize): void {
  const row = <usize>columns << 2;
  for (let i = 0; i < rows; i += 6, matrix += 6 * row) {
    let s0 = both(0), s1 = s0, s2 = s0, s3 = s0, s4 = s0, s5 = s0;
    for (let j: usize = 0; j < row; j += 16) {
      const x = v128.load(vector + j), at = matrix + j;
      s0 = madd4(v128.load(at), x, s0);
      s1 = madd4(v128.load(at + row), x, s1);
      s2 = madd4(v128.load(at + 2 * row), x, s2);
      s3 = madd4(v128.load(at + 3 * row), x, s3);
      s4 = madd4(v128.load(at + 4 * row), x, s4);
      s5 = madd4(v128.load(at + 5 * row), x, s5);
    }
    set(out, i, totalOfFour(s0));
    set(out, i + 1, totalOfFour(s1));
    set(out, i + 2, totalOfFour(s2));
    set(out, i + 3, totalOfFour(s3));
    set(out, i + 4, totalOfFour(s4));
    set(out, i + 5, totalOfFour(s5));
  }
}
