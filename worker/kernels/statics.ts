import type { Kernel } from '../../shared/protocol/task.js';
import type { Equilibrium } from '../../shared/ship/equilibrium.js';
import { floodInStages, type FloodingInput } from '../../shared/ship/flooding.js';
import { gzCurve, type GzInput, type GzPoint } from '../solvers/statics/gz-curve.js';
import { solveQuasiStatic, type QuasiStaticInput, type QuasiStaticResult } from '../solvers/statics/quasi-static.js';

export const floodingKernel: Kernel<FloodingInput, { flooded: string[]; equilibrium: Equilibrium }> = {
  name: 'flooding',
  version: '3',
  run(input) {
    const { flooded, equilibrium } = floodInStages(input).at(-1)!;
    return { flooded, equilibrium };
  },
};

export const quasiStaticKernel: Kernel<QuasiStaticInput, QuasiStaticResult> = {
  name: 'quasi-static',
  version: '3',
  run: solveQuasiStatic,
};

export const gzKernel: Kernel<GzInput, GzPoint[]> = { name: 'gz', version: '3', run: gzCurve };
