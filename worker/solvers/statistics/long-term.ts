import { LongTermDistribution, type Weighting } from '../../../shared/sea/long-term.js';
import type { Moments } from './moments.js';

/** Sea states at one loading, speed and main heading. Each has `weight` × its own share of the whole time. */
export interface Term {
  /** Of orders 0 and 2. */
  moments: Moments;
  weight: number;
  shares: number[];
}

export type Target = { probability: number } | { returnPeriodYears: number };

export interface LongTermInput {
  terms: Term[];
  responses: number[];
  weighting: Weighting;
  targets: Target[];
}

/** Probability and return period are null where the level is zero, unless the target gave them. */
export interface Level {
  value: number;
  probability: number | null;
  returnPeriodYears: number | null;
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

function levelAt(distribution: LongTermDistribution, target: Target, weighting: Weighting): Level {
  const value =
    'probability' in target
      ? distribution.levelAtProbability(target.probability, weighting)
      : distribution.levelAtReturnPeriod(target.returnPeriodYears);
  const known = (number: number): number | null => (value > 0 && Number.isFinite(number) ? number : null);
  return 'probability' in target
    ? { value, ...target, returnPeriodYears: known(distribution.returnPeriodOf(value)) }
    : { value, ...target, probability: known(distribution.probabilityOf(value, weighting)) };
}

/** For each response, its level at each target. */
export function longTermLevels({ terms, responses, weighting, targets }: LongTermInput): Level[][] {
  return responses.map((response) => {
    const distribution = distributionOf(terms, response);
    return targets.map((target) => levelAt(distribution, target, weighting));
  });
}
