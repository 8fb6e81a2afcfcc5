/** The keys that a detail may have itself or take from `fatigue`: its S-N curve, and its mean stress. */
import * as z from 'zod';
import { SN_CURVES, type SnCurve, type SnMix } from '../../../shared/sea/fatigue.js';
import type { DetailCurve, FatigueDetail } from '../../../worker/index.js';
import { fail, suggest, type Locus } from '../place.js';
import { fraction, object, positive } from '../schema.js';

const number = z.number();
const ownCurve = object({
  m1: number.min(1).max(20),
  log_a1: number.min(0).max(60),
  m2: number.min(1).max(30).optional(),
  log_a2: number.min(0).max(90).optional(),
  knee_cycles: positive.default(1e7),
  thickness_exponent: number.min(0).max(1).default(0),
});
const stress = number.min(-2000).max(2000);

export const CURVE_KEYS = {
  curve: z.union([z.enum(Object.keys(SN_CURVES) as (keyof typeof SN_CURVES)[]), ownCurve]).optional(),
  scf: positive.optional(),
  thickness_mm: positive.optional(),
  corrosive_share: fraction.optional(),
  corrosive_curve: ownCurve.optional(),
};
export const MEAN_KEYS = {
  mean_stress: z.union([z.enum(['none', 'still-water']), stress, z.record(z.string(), stress)]).optional(),
  joint: z.enum(['weld', 'plate-edge']).optional(),
  yield_mpa: number.min(100).max(2000).optional(),
};
export const DETAIL_KEYS = { ...CURVE_KEYS, ...MEAN_KEYS };

export type DetailSpec = z.output<z.ZodObject<typeof DETAIL_KEYS>>;

const REFERENCE_THICKNESS_MM = 25;

function curveOf({
  m1,
  log_a1: logA1,
  m2: m,
  log_a2: logA,
  knee_cycles: kneeCycles,
}: z.output<typeof ownCurve>): SnCurve {
  // Without a second intercept, the two slopes meet at the knee.
  const second = m ? { m, kneeCycles, logA: logA ?? Math.log10(kneeCycles) * (1 - m / m1) + (m / m1) * logA1 } : null;
  return { m1, logA1, second };
}

export function readCurve(spec: DetailSpec, locus: Locus): DetailCurve {
  const { curve = 'D', scf = 1, thickness_mm: thicknessMm = 0, corrosive_share: share = 0, corrosive_curve } = spec;
  const { inAir, corroding, thicknessExponent } =
    typeof curve === 'string'
      ? SN_CURVES[curve]
      : { inAir: curveOf(curve), corroding: null, thicknessExponent: curve.thickness_exponent };
  const curves: SnMix = [[inAir, 1 - share]];
  if (share > 0)
    curves.push([
      (corrosive_curve ? curveOf(corrosive_curve) : corroding) ??
        fail(locus, 'its curve is your own, so its corrosive share has none. Give corrosive_curve.'),
      share,
    ]);
  return {
    curveName: typeof curve === 'string' ? curve : 'own',
    curves,
    stressFactor: scf * Math.max(1, thicknessMm / REFERENCE_THICKNESS_MM) ** thicknessExponent,
  };
}

/** `known` are the ship's loadings, of which the `swept` need a value. */
export function readMeanStress(
  spec: DetailSpec,
  swept: string[],
  known: string[],
  locus: Locus,
): FatigueDetail['mean'] {
  const { mean_stress: given = 'none', joint = 'weld', yield_mpa: yieldMPa = 315 } = spec;
  if (typeof given === 'string') return given === 'none' ? null : { byLoading: null, joint, yieldMPa };
  if (typeof given === 'number') return { byLoading: swept.map((loading) => [loading, given]), joint, yieldMPa };
  const stray = Object.keys(given).find((loading) => !known.includes(loading));
  if (stray) fail(locus, `its mean_stress names "${stray}", which is no loading. ${suggest(stray, known)}`);
  const missing = swept.find((loading) => !Object.hasOwn(given, loading));
  if (missing) fail(locus, `has no mean stress for loading "${missing}". Give one for every loading.`);
  return { byLoading: Object.entries(given), joint, yieldMPa };
}
