// What one section contributes in one wave: its added mass at the encounter frequency, the diffraction by
// Haskind's relation, and the undisturbed pressure. All are per unit length, density and wave amplitude.
import { at, complex, put, timesI } from './complex';
import { complexExponentials } from './exponential';
import { add, both, div, madd, mul, neg, pair, scale, setPair, skip, sub, total } from './lanes';

// A section's record, in complex numbers. The modes are sway, heave and roll about the origin in the surface.
/** 3 × 3 values of A - iB/ω; the row is the force. */
export const ADDED_MASS: i32 = 0;
/** The momentum of the diffracted flow in each mode. */
export const DIFFRACTION: i32 = 9;
/** The Froude–Krylov force in each mode. */
export const INCIDENT: i32 = 12;
/** ∫ p dA, ∫ p·y dA and ∫ p·z dA of the undisturbed pressure over the section's area. */
export const AREA_PRESSURE: i32 = 15;
export const RECORD: i32 = 18;

/** A port half stands for both: the other half's integral is the conjugate, with the sign of the parity. */
@inline
function whole(re: v128, im: v128, symmetric: bool, odd: bool): v128 {
  return !symmetric ? complex(total(re), total(im)) : odd ? complex(0, 2 * total(im)) : complex(2 * total(re), 0);
}

/**
 * The part that needs no speed. `outline` holds y, z, a wet flag and an edge flag (wet, or on the waterline) for `nodes`
 * nodes, the last with no edge. `out` gets the record's last six values, and then two rows of the wave's flow through
 * the edges. `work` holds 2 × nodes + 2 doubles.
 */
export function incidentWave(
  outline: usize, nodes: i32, symmetric: bool, omega: f64, gravity: f64, sinHeading: f64, work: usize, out: usize,
): void {
  const k = (omega * omega) / gravity;
  const waveRe = work, waveIm = skip(work, nodes), flowRe = skip(out, 12), flowIm = skip(flowRe, nodes);
  complexExponentials(k, skip(outline, nodes), -k * sinHeading, outline, nodes, waveRe, waveIm);
  setPair(work, 2 * nodes, both(0));

  const zero = both(0);
  let swayRe = zero, swayIm = zero, heaveRe = zero, heaveIm = zero, rollRe = zero, rollIm = zero;
  let areaRe = zero, areaIm = zero, areaYRe = zero, areaYIm = zero, areaZRe = zero, areaZIm = zero;
  for (let j = 0; j < nodes; j += 2) {
    const wet = pair(outline, 2 * nodes + j), edge = pair(outline, 3 * nodes + j);
    const dy = mul(edge, sub(pair(outline, j + 1), pair(outline, j)));
    const dz = mul(edge, sub(pair(outline, nodes + j + 1), pair(outline, nodes + j)));
    const y = madd(dy, both(0.5), pair(outline, j)), z = madd(dz, both(0.5), pair(outline, nodes + j));

    // The wave changes by the factor e^w along the edge. Its mean and its first moment about the middle are
    // exact quotients, or series where those would cancel.
    const wRe = scale(dz, k), wIm = scale(dy, -k * sinHeading);
    const riseRe = sub(pair(waveRe, j + 1), pair(waveRe, j)), riseIm = sub(pair(waveIm, j + 1), pair(waveIm, j));
    const endsRe = madd(riseRe, both(0.5), pair(waveRe, j)), endsIm = madd(riseIm, both(0.5), pair(waveIm, j));
    const square = madd(wRe, wRe, mul(wIm, wIm));
    const short = f64x2.lt(square, both(0.0025));
    const reciprocal = div(both(1), f64x2.pmax(square, both(0.0025)));
    const vRe = mul(wRe, reciprocal), vIm = neg(mul(wIm, reciprocal));
    const gapRe = sub(endsRe, sub(mul(riseRe, vRe), mul(riseIm, vIm)));
    const gapIm = sub(endsIm, madd(riseRe, vIm, mul(riseIm, vRe)));
    const cRe = madd(sub(mul(wRe, wRe), mul(wIm, wIm)), both(-1.0 / 720), both(1.0 / 12));
    const cIm = scale(mul(wRe, wIm), -1.0 / 360);
    const momentRe = v128.bitselect(sub(mul(riseRe, cRe), mul(riseIm, cIm)), sub(mul(gapRe, vRe), mul(gapIm, vIm)), short);
    const momentIm = v128.bitselect(madd(riseRe, cIm, mul(riseIm, cRe)), madd(gapRe, vIm, mul(gapIm, vRe)), short);
    const meanRe = sub(endsRe, sub(mul(momentRe, wRe), mul(momentIm, wIm)));
    const meanIm = sub(endsIm, madd(momentRe, wIm, mul(momentIm, wRe)));

    const yRe = madd(meanRe, y, mul(momentRe, dy)), yIm = madd(meanIm, y, mul(momentIm, dy));
    const zRe = madd(meanRe, z, mul(momentRe, dz)), zIm = madd(meanIm, z, mul(momentIm, dz));
    const wetDy = mul(wet, dy);
    swayRe = madd(meanRe, dz, swayRe);
    swayIm = madd(meanIm, dz, swayIm);
    heaveRe = madd(meanRe, wetDy, heaveRe);
    heaveIm = madd(meanIm, wetDy, heaveIm);
    rollRe = madd(yRe, wetDy, madd(zRe, dz, rollRe));
    rollIm = madd(yIm, wetDy, madd(zIm, dz, rollIm));
    areaRe = madd(meanRe, dy, areaRe);
    areaIm = madd(meanIm, dy, areaIm);
    areaYRe = madd(yRe, dy, areaYRe);
    areaYIm = madd(yIm, dy, areaYIm);
    areaZRe = madd(zRe, dy, areaZRe);
    areaZIm = madd(zIm, dy, areaZIm);
    // The wave's flow through the edge, over iω.
    const across = scale(dz, sinHeading);
    setPair(flowRe, j, sub(mul(across, meanIm), mul(dy, meanRe)));
    setPair(flowIm, j, neg(madd(across, meanRe, mul(dy, meanIm))));
  }
  put(out, 0, scale(whole(swayRe, swayIm, symmetric, true), -gravity));
  put(out, 1, scale(whole(heaveRe, heaveIm, symmetric, false), gravity));
  put(out, 2, scale(whole(rollRe, rollIm, symmetric, true), gravity));
  // Green's theorem in z turns the area integrals into these sums.
  const area = scale(whole(areaRe, areaIm, symmetric, false), -gravity / k);
  put(out, 3, area);
  put(out, 4, scale(whole(areaYRe, areaYIm, symmetric, true), -gravity / k));
  put(out, 5, scale(madd(whole(areaZRe, areaZIm, symmetric, false), both(gravity), area), -1 / k));
}

/**
 * Fills a record, given the `incident` wave. `potentials` points at four neighbouring frequencies, each six rows of
 * potentials and nine added masses, which `w0` to `w3` interpolate. `lag` scales their imaginary parts, and is -1 for
 * negative frequencies.
 */
export function sectionForces(
  incident: usize, nodes: i32, symmetric: bool, potentials: usize, w0: f64, w1: f64, w2: f64, w3: f64, lag: f64,
  omega: f64, out: usize,
): void {
  for (let n = 0; n < 6; n++) put(out, INCIDENT + n, at(incident, n));
  const flowRe = skip(incident, 12), flowIm = skip(flowRe, nodes), stride = 6 * nodes + 18, zero = both(0);
  for (let mode = 0; mode < 3; mode++) {
    let reRe = zero, reIm = zero, imRe = zero, imIm = zero;
    for (let j = 0; j < nodes; j += 2) {
      const re = blend(potentials, 2 * mode * nodes + j, stride, w0, w1, w2, w3);
      const im = blend(potentials, (2 * mode + 1) * nodes + j, stride, w0, w1, w2, w3);
      reRe = madd(re, pair(flowRe, j), reRe);
      reIm = madd(re, pair(flowIm, j), reIm);
      imRe = madd(im, pair(flowRe, j), imRe);
      imIm = madd(im, pair(flowIm, j), imIm);
    }
    const flux = add(whole(reRe, reIm, symmetric, mode != 1), timesI(whole(imRe, imIm, symmetric, mode != 1), lag));
    put(out, DIFFRACTION + mode, timesI(flux, omega));
  }
  for (let n = 0; n < 9; n++) {
    put(out, ADDED_MASS + n, mul(blend(potentials, 6 * nodes + 2 * n, stride, w0, w1, w2, w3), complex(1, lag)));
  }
}

@inline
function blend(table: usize, i: i32, stride: i32, w0: f64, w1: f64, w2: f64, w3: f64): v128 {
  const near = madd(pair(table, i), both(w0), scale(pair(table, i + stride), w1));
  return add(near, madd(pair(table, i + 2 * stride), both(w2), scale(pair(table, i + 3 * stride), w3)));
}
