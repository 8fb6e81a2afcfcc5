import { YEAR_S } from '../../shared/conventions.js';
import { dirlikDamagePerS, narrowBandDamagePerS, type SnCurve, type StressMoments } from '../../shared/sea/fatigue.js';
import type { Term } from './long-term.js';

export interface FatigueInput {
  /** With moments of orders 0, 2, 1 and 4. */
  terms: Term[];
  response: number;
  curve: SnCurve;
  /** Stress concentration and thickness together. */
  stressFactor: number;
}

/** Miner's sum per year at sea, for each term and sea state. */
export interface FatigueResult {
  narrowBand: Float64Array[];
  dirlik: Float64Array[];
}

export function fatigueDamage({ terms, response, curve, stressFactor }: FatigueInput): FatigueResult {
  const by = (damagePerS: typeof dirlikDamagePerS): Float64Array[] =>
    terms.map(({ moments, weight, shares }) =>
      Float64Array.from(shares, (share, s) => {
        const [m0, m2, m1, m4] = moments.byOrder.map(
          (values) => stressFactor ** 2 * values[s * moments.responseCount + response],
        );
        return weight * share * YEAR_S * damagePerS(curve, [m0, m1, m2, m4] satisfies StressMoments);
      }),
    );
  return { narrowBand: by(narrowBandDamagePerS), dirlik: by(dirlikDamagePerS) };
}
