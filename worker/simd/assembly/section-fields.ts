// The sea's pressure in the plane of each section, as a polynomial. That is good to 0.5%, and single precision adds 0.001%.
import { get } from './lanes';
import { add, all, madd, mul, sub } from './singles';
import { IM, K_ACROSS, K_ALONG, OMEGA, RE } from './wave-field';

/** A section's field has a table for the even powers of y and one for the odd, each POWERS × DEPTHS. */
const POWERS: i32 = 5;
export const DEPTHS: i32 = 5;
/**
 * After them the even table has the surface's acceleration, and the odd its velocity. Then come the phasors' sums times
 * each wave's direction and wave number, along and across: the real parts in the even table, the imaginary in the odd.
 */
export const COLUMNS: i32 = 32, SLOPE: i32 = POWERS * DEPTHS + 3;

@inline function at(array: usize, i: i32): usize { return array + (<usize>i << 2); }

/** Adding this rounds a single to an integer, which then stands in its low bits. */
const ROUNDER: f32 = 12582912;

/** V8 takes four instructions to make a constant vector, and one to load it. π is in two parts, of which the first multiplies exactly. */
const CONSTANTS = memory.data<f32>([
  <f32>(1 / Math.PI), ROUNDER, <f32>(3.140625 - Math.PI), -3.140625, 1,
  1.0 / 479001600, -1.0 / 3628800, 1.0 / 40320, -1.0 / 720, 1.0 / 24, -0.5,
  -1.0 / 39916800, 1.0 / 362880, -1.0 / 5040, 1.0 / 120, -1.0 / 6,
]);
@inline function constant(n: i32): v128 { return v128.load32_splat(CONSTANTS + 4 * n); }

/** The cosines and sines of `factor` × `values`, by Taylor's series on what is left after whole half turns. */
function turn(factor: f32, values: usize, count: i32, cosines: usize, sines: usize): void {
  for (let j = 0; j < count; j += 4) {
    const angle = mul(v128.load(at(values, j)), all(factor)), rounder = constant(1), turns = madd(angle, constant(0), rounder);
    const whole = sub(turns, rounder), sign = i32x4.shl(turns, 31), one = constant(4);
    const x = madd(whole, constant(2), madd(whole, constant(3), angle)), xx = mul(x, x);
    let cos = madd(madd(madd(constant(5), xx, constant(6)), xx, constant(7)), xx, constant(8));
    cos = madd(madd(madd(cos, xx, constant(9)), xx, constant(10)), xx, one);
    let sin = madd(madd(madd(constant(11), xx, constant(12)), xx, constant(13)), xx, constant(14));
    sin = mul(madd(madd(sin, xx, constant(15)), xx, one), x);
    v128.store(at(cosines, j), v128.xor(cos, sign));
    v128.store(at(sines, j), v128.xor(sin, sign));
  }
}

/** c += a·b for row-major matrices, where a is rows × inner and b has COLUMNS columns. Half a row fits V8's registers. */
export function blendFields(a: usize, b: usize, c: usize, rows: i32, inner: i32): void {
  for (let half = 0; half < 2 * rows; half++, c += 2 * COLUMNS) {
    let c0 = v128.load(c), c1 = v128.load(c, 16), c2 = v128.load(c, 32), c3 = v128.load(c, 48);
    const first = at(a, (half >> 1) * inner), end = at(first, inner);
    for (let factor = first, row = b + 2 * COLUMNS * (half & 1); factor < end; factor += 4, row += 4 * COLUMNS) {
      const x = v128.load32_splat(factor);
      c0 = madd(v128.load(row), x, c0);
      c1 = madd(v128.load(row, 16), x, c1);
      c2 = madd(v128.load(row, 32), x, c2);
      c3 = madd(v128.load(row, 48), x, c3);
    }
    v128.store(c, c0);
    v128.store(c, c1, 16);
    v128.store(c, c2, 32);
    v128.store(c, c3, 48);
  }
}

/** Each component's coefficients of the even powers of y, then of the odd, from its values at the nodes across. */
function fitAcross(kAcross: usize, width: i32, across: usize, cosines: usize, sines: usize, powers: usize): void {
  memory.fill(powers, 0, <usize>(2 * POWERS * width) << 2);
  for (let node = 0; node < POWERS; node++) {
    turn(<f32>get(across, node), kAcross, width, cosines, sines);
    // The cosine's 1 is left out of the fit, so that a wave with no change across is exact.
    for (let j = 0; j < width; j += 4) v128.store(at(cosines, j), sub(v128.load(at(cosines, j)), all(1)));
    for (let n = 0; n < 2 * POWERS; n++) {
      const weight = all(<f32>get(across, POWERS * (1 + n) + node)), values = n < POWERS ? cosines : sines, out = at(powers, width * n);
      for (let j = 0; j < width; j += 4) v128.store(at(out, j), madd(v128.load(at(values, j)), weight, v128.load(at(out, j))));
    }
  }
  for (let j = 0; j < width; j += 4) v128.store(at(powers, j), add(v128.load(at(powers, j)), all(1)));
}

/** For each component, what its phasor's real part adds to the even table and its imaginary part to the odd. */
function tabulate(sea: usize, count: i32, some: i32, width: i32, powers: usize, decays: usize, evens: usize, odds: usize): void {
  for (let j = 0; j < some; j++) {
    const even = at(evens, COLUMNS * j), odd = at(odds, COLUMNS * j), decay = v128.load(at(decays, (DEPTHS - 1) * j));
    for (let n = 0; n < 2 * POWERS; n++) {
      const out = n < POWERS ? at(even, DEPTHS * n) : at(odd, DEPTHS * (n - POWERS)), value = v128.load32_splat(at(powers, width * n + j));
      v128.store32_lane(out, value, 0);
      v128.store(out, mul(decay, value), 4);
    }
    const omega = <f32>get(sea, OMEGA * count + j);
    store<f32>(at(even, POWERS * DEPTHS), -omega * omega);
    store<f32>(at(odd, POWERS * DEPTHS), -omega);
    const along = <f32>get(sea, K_ALONG * count + j), across = <f32>get(sea, K_ACROSS * count + j);
    const perK: f32 = 1 / max<f32>(sqrt<f32>(along * along + across * across), 1e-20);
    const vectors = f32x4(along * perK, across * perK, along, across);
    v128.store(at(even, POWERS * DEPTHS + 1), vectors);
    v128.store(at(odd, POWERS * DEPTHS + 1), vectors);
  }
}

/**
 * Adds the fields of `some` components, from the one that `sea` and `decays` point at, at `stations` values of x, in singles: all even tables, then all odd ones.
 * A station lies at x·`cosTrim` + `shift`. `across` holds POWERS values of y, then the rows that turn values there into even and odd coefficients. `decays` has
 * DEPTHS - 1 singles for each component. `work` holds (some + 3)·(2·COLUMNS + 16) singles.
 */
export function sectionFields(
  sea: usize, count: i32, some: i32, xs: usize, stations: i32, cosTrim: f64, shift: f64, across: usize, decays: usize, work: usize, fields: usize,
): void {
  const width = (some + 3) & ~3, re = work, im = at(re, width), kAlong = at(im, width), kAcross = at(kAlong, width);
  const cosines = at(kAcross, width), sines = at(cosines, width), powers = at(sines, width);
  const evens = at(powers, 2 * POWERS * width), odds = at(evens, COLUMNS * width);
  for (let j = 0; j < some; j++) {
    store<f32>(at(re, j), <f32>get(sea, RE * count + j));
    store<f32>(at(im, j), <f32>get(sea, IM * count + j));
    store<f32>(at(kAlong, j), <f32>get(sea, K_ALONG * count + j));
    store<f32>(at(kAcross, j), <f32>get(sea, K_ACROSS * count + j));
  }
  fitAcross(kAcross, width, across, cosines, sines, powers);
  tabulate(sea, count, some, width, powers, decays, evens, odds);
  // From station to station each phasor turns by a step, which is made anew only where the spacing changes.
  for (let s = 0, lastX: f64 = -shift / cosTrim, spacing: f64 = Infinity; s < stations; s++) {
    const gap = get(xs, s) - lastX;
    if (Math.abs(gap - spacing) > 1e-9) turn(<f32>((spacing = gap) * cosTrim), kAlong, width, cosines, sines);
    for (let j = 0; j < width; j += 4) {
      const cos = v128.load(at(cosines, j)), sin = v128.load(at(sines, j)), a = v128.load(at(re, j)), b = v128.load(at(im, j));
      v128.store(at(re, j), madd(a, cos, mul(b, sin)));
      v128.store(at(im, j), sub(mul(b, cos), mul(a, sin)));
    }
    lastX += gap;
    blendFields(re, evens, at(fields, COLUMNS * s), 1, some);
    blendFields(im, odds, at(fields, COLUMNS * (stations + s)), 1, some);
  }
}
