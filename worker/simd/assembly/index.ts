export { factorComplex, solveFactored } from './complex-lu';
export { subtractProduct } from './complex-product';
export { flatPanelRow } from './flat-panel';
export { sumHull } from './hull-sum';
export { multiplyAdd } from './matrix-product';
export { solveMotions } from './motions';
export { addRankineRow, foldRows, setWaveRow } from './panel-influence';
export { rankineIntegrals, solvePotentials } from './section-potentials';
export { incidentWave, sectionForces } from './section-forces';
export { advanceWaves, gaugeWaves, sectionFields } from './wave-field';
export { useWaveTables } from './wave-term';
export { wettedPressure } from './wetted-pressure';

export function heapBase(): usize {
  return __heap_base;
}
