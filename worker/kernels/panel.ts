import type { Kernel } from '../../shared/protocol/task.js';
import { meshShip } from '../solvers/panel/panel-ship.js';
import * as panel from '../solvers/panel/responses.js';

function kernel<Input, Output>(name: string, version: string, run: (input: Input) => Output): Kernel<Input, Output> {
  return { name: `panel-${name}`, version, run };
}

export const panelKernels = {
  panelMesh: kernel('mesh', '2', meshShip),
  panelTank: kernel('tank', '1', panel.panelTank),
  panelFrequency: kernel('frequency', '1', panel.panelFrequency),
  panelRoll: kernel('roll', '1', panel.panelRoll),
  panelTransfer: kernel('transfer', '1', panel.panelTransfer),
  panelPressures: kernel('pressures', '1', panel.panelPressures),
  panelMatrices: kernel('matrices', '1', panel.panelMatrices),
};
