import type { Kernel } from '../../shared/protocol/task.js';
import { breachBoxes, type BoxesInput, type DrawnBreach } from '../damage/boxes.js';
import { tabulateImmersion, type ImmersionInput, type ImmersionTable } from '../time-domain/immersion-table.js';
import type { SimulationInput } from '../time-domain/input.js';
import { simulate, type Simulation } from '../time-domain/simulate.js';

export const breachBoxesKernel: Kernel<BoxesInput, DrawnBreach[]> = {
  name: 'breach-boxes',
  version: '4',
  run: breachBoxes,
};

export const immersionKernel: Kernel<ImmersionInput, ImmersionTable> = {
  name: 'immersion',
  version: '4',
  run: tabulateImmersion,
};

export const simulationKernel: Kernel<SimulationInput, Simulation> = {
  name: 'simulation',
  version: '4',
  run: (input) => simulate(input),
};
