/** A stress's transfer function from the user's model, at the waves that a course is solved for. */
import { sortedUnique, sum } from '../../shared/numeric/arrays.js';
import type { Complex } from '../../shared/numeric/complex.js';
import { trapezoidWeights } from '../../shared/numeric/quadrature.js';
import { atFrequency, between, bracketHeading } from '../../shared/sea/interpolation.js';
import type { StressRao } from './details.js';

/** Returns what gives it at any frequency. It is zero beyond those of the file. */
export function stressRaoFrom({ headingsDeg, tables }: StressRao, headingDeg: number): (omegaRadS: number) => Complex {
  const { sides, share } = bracketHeading(headingsDeg, headingDeg);
  return (omegaRadS) => {
    const [from, to = from] = sides.map((side): Complex => {
      const { omegasRadS } = tables[side];
      const within = omegaRadS >= omegasRadS[0] * (1 - 1e-5) && omegaRadS <= omegasRadS.at(-1)! * (1 + 1e-5);
      return within ? atFrequency(tables[side], omegaRadS)[0] : [0, 0];
    });
    return between(from, to, share);
  };
}

/**
 * The share of its variance that the course's frequencies do not catch, by passing over a peak or ending too soon, and
 * that which would be added if it kept its first and last values beyond the file's.
 */
export function missedShares(
  rao: StressRao,
  gridOf: (headingDeg: number) => number[] | undefined,
  density: (omegaRadS: number) => number,
): { byGrid: number; beyond: number } {
  const variance = (omegasRadS: number[], at: (omegaRadS: number) => Complex): number => {
    const stepsRadS = trapezoidWeights(omegasRadS);
    return sum(omegasRadS.map((omega, n) => stepsRadS[n] * density(omega) * Math.hypot(...at(omega)) ** 2));
  };
  const found = rao.tables.flatMap((table, n) => {
    const [grid, at] = [gridOf(rao.headingsDeg[n]), stressRaoFrom(rao, rao.headingsDeg[n])];
    if (!grid) return [];
    const both = sortedUnique([...grid, ...table.omegasRadS]);
    const [whole, held] = [at, (omega: number): Complex => atFrequency(table, omega)[0]].map((of) =>
      variance(both, of),
    );
    return { whole, byGrid: Math.abs(whole - variance(grid, at)), beyond: held - whole };
  });
  const [whole, byGrid, beyond] = (['whole', 'byGrid', 'beyond'] as const).map((key) =>
    sum(found.map((one) => one[key])),
  );
  return { byGrid: byGrid / whole, beyond: beyond / whole };
}
