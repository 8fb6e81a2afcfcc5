import type { Kernel } from '../../shared/protocol/task.js';
import { floodToTheEnd, type Flooded } from '../damage/flooded.js';
import type { FloodingInput } from '../damage/stages.js';
import { gzCurve, type GzInput, type GzPoint } from '../statics/gz-curve.js';
import { solveQuasiStatic, type QuasiStaticInput, type QuasiStaticResult } from '../statics/quasi-static.js';

export const floodingKernel: Kernel<FloodingInput, Flooded> = { name: 'flooding', version: '4', run: floodToTheEnd };

export const quasiStaticKernel: Kernel<QuasiStaticInput, QuasiStaticResult> = {
  name: 'quasi-static',
  version: '4',
  run: solveQuasiStatic,
};

export const gzKernel: Kernel<GzInput, GzPoint[]> = { name: 'gz', version: '3', run: gzCurve };
