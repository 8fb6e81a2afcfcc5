// Matrices here are row-major, of single-precision complex numbers. A stride is the bytes from one row to the next.
import { all, madd, takeFrom, timesI } from './singles';

/** A block of b, 128 × 128, stays in the second cache while strips of a, 4 × 128, pass through the first. */
const BLOCK = 128;
const STRIP_ROW_BYTES = 8 * BLOCK;
const STRIP = memory.data(4 * STRIP_ROW_BYTES, 64);

/**
 * Lays out a block in panels of four columns, each row followed by i times itself. That makes the complex product a
 * real one (Van Zee's 1m method).
 */
function packBlock(b: usize, stride: usize, inner: i32, columns: i32, packed: usize): void {
  for (let k = 0; k < inner; k++, b += stride) {
    let to = packed + (<usize>k << 6);
    for (let j = 0; j < columns; j += 4, to += <usize>inner << 6) {
      const left = v128.load(b + (<usize>j << 3)), right = v128.load(b + (<usize>j << 3), 16);
      v128.store(to, left);
      v128.store(to, right, 16);
      v128.store(to, timesI(left), 32);
      v128.store(to, timesI(right), 48);
    }
  }
}

function subtractStrip(a: usize, stride: usize, packed: usize, c: usize, cStride: usize, inner: i32, columns: i32): void {
  const rowBytes = <usize>inner << 3;
  for (let at: usize = 0; at < rowBytes; at += 16) {
    v128.store(STRIP + at, v128.load(a + at));
    v128.store(STRIP + at, v128.load(a + at + stride), STRIP_ROW_BYTES);
    v128.store(STRIP + at, v128.load(a + at + 2 * stride), 2 * STRIP_ROW_BYTES);
    v128.store(STRIP + at, v128.load(a + at + 3 * stride), 3 * STRIP_ROW_BYTES);
  }
  for (let j = 0; j < columns; j += 4, c += 32) {
    let c00 = all(0), c01 = c00, c10 = c00, c11 = c00, c20 = c00, c21 = c00, c30 = c00, c31 = c00;
    let left = STRIP;
    const end = STRIP + rowBytes;
    do {
      const b0 = v128.load(packed), b1 = v128.load(packed, 16);
      let x = v128.load32_splat(left);
      c00 = madd(x, b0, c00);
      c01 = madd(x, b1, c01);
      x = v128.load32_splat(left, STRIP_ROW_BYTES);
      c10 = madd(x, b0, c10);
      c11 = madd(x, b1, c11);
      x = v128.load32_splat(left, 2 * STRIP_ROW_BYTES);
      c20 = madd(x, b0, c20);
      c21 = madd(x, b1, c21);
      x = v128.load32_splat(left, 3 * STRIP_ROW_BYTES);
      c30 = madd(x, b0, c30);
      c31 = madd(x, b1, c31);
      left += 4;
      packed += 32;
    } while (left != end);
    takeFrom(c, c00);
    takeFrom(c + 16, c01);
    takeFrom(c + cStride, c10);
    takeFrom(c + cStride + 16, c11);
    takeFrom(c + 2 * cStride, c20);
    takeFrom(c + 2 * cStride + 16, c21);
    takeFrom(c + 3 * cStride, c30);
    takeFrom(c + 3 * cStride + 16, c31);
  }
}

/** c −= a·b, where a is rows × inner and b inner × columns, all multiples of 4. `scratch` has 256 KiB. */
export function subtractProduct(
  a: usize, aStride: usize, b: usize, bStride: usize, c: usize, cStride: usize,
  rows: i32, inner: i32, columns: i32, scratch: usize,
): void {
  for (let k = 0; k < inner; k += BLOCK) {
    const depth = min(BLOCK, inner - k);
    for (let j = 0; j < columns; j += BLOCK) {
      const width = min(BLOCK, columns - j);
      packBlock(b + <usize>k * bStride + (<usize>j << 3), bStride, depth, width, scratch);
      for (let i = 0; i < rows; i += 4) {
        const strip = a + <usize>i * aStride + (<usize>k << 3), out = c + <usize>i * cStride + (<usize>j << 3);
        subtractStrip(strip, aStride, scratch, out, cStride, depth, width);
      }
    }
  }
}
