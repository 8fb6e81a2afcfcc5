import { sum } from '../numeric/arrays.js';
import type { Row } from '../table/table.js';
import { spreadHeadings, type WeightedHeading } from './headings.js';
import { spectralShape, unitDensity, type SeaState } from './spectrum.js';

export interface WeightedSea extends SeaState {
  tzS: number;
  /** Of the whole time. */
  share: number;
}

export interface WaveClimate {
  gamma: number;
  /** The n of cosⁿ; null for long crests. */
  spreading: number | null;
  states: WeightedSea[];
}

/** A narrow spreading needs directions closer together. */
export function directionsOf({ spreading }: WaveClimate, mainDeg: number): WeightedHeading[] {
  return spreadHeadings(mainDeg, spreading, (spreading ?? 0) > 16 ? 5 : 15);
}

/** All directions in which waves travel when the sea has these main headings. */
export function spreadDirections(sea: WaveClimate, mainsDeg: number[]): number[] {
  return [...new Set(mainsDeg.flatMap((mainDeg) => directionsOf(sea, mainDeg).map(({ headingDeg }) => headingDeg)))];
}

/** Returns what gives the sum of all its spectra, each by its share: of the time, unless others are given. */
export function meanSpectrum(
  { gamma, states }: WaveClimate,
  shares: ArrayLike<number> = states.map(({ share }) => share),
): (omegaRadS: number) => number {
  const [shape, byPeriod, densities] = [spectralShape(gamma), new Map<number, number>(), new Map<number, number>()];
  states.forEach(({ hsM, tpS }, s) => byPeriod.set(tpS, (byPeriod.get(tpS) ?? 0) + shares[s] * hsM ** 2));
  const densityAt = (omegaRadS: number): number =>
    sum([...byPeriod].map(([tpS, weight]) => weight * unitDensity(shape, tpS, omegaRadS)));
  return (omegaRadS) => densities.get(omegaRadS) ?? densities.set(omegaRadS, densityAt(omegaRadS)).get(omegaRadS)!;
}

export const seaColumns = ({ hsM, tzS, tpS }: WeightedSea): Row => ({ hs_m: hsM, tz_s: tzS, tp_s: tpS });
