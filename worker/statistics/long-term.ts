import { sum } from '../../shared/numeric/arrays.js';
import { LongTermDistribution, type ExceedanceTarget, type Weighting } from '../../shared/sea/long-term.js';
import { crossingRateHz } from '../../shared/sea/short-term.js';
import type { Moments } from './moments.js';

/** Sea states at one loading, speed and main heading. Each has `weight` × its own share of the whole time. */
export interface Term {
  /** Of orders 0 and 2. */
  moments: Moments;
  weight: number;
  shares: number[];
  /** A term may stand for a heading and its mirror image; this is the likelier one's part of the weight. */
  likeliest: number;
}

export interface LongTermInput {
  terms: Term[];
  responses: number[];
  weighting: Weighting;
  targets: ExceedanceTarget[];
}

/** What the target did not give is null where the level is zero. */
export interface Level {
  value: number;
  probability: number | null;
  returnPeriodYears: number | null;
  /** The term and sea state that contribute most. */
  governing: [term: number, sea: number] | null;
}

export interface ResponseLevels {
  levels: Level[];
  /** P(amplitude > x) = exp(-(x/scale)^shape). */
  weibull: { scale: number; shape: number } | null;
}

export function distributionOf(terms: Term[], response: number): LongTermDistribution {
  const distribution = new LongTermDistribution();
  for (const { moments, weight, shares } of terms) {
    const [m0, m2] = moments.byOrder;
    for (let s = 0, at = response; s < shares.length; s++, at += moments.responseCount) {
      distribution.add(weight * shares[s], m0[at], m2[at]);
    }
  }
  return distribution;
}

/** For each term and sea state, its share of all exceedances of a level. */
export function contributionsTo(terms: Term[], response: number, level: number, weighting: Weighting): Float64Array[] {
  const parts = terms.map(({ moments, weight, shares }) => {
    const [m0, m2] = moments.byOrder;
    const part = new Float64Array(shares.length);
    for (let s = 0, at = response; s < shares.length; s++, at += moments.responseCount) {
      const exponent = (level * level) / (2 * m0[at]);
      if (exponent < 700)
        part[s] =
          weight * shares[s] * (weighting === 'time' ? 1 : crossingRateHz(m0[at], m2[at])) * Math.exp(-exponent);
    }
    return part;
  });
  const total = sum(parts.map(sum));
  for (const part of total > 0 ? parts : []) for (let s = 0; s < part.length; s++) part[s] /= total;
  return parts;
}

export function levelOf(
  input: Pick<LongTermInput, 'terms' | 'weighting'>,
  distribution: LongTermDistribution,
  response: number,
  target: ExceedanceTarget,
): Level {
  const { terms, weighting } = input;
  const byProbability = 'probability' in target;
  const value = byProbability
    ? distribution.levelAtProbability(target.probability, weighting)
    : distribution.levelAtReturnPeriod(target.returnPeriodYears);
  const known = (number: number): number | null => (value > 0 && Number.isFinite(number) ? number : null);
  let [governing, most] = [null as Level['governing'], 0];
  contributionsTo(value > 0 ? terms : [], response, value, byProbability ? weighting : 'cycles').forEach(
    (part, term) => {
      for (let sea = 0; sea < part.length; sea++) {
        // Ties go to the first, which has the lowest heading.
        if (part[sea] * terms[term].likeliest > most * (1 + 1e-9))
          [governing, most] = [[term, sea], part[sea] * terms[term].likeliest];
      }
    },
  );
  return byProbability
    ? { value, governing, ...target, returnPeriodYears: known(distribution.returnPeriodOf(value)) }
    : { value, governing, ...target, probability: known(distribution.probabilityOf(value, weighting)) };
}

const WEIBULL_PROBABILITIES = [1e-2, 1e-4, 1e-6, 1e-8];

/** A least-squares line on Weibull paper. */
function fitWeibull(distribution: LongTermDistribution, weighting: Weighting): ResponseLevels['weibull'] {
  const xs = WEIBULL_PROBABILITIES.map((probability) => Math.log(-Math.log(probability)));
  const ys = WEIBULL_PROBABILITIES.map((probability) =>
    Math.log(distribution.levelAtProbability(probability, weighting)),
  );
  if (!ys.every(Number.isFinite)) return null;
  const [xMean, yMean] = [sum(xs) / xs.length, sum(ys) / ys.length];
  const slope = sum(xs.map((x, i) => (x - xMean) * ys[i])) / sum(xs.map((x) => (x - xMean) ** 2));
  return { scale: Math.exp(yMean - slope * xMean), shape: 1 / slope };
}

export function longTermLevels(input: LongTermInput): ResponseLevels[] {
  return input.responses.map((response) => {
    const distribution = distributionOf(input.terms, response);
    return {
      levels: input.targets.map((target) => levelOf(input, distribution, response, target)),
      weibull: fitWeibull(distribution, input.weighting),
    };
  });
}
