import type { Kernel } from '../../shared/protocol/task.js';
import type { FloatingBody } from '../../shared/ship/floating-body.js';
import type { WettedShape } from '../../shared/ship/wetted.js';
import { findRollMode, type RollDampingInput, type RollMode } from '../response/roll-mode.js';
import { solveSection, type SolvedSection } from '../hydro/strip/section-solver.js';
import { stripTransfer, type StripInput, type SolvedTransfer } from '../response/transfer-functions.js';

export const sectionKernel: Kernel<{ shape: WettedShape; probe?: [yM: number, zM: number] }, SolvedSection> = {
  name: 'strip-section',
  version: '3',
  run: ({ shape, probe }) => solveSection(shape, 1, probe),
};

export interface RollInput {
  ship: FloatingBody;
  sections: SolvedSection[];
  speedMS: number;
  model: RollDampingInput;
}

export const rollKernel: Kernel<RollInput, RollMode> = {
  name: 'strip-roll',
  version: '2',
  run: ({ ship, sections, speedMS, model }) => findRollMode(ship, sections, speedMS, model),
};

export const transferKernel: Kernel<StripInput, SolvedTransfer> = {
  name: 'strip-transfer',
  version: '3',
  run: stripTransfer,
};
