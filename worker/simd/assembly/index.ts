export { sumHull, solveMotions } from './hull-sum';
export { multiplyAdd } from './matrix-product';
export { rankineIntegrals, solvePotentials } from './section-potentials';
export { sectionForces } from './section-forces';
export { advanceWaves, gaugeWaves, sectionFields } from './wave-field';
export { wettedPressure } from './wetted-pressure';

export function heapBase(): usize {
  return __heap_base;
}
