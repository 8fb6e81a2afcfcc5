/** Spectral fatigue. Stresses are ranges in MPa. */
import { incompleteGammas } from '../numeric/gamma.js';
import { crossingRateHz } from './short-term.js';

/** N = 10^logA × range^-m: the first slope up to `kneeCycles`, the second beyond. */
export interface SnCurve {
  m1: number;
  logA1: number;
  second: { m: number; logA: number; kneeCycles: number } | null;
}

const dnv = (
  m1: number,
  logA1: number,
  logA: number,
  thicknessExponent: number,
): SnCurve & { thicknessExponent: number } => ({
  m1,
  logA1,
  thicknessExponent,
  second: { m: 5, logA, kneeCycles: 1e7 },
});

/** DNVGL-RP-C203 (April 2016), table 2-1: in air. */
export const SN_CURVES = {
  B1: dnv(4, 15.117, 17.146, 0),
  B2: dnv(4, 14.885, 16.856, 0),
  C: dnv(3, 12.592, 16.32, 0.05),
  C1: dnv(3, 12.449, 16.081, 0.1),
  C2: dnv(3, 12.301, 15.835, 0.15),
  D: dnv(3, 12.164, 15.606, 0.2),
  E: dnv(3, 12.01, 15.35, 0.2),
  F: dnv(3, 11.855, 15.091, 0.25),
  F1: dnv(3, 11.699, 14.832, 0.25),
  F3: dnv(3, 11.546, 14.576, 0.25),
  G: dnv(3, 11.398, 14.33, 0.25),
  W1: dnv(3, 11.261, 14.101, 0.25),
  W2: dnv(3, 11.107, 13.845, 0.25),
  W3: dnv(3, 10.97, 13.617, 0.25),
};

export type StressMoments = [m0: number, m1: number, m2: number, m4: number];

/** The mean damage of one cycle whose range has a Weibull distribution. */
function weibullDamage({ m1, logA1, second }: SnCurve, scaleMPa: number, shape: number): number {
  if (!(scaleMPa > 0)) return 0;
  const z = second ? ((10 ** logA1 / second.kneeCycles) ** (1 / m1) / scaleMPa) ** shape : 0;
  const high = (scaleMPa ** m1 * incompleteGammas(1 + m1 / shape, z)[1]) / 10 ** logA1;
  return second
    ? high + (scaleMPa ** second.m * incompleteGammas(1 + second.m / shape, z)[0]) / 10 ** second.logA
    : high;
}

export function narrowBandDamagePerS(curve: SnCurve, [m0, , m2]: StressMoments): number {
  return crossingRateHz(m0, m2) * weibullDamage(curve, 2 * Math.sqrt(2 * m0), 2);
}

/** Dirlik's (1985) density is one exponential and two Rayleigh densities, so two slopes integrate exactly. */
export function dirlikDamagePerS(curve: SnCurve, moments: StressMoments): number {
  const [m0, m1, m2, m4] = moments;
  const alpha = m2 / Math.sqrt(m0 * m4);
  if (!(alpha <= 0.999)) return narrowBandDamagePerS(curve, moments);
  const D1 = (2 * ((m1 / m0) * Math.sqrt(m2 / m4) - alpha ** 2)) / (1 + alpha ** 2);
  const R = (alpha - (m1 / m0) * Math.sqrt(m2 / m4) - D1 ** 2) / (1 - alpha - D1 + D1 ** 2);
  const D2 = (1 - alpha - D1 + D1 ** 2) / (1 - R);
  const D3 = 1 - D1 - D2;
  const Q = (1.25 * (alpha - D3 - D2 * R)) / D1;
  const rangeMPa = 2 * Math.sqrt(m0);
  const perPeak =
    D1 * weibullDamage(curve, Q * rangeMPa, 1) +
    D2 * weibullDamage(curve, Math.SQRT2 * Math.abs(R) * rangeMPa, 2) +
    D3 * weibullDamage(curve, Math.SQRT2 * rangeMPa, 2);
  return crossingRateHz(m2, m4) * perPeak;
}
