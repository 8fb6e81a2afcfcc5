/** Transfer functions between the frequencies and headings at which they are known. */
import { wrapDeg } from '../conventions.js';
import { clamp, intervalOf, largest, smallest } from '../numeric/arrays.js';
import { complexAt, polar, type Complex } from '../numeric/complex.js';

/** Responses at one heading: pairs of real and imaginary parts, frequency by frequency. */
export interface Tabulated {
  omegasRadS: number[];
  values: Float64Array;
}

/** A response as a sum of others, each differentiated in time so often, and of the wave at a point measured from G. */
export interface Recipe {
  terms: { response: number; factor: number; derivative: 0 | 1 | 2 }[];
  waveAtM: [xM: number, yM: number] | null;
}

/** Beside a value so many times larger, a value is zero and its phase means nothing. */
const NEGLIGIBLE = 1e3;

/** Linear in amplitude, and in phase the short way round. Real and imaginary parts would cut the corner. */
export function between(from: Complex, to: Complex, share: number): Complex {
  if (share === 0 || share === 1) return share === 0 ? from : to;
  const [a, b] = [Math.hypot(...from), Math.hypot(...to)];
  const [fromRad, toRad] = [NEGLIGIBLE * a < b ? to : from, NEGLIGIBLE * b < a ? from : to].map(([re, im]) =>
    Math.atan2(im, re),
  );
  const turnRad = toRad - fromRad - 2 * Math.PI * Math.round((toRad - fromRad) / (2 * Math.PI));
  return polar(a + share * (b - a), fromRad + share * turnRad);
}

/** All responses at a frequency within the table's range. */
export function atFrequency({ omegasRadS, values }: Tabulated, omegaRadS: number): Complex[] {
  const count = values.length / (2 * omegasRadS.length);
  const low = intervalOf(omegasRadS, omegaRadS);
  const high = Math.min(low + 1, omegasRadS.length - 1);
  const share = high > low ? (omegaRadS - omegasRadS[low]) / (omegasRadS[high] - omegasRadS[low]) : 0;
  // A frequency may lie outside by the rounding of a printed period.
  const held = clamp(share, 0, 1);
  return Array.from({ length: count }, (_, r) =>
    between(complexAt(values, low * count + r), complexAt(values, high * count + r), held),
  );
}

/** Printed headings are rounded by less than this. */
export const SAME_DEG = 0.006;

export interface HeadingBracket {
  /** One or two of the known headings, by index, and how far the wanted one lies towards the second. */
  sides: number[];
  share: number;
  gapDeg: number;
}

export function bracketHeading(headingsDeg: number[], wantedDeg: number): HeadingBracket {
  const belowDeg = headingsDeg.map((headingDeg) => wrapDeg(wantedDeg - headingDeg));
  const same = belowDeg.findIndex((offDeg) => Math.min(offDeg, 360 - offDeg) < SAME_DEG);
  if (same >= 0) return { sides: [same], share: 0, gapDeg: 0 };
  const [fromDeg, toDeg] = [smallest(belowDeg), largest(belowDeg)];
  const gapDeg = fromDeg + 360 - toDeg;
  return { sides: [belowDeg.indexOf(fromDeg), belowDeg.indexOf(toDeg)], share: fromDeg / gapDeg, gapDeg };
}
