export { factorComplex, solveFactored } from './complex-lu';
export { subtractProduct } from './complex-product';
export { flatPanelRow } from './flat-panel';
export { sumHull } from './hull-sum';
export { multiplyAdd } from './matrix-product';
export { solveMotions } from './motions';
export { addRankineRow, addRealRows, foldRows, setWaveRow } from './panel-influence';
export { addRealProduct, addRows } from './real-product';
export { rowProducts, singleRowProducts } from './row-products';
export { rankineIntegrals, solvePotentials } from './section-potentials';
export { blendFields, sectionFields } from './section-fields';
export { incidentWave, sectionForces } from './section-forces';
export { advanceWaves, gaugeWaves, shiftWaves } from './wave-field';
export { useWaveTables } from './wave-term';
export { wettedPressure } from './wetted-pressure';

export function heapBase(): usize {
  return __heap_base;
}
