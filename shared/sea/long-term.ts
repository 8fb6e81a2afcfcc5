import { YEAR_S } from '../conventions.js';
import { crossingRateHz } from './short-term.js';

export type Weighting = 'cycles' | 'time';
export type ExceedanceTarget = { probability: number } | { returnPeriodYears: number };

/** The long-term distribution of one response: a sum of Rayleigh distributions, one per short-term condition. */
export class LongTermDistribution {
  /** 1/(2·m0) of each condition that excites the response. */
  private readonly decay: number[] = [];
  private readonly timeShare: number[] = [];
  private readonly rateHz: number[] = [];
  private meanRateHz = 0;
  private readonly levels = new Map<string, number>();

  /** `share` is of the whole time. All conditions come before the first question. */
  add(share: number, m0: number, m2: number): void {
    if (share <= 0 || m0 <= 0) return;
    const rateHz = share * crossingRateHz(m0, m2);
    this.decay.push(0.5 / m0);
    this.timeShare.push(share);
    this.rateHz.push(rateHz);
    this.meanRateHz += rateHz;
  }

  levelAtProbability(probability: number, weighting: Weighting): number {
    const key = `${probability} ${weighting}`;
    const [weights, total] = weighting === 'time' ? [this.timeShare, 1] : [this.rateHz, this.meanRateHz];
    return this.levels.get(key) ?? this.levels.set(key, this.solve(weights, probability * total)).get(key)!;
  }

  levelAtReturnPeriod(yearsAtSea: number): number {
    return this.solve(this.rateHz, 1 / (yearsAtSea * YEAR_S));
  }

  /** NaN for a response that nothing excites. */
  probabilityOf(level: number, weighting: Weighting): number {
    if (this.meanRateHz === 0) return NaN;
    return weighting === 'time' ? this.tail(this.timeShare, level) : this.tail(this.rateHz, level) / this.meanRateHz;
  }

  /** In years at sea; NaN for a response that nothing excites. */
  returnPeriodOf(level: number): number {
    return this.meanRateHz === 0 ? NaN : 1 / (this.tail(this.rateHz, level) * YEAR_S);
  }

  private tail(weights: number[], level: number): number {
    let total = 0;
    for (let i = 0; i < weights.length; i++) total += weights[i] * Math.exp(-this.decay[i] * level * level);
    return total;
  }

  /**
   * Solves Σ w·exp(-decay·level²) = target. The logarithm of the sum is convex in level², so Newton's method rises
   * to the root from any point below it; the largest single term's own root is such a point.
   */
  private solve(weights: number[], target: number): number {
    const { decay } = this;
    let square = 0;
    for (let i = 0; i < weights.length; i++) {
      if (weights[i] > target) square = Math.max(square, Math.log(weights[i] / target) / decay[i]);
    }
    const negligible = 40 - Math.log(target);
    for (let step = 0; step < 100; step++) {
      let total = 0;
      let slope = 0;
      for (let i = 0; i < weights.length; i++) {
        if (decay[i] * square > negligible) continue;
        const term = weights[i] * Math.exp(-decay[i] * square);
        total += term;
        slope += term * decay[i];
      }
      if (total <= target) break;
      const rise = (Math.log(total / target) * total) / slope;
      square += rise;
      // The error that is left is about the square of this share.
      if (rise <= 1e-7 * square) break;
    }
    return Math.sqrt(square);
  }
}
