/** A sea as a sum of regular waves. */
import { RAD_PER_DEG, wrapDeg } from '../conventions.js';
import { evenlySpaced, interpolate } from '../numeric/arrays.js';
import { plainRandom } from '../numeric/sobol.js';
import { spectralShape, unitDensity, type SeaState } from './spectrum.js';

export interface IrregularSea extends SeaState {
  gamma: number;
  /** The n of cosⁿ; null for long crests. */
  spreading: number | null;
  components: number;
  seed: number;
}

/** A regular wave, an irregular sea, or null for calm water. */
export type Seaway = { heightM: number; omegaRadS: number } | IrregularSea | null;

export interface WaveComponent {
  amplitudeM: number;
  omegaRadS: number;
  headingDeg: number;
  phaseRad: number;
}

/** In peak frequencies. They leave out at most 0.5% of the variance. */
const [LOWEST, HIGHEST] = [0.5, 4];
const GOLDEN_STEP = (Math.sqrt(5) - 1) / 2;

/** Returns what gives the angle from the main direction below which a share of the energy travels. */
function spreadQuantile(exponent: number | null): (share: number) => number {
  if (exponent === null) return () => 0;
  const anglesDeg = evenlySpaced(-90, 90, 361);
  let total = 0;
  const below = anglesDeg.map((deg, i) => (total += i > 0 ? Math.cos((deg - 0.25) * RAD_PER_DEG) ** exponent : 0));
  return (share) => interpolate(below, anglesDeg, share * total);
}

/**
 * By rising frequency. Each lies at random in the middle half of its own band, and the bands widen in proportion, so
 * the sea never repeats. Neighbours get directions far apart, so that any resonance meets the whole spread. Seas that
 * differ only in height and period get the same frequencies and directions if they are given one span of peak periods.
 */
export function componentsOf(
  seaway: Seaway,
  mainDeg: number,
  spanS?: [shortest: number, longest: number],
): WaveComponent[] {
  if (!seaway) return [];
  if ('heightM' in seaway)
    return [{ amplitudeM: seaway.heightM / 2, omegaRadS: seaway.omegaRadS, headingDeg: mainDeg, phaseRad: 0 }];
  const { hsM, tpS, components, seed } = seaway;
  const [shape, aside] = [spectralShape(seaway.gamma), spreadQuantile(seaway.spreading)];
  const [shortestS, longestS] = spanS ?? [tpS, tpS];
  const at = (band: number): number =>
    ((2 * Math.PI) / longestS) * LOWEST * ((HIGHEST / LOWEST) * (longestS / shortestS)) ** (band / components);
  return Array.from({ length: components }, (_, j) => ({
    amplitudeM: hsM * Math.sqrt(2 * unitDensity(shape, tpS, at(j + 0.5)) * (at(j + 1) - at(j))),
    omegaRadS: at(j + 0.25 + plainRandom(j, 0, seed) / 2),
    headingDeg: wrapDeg(mainDeg + aside((plainRandom(0, 2, seed) + j * GOLDEN_STEP) % 1)),
    phaseRad: 2 * Math.PI * plainRandom(j, 1, seed),
  }));
}

/** The wave that stands for a sea: itself if it is regular, or else its significant height at its peak frequency. */
export function typicalWave(seaway: NonNullable<Seaway>): { heightM: number; omegaRadS: number } {
  return 'heightM' in seaway ? seaway : { heightM: seaway.hsM, omegaRadS: (2 * Math.PI) / seaway.tpS };
}
