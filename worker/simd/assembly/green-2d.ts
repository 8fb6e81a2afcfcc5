// The wave part of the deep-water source in two dimensions (Wehausen and Laitone 1960, section 13).
// With Z = k·(z + ζ) + i·k·(y - η), it needs P(Z) = e^Z·(E1(Z) + iπ·sign Im Z).
import { add, both, div, get, madd, mul, neg, scale, set, sub } from './lanes';

const MAX_TERMS: i32 = 72;
/** Beyond this |Z| the asymptotic series is good to 1e-6, and the power series begins to lose digits. */
const FAR: f64 = 14;

/** P(Z) + e^Z·ln(-Z) is entire, with coefficients (Hn - γ)/n!, where Hn is the harmonic number. */
const COEFFICIENTS: usize = memory.data(8 * MAX_TERMS, 16);
function fillCoefficients(): void {
  let harmonic: f64 = -0.5772156649015329;
  let factorial: f64 = 1;
  for (let n = 0; n < MAX_TERMS; n++) {
    set(COEFFICIENTS, n, harmonic / factorial);
    harmonic += 1 / <f64>(n + 1);
    factorial *= <f64>(n + 1);
  }
}
fillCoefficients();

/** Stores P for two points at `outRe` and `outIm`, given Z, e^Z and ln(-Z). */
@inline
export function principalValue(
  zRe: v128, zIm: v128, eRe: v128, eIm: v128, logRe: v128, logIm: v128, outRe: usize, outIm: usize,
): void {
  const square = madd(zRe, zRe, mul(zIm, zIm));
  const far = f64x2.gt(square, both(FAR * FAR));
  let re = both(0);
  let im = both(0);
  if (!i64x2.all_true(far)) {
    const size = Math.min(FAR, Math.sqrt(Math.max(f64x2.extract_lane(square, 0), f64x2.extract_lane(square, 1))));
    // Real coefficients allow the recurrence of Goertzel, with half the work of Horner's rule.
    const twice = add(zRe, zRe);
    let b1 = both(0);
    let b2 = both(0);
    for (let n = <i32>(6 + 5 * Math.sqrt(size) + 2 * size); n > 0; n--) {
      const next = madd(twice, b1, sub(both(get(COEFFICIENTS, n)), mul(square, b2)));
      b2 = b1;
      b1 = next;
    }
    re = madd(zRe, b1, sub(both(get(COEFFICIENTS, 0)), mul(square, b2)));
    re = sub(re, sub(mul(eRe, logRe), mul(eIm, logIm)));
    im = sub(mul(zIm, b1), madd(eRe, logIm, mul(eIm, logRe)));
  }
  if (v128.any_true(far)) {
    const wRe = div(zRe, square);
    const wIm = neg(div(zIm, square));
    let sumRe = wRe;
    let sumIm = wIm;
    for (let n = 9; n > 0; n--) {
      const tRe = sub(both(1), scale(sumRe, n));
      const tIm = scale(sumIm, -n);
      sumRe = sub(mul(wRe, tRe), mul(wIm, tIm));
      sumIm = madd(wRe, tIm, mul(wIm, tRe));
    }
    const pi = v128.or(both(Math.PI), v128.and(zIm, both(-0.0)));
    re = v128.bitselect(sub(sumRe, mul(pi, eIm)), re, far);
    im = v128.bitselect(madd(pi, eRe, sumIm), im, far);
  }
  v128.store(outRe, re);
  v128.store(outIm, im);
}
