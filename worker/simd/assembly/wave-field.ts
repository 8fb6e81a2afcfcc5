// A sea of many components about a moving ship, and its pressure in the plane of each section as a polynomial.
import { cosinesAndSines } from './exponential';
import { both, get, madd, mul, pair, scale, set, setPair, skip, sub, total } from './lanes';
import { multiplyAdd } from './matrix-product';

// The sea is a table of rows, each with `count` values (an even number). The first five are given.
const AMPLITUDE: i32 = 0, OMEGA: i32 = 1, K_EAST: i32 = 2, K_NORTH: i32 = 3, PHASE: i32 = 4;
/** The wave number along and across the ship, and the phasor at G. */
const K_ALONG: i32 = 5, K_ACROSS: i32 = 6, RE: i32 = 7, IM: i32 = 8;
const ANGLE: i32 = 9, COS: i32 = 10, SIN: i32 = 11;

/** A section's field has a table for the even powers of y and one for the odd, each POWERS × DEPTHS. */
export const POWERS: i32 = 5;
export const DEPTHS: i32 = 5;
/** After them the even table has the surface's acceleration, and the odd its slope along x and its velocity. */
export const COLUMNS: i32 = 28;

@inline function row(sea: usize, count: i32, index: i32): usize { return skip(sea, count * index); }

/** Fills the rows COS and SIN with those of `factor` × `angles`. */
@inline
function turn(sea: usize, count: i32, factor: f64, angles: usize, some: i32): void {
  cosinesAndSines(factor, angles, some, row(sea, count, COS), row(sea, count, SIN));
}

export function advanceWaves(sea: usize, count: i32, time: f64, east: f64, north: f64, yaw: f64, ramp: f64): void {
  const cos = Math.cos(yaw), sin = Math.sin(yaw);
  for (let j = 0; j < count; j += 2) {
    const kEast = pair(sea, K_EAST * count + j), kNorth = pair(sea, K_NORTH * count + j);
    const angle = madd(pair(sea, OMEGA * count + j), both(time), pair(sea, PHASE * count + j));
    setPair(sea, ANGLE * count + j, sub(angle, madd(kEast, both(east), scale(kNorth, north))));
    setPair(sea, K_ALONG * count + j, madd(kEast, both(cos), scale(kNorth, sin)));
    setPair(sea, K_ACROSS * count + j, sub(scale(kNorth, cos), scale(kEast, sin)));
  }
  turn(sea, count, 1, row(sea, count, ANGLE), count);
  for (let j = 0; j < count; j += 2) {
    const amplitude = scale(pair(sea, AMPLITUDE * count + j), ramp);
    setPair(sea, RE * count + j, mul(amplitude, pair(sea, COS * count + j)));
    setPair(sea, IM * count + j, mul(amplitude, pair(sea, SIN * count + j)));
  }
}

/** Writes the elevation and the water's upward velocity at a level distance from G. */
export function gaugeWaves(sea: usize, count: i32, along: f64, across: f64, out: usize): void {
  for (let j = 0; j < count; j += 2) {
    const angle = madd(pair(sea, K_ALONG * count + j), both(along), scale(pair(sea, K_ACROSS * count + j), across));
    setPair(sea, ANGLE * count + j, angle);
  }
  turn(sea, count, 1, row(sea, count, ANGLE), count);
  let elevation = both(0), velocity = both(0);
  for (let j = 0; j < count; j += 2) {
    const re = pair(sea, RE * count + j), im = pair(sea, IM * count + j);
    const cos = pair(sea, COS * count + j), sin = pair(sea, SIN * count + j);
    elevation = madd(re, cos, madd(im, sin, elevation));
    velocity = madd(pair(sea, OMEGA * count + j), sub(mul(re, sin), mul(im, cos)), velocity);
  }
  set(out, 0, total(elevation));
  set(out, 1, total(velocity));
}

/** For each component, what its phasor's real part adds to the even table and its imaginary part to the odd. */
function tabulateComponents(sea: usize, count: i32, some: i32, across: usize, decays: usize, work: usize, tables: usize): void {
  const powers = work;
  memory.fill(powers, 0, <usize>(2 * POWERS * some) << 3);
  for (let node = 0; node < POWERS; node++) {
    turn(sea, count, get(across, node), row(sea, count, K_ACROSS), some);
    for (let n = 0; n < 2 * POWERS; n++) {
      const weight = both(get(across, POWERS * (1 + n) + node)), values = row(sea, count, n < POWERS ? COS : SIN);
      for (let j = 0; j < some; j += 2) setPair(powers, some * n + j, madd(pair(values, j), weight, pair(powers, some * n + j)));
    }
  }
  for (let j = 0; j < some; j++) {
    const even = skip(tables, COLUMNS * j), odd = skip(even, COLUMNS * some), decay = skip(decays, DEPTHS * j);
    const near = pair(decay, 0), far = pair(decay, 2), last = get(decay, 4);
    for (let n = 0; n < 2 * POWERS; n++) {
      const out = n < POWERS ? skip(even, DEPTHS * n) : skip(odd, DEPTHS * (n - POWERS)), value = get(powers, some * n + j);
      setPair(out, 0, scale(near, value));
      setPair(out, 2, scale(far, value));
      set(out, 4, last * value);
    }
    const omega = get(sea, OMEGA * count + j);
    set(even, POWERS * DEPTHS, -omega * omega);
    set(odd, POWERS * DEPTHS, get(sea, K_ALONG * count + j));
    set(odd, POWERS * DEPTHS + 1, -omega);
  }
}

/**
 * The fields of the first `some` components (an even number) at `stations` values of x (a multiple of 4): all even
 * tables, then all odd ones. `across` holds POWERS values of y, then the rows that turn values there into even and odd
 * coefficients. `decays` has DEPTHS coefficients for each component. `work` holds 2·some·(COLUMNS + stations) doubles.
 */
export function sectionFields(
  sea: usize, count: i32, some: i32, xs: usize, stations: i32, cosTrim: f64, across: usize, decays: usize, work: usize, fields: usize,
): void {
  const re = skip(work, 2 * COLUMNS * some), im = skip(re, stations * some);
  tabulateComponents(sea, count, some, across, decays, re, work);
  // From station to station each phasor turns by a step, which is made anew only where the spacing changes.
  let lastRe = row(sea, count, RE), lastIm = row(sea, count, IM), lastX: f64 = 0, spacing: f64 = Infinity;
  for (let s = 0; s < stations; s++) {
    const gap = get(xs, s) - lastX;
    if (Math.abs(gap - spacing) > 1e-9) turn(sea, count, (spacing = gap) * cosTrim, row(sea, count, K_ALONG), some);
    const nextRe = skip(re, some * s), nextIm = skip(im, some * s);
    for (let j = 0; j < some; j += 2) {
      const cos = pair(sea, COS * count + j), sin = pair(sea, SIN * count + j), a = pair(lastRe, j), b = pair(lastIm, j);
      setPair(nextRe, j, madd(a, cos, mul(b, sin)));
      setPair(nextIm, j, sub(mul(b, cos), mul(a, sin)));
    }
    lastRe = nextRe;
    lastIm = nextIm;
    lastX += gap;
  }
  memory.fill(fields, 0, <usize>(2 * COLUMNS * stations) << 3);
  multiplyAdd(re, work, fields, stations, some, COLUMNS);
  multiplyAdd(im, skip(work, COLUMNS * some), skip(fields, COLUMNS * stations), stations, some, COLUMNS);
}
