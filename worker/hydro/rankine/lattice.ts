/** The encounter frequencies that are solved, and the free surface that each needs. They depend on her length and speed alone. */
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { clamp, intervalOf } from '../../../shared/numeric/arrays.js';
import { findRoot } from '../../../shared/numeric/roots.js';

/** Nodes are this far apart in ω·√(L/g) of the head wave that she meets at their frequency. */
const STEP = 0.3;
/** About τ = 1/4, where the damping jumps, further nodes lie with this half-width, and this many to a radian of arctangent. */
const CRITICAL = { tau: 0.25, width: 0.05, nodes: 1.6 };
const CUBIC = 4;

/** From zero to two nodes beyond a frequency. */
export function nodesRadS(highestRadS: number, lengthM: number, speedMS: number): number[] {
  const unitRadS = Math.sqrt(GRAVITY_M_S2 / lengthM);
  const crowded = (tau: number): number => CRITICAL.nodes * Math.atan((tau - CRITICAL.tau) / CRITICAL.width);
  const placeOf = (omegaRadS: number): number => {
    const tau = (speedMS * omegaRadS) / GRAVITY_M_S2;
    return (2 * omegaRadS) / (1 + Math.sqrt(1 + 4 * tau)) / (STEP * unitRadS) + crowded(tau) - crowded(0);
  };
  const count = Math.max(CUBIC, Math.floor(placeOf(highestRadS)) + 3);
  const topRadS = 4 * (highestRadS + unitRadS);
  return Array.from({ length: count }, (_, node) =>
    node === 0 ? 0 : Number(findRoot((omega) => placeOf(omega) - node, 0, topRadS, 1e-12).toPrecision(6)),
  );
}

/** The four nodes about a frequency, by their places, each with its weight in the cubic through them. */
export function nodesAbout(risingRadS: number[], omegaRadS: number): [node: number, weight: number][] {
  const first = clamp(intervalOf(risingRadS, Math.abs(omegaRadS)) - 1, 0, risingRadS.length - CUBIC);
  const nodes = risingRadS.slice(first, first + CUBIC);
  return nodes.map((atRadS, n) => [
    first + n,
    nodes.reduce(
      (weight, other) => (other === atRadS ? weight : (weight * (Math.abs(omegaRadS) - other)) / (atRadS - other)),
      1,
    ),
  ]);
}

/** The beach begins and is complete so many wave lengths from the hull. No wave counts as longer than so many of her lengths. */
export const BEACH = { from: 0.4, to: 2, longest: 10 };
/** The ends of the bands of λe/L, from the longest. Nodes of one band share a grid. */
const BANDS = [BEACH.longest, 4, 1, 0.3, 0];

export const bandOf = (omegaRadS: number, lengthM: number): number =>
  BANDS.findIndex((ratio, n) => n > 0 && ratio * lengthM * omegaRadS ** 2 < 2 * Math.PI * GRAVITY_M_S2) - 1;

/** The first ring over the size of a panel, and the least reach over her length. */
const [FIRST_RING, LEAST_REACH] = [0.3, 1];
const CELLS_PER_WAVE = 6;
/** Of each ring over the last: the most, that which short waves allow before the beach has taken them, and beyond the beach. */
const GROWTH = { most: 0.3, inWaves: 0.22, outer: 1 };

/** The rings' distances from the hull: fine enough for the band's shortest waves, and wide enough for its longest. */
export function ringOffsetsM(band: number, lengthM: number, sizeM: number): number[] {
  const [beachM, shortestM] = [BEACH.to * BANDS[band] * lengthM, BANDS[band + 1] * lengthM];
  const [offsetsM, firstM] = [[0], FIRST_RING * sizeM];
  for (let offM = 0, stepM = firstM; offM < Math.max(beachM, LEAST_REACH * lengthM); offsetsM.push(offM)) {
    offM += stepM;
    const finestM = Math.max(shortestM / CELLS_PER_WAVE, firstM + GROWTH.inWaves * offM);
    stepM = offM > beachM ? stepM * (1 + GROWTH.outer) : Math.min(stepM * (1 + GROWTH.most), finestM);
  }
  return offsetsM;
}
