/** The responses that a sweep defines or picks, and the limits and S-N curves put on them. */
import * as z from 'zod';
import { listResponses, SECTION_LOADS, type NamedResponse, type Response } from '../../shared/responses.js';
import { SN_CURVES, type SnCurve } from '../../shared/sea/fatigue.js';
import { hullEndsM, hullExtent } from '../../shared/ship/hull.js';
import type { Vessel } from '../../shared/ship/ship.js';
import { fail, suggest, type Place } from './place.js';
import { name, object, positive } from './schema.js';

const number = z.number();
const curveSchema = z.union([
  z.enum(Object.keys(SN_CURVES) as (keyof typeof SN_CURVES)[]),
  object({
    ...{ m1: number.min(1).max(20), log_a1: number.min(0).max(60), m2: number.min(1).max(30).optional() },
    ...{
      log_a2: number.min(0).max(90).optional(),
      knee_cycles: positive.default(1e7),
      thickness_exponent: number.min(0).max(1).default(0),
    },
  }),
]);
const detail = { curve: curveSchema.optional(), scf: positive.optional(), thickness_mm: positive.optional() };

export const responsesSchema = z.record(
  z.string(),
  object({
    kind: z.enum(['motion', 'velocity', 'acceleration', 'relative-elevation', 'pressure', 'stress']),
    point: z.tuple([number, number, number], { error: 'must be three numbers, as in [117, 0, 20].' }).optional(),
    direction: z.enum(['x', 'y', 'z']).optional(),
    event: z.enum(['deck-wetness', 'slamming', 'emergence']).optional(),
    velocity_m_s: number.min(0).optional(),
    x: number.optional(),
    factors: object(Object.fromEntries(SECTION_LOADS.map((load) => [load, number.optional()]))).optional(),
    ...detail,
  }),
);
type ResponsesSpec = z.output<typeof responsesSchema>;

export const fatigueSchema = object({
  years: positive.default(25),
  share_at_sea: positive.max(1).default(1),
  ...detail,
});

const KEYS_OF_KIND = {
  ...{ motion: ['point', 'direction'], velocity: ['point', 'direction'], acceleration: ['point', 'direction'] },
  ...{ 'relative-elevation': ['point', 'event', 'velocity_m_s'], pressure: ['point'] },
  stress: ['x', 'factors', ...Object.keys(detail)],
};

export function readNamedResponses(
  specs: ResponsesSpec,
  place: Place,
  vessel: Pick<Vessel, 'lengthM'> & Partial<Vessel>,
): NamedResponse[] {
  const builtIn = listResponses([0], []).map((response) => response.name);
  const [sternM, bowM] = vessel.hull ? hullEndsM(vessel.hull) : [-0.25 * vessel.lengthM, 1.25 * vessel.lengthM];
  const halfBreadthM = vessel.hull ? hullExtent(vessel.hull).halfBreadthM : vessel.lengthM / 10;
  return Object.entries(specs).map(([name, spec]) => {
    const { kind } = spec;
    const need = <Key extends keyof typeof spec>(key: Key): NonNullable<(typeof spec)[Key]> =>
      spec[key] ?? fail(place.at(name, key), `is missing. A response of kind ${kind} needs it.`);
    if (builtIn.includes(name)) fail(place.at(name), 'is the name of a built-in response. Choose another.');
    const stray = Object.keys(spec).find((key) => key !== 'kind' && !KEYS_OF_KIND[kind].includes(key));
    if (stray) fail(place.at(name, stray), `does not apply to kind ${kind}. Remove it.`);
    if (kind === 'stress') {
      if (need('x') < sternM || need('x') > bowM)
        fail(place.at(name, 'x'), `lies outside the hull (${sternM} to ${bowM}). Correct it.`);
      return { name, kind, xM: need('x'), factors: SECTION_LOADS.map((load) => need('factors')[load] ?? 0) };
    }
    const pointM = need('point');
    if (Math.abs(pointM[0] - vessel.lengthM / 2) > vessel.lengthM || Math.abs(pointM[1]) > 10 * halfBreadthM) {
      fail(place.at(name, 'point'), 'lies far from the ship. Give x, y and z in metres.');
    }
    if (kind === 'pressure' || kind === 'relative-elevation') return { name, kind, pointM };
    return { name, kind, pointM, axis: 'xyz'.indexOf(need('direction')) };
  });
}

/** A section load's name alone means the cut nearest midships. */
export const pickSchema = z.union([name, object({ response: name, x: number.optional() })]);

export function pickResponse(
  pick: z.output<typeof pickSchema>,
  responses: Response[],
  lengthM: number,
  place: Place,
): number {
  const { response: wanted, x } = typeof pick === 'string' ? { response: pick, x: undefined } : pick;
  const distanceM = (r: number): number => Math.abs((responses[r].xM ?? 0) - (x ?? lengthM / 2));
  const matches = responses
    .flatMap((response, r) => (response.name === wanted ? [r] : []))
    .sort((a, b) => distanceM(a) - distanceM(b));
  if (matches.length === 0)
    fail(place, `there is no response "${wanted}". ${suggest(wanted, [...new Set(responses.map((r) => r.name))])}`);
  if (x !== undefined && distanceM(matches[0]) > 1e-6)
    fail(place, `${wanted} is not computed at x = ${x}. Add that x to cuts, or leave it out here.`);
  return matches[0];
}

export interface FatigueDetail {
  response: number;
  curveName: string;
  curve: SnCurve;
  stressFactor: number;
}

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
  specs: ResponsesSpec,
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

const statistics = ['sigma', 'significant', 'most_probable_max', 'probability', 'rate_per_hour'] as const;
export const limitsSchema = z
  .array(
    object({
      response: name,
      x: number.optional(),
      ...Object.fromEntries(statistics.map((key) => [key, positive.optional()])),
    }),
  )
  .min(1);

export interface Limit {
  response: number;
  statistic: (typeof statistics)[number];
  value: number;
}

export function readLimits(
  specs: z.output<typeof limitsSchema>,
  named: ResponsesSpec,
  responses: Response[],
  lengthM: number,
  place: Place,
): Limit[] {
  return specs.map((spec, i) => {
    const values = spec as Partial<Record<Limit['statistic'], number>>;
    const [statistic, second] = statistics.filter((key) => values[key] !== undefined);
    if (!statistic || second) fail(place.at(i), `needs exactly one limit. Give one of ${statistics.join(', ')}.`);
    const response = pickResponse(spec, responses, lengthM, place.at(i));
    if (statistics.indexOf(statistic) > 2 && !(Object.hasOwn(named, spec.response) && named[spec.response].event)) {
      fail(
        place.at(i, statistic),
        'limits an event, and this response has none. Give it an event, or limit its sigma.',
      );
    }
    return { response, statistic, value: values[statistic]! };
  });
}
