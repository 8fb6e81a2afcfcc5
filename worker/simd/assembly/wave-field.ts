// A sea of many components about a moving ship.
import { cosinesAndSines } from './exponential';
import { both, madd, mul, pair, scale, set, setPair, skip, sub, total } from './lanes';

// The sea is a table of rows, each with `count` values (an even number). The first five are given.
export const OMEGA: i32 = 1;
const AMPLITUDE: i32 = 0, K_EAST: i32 = 2, K_NORTH: i32 = 3, PHASE: i32 = 4;
/** The wave number along and across the ship, and the phasor at G. */
export const K_ALONG: i32 = 5, K_ACROSS: i32 = 6, RE: i32 = 7, IM: i32 = 8;
const ANGLE: i32 = 9, COS: i32 = 10, SIN: i32 = 11, SHIFTED_RE: i32 = 12, SHIFTED_IM: i32 = 13;

@inline function row(sea: usize, count: i32, index: i32): usize { return skip(sea, count * index); }

/** Fills the rows COS and SIN from the row ANGLE. */
@inline
function turn(sea: usize, count: i32): void {
  cosinesAndSines(1, row(sea, count, ANGLE), count, row(sea, count, COS), row(sea, count, SIN));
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
  turn(sea, count);
  for (let j = 0; j < count; j += 2) {
    const amplitude = scale(pair(sea, AMPLITUDE * count + j), ramp);
    setPair(sea, RE * count + j, mul(amplitude, pair(sea, COS * count + j)));
    setPair(sea, IM * count + j, mul(amplitude, pair(sea, SIN * count + j)));
  }
}

/** Fills the last two rows with the phasors at a distance ahead of G. */
export function shiftWaves(sea: usize, count: i32, along: f64): void {
  cosinesAndSines(along, row(sea, count, K_ALONG), count, row(sea, count, COS), row(sea, count, SIN));
  for (let j = 0; j < count; j += 2) {
    const re = pair(sea, RE * count + j), im = pair(sea, IM * count + j);
    const cos = pair(sea, COS * count + j), sin = pair(sea, SIN * count + j);
    setPair(sea, SHIFTED_RE * count + j, madd(re, cos, mul(im, sin)));
    setPair(sea, SHIFTED_IM * count + j, sub(mul(im, cos), mul(re, sin)));
  }
}

/** Writes the elevation and the water's upward velocity at a level distance from G. */
export function gaugeWaves(sea: usize, count: i32, along: f64, across: f64, out: usize): void {
  for (let j = 0; j < count; j += 2) {
    const angle = madd(pair(sea, K_ALONG * count + j), both(along), scale(pair(sea, K_ACROSS * count + j), across));
    setPair(sea, ANGLE * count + j, angle);
  }
  turn(sea, count);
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
