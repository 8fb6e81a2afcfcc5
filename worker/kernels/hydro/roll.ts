import type { LinearShip, Solved } from '../../hydro/solver.js';
import { forcesOf } from '../../hydro/solvers.js';
import { findRollMode, type RollDampingInput } from '../../response/roll-mode.js';
import { builtIn } from '../built-in.js';

export interface RollInput {
  solved: Solved;
  linear: LinearShip;
  speedMS: number;
  model: RollDampingInput;
}

export const rollKernel = builtIn({
  name: 'roll',
  stage: 'roll',
  run: ({ solved, linear, speedMS, model }: RollInput) =>
    findRollMode(forcesOf(solved, linear), linear.sections, speedMS, model),
});
