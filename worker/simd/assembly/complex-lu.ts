// LU with row pivoting, by halving the columns (Toledo 1997), so that nearly all the work is matrix products.
import { subtractProduct } from './complex-product';
import { lane0, lane1, madd, mul, sub, takeFrom, timesI } from './singles';

let matrix: usize = 0, stride: usize = 0, scratch: usize = 0;
let size = 0, rows = 0;

@inline function entry(row: i32, column: i32): usize { return matrix + <usize>row * stride + (<usize>column << 3); }
@inline function middle(from: i32, to: i32): i32 { return from + (((to - from + 4) >> 3) << 2); }
@inline function magnitude(z: usize): f32 { return abs(load<f32>(z)) + abs(load<f32>(z, 4)); }
/** The complex number at an address, times each of two. */
@inline function times(z: usize, pair: v128): v128 {
  return madd(v128.load32_splat(z), pair, mul(v128.load32_splat(z, 4), timesI(pair)));
}

/** Takes from the given rows and columns the product of their entries in columns and rows `from` to `to`. */
function subtractBlock(top: i32, bottom: i32, from: i32, to: i32, left: i32, right: i32): void {
  subtractProduct(
    entry(top, from), stride, entry(from, left), stride, entry(top, left), stride,
    bottom - top, to - from, right - left, scratch,
  );
}

function eliminateRow(row: i32, by: i32, left: i32, right: i32): void {
  const factor = entry(row, by);
  for (let j = left; j < right; j += 2) takeFrom(entry(row, j), times(factor, v128.load(entry(by, j))));
}

function swapRows(a: usize, b: usize): void {
  for (let at: usize = 0; at < stride; at += 16) {
    const kept = v128.load(a + at);
    v128.store(a + at, v128.load(b + at));
    v128.store(b + at, kept);
  }
}

/** Factors four columns. The diagonal is left holding the reciprocals of the pivots. */
function factorFour(from: i32): void {
  let best = from, largest: f32 = -1;
  for (let i = from; i < size; i++) {
    const candidate = magnitude(entry(i, from));
    if (candidate > largest) { largest = candidate; best = i; }
  }
  for (let k = from; k < from + 4; k++) {
    if (best != k) swapRows(entry(k, 0), entry(best, 0));
    const pivot = entry(k, k), re = load<f32>(pivot), im = load<f32>(pivot, 4), norm = re * re + im * im;
    store<f32>(pivot, re / norm);
    store<f32>(pivot, -im / norm, 4);
    const column = i32x4.splat(k - from);
    const low = v128.and(v128.load(entry(k, from)), i32x4.gt_s(i32x4(0, 0, 1, 1), column));
    const high = v128.and(v128.load(entry(k, from + 2)), i32x4.gt_s(i32x4(2, 2, 3, 3), column));
    const reciprocal = v128.load64_splat(pivot), offset = <usize>(k - from) << 3;
    best = k + 1;
    largest = -1;
    for (let i = k + 1, row = entry(i, from); i < rows; i++, row += stride) {
      const factor = times(row + offset, reciprocal);
      const factorRe = lane0(factor), factorIm = lane1(factor);
      v128.store(row, sub(v128.load(row), madd(factorRe, low, mul(factorIm, timesI(low)))));
      v128.store(row, sub(v128.load(row, 16), madd(factorRe, high, mul(factorIm, timesI(high)))), 16);
      v128.store64_lane(row + offset, factor, 0);
      if (k == from + 3 || i >= size) continue;
      const candidate = magnitude(row + offset + 8);
      if (candidate > largest) { largest = candidate; best = i; }
    }
  }
}

function solveLower(from: i32, to: i32, left: i32, right: i32): void {
  if (to - from == 4) {
    for (let i = from + 1; i < to; i++) for (let k = from; k < i; k++) eliminateRow(i, k, left, right);
    return;
  }
  const half = middle(from, to);
  solveLower(from, half, left, right);
  subtractBlock(half, to, from, half, left, right);
  solveLower(half, to, left, right);
}

function solveUpper(from: i32, to: i32, left: i32, right: i32): void {
  if (to - from == 4) {
    for (let i = to - 1; i >= from; i--) {
      for (let k = i + 1; k < to; k++) eliminateRow(i, k, left, right);
      for (let j = left; j < right; j += 2) v128.store(entry(i, j), times(entry(i, i), v128.load(entry(i, j))));
    }
    return;
  }
  const half = middle(from, to);
  solveUpper(half, to, left, right);
  subtractBlock(from, half, half, to, left, right);
  solveUpper(from, half, left, right);
}

/** Multiplies the extra rows by the inverse of L from the right. */
function divideByLower(from: i32, to: i32): void {
  if (to - from == 4) {
    for (let k = 3; k > 0; k--) {
      const low = v128.and(v128.load(entry(from + k, from)), i32x4.lt_s(i32x4(0, 0, 1, 1), i32x4.splat(k)));
      const high = v128.and(v128.load(entry(from + k, from + 2)), i32x4.lt_s(i32x4(2, 2, 3, 3), i32x4.splat(k)));
      for (let i = size; i < rows; i++) {
        takeFrom(entry(i, from), times(entry(i, from + k), low));
        takeFrom(entry(i, from + 2), times(entry(i, from + k), high));
      }
    }
    return;
  }
  const half = middle(from, to);
  divideByLower(half, to);
  subtractBlock(size, rows, half, to, from, half);
  divideByLower(from, half);
}

function factor(from: i32, to: i32): void {
  if (to - from == 4) {
    factorFour(from);
    return;
  }
  const half = middle(from, to);
  factor(from, half);
  solveLower(from, half, half, to);
  subtractBlock(half, rows, from, half, half, to);
  factor(half, to);
}

function useSystem(system: usize, rowBytes: usize, unknowns: i32, productScratch: usize): void {
  matrix = system;
  stride = rowBytes;
  size = unknowns;
  scratch = productScratch;
}

/**
 * Factors the square matrix at the top left of `system` in place. Whole rows are swapped, so whatever stands to its
 * right follows them. `extraRows` below it are multiplied from the right by the inverse of the swapped matrix. Counts
 * are multiples of 4; the layout and `productScratch` are those of `subtractProduct`.
 */
export function factorComplex(system: usize, rowBytes: usize, unknowns: i32, extraRows: i32, productScratch: usize): void {
  useSystem(system, rowBytes, unknowns, productScratch);
  rows = unknowns + extraRows;
  factor(0, size);
  if (extraRows > 0) divideByLower(0, size);
}

/** Turns the right-hand sides, which stood beside the matrix while it was factored, into solutions. */
export function solveFactored(system: usize, rowBytes: usize, unknowns: i32, sides: i32, productScratch: usize): void {
  useSystem(system, rowBytes, unknowns, productScratch);
  solveLower(0, size, size, size + sides);
  solveUpper(0, size, size, size + sides);
}
