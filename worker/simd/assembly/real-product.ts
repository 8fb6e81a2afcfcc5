// Matrices here are row-major, of single-precision numbers. A stride is the bytes from one row to the next.
import { add, addTo, all, madd, timesI } from './singles';

/** A block of b, 384 KiB, stays in the second cache while strips of a, four rows each, pass through the first. */
export const BLOCK_DEPTH = 256;
const BLOCK_WIDTH = 384;
/** A strip and the tiles have room for the three real products that make a complex one. */
export const STRIP_ROW_BYTES = 3 * 4 * BLOCK_DEPTH, TILE_BYTES = 128;
export const STRIP = memory.data(4 * STRIP_ROW_BYTES, 64);
export const TILES = memory.data(3 * TILE_BYTES, 64);

/** Four rows of the strip times a panel of eight columns. */
export function multiplyTile(left: usize, panel: usize, inner: i32, tile: usize): void {
  let c00 = all(0), c01 = c00, c10 = c00, c11 = c00, c20 = c00, c21 = c00, c30 = c00, c31 = c00;
  const end = left + (<usize>inner << 2);
  do {
    const b0 = v128.load(panel), b1 = v128.load(panel, 16);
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
    panel += 32;
  } while (left != end);
  v128.store(tile, c00);
  v128.store(tile, c01, 16);
  v128.store(tile, c10, 32);
  v128.store(tile, c11, 48);
  v128.store(tile, c20, 64);
  v128.store(tile, c21, 80);
  v128.store(tile, c30, 96);
  v128.store(tile, c31, 112);
}

/** c += a·b, with the arguments of `subtractProduct`. Complex b and c are real ones of twice the columns. */
export function addRealProduct(
  a: usize, aStride: usize, b: usize, bStride: usize, c: usize, cStride: usize,
  rows: i32, inner: i32, columns: i32, scratch: usize,
): void {
  for (let k = 0; k < inner; k += BLOCK_DEPTH) {
    const depth = min(BLOCK_DEPTH, inner - k), panelBytes = <usize>depth << 5;
    for (let j = 0; j < columns; j += BLOCK_WIDTH) {
      const width = min(BLOCK_WIDTH, columns - j);
      for (let m = 0; m < depth; m++) {
        const from = b + <usize>(k + m) * bStride + (<usize>j << 2), to = scratch + (<usize>m << 5);
        for (let n = 0; n < width; n += 4)
          v128.store(to + <usize>(n >> 3) * panelBytes + (<usize>(n & 4) << 2), v128.load(from + (<usize>n << 2)));
      }
      for (let i = 0; i < rows; i += 4) {
        for (let m = 0; m < 4; m++) {
          const from = a + <usize>(i + m) * aStride + (<usize>k << 2), to = STRIP + <usize>m * STRIP_ROW_BYTES;
          for (let at: usize = 0; at < <usize>depth << 2; at += 16) v128.store(to + at, v128.load(from + at));
        }
        for (let n = 0, panel = scratch; n < width; n += 8, panel += panelBytes) {
          multiplyTile(STRIP, panel, depth, TILES);
          let out = c + <usize>i * cStride + (<usize>(j + n) << 2);
          for (let tile = TILES; tile < TILES + TILE_BYTES; tile += 32, out += cStride) {
            addTo(out, v128.load(tile));
            if (n + 4 < width) addTo(out + 16, v128.load(tile, 16));
          }
        }
      }
    }
  }
}

/**
 * Adds to the complex row `out` some rows of a matrix, each times a complex factor. A term is a row's number and that
 * factor, as singles. `width` singles of each row are read, a multiple of 8: real numbers, or pairs if `isComplex`.
 * There is room for 1,024 terms.
 */
export function addRows(terms: usize, count: i32, matrix: usize, stride: usize, width: i32, isComplex: bool, out: usize): void {
  const end = STRIP + 12 * <usize>count;
  memory.copy(STRIP, terms, end - STRIP);
  for (let term = STRIP; term < end; term += 12) store<usize>(term, matrix + <usize>load<f32>(term) * stride);
  for (let at: usize = 0; at < <usize>width << 2; at += 32) {
    let re0 = all(0), re1 = re0, im0 = re0, im1 = re0;
    for (let term = STRIP; term < end; term += 12) {
      const row = load<usize>(term) + at, re = v128.load32_splat(term, 4), im = v128.load32_splat(term, 8);
      const x0 = v128.load(row), x1 = v128.load(row, 16);
      re0 = madd(re, x0, re0);
      re1 = madd(re, x1, re1);
      im0 = madd(im, x0, im0);
      im1 = madd(im, x1, im1);
    }
    if (isComplex) {
      addTo(out + at, add(re0, timesI(im0)));
      addTo(out + at + 16, add(re1, timesI(im1)));
    } else {
      addTo(out + 2 * at, v128.shuffle<f32>(re0, im0, 0, 4, 1, 5));
      addTo(out + 2 * at + 16, v128.shuffle<f32>(re0, im0, 2, 6, 3, 7));
      addTo(out + 2 * at + 32, v128.shuffle<f32>(re1, im1, 0, 4, 1, 5));
      addTo(out + 2 * at + 48, v128.shuffle<f32>(re1, im1, 2, 6, 3, 7));
    }
  }
}
