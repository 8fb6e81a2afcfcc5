import { waveNumberRadM } from '../../../shared/sea/dispersion.js';
import type { WaveComponent } from '../../../shared/sea/components.js';
import type { Motion } from '../motion.js';

/** The sections on which pressure is wanted, about G. */
export interface Outlines {
  xsM: Float64Array;
  /** Of the circle about G that holds them all. */
  radiusM: number;
  longestGapM: number;
  /** The waves are summed at this height in each section, and taken from there by their slope. */
  fieldZM: number;
  /** Lines of y, z pairs, each with its share in a blend of two stations. */
  lines: { share: number; points: number[] }[][];
}

/** The undisturbed sea about the ship. */
export interface SeaSurface {
  /** How many components, from the longest, act on the instantaneous hull. */
  readonly resolved: number;
  /** The real parts of each component's elevation at G, then the imaginary parts. */
  readonly phasors: Float64Array;
  /** The same at the distance ahead of G that was last given to `shift`. */
  readonly shifted: Float64Array;
  /** For each section, the six values of `wettedPressure`. */
  readonly pressures: Float64Array;
  /** For each section, on its centreline: elevation, slope along x, upward velocity and acceleration. */
  readonly surface: Float64Array;
  /** For each section: the part of that elevation which sharpens the crests. */
  readonly sharpeningM: Float64Array;
  /** Gives the same components other amplitudes and phases. */
  renew(components: WaveComponent[]): void;
  advance(motion: Motion): void;
  shift(alongM: number): void;
  /** Turns two level distances across from G at each section into the elevations there. */
  toElevations(acrossM: Float64Array): void;
  /** The linear elevation and the water's upward velocity at a level distance from G, until the next call. */
  gauge(alongM: number, acrossM: number): Float64Array;
}

/** Up to these phases across the hull and between two sections, a wave's pressure is resolved within 0.5%. */
const [MOST_RAD_ACROSS, MOST_RAD_ALONG] = [5.3, 1.5];

export function resolvedCount(components: WaveComponent[], { radiusM, longestGapM }: Outlines): number {
  const mostRadM = Math.min(MOST_RAD_ACROSS / radiusM, MOST_RAD_ALONG / longestGapM);
  return components.filter(({ omegaRadS }) => waveNumberRadM(omegaRadS) <= mostRadM).length;
}

export const evenCount = (count: number): number => count + (count % 2);
