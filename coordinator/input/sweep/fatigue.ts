/** The key `fatigue`, and the S-N curve of each stress. */
import * as z from 'zod';
import type { Response } from '../../../shared/responses.js';
import { SN_CURVES, type SnCurve } from '../../../shared/sea/fatigue.js';
import type { FatigueDetail } from '../../../worker/index.js';
import { object, positive } from '../schema.js';

const number = z.number();
const curveSchema = z.union([
  z.enum(Object.keys(SN_CURVES) as (keyof typeof SN_CURVES)[]),
  object({
    m1: number.min(1).max(20),
    log_a1: number.min(0).max(60),
    m2: number.min(1).max(30).optional(),
    log_a2: number.min(0).max(90).optional(),
    knee_cycles: positive.default(1e7),
    thickness_exponent: number.min(0).max(1).default(0),
  }),
]);
export const DETAIL_KEYS = {
  curve: curveSchema.optional(),
  scf: positive.optional(),
  thickness_mm: positive.optional(),
};

type DetailSpec = z.output<z.ZodObject<typeof DETAIL_KEYS>>;

export const fatigueSchema = object({
  years: positive.default(25),
  share_at_sea: positive.max(1).default(1),
  ...DETAIL_KEYS,
});

const REFERENCE_THICKNESS_MM = 25;

function curveOf(spec: z.output<typeof curveSchema>): { curve: SnCurve; thicknessExponent: number } {
  if (typeof spec === 'string') {
    const { thicknessExponent, ...curve } = SN_CURVES[spec];
    return { curve, thicknessExponent };
  }
  const { m1, log_a1: logA1, m2: m, log_a2: logA, knee_cycles: kneeCycles } = spec;
  // Without a second intercept, the two slopes meet at the knee.
  const second = m ? { m, kneeCycles, logA: logA ?? Math.log10(kneeCycles) * (1 - m / m1) + (m / m1) * logA1 } : null;
  return { curve: { m1, logA1, second }, thicknessExponent: spec.thickness_exponent };
}

/** Every stress is a detail. Its own keys override those of `fatigue`. */
export function readFatigueDetails(
  specs: Record<string, DetailSpec & { kind: string }>,
  defaults: z.output<typeof fatigueSchema>,
  responses: Response[],
): FatigueDetail[] {
  return Object.entries(specs).flatMap(([name, spec]) => {
    if (spec.kind !== 'stress') return [];
    const { curve: curveSpec = 'D', scf = 1, thickness_mm: thicknessMm = 0 } = { ...defaults, ...spec };
    const { curve, thicknessExponent } = curveOf(curveSpec);
    return {
      response: responses.findIndex((response) => response.name === name),
      curveName: typeof curveSpec === 'string' ? curveSpec : 'own',
      curve,
      stressFactor: scf * Math.max(1, thicknessMm / REFERENCE_THICKNESS_MM) ** thicknessExponent,
    };
  });
}
