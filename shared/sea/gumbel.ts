import { sum } from '../numeric/arrays.js';

/** P(maximum < x) = exp(-exp(-(x - location)/scale)); the location is the most probable maximum. */
export interface Gumbel {
  location: number;
  scale: number;
}

const EULER = 0.5772156649015329;

/** By probability-weighted moments (Landwehr, Matalas and Wallis 1979), which have no bias in small samples. */
export function fitGumbel(maxima: number[]): Gumbel {
  const count = maxima.length;
  const ranked = maxima.toSorted((a, b) => a - b).map((value, i) => value * ((2 * i) / (count - 1) - 1));
  const scale = Math.max(0, sum(ranked) / count / Math.LN2);
  return { location: sum(maxima) / count - EULER * scale, scale };
}

export function gumbelQuantile({ location, scale }: Gumbel, probability: number): number {
  return location - scale * Math.log(-Math.log(probability));
}
