/** The sums that long-term values are taken over: one for each course, and one for each damage case's profile. */
import { largest, sum } from '../../shared/numeric/arrays.js';
import { degreesMet, type WeightedHeading } from '../../shared/sea/headings.js';
import { solvedHeading, solvedHeadings } from '../../shared/sea/mirror.js';
import type { Term } from './long-term.js';
import type { Moments } from './moments.js';

/** One loading at one speed, and its share of the whole time in each sea state. */
export interface LifetimePart {
  loading: string;
  froude: number;
  mirrored: boolean;
  shares: number[];
}

/** The sea states of one part at a main heading, and perhaps its mirror image. */
export interface LifetimeTerm extends Term {
  part: LifetimePart;
  solvedDeg: number;
  /** Rising. */
  headings: WeightedHeading[];
}

/** The main headings that are solved, of those that she meets. */
export const metHeadings = (mirrored: boolean, circle: WeightedHeading[]): number[] =>
  solvedHeadings(mirrored, degreesMet(circle));

/** `momentsOf` is asked for each of the met headings, with its place among them. */
export function termsOf(
  part: LifetimePart,
  circle: WeightedHeading[],
  momentsOf: (headingDeg: number, n: number) => Moments,
): LifetimeTerm[] {
  const { mirrored, shares } = part;
  return metHeadings(mirrored, circle).map((solvedDeg, n) => {
    const headings = circle.filter(
      ({ headingDeg, weight }) => weight > 0 && solvedHeading(mirrored, headingDeg) === solvedDeg,
    );
    const weights = headings.map(({ weight }) => weight);
    return {
      part,
      solvedDeg,
      headings,
      shares,
      moments: momentsOf(solvedDeg, n),
      weight: sum(weights),
      likeliest: largest(weights) / sum(weights),
    };
  });
}
