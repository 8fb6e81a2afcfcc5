import type { Kernel } from '../../shared/protocol/task.js';
import { meshShip } from '../hydro/panel/panel-ship.js';
import { panelPressures } from '../hydro/panel/pressures.js';
import { panelFrequency, panelMatrices, panelRoll, panelTank, panelTransfer } from '../hydro/panel/tasks.js';

function kernel<Input, Output>(name: string, version: string, run: (input: Input) => Output): Kernel<Input, Output> {
  return { name: `panel-${name}`, version, run };
}

export const panelKernels = {
  panelMesh: kernel('mesh', '3', meshShip),
  panelTank: kernel('tank', '3', panelTank),
  panelFrequency: kernel('frequency', '3', panelFrequency),
  panelRoll: kernel('roll', '2', panelRoll),
  panelTransfer: kernel('transfer', '2', panelTransfer),
  panelPressures: kernel('pressures', '3', panelPressures),
  panelMatrices: kernel('matrices', '2', panelMatrices),
};
