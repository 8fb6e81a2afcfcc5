// Inside the hull Green's identity must give zero. At an irregular frequency the equations on the hull alone let a
// standing wave remain there. So each equation, at x, has α·Σ area·G(x, p)·(the identity at lid point p) added. This is
// a modified Green function after Ursell (1981): the exact solution is unchanged, and with Im α > 0 the inner waterplane
// absorbs energy, so no wave can stand unless it vanishes at every lid point.
import { waveNumberRadM } from '../../../../shared/conventions.js';
import type { HullPart } from './hull-part.js';

/** 4π·α/i as a share of the wave number. */
const ABSORPTION = 0.3;
/** The lid fades in between these shares of the lowest wave number that could be irregular. */
const [FADE_FROM, FADE_TO] = [0.5, 0.9];

/** α/i, which is 0 where no lid is needed. */
export function lidStrengthRadM({ lid, lengthM, breadthM, draughtM }: HullPart, omegaRadS: number): number {
  if (lid.length === 0 || omegaRadS === Infinity) return 0;
  // No hull has an irregular frequency below the first of the box around it.
  const modeRadM = Math.PI * Math.hypot(1 / lengthM, 1 / breadthM);
  const lowestRadM = modeRadM / Math.tanh(modeRadM * draughtM);
  const deepRadM = waveNumberRadM(omegaRadS);
  const fade = Math.min(1, Math.max(0, (deepRadM / lowestRadM - FADE_FROM) / (FADE_TO - FADE_FROM)));
  return (fade * fade * (3 - 2 * fade) * ABSORPTION * deepRadM) / (4 * Math.PI);
}

/**
 * Writes −α·area·G(x, p) for one lid point into its column of a complex matrix with a row for each panel. G is
 * symmetric, so its mean over the panel at x comes from the source integrals at p.
 */
export function setLidWeights(
  weights: Float32Array,
  columns: number,
  point: number,
  sources: Float32Array,
  { facets, lid }: HullPart,
  strengthRadM: number,
): void {
  facets.forEach(({ areaM2 }, panel) => {
    const factor = areaM2 > 0 ? (strengthRadM * lid[3 * point + 2]) / areaM2 : 0;
    weights[2 * (panel * columns + point)] = factor * sources[2 * panel + 1];
    weights[2 * (panel * columns + point) + 1] = -factor * sources[2 * panel];
  });
}
