/** Spectral fatigue. Stresses are ranges in MPa. */
import { clamp, sum } from '../numeric/arrays.js';
import { incompleteGammas } from '../numeric/gamma.js';
import { crossingRateHz } from './short-term.js';

/** N = 10^logA × range^-m: the first slope up to `kneeCycles`, the second beyond. */
export interface SnCurve {
  m1: number;
  logA1: number;
  second: { m: number; logA: number; kneeCycles: number } | null;
}

/** Curves with their shares of the life. */
export type SnMix = [curve: SnCurve, share: number][];

interface NamedCurve {
  inAir: SnCurve;
  corroding: SnCurve;
  thicknessExponent: number;
}

const dnv = (
  m1: number,
  logA1: number,
  logA: number,
  thicknessExponent: number,
  corrodingLogA: number,
): NamedCurve => ({
  inAir: { m1, logA1, second: { m: 5, logA, kneeCycles: 1e7 } },
  corroding: { m1: 3, logA1: corrodingLogA, second: null },
  thicknessExponent,
});

/** DNVGL-RP-C203 (April 2016): in air, and in sea water with free corrosion. */
export const SN_CURVES = {
  B1: dnv(4, 15.117, 17.146, 0, 12.436),
  B2: dnv(4, 14.885, 16.856, 0, 12.262),
  C: dnv(3, 12.592, 16.32, 0.05, 12.115),
  C1: dnv(3, 12.449, 16.081, 0.1, 11.972),
  C2: dnv(3, 12.301, 15.835, 0.15, 11.824),
  D: dnv(3, 12.164, 15.606, 0.2, 11.687),
  E: dnv(3, 12.01, 15.35, 0.2, 11.533),
  F: dnv(3, 11.855, 15.091, 0.25, 11.378),
  F1: dnv(3, 11.699, 14.832, 0.25, 11.222),
  F3: dnv(3, 11.546, 14.576, 0.25, 11.068),
  G: dnv(3, 11.398, 14.33, 0.25, 10.921),
  W1: dnv(3, 11.261, 14.101, 0.25, 10.784),
  W2: dnv(3, 11.107, 13.845, 0.25, 10.63),
  W3: dnv(3, 10.97, 13.617, 0.25, 10.493),
};

const kneeMPa = ({ m1, logA1, second }: SnCurve): number =>
  second ? (10 ** logA1 / second.kneeCycles) ** (1 / m1) : 0;

/** The damage of one cycle. */
export function rangeDamage(curves: SnMix, rangeMPa: number): number {
  return sum(
    curves.map(([curve, share]) => {
      const { m, logA } = rangeMPa < kneeMPa(curve) ? curve.second! : { m: curve.m1, logA: curve.logA1 };
      return (share * rangeMPa ** m) / 10 ** logA;
    }),
  );
}

function weibullDamage(curve: SnCurve, scaleMPa: number, shape: number): number {
  const [{ m1, logA1, second }, z] = [curve, (kneeMPa(curve) / scaleMPa) ** shape];
  const high = (scaleMPa ** m1 * incompleteGammas(1 + m1 / shape, z)[1]) / 10 ** logA1;
  return second
    ? high + (scaleMPa ** second.m * incompleteGammas(1 + second.m / shape, z)[0]) / 10 ** second.logA
    : high;
}

/** The mean damage of one cycle whose range has a Weibull distribution. */
export type CycleDamage = (scaleMPa: number, shape: 1 | 2) => number;

/** Of the scale in MPa. Beyond these the damage follows one slope. */
const [LEAST_LOG, MOST_LOG, STEPS_PER_LOG] = [-5, 12, 64];

/** Its logarithm is tabulated, and read by parabolas to 1e-6. */
export function cycleDamageOf(curves: SnMix): CycleDamage {
  const last = (MOST_LOG - LEAST_LOG) * STEPS_PER_LOG;
  const tables = [1, 2].map((shape) =>
    Float64Array.from({ length: last + 1 }, (_, n) => {
      const scaleMPa = Math.exp(LEAST_LOG + n / STEPS_PER_LOG);
      return Math.log(sum(curves.map(([curve, share]) => share * weibullDamage(curve, scaleMPa, shape))));
    }),
  );
  return (scaleMPa, shape) => {
    if (!(scaleMPa > 0)) return 0;
    const logs = tables[shape - 1];
    const place = (Math.log(scaleMPa) - LEAST_LOG) * STEPS_PER_LOG;
    const n = Math.min(last - 1, Math.max(1, (place + 0.5) | 0));
    const off = place - n;
    const bend = Math.abs(off) <= 1 ? off * (logs[n + 1] - 2 * logs[n] + logs[n - 1]) : 0;
    return Math.exp(logs[n] + 0.5 * off * (logs[n + 1] - logs[n - 1] + bend));
  };
}

/** From the stress's spectral moments. */
export function narrowBandDamagePerS(perCycle: CycleDamage, m0: number, _: number, m2: number): number {
  return crossingRateHz(m0, m2) * perCycle(2 * Math.sqrt(2 * m0), 2);
}

/** Dirlik's (1985) density is one exponential and two Rayleigh densities, so two slopes integrate exactly. */
export function dirlikDamagePerS(perCycle: CycleDamage, m0: number, m1: number, m2: number, m4: number): number {
  const alpha = m2 / Math.sqrt(m0 * m4);
  if (!(alpha <= 0.999)) return narrowBandDamagePerS(perCycle, m0, m1, m2);
  const mean = (m1 / m0) * Math.sqrt(m2 / m4);
  const D1 = (2 * (mean - alpha * alpha)) / (1 + alpha * alpha);
  const R = (alpha - mean - D1 * D1) / (1 - alpha - D1 + D1 * D1);
  const D2 = (1 - alpha - D1 + D1 * D1) / (1 - R);
  const D3 = 1 - D1 - D2;
  const Q = (1.25 * (alpha - D3 - D2 * R)) / D1;
  const rangeMPa = 2 * Math.sqrt(m0);
  const perPeak =
    D1 * perCycle(Q * rangeMPa, 1) +
    D2 * perCycle(Math.SQRT2 * Math.abs(R) * rangeMPa, 2) +
    D3 * perCycle(Math.SQRT2 * rangeMPa, 2);
  return crossingRateHz(m2, m4) * perPeak;
}

export type Joint = 'weld' | 'plate-edge';

/** The CSR's factor on the range (part 1, chapter 9, section 3). Tension is positive, and what passes yield shakes down. */
export function meanStressFactor(joint: Joint, meanMPa: number, rangeMPa: number, yieldMPa: number): number {
  const ratio = (meanMPa - Math.max(0, rangeMPa + meanMPa - Math.max(315, yieldMPa))) / (2 * rangeMPa) || 0;
  const [atZero, inTension, inCompression] = joint === 'weld' ? [0.9, 0.2, 0.8] : [0.8, 0.4, 1];
  return clamp(atZero + ratio * (ratio >= 0 ? inTension : inCompression), 0.3, 1);
}
