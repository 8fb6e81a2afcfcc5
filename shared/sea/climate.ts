import type { Row } from '../table/table.js';
import { spreadHeadings, type WeightedHeading } from './headings.js';
import type { SeaState } from './spectrum.js';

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

export const seaColumns = ({ hsM, tzS, tpS }: WeightedSea): Row => ({ hs_m: hsM, tz_s: tzS, tp_s: tpS });
