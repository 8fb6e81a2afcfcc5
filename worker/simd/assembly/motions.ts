// The equation of motion, and the section loads that its solution gives. The systems are those of `hull-sum.ts`.
import { addAt, at, complex, inverse, norm, put, times, timesI } from './complex';
import { SYSTEM } from './hull-sum';
import { add, both, get, madd, mul, neg, skip } from './lanes';

/** A cut is four 6 × 6 matrices (stiffness, mass, level mass, output) and its share of the viscous roll moment. */
const CUT: i32 = 146;
const ELIMINATION: usize = memory.data(16 * 48, 16);
/** The ship's own force on one part per unit motion. */
const SHIP_FORCES: usize = memory.data(8 * 36, 16);
/** Each motion, and i times it. */
const TURNED: usize = memory.data(16 * 24, 16);
const FORCES: usize = memory.data(16 * 6, 16);

function sumShipForces(cut: usize, encounter: f64, levelInertia: f64): void {
  const square = both(encounter * encounter), level = both(levelInertia);
  for (let byte: usize = 0; byte < 8 * 36; byte += 16) {
    const inertia = madd(v128.load(cut + byte, 8 * 36), square, mul(v128.load(cut + byte, 8 * 72), level));
    v128.store(SHIP_FORCES + byte, add(v128.load(cut + byte), inertia));
  }
}

/** Gaussian elimination of the whole ship's system, for the wave and for a unit roll moment. */
function eliminate(system: usize, viscous: f64, motions: usize): void {
  const rows = ELIMINATION;
  for (let i = 0; i < 6; i++) {
    for (let j = 0; j < 7; j++) put(rows, 8 * i + j, add(at(system, 7 * i + j), complex(j < 6 ? get(SHIP_FORCES, 6 * i + j) : 0, 0)));
    put(rows, 8 * i + 7, complex(i == 3 ? 1 : 0, 0));
  }
  addAt(rows, 8 * 3 + 3, complex(0, viscous));
  for (let i = 0; i < 6; i++) {
    let best = i;
    for (let r = i + 1; r < 6; r++) if (norm(at(rows, 8 * r + i)) > norm(at(rows, 8 * best + i))) best = r;
    const pivot = inverse(at(rows, 8 * best + i));
    for (let j = i; j < 8; j++) {
      const value = times(at(rows, 8 * best + j), pivot);
      put(rows, 8 * best + j, at(rows, 8 * i + j));
      put(rows, 8 * i + j, value);
    }
    for (let r = 0; r < 6; r++) {
      if (r == i) continue;
      const factor = neg(at(rows, 8 * r + i));
      for (let j = i; j < 8; j++) addAt(rows, 8 * r + j, times(factor, at(rows, 8 * i + j)));
    }
  }
  for (let i = 0; i < 12; i++) put(motions, i, neg(at(rows, 8 * (i % 6) + 6 + i / 6)));
}

/** The force of motion `j`, from one row of the water's system and of the ship's own. */
@inline
function term(row: usize, shipRow: usize, turned: usize, j: usize): v128 {
  const re = add(v128.load64_splat(row + 16 * j), v128.load64_splat(shipRow + 8 * j));
  return madd(re, v128.load(turned + 32 * j), mul(v128.load64_splat(row + 16 * j, 8), v128.load(turned + 32 * j, 16)));
}

function sumForces(system: usize, turned: usize, inWave: bool): void {
  for (let i = 0; i < 6; i++) {
    const row = skip(system, 14 * i), shipRow = skip(SHIP_FORCES, 6 * i);
    const moving = add(add(term(row, shipRow, turned, 0), term(row, shipRow, turned, 1)), term(row, shipRow, turned, 2));
    const turning = add(add(term(row, shipRow, turned, 3), term(row, shipRow, turned, 4)), term(row, shipRow, turned, 5));
    put(FORCES, i, add(add(moving, turning), inWave ? at(row, 6) : both(0)));
  }
}

function putLoads(output: usize, loads: usize): void {
  const x = at(FORCES, 0), y = at(FORCES, 1), z = at(FORCES, 2), roll = at(FORCES, 3), pitch = at(FORCES, 4), yaw = at(FORCES, 5);
  for (let i = 0; i < 6; i++) {
    const row = skip(output, 6 * i);
    const ofForces = madd(x, v128.load64_splat(row), madd(y, v128.load64_splat(row, 8), mul(z, v128.load64_splat(row, 16))));
    const ofMoments = madd(roll, v128.load64_splat(row, 24), madd(pitch, v128.load64_splat(row, 32), mul(yaw, v128.load64_splat(row, 40))));
    put(loads, i, add(ofForces, ofMoments));
  }
}

/**
 * Solves the last of `count` systems with the ship's own forces, and evaluates all. `motions` gets six values for the
 * wave and six for a unit roll moment; `loads` has the same twelve for each cut, of which `sides` × 6 are written.
 */
export function solveMotions(
  systems: usize, cuts: usize, count: i32, encounter: f64, levelInertia: f64, rollDamping: f64, sides: i32,
  motions: usize, loads: usize,
): void {
  for (let c = count - 1; c >= 0; c--) {
    const system = skip(systems, 2 * SYSTEM * c), cut = skip(cuts, CUT * c), share = get(cut, 144);
    const viscous = -encounter * rollDamping * share;
    sumShipForces(cut, encounter, levelInertia);
    if (c == count - 1) {
      eliminate(system, viscous, motions);
      for (let n = 0; n < 12; n++) {
        put(TURNED, 2 * n, at(motions, n));
        put(TURNED, 2 * n + 1, timesI(at(motions, n), 1));
      }
    }
    for (let side = 0; side < sides; side++) {
      sumForces(system, skip(TURNED, 24 * side), side == 0);
      addAt(FORCES, 3, add(timesI(at(motions, 6 * side + 3), viscous), complex(share * side, 0)));
      putLoads(skip(cut, 108), skip(loads, 24 * c + 12 * side));
    }
  }
}
