import type { Kernel } from '../../shared/protocol/task.js';
import type { Equilibrium } from '../../shared/ship/equilibrium.js';
import { floodInStages, type Arrangement } from '../../shared/ship/flooding.js';
import type { Lading, Vessel } from '../../shared/ship/ship.js';
import { gzCurve, type GzInput, type GzPoint } from '../solvers/statics/gz-curve.js';
import { solveQuasiStatic, type QuasiStaticInput, type QuasiStaticResult } from '../solvers/statics/quasi-static.js';

export interface FloodingInput {
  vessel: Vessel;
  lading: Lading;
  arrangement: Arrangement;
  breached: string[];
}

export const floodingKernel: Kernel<FloodingInput, { flooded: string[]; equilibrium: Equilibrium }> = {
  name: 'flooding',
  version: '3',
  run({ vessel, lading, arrangement, breached }) {
    const { flooded, equilibrium } = floodInStages(vessel, lading, arrangement, breached).at(-1)!;
    return { flooded, equilibrium };
  },
};

export const quasiStaticKernel: Kernel<QuasiStaticInput, QuasiStaticResult> = {
  name: 'quasi-static',
  version: '3',
  run: solveQuasiStatic,
};

export const gzKernel: Kernel<GzInput, GzPoint[]> = { name: 'gz', version: '3', run: gzCurve };
