// Strip theory along the hull (Salvesen, Tuck and Faltinsen 1970), as one running sum from the stern.
//
// The water's force per length is -(iωe - U·∂/∂x) of its momentum q = a·v + diffraction. Summed up to a cut this is
// -iωe·∫q dx + U·(q at the cut - q at the transom), since the flow leaves the transom with its momentum.
// Each cut gets a system: six rows (forces and moments on the part aft of it, about the origin) by seven columns
// (per unit motion, and from the wave). The last system is the whole ship's, and is the equation of motion.
import { addAt, at, complex, inverse, norm, put, times, timesI } from './complex';
import { add, both, get, madd, neg, scale, skip, sub } from './lanes';
import { ADDED_MASS, AREA_PRESSURE, DIFFRACTION, INCIDENT, RECORD } from './section-forces';

/** A node is x, the addresses of two records, the second one's share, and how many cuts lie on it. */
const NODE: i32 = 5;
const SYSTEM: i32 = 42;
/** A cut is four 6 × 6 matrices (stiffness, mass, level mass, output) and its share of the viscous roll moment. */
const CUT: i32 = 146;

/** ∫ a·xⁿ dx for n = 0, 1, 2, and ∫ f·xⁿ dx for n = 0, 1 of the nine wave terms f. */
const MASS_SUMS: usize = memory.data(16 * 27, 16);
const WAVE_SUMS: usize = memory.data(16 * 18, 16);
const RECORDS: usize = memory.data(16 * RECORD * 3, 16);
const NO_SECTION: usize = memory.data(16 * RECORD, 16);
const ELIMINATION: usize = memory.data(16 * 48, 16);
const FORCES: usize = memory.data(16 * 6, 16);

function blendRecords(node: usize, density: f64, out: usize): void {
  const aft = <usize>get(node, 1), fore = <usize>get(node, 2), share = get(node, 3);
  for (let n = 0; n < RECORD; n++) {
    put(out, n, madd(at(aft, n), both(density * (1 - share)), scale(at(fore, n), density * share)));
  }
}

/** Exact for amplitudes that are linear in x (Filon's rule), so that short waves do not alias on the stations. */
function addSegment(x: f64, h: f64, kx: f64, aft: usize, fore: usize, phase0: v128, phase1: v128): void {
  const w = -kx * h;
  let j0: v128, j1: v128, j2: v128; // phase0 × ∫ tⁿ·e^{iwt} dt over 0…1
  if (Math.abs(w) < 0.1) {
    const w2 = w * w;
    const even = 1.0 / 3 - w2 * (1.0 / 10 - w2 * (1.0 / 168 - w2 / 6480));
    j2 = times(phase0, complex(even, w * (0.25 - w2 * (1.0 / 36 - w2 * (1.0 / 960 - w2 / 50400)))));
    j1 = scale(sub(phase1, timesI(j2, w)), 0.5);
    j0 = sub(phase1, timesI(j1, w));
  } else {
    j0 = timesI(sub(phase1, phase0), -1 / w);
    j1 = timesI(sub(phase1, j0), -1 / w);
    j2 = timesI(sub(phase1, add(j1, j1)), -1 / w);
  }
  j0 = scale(j0, h);
  j1 = scale(j1, h);
  const lever0 = madd(j0, both(x), scale(j1, h)), lever1 = madd(j1, both(x), scale(j2, h * h));
  for (let n = 0; n < 9; n++) {
    const value = at(aft, DIFFRACTION + n), rise = sub(at(fore, DIFFRACTION + n), value);
    addAt(WAVE_SUMS, n, add(times(j0, value), times(j1, rise)));
    if (n < 5) addAt(WAVE_SUMS, 9 + n, add(times(lever0, value), times(lever1, rise)));

    const mass = scale(at(aft, ADDED_MASS + n), h), gain = sub(scale(at(fore, ADDED_MASS + n), h), mass);
    addAt(MASS_SUMS, n, madd(gain, both(0.5), mass));
    addAt(MASS_SUMS, 9 + n, madd(mass, both(x + h / 2), scale(gain, x / 2 + h / 3)));
    addAt(MASS_SUMS, 18 + n, madd(mass, both(x * x + x * h + (h * h) / 3), scale(gain, (x * x) / 2 + (2 * x * h) / 3 + (h * h) / 4)));
  }
}

/** One row's entries from k0 and k1, the force per unit v0 and v1 of one mode's velocity v0 + v1·x. */
@inline
function putRadiation(row: usize, mode: i32, k0: v128, k1: v128, encounter: f64, speed: f64): void {
  put(row, 1 + mode, timesI(k0, encounter));
  if (mode == 0) put(row, 5, sub(timesI(k1, encounter), scale(k0, speed)));
  if (mode == 1) put(row, 4, sub(scale(k0, speed), timesI(k1, encounter)));
}

function emitSystem(
  x: f64, cut: usize, phase: v128, sternX: f64, stern: usize, sternPhase: v128,
  encounter: f64, speed: f64, axialGradient: f64, out: usize,
): void {
  memory.fill(out, 0, 16 * SYSTEM);
  for (let force = 0; force < 3; force++) {
    // Sway forces also give yaw moments, and heave forces pitch moments.
    const row = skip(out, 14 * (1 + force)), momentRow = skip(out, 14 * (5 - force));
    const sign: f64 = force == 0 ? 1 : -1;
    for (let mode = 0; mode < 3; mode++) {
      const n = 3 * force + mode;
      const here = scale(at(cut, ADDED_MASS + n), speed), behind = scale(at(stern, ADDED_MASS + n), speed);
      const k0 = add(timesI(at(MASS_SUMS, n), -encounter), sub(here, behind));
      const k1 = add(timesI(at(MASS_SUMS, 9 + n), -encounter), sub(scale(here, x), scale(behind, sternX)));
      putRadiation(row, mode, k0, k1, encounter, speed);
      if (force == 2) continue;
      const k2 = add(timesI(at(MASS_SUMS, 18 + n), -encounter), sub(scale(here, x * x), scale(behind, sternX * sternX)));
      const moment0 = sub(k1, scale(at(MASS_SUMS, n), speed)), moment1 = sub(k2, scale(at(MASS_SUMS, 9 + n), speed));
      putRadiation(momentRow, mode, scale(moment0, sign), scale(moment1, sign), encounter, speed);
    }
    const here = times(phase, at(cut, DIFFRACTION + force)), behind = times(sternPhase, at(stern, DIFFRACTION + force));
    const incident = INCIDENT - DIFFRACTION + force;
    put(row, 6, madd(sub(here, behind), both(speed), add(at(WAVE_SUMS, incident), timesI(at(WAVE_SUMS, force), -encounter))));
    if (force == 2) continue;
    const ends = sub(sub(scale(here, x), scale(behind, sternX)), at(WAVE_SUMS, force));
    const moment = madd(ends, both(speed), add(at(WAVE_SUMS, 9 + incident), timesI(at(WAVE_SUMS, 9 + force), -encounter)));
    put(momentRow, 6, scale(moment, sign));
  }
  // Axial pressure by Gauss's theorem: its gradient over the volume, less the cut face that the water does not touch.
  for (let n = 0; n < 3; n++) {
    const sum = timesI(at(WAVE_SUMS, AREA_PRESSURE - DIFFRACTION + n), axialGradient);
    const axial = add(sum, times(phase, at(cut, AREA_PRESSURE + n)));
    addAt(out, 7 * (n == 0 ? 0 : 6 - n) + 6, n == 1 ? neg(axial) : axial);
  }
}

/**
 * Writes the water's dynamic forces as one system per cut, and a last one for the whole ship.
 * `kx` is k·cos(heading), and `axialGradient` the same with the factor for diffraction in surge.
 */
export function sumHull(
  nodes: usize, count: i32, density: f64, kx: f64, encounter: f64, speed: f64, axialGradient: f64, systems: usize,
): void {
  memory.fill(MASS_SUMS, 0, 16 * 27);
  memory.fill(WAVE_SUMS, 0, 16 * 18);
  const stern = RECORDS, sternX = get(nodes, 0);
  const sternPhase = complex(Math.cos(kx * sternX), -Math.sin(kx * sternX));
  blendRecords(nodes, density, stern);
  let aft = stern, aftX = sternX, aftPhase = sternPhase;
  for (let i = 1; i < count; i++) {
    const node = skip(nodes, NODE * i), fore = skip(RECORDS, 2 * RECORD * (1 + (i & 1)));
    const x = get(node, 0), phase = complex(Math.cos(kx * x), -Math.sin(kx * x));
    blendRecords(node, density, fore);
    addSegment(aftX, x - aftX, kx, aft, fore, aftPhase, phase);
    for (let cuts = <i32>get(node, 4); cuts > 0; cuts--) {
      emitSystem(x, fore, phase, sternX, stern, sternPhase, encounter, speed, axialGradient, systems);
      systems = skip(systems, 2 * SYSTEM);
    }
    aft = fore;
    aftX = x;
    aftPhase = phase;
  }
  emitSystem(aftX, NO_SECTION, aftPhase, sternX, stern, sternPhase, encounter, speed, axialGradient, systems);
}

/** Gaussian elimination of the whole ship's system, for the wave and for a unit roll moment. */
function eliminate(system: usize, motions: usize): void {
  const rows = ELIMINATION;
  for (let i = 0; i < 6; i++) {
    for (let j = 0; j < 7; j++) put(rows, 8 * i + j, at(system, 7 * i + j));
    put(rows, 8 * i + 7, complex(i == 3 ? 1 : 0, 0));
  }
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

/**
 * Adds the ship's own forces to `count` systems, solves the last, and evaluates all. `motions` gets six values for
 * the wave and six for a unit roll moment; `loads` gets the same twelve for each cut, through its output matrix.
 */
export function solveMotions(
  systems: usize, cuts: usize, count: i32, encounter: f64, levelInertia: f64, rollDamping: f64, motions: usize, loads: usize,
): void {
  for (let c = count - 1; c >= 0; c--) {
    const system = skip(systems, 2 * SYSTEM * c), cut = skip(cuts, CUT * c);
    const share = get(cut, 144);
    for (let i = 0; i < 6; i++) {
      for (let j = 0; j < 6; j++) {
        const n = 6 * i + j;
        const own = get(cut, n) + encounter * encounter * get(cut, 36 + n) + levelInertia * get(cut, 72 + n);
        addAt(system, 7 * i + j, complex(own, 0));
      }
    }
    addAt(system, 7 * 3 + 3, complex(0, -encounter * rollDamping * share));
    if (c == count - 1) eliminate(system, motions);

    for (let side = 0; side < 2; side++) {
      for (let i = 0; i < 6; i++) {
        let force = side == 0 ? at(system, 7 * i + 6) : complex(i == 3 ? share : 0, 0);
        for (let j = 0; j < 6; j++) force = add(force, times(at(motions, 6 * side + j), at(system, 7 * i + j)));
        put(FORCES, i, force);
      }
      for (let i = 0; i < 6; i++) {
        let load = both(0);
        for (let j = 0; j < 6; j++) load = madd(at(FORCES, j), both(get(cut, 108 + 6 * i + j)), load);
        put(loads, 12 * c + 6 * side + i, load);
      }
    }
  }
}
