// Complex least squares by modified Gram–Schmidt. A column is its real parts, then its imaginary parts.
import { addAt, at, complex, imag, put, real, times } from './complex';
import { add, addPair, both, madd, mul, neg, pair, scale, skip, sub, total } from './lanes';

/**
 * `matrix` has `unknowns` columns followed by `sides` right-hand sides, each of an even number of `rows`; it is
 * overwritten. `work` holds unknowns × (unknowns + sides) complex numbers, and receives the solution: side s of
 * unknown i is complex number i × (unknowns + sides) + unknowns + s.
 */
export function solveLeastSquares(matrix: usize, rows: i32, unknowns: i32, sides: i32, work: usize): void {
  const columns = unknowns + sides;
  for (let i = 0; i < unknowns; i++) {
    const pivot = skip(matrix, 2 * rows * i);
    let square = both(0);
    for (let r = 0; r < 2 * rows; r += 2) square = madd(pair(pivot, r), pair(pivot, r), square);
    const inverseSquare = 1 / total(square);
    for (let j = i + 1; j < columns; j++) {
      const column = skip(matrix, 2 * rows * j);
      let dotRe = both(0);
      let dotIm = both(0);
      for (let r = 0; r < rows; r += 2) {
        const pRe = pair(pivot, r), pIm = pair(pivot, rows + r);
        const cRe = pair(column, r), cIm = pair(column, rows + r);
        dotRe = add(dotRe, madd(pRe, cRe, mul(pIm, cIm)));
        dotIm = add(dotIm, sub(mul(pRe, cIm), mul(pIm, cRe)));
      }
      const factor = scale(complex(total(dotRe), total(dotIm)), inverseSquare);
      put(work, i * columns + j, factor);
      const fRe = both(-real(factor)), fIm = both(-imag(factor));
      for (let r = 0; r < rows; r += 2) {
        const pRe = pair(pivot, r), pIm = pair(pivot, rows + r);
        addPair(column, r, sub(mul(fRe, pRe), mul(fIm, pIm)));
        addPair(column, rows + r, madd(fRe, pIm, mul(fIm, pRe)));
      }
    }
  }
  for (let s = unknowns; s < columns; s++) {
    for (let i = unknowns - 2; i >= 0; i--) {
      for (let j = i + 1; j < unknowns; j++) {
        addAt(work, i * columns + s, neg(times(at(work, i * columns + j), at(work, j * columns + s))));
      }
    }
  }
}
