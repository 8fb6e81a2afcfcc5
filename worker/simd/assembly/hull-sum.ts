// Strip theory along the hull (Salvesen, Tuck and Faltinsen 1970), as one running sum from the stern.
//
// The water's force per length is -(iωe - U·∂/∂x) of its momentum q = a·v + diffraction. Summed up to a cut this is
// -iωe·∫q dx + U·(q at the cut - q at the transom), since the flow leaves the transom with its momentum.
// Each cut gets a system: six rows (forces and moments on the part aft of it, about the origin) by seven columns
// (per unit motion, and from the wave). The last system is the whole ship's, and is the equation of motion.
import { addAt, at, complex, put, times, timesI, timesStored } from './complex';
import { cosinesAndSines } from './exponential';
import { add, both, get, madd, mul, neg, scale, skip, sub } from './lanes';
import { ADDED_MASS, AREA_PRESSURE, DIFFRACTION, INCIDENT, RECORD } from './section-forces';

/** A node is the addresses of two records, the second one's share, and how many cuts lie on it. */
const NODE: i32 = 4;
export const SYSTEM: i32 = 42;

/** ∫ a·xⁿ dx for n = 0, 1, 2, and ∫ f·xⁿ dx for n = 0, 1 of the nine wave terms f. */
const MASS_SUMS: usize = memory.data(16 * 27, 16);
const WAVE_SUMS: usize = memory.data(16 * 18, 16);
const RECORDS: usize = memory.data(16 * RECORD * 3, 16);
const NO_SECTION: usize = memory.data(16 * RECORD, 16);

function blendRecords(node: usize, density: f64, out: usize): void {
  const aft = <usize>get(node, 0), fore = <usize>get(node, 1), share = get(node, 2);
  const aftWeight = both(density * (1 - share)), foreWeight = both(density * share);
  for (let byte: usize = 0; byte < <usize>(16 * RECORD); byte += 32) {
    v128.store(out + byte, madd(v128.load(aft + byte), aftWeight, mul(v128.load(fore + byte), foreWeight)));
    v128.store(out + byte, madd(v128.load(aft + byte, 16), aftWeight, mul(v128.load(fore + byte, 16), foreWeight)), 16);
  }
}

/** Adds the first `count` wave terms of two records, each times a complex weight. */
@inline
function addEnds(aft: usize, aftWeight: v128, fore: usize, foreWeight: v128, count: usize, sums: usize): void {
  const aftTurned = timesI(aftWeight, 1), foreTurned = timesI(foreWeight, 1);
  for (let byte: usize = 0; byte < 16 * count; byte += 16) {
    const a = aft + 16 * DIFFRACTION + byte, b = fore + 16 * DIFFRACTION + byte;
    const ends = add(timesStored(a, aftWeight, aftTurned), timesStored(b, foreWeight, foreTurned));
    v128.store(sums + byte, add(v128.load(sums + byte), ends));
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
  addEnds(aft, sub(j0, j1), fore, j1, 9, WAVE_SUMS);
  addEnds(aft, sub(lever0, lever1), fore, lever1, 5, WAVE_SUMS + 16 * 9);

  const half = both(h / 2), fore1 = both(h * (x / 2 + h / 3)), fore2 = both(h * ((x * x) / 2 + (2 * x * h) / 3 + (h * h) / 4));
  const aft1 = both(h * (x / 2 + h / 6)), aft2 = both(h * ((x * x) / 2 + (x * h) / 3 + (h * h) / 12));
  for (let byte: usize = 0; byte < 16 * 9; byte += 16) {
    const a = v128.load(aft + byte, 16 * ADDED_MASS), b = v128.load(fore + byte, 16 * ADDED_MASS), sums = MASS_SUMS + byte;
    v128.store(sums, madd(add(a, b), half, v128.load(sums)));
    v128.store(sums, madd(a, aft1, madd(b, fore1, v128.load(sums, 16 * 9))), 16 * 9);
    v128.store(sums, madd(a, aft2, madd(b, fore2, v128.load(sums, 16 * 18))), 16 * 18);
  }
}

/** One row's entries from k0 and k1, the force per unit v0 and v1 of one mode's velocity v0 + v1·x. */
@inline
function putRadiation(row: usize, mode: i32, k0: v128, k1: v128, encounter: f64, speed: f64): void {
  put(row, 1 + mode, timesI(k0, encounter));
  if (mode == 0) put(row, 5, sub(timesI(k1, encounter), scale(k0, speed)));
  if (mode == 1) put(row, 4, sub(scale(k0, speed), timesI(k1, encounter)));
}

@inline
function emitMode(
  force: i32, mode: i32, x: f64, cut: usize, sternX: f64, stern: usize, encounter: f64, speed: f64, row: usize, momentRow: usize,
): void {
  const n = 3 * force + mode, sign: f64 = force == 0 ? 1 : -1;
  const here = scale(at(cut, ADDED_MASS + n), speed), behind = scale(at(stern, ADDED_MASS + n), speed);
  const k0 = add(timesI(at(MASS_SUMS, n), -encounter), sub(here, behind));
  const k1 = add(timesI(at(MASS_SUMS, 9 + n), -encounter), sub(scale(here, x), scale(behind, sternX)));
  putRadiation(row, mode, k0, k1, encounter, speed);
  if (force == 2) return;
  const k2 = add(timesI(at(MASS_SUMS, 18 + n), -encounter), sub(scale(here, x * x), scale(behind, sternX * sternX)));
  const moment0 = sub(k1, scale(at(MASS_SUMS, n), speed)), moment1 = sub(k2, scale(at(MASS_SUMS, 9 + n), speed));
  putRadiation(momentRow, mode, scale(moment0, sign), scale(moment1, sign), encounter, speed);
}

function emitSystem(
  x: f64, cut: usize, phase: v128, sternX: f64, stern: usize, sternPhase: v128,
  encounter: f64, speed: f64, axialGradient: f64, out: usize,
): void {
  // Nothing but the wave drives surge, and surge drives nothing.
  for (let n = 0; n < 6; n++) {
    put(out, n + 1, both(0));
    put(out, 7 * n, both(0));
  }
  for (let force = 0; force < 3; force++) {
    // Sway forces also give yaw moments, and heave forces pitch moments.
    const row = skip(out, 14 * (1 + force)), momentRow = skip(out, 14 * (5 - force));
    const sign: f64 = force == 0 ? 1 : -1;
    emitMode(force, 0, x, cut, sternX, stern, encounter, speed, row, momentRow);
    emitMode(force, 1, x, cut, sternX, stern, encounter, speed, row, momentRow);
    emitMode(force, 2, x, cut, sternX, stern, encounter, speed, row, momentRow);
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
 * `kx` is k·cos(heading), and `axialGradient` the same with the factor for diffraction in surge. `xs` holds the
 * nodes' x, and then room for twice as many numbers; each of the three is padded to an even count.
 */
export function sumHull(
  nodes: usize, xs: usize, count: i32, density: f64, kx: f64, encounter: f64, speed: f64, axialGradient: f64, systems: usize,
): void {
  memory.fill(MASS_SUMS, 0, 16 * 27);
  memory.fill(WAVE_SUMS, 0, 16 * 18);
  const padded = count + (count & 1), cosines = skip(xs, padded), sines = skip(cosines, padded);
  cosinesAndSines(-kx, xs, padded, cosines, sines);
  const stern = RECORDS, sternX = get(xs, 0), sternPhase = complex(get(cosines, 0), get(sines, 0));
  blendRecords(nodes, density, stern);
  let aft = stern, aftX = sternX, aftPhase = sternPhase;
  for (let i = 1; i < count; i++) {
    const node = skip(nodes, NODE * i), fore = skip(RECORDS, 2 * RECORD * (1 + (i & 1)));
    const x = get(xs, i), phase = complex(get(cosines, i), get(sines, i));
    blendRecords(node, density, fore);
    addSegment(aftX, x - aftX, kx, aft, fore, aftPhase, phase);
    for (let cuts = <i32>get(node, 3); cuts > 0; cuts--) {
      emitSystem(x, fore, phase, sternX, stern, sternPhase, encounter, speed, axialGradient, systems);
      systems = skip(systems, 2 * SYSTEM);
    }
    aft = fore;
    aftX = x;
    aftPhase = phase;
  }
  emitSystem(aftX, NO_SECTION, aftPhase, sternX, stern, sternPhase, encounter, speed, axialGradient, systems);
}
