import { dot, sum } from '../../../../shared/numeric/arrays.js';
import type { Panels } from '../../../../shared/ship/mesh.js';
import { Workspace } from '../../../simd/workspace.js';
import { newMatrix } from './complex-matrix.js';
import { rankineInfluence } from './rankine.js';
import { inFours } from '../../../simd/singles.js';

/**
 * The potentials inside a closed surface whose normals point inwards. First come those of `velocities`; then, for each
 * panel from `firstLifted` on, that of lifting it alone while those panels all sink by its share. `shares` add up to 1, and weight
 * the mean potential, which is zero.
 */
export function solveInside(
  panels: Panels,
  shares: Float64Array,
  velocities: Float64Array[],
  firstLifted: number,
): Float64Array[] {
  const size = shares.length;
  const count = velocities.length + size - firstLifted;
  const { source, dipole } = rankineInfluence(panels);
  // The equations are real, so each complex column holds two right-hand sides.
  const [unknowns, sides] = [inFours(size), inFours(count / 2)];
  const matrix = newMatrix(new Workspace('panel'), unknowns, unknowns + sides);
  const entries = matrix.view();
  for (let i = size; i < unknowns; i++) entries[matrix.indexOf(i, i)] = 1;
  for (let i = 0; i < size; i++) {
    const [sources, row] = [source, dipole].map((values) => values.subarray(size * i, size * (i + 1)));
    // A constant potential has no flow, which sets the diagonal; the mean that is added then fixes that constant.
    row[i] = -sum(row);
    for (let j = 0; j < size; j++) entries[matrix.indexOf(i, j)] = row[j] - 2 * Math.PI * shares[j];
    let at = matrix.indexOf(i, unknowns);
    for (const velocity of velocities) entries[at++] = dot(sources, velocity);
    const ofSurface = sum(sources.subarray(firstLifted));
    for (let j = firstLifted; j < size; j++) entries[at++] = shares[j] * ofSurface - sources[j];
  }
  matrix.factor(unknowns);
  matrix.solve(unknowns, sides);
  return Array.from({ length: count }, (_, side) => {
    const potential = new Float64Array(size);
    for (let i = 0; i < size; i++) potential[i] = entries[matrix.indexOf(i, unknowns) + side];
    const mean = dot(shares, potential);
    for (let i = 0; i < size; i++) potential[i] -= mean;
    return potential;
  });
}
