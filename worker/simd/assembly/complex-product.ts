// Matrices here are row-major, of single-precision complex numbers. A stride is the bytes from one row to the next.
// A complex product is three real ones. With P = Re a·Im b and Q = Im a·Re b, the imaginary part is P + Q, and the real
// part (Re a + Im a)·(Re b − Im b) + P − Q. This way round a small imaginary part, which is damping, keeps its digits.
import { BLOCK_DEPTH, multiplyTile, STRIP, STRIP_ROW_BYTES, TILE_BYTES, TILES } from './real-product';
import { add, sub, takeFrom } from './singles';

const BLOCK_WIDTH = 128;

@inline function reals(low: v128, high: v128): v128 { return v128.shuffle<f32>(low, high, 0, 2, 4, 6); }
@inline function imaginaries(low: v128, high: v128): v128 { return v128.shuffle<f32>(low, high, 1, 3, 5, 7); }

/** Lays out a block in panels of eight columns, each with its three real factors in turn. */
function packBlock(b: usize, stride: usize, inner: i32, columns: i32, packed: usize): void {
  const factorBytes = <usize>inner << 5;
  for (let k = 0; k < inner; k++, b += stride, packed += 32) {
    for (let j = 0; j < columns; j += 4) {
      const low = v128.load(b + (<usize>j << 3)), high = v128.load(b + (<usize>j << 3), 16);
      const re = reals(low, high), im = imaginaries(low, high);
      const to = packed + <usize>(j >> 3) * 3 * factorBytes + (<usize>(j & 4) << 2);
      v128.store(to, im);
      v128.store(to + factorBytes, re);
      v128.store(to + 2 * factorBytes, sub(re, im));
    }
  }
}

function packStrip(a: usize, stride: usize, inner: i32): void {
  const factorBytes = <usize>inner << 2;
  for (let row = STRIP; row < STRIP + 4 * STRIP_ROW_BYTES; row += STRIP_ROW_BYTES, a += stride) {
    for (let at: usize = 0; at < factorBytes; at += 16) {
      const low = v128.load(a + 2 * at), high = v128.load(a + 2 * at, 16);
      const re = reals(low, high), im = imaginaries(low, high);
      v128.store(row + at, re);
      v128.store(row + at + factorBytes, im);
      v128.store(row + at + 2 * factorBytes, add(re, im));
    }
  }
}

/** Fills `TILES` from the strip and one panel. */
function multiplyTiles(panel: usize, inner: i32): void {
  for (let n: usize = 0; n < 3; n++)
    multiplyTile(STRIP + n * (<usize>inner << 2), panel + n * (<usize>inner << 5), inner, TILES + n * TILE_BYTES);
}

/** Takes four columns of the tiles from c. */
@inline
function subtractTiles(tile: usize, c: usize, stride: usize): void {
  for (const end = tile + TILE_BYTES; tile < end; tile += 32, c += stride) {
    const p = v128.load(tile), q = v128.load(tile, TILE_BYTES);
    const re = add(v128.load(tile, 2 * TILE_BYTES), sub(p, q)), im = add(p, q);
    takeFrom(c, v128.shuffle<f32>(re, im, 0, 4, 1, 5));
    takeFrom(c + 16, v128.shuffle<f32>(re, im, 2, 6, 3, 7));
  }
}

/** c −= a·b, where a is rows × inner and b inner × columns, all multiples of 4. `scratch` has 384 KiB. */
export function subtractProduct(
  a: usize, aStride: usize, b: usize, bStride: usize, c: usize, cStride: usize,
  rows: i32, inner: i32, columns: i32, scratch: usize,
): void {
  for (let k = 0; k < inner; k += BLOCK_DEPTH) {
    const depth = min(BLOCK_DEPTH, inner - k);
    for (let j = 0; j < columns; j += BLOCK_WIDTH) {
      const width = min(BLOCK_WIDTH, columns - j);
      packBlock(b + <usize>k * bStride + (<usize>j << 3), bStride, depth, width, scratch);
      for (let i = 0; i < rows; i += 4) {
        packStrip(a + <usize>i * aStride + (<usize>k << 3), aStride, depth);
        let out = c + <usize>i * cStride + (<usize>j << 3);
        for (let n = 0, panel = scratch; n < width; n += 8, panel += 96 * <usize>depth, out += 64) {
          multiplyTiles(panel, depth);
          subtractTiles(TILES, out, cStride);
          if (n + 4 < width) subtractTiles(TILES + 16, out + 32, cStride);
        }
      }
    }
  }
}
