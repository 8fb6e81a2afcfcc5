import { cosDeg, GRAVITY_M_S2, sinDeg } from '../conventions.js';
import { omegaOfWaveLengthRadS } from './dispersion.js';
import { encounterOf, type Wave } from './wave.js';

type Course = Omit<Wave, 'omegaRadS'>;

export interface Resonance {
  naturalRadS: number;
  dampingRatio: number;
}

/** The lattice: frequencies are FINEST_STEP × 2ⁿ apart, so grids for different speeds and headings share points. */
const LOWEST_RAD_S = 0.08;
const FINEST_STEP_RAD_S = 0.02;

/** The step of the default grid away from resonances. */
function baseStepRadS(omegaRadS: number): number {
  return FINEST_STEP_RAD_S * 2 ** Math.max(0, Math.floor(Math.log2(omegaRadS / 0.64) + 1e-9));
}

/** Covers every sea's spectrum, and for a small ship goes on to waves of an eighth of her length. */
export function baseFrequencies(lengthM: number): number[] {
  const highestRadS = Math.max(3, omegaOfWaveLengthRadS(lengthM / 8));
  const grid = [LOWEST_RAD_S];
  for (let omega = LOWEST_RAD_S; omega < highestRadS; grid.push(omega)) omega = tidy(omega + baseStepRadS(omega));
  return grid;
}

const tidy = (value: number): number => Number(value.toPrecision(12));

/** The least and greatest encounter frequency, in magnitude, of the waves between two frequencies. */
function encounterRange(lowRadS: number, highRadS: number, course: Course): [number, number] {
  const turning = GRAVITY_M_S2 / (2 * course.speedMS * cosDeg(course.headingDeg));
  const omegas = turning > lowRadS && turning < highRadS ? [lowRadS, turning, highRadS] : [lowRadS, highRadS];
  const values = omegas.map((omegaRadS) => encounterOf({ ...course, omegaRadS }));
  const [least, greatest] = [Math.min(...values), Math.max(...values)];
  return least < 0 && greatest > 0
    ? [0, Math.max(-least, greatest)]
    : least < 0
      ? [-greatest, -least]
      : [least, greatest];
}

/**
 * How many times too long a step is for a resonance. At the peak a step may span half the half-width ζ·ωn in
 * encounter frequency, and further out a fifth of the distance to the peak.
 */
function excessStep(lowRadS: number, highRadS: number, course: Course, peak: Resonance): number {
  const [least, greatest] = encounterRange(lowRadS, highRadS, course);
  const distance = Math.max(0, least - peak.naturalRadS, peak.naturalRadS - greatest);
  return (greatest - least) / Math.hypot(0.5 * peak.dampingRatio * peak.naturalRadS, 0.2 * distance);
}

/** Halves steps until the resonance is resolved wherever the encounter frequency meets it. */
export function refineAtResonance(base: readonly number[], course: Course, peak: Resonance): number[] {
  const grid = [base[0]];
  const fill = (low: number, high: number, depth: number): void => {
    if (depth < 12 && excessStep(low, high, course, peak) > 1) {
      const middle = tidy((low + high) / 2);
      fill(low, middle, depth + 1);
      fill(middle, high, depth + 1);
    } else {
      grid.push(high);
    }
  };
  for (let i = 1; i < base.length; i++) fill(base[i - 1], base[i], 0);
  return grid;
}

/** Whether a step of the grid is longer than the half-width of a roll resonance that these waves excite. */
export function missesResonance(grid: readonly number[], course: Course, peak: Resonance): boolean {
  if (sinDeg(course.headingDeg) === 0) return false;
  return grid.some((high, i) => i > 0 && excessStep(grid[i - 1], high, course, peak) > 2);
}
