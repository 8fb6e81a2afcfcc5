import type { Kernel } from '../../shared/protocol/task.js';
import type { ViscousRoll } from '../../shared/ship/ikeda.js';
import type { LevelShip } from '../../shared/ship/level-ship.js';
import type { WettedShape } from '../../shared/ship/wetted.js';
import { buildBody, type Body } from '../solvers/strip/body.js';
import { findRollMode, type RollDampingInput, type RollMode } from '../solvers/strip/roll-mode.js';
import { solveSection, type SolvedSection } from '../solvers/strip/section-solver.js';
import { stripTransfer, type Course, type StripResult } from '../solvers/strip/transfer-functions.js';

export const sectionKernel: Kernel<WettedShape, SolvedSection> = {
  name: 'strip-section',
  version: '1',
  run: (shape) => solveSection(shape),
};

interface RollInput {
  ship: LevelShip;
  sections: SolvedSection[];
  speedMS: number;
  model: RollDampingInput;
}

export const rollKernel: Kernel<RollInput, RollMode> = {
  name: 'strip-roll',
  version: '1',
  run: ({ ship, sections, speedMS, model }) => findRollMode(ship, sections, speedMS, model),
};

interface TransferInput {
  ship: LevelShip;
  sections: SolvedSection[];
  cutsM: number[];
  viscous: ViscousRoll;
  course: Course;
}

/** A thread decodes an artifact once, so the same objects mean the same body. */
let last: { parts: unknown[]; body: Body } | undefined;

export const transferKernel: Kernel<TransferInput, StripResult> = {
  name: 'strip-transfer',
  version: '1',
  run({ ship, sections, cutsM, viscous, course }) {
    const parts = [ship, cutsM, ...sections];
    if (!last || parts.some((part, i) => part !== last!.parts[i])) {
      last = { parts, body: buildBody(ship, sections, cutsM) };
    }
    return stripTransfer(ship, sections, last.body, cutsM, viscous, course);
  },
};
