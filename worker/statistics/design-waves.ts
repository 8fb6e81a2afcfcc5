import { largest, sum } from '../../shared/numeric/arrays.js';
import { dampedResponses, type Transfer } from '../../shared/sea/transfer.js';
import { contributionsTo, distributionOf, levelOf, type LongTermInput } from './long-term.js';

export interface DesignInput extends LongTermInput {
  /** Where design waves are looked for, by rising heading. Empty for a profile, which has no single loading. */
  headings: {
    headingDeg: number;
    runs: Transfer[];
    /** -1 for each response whose sign must change, where the runs are the mirror image's. */
    signs: Float64Array;
  }[];
  /** The terms of each main heading. */
  termsByHeading: number[][];
  curveProbabilities: number[];
}

export interface DesignWave {
  headingDeg: number;
  omegaRadS: number;
  encounterRadS: number;
  amplitudeM: number;
  phaseRad: number;
  /** Beyond the linear part, in kNm·s/rad. */
  rollDamping: number;
  /** Whether the peak lies at the first or last frequency, and so may lie beyond. */
  atEdge: boolean;
  /** Every response at the instant of the dominant one's positive peak. */
  simultaneous: Float64Array;
}

export interface DesignResult {
  /** For each target. */
  levels: { value: number; contributions: Float64Array[]; wave: DesignWave | null }[];
  /** At each of the curve's probabilities. */
  curve: number[];
  /** The first target's level if the ship held each main heading. */
  byHeading: number[];
}

/** The regular wave at the peak of the response's RAO that gives it the value (Türk Loydu 2021, section 6). */
function designWave(
  headings: DesignInput['headings'],
  response: number,
  value: number,
  rollDamping: number,
): DesignWave | null {
  const curves = headings.flatMap((heading) =>
    heading.runs.map((run) => ({
      ...heading,
      run,
      amplitudes: run.omegaRadS.map((_, n) =>
        Math.hypot(...dampedResponses(run, n, rollDamping, response, response + 1)),
      ),
    })),
  );
  const peak = largest(curves.map(({ amplitudes }) => largest(amplitudes)));
  if (!(peak > 0)) return null;
  const isPeak = (amplitude: number): boolean => amplitude >= peak * (1 - 1e-9);
  const { headingDeg, signs, runs, run, amplitudes } = curves.find((curve) => curve.amplitudes.some(isPeak))!;
  const n = amplitudes.findIndex(isPeak);
  const amplitude = amplitudes[n];
  const atEdge = (run === runs[0] && n === 0) || (run === runs.at(-1) && n === amplitudes.length - 1);
  const values = dampedResponses(run, n, rollDamping).map((value, i) => value * signs[i >> 1]);
  const [cos, sin, amplitudeM] = [
    values[2 * response] / amplitude,
    values[2 * response + 1] / amplitude,
    value / amplitude,
  ];
  return {
    headingDeg,
    omegaRadS: run.omegaRadS[n],
    encounterRadS: run.encounterRadS[n],
    amplitudeM,
    atEdge,
    rollDamping,
    phaseRad: Math.atan2(sin + 0, cos),
    simultaneous: Float64Array.from(
      { length: run.responseCount },
      (_, r) => amplitudeM * (values[2 * r] * cos + values[2 * r + 1] * sin),
    ),
  };
}

/** For each dominant response, what makes its long-term values, and the waves that reproduce them. */
export function designLoads(input: DesignInput): DesignResult[] {
  const { terms, weighting, targets } = input;
  return input.responses.map((response) => {
    const distribution = distributionOf(terms, response);
    const levels = targets.map((target) => {
      const { value, governing } = levelOf(input, distribution, response, target);
      return {
        value,
        contributions:
          value > 0 ? contributionsTo(terms, response, value, 'probability' in target ? weighting : 'cycles') : [],
        wave:
          governing &&
          designWave(input.headings, response, value, terms[governing[0]].moments.rollDamping[governing[1]]),
      };
    });
    const byHeading = input.termsByHeading.map((indices) => {
      const total = sum(indices.map((i) => terms[i].weight * sum(terms[i].shares)));
      const held = { ...input, terms: indices.map((i) => ({ ...terms[i], weight: terms[i].weight / total })) };
      return levelOf(held, distributionOf(held.terms, response), response, targets[0]).value;
    });
    const curve = input.curveProbabilities.map((probability) =>
      distribution.levelAtProbability(probability, weighting),
    );
    return { levels, curve, byHeading };
  });
}
