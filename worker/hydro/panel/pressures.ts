/** Pressures on the hull and on the walls of tanks, with all else that a structural model needs of a wave. */
import { COMPLEX_DOF, RIGID_MODES } from '../../../shared/modes.js';
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { encounterOf, type Wave } from '../../../shared/sea/wave.js';
import { directionInShip, toLevel, type FloatingBody } from '../../../shared/ship/floating-body.js';
import { BOTH_SIDES } from '../../response/equations-of-motion.js';
import { partAt } from '../../response/rigid-body.js';
import type { Solved } from '../solver.js';
import { FORCE_SOLVERS } from '../solvers.js';
import { PanelSolver } from './forces.js';
import { panelBodyOf, type BodyInput } from './tasks.js';

export interface PressuresInput extends BodyInput {
  /** What the solver's surface gave for these cases, which are of one group. */
  solved: Solved;
  cases: { wave: Wave; rollDamping: number; keelShare: number }[];
}

/** Complex values per metre of wave amplitude. */
export interface Pressures {
  hullKPa: Float64Array;
  liquidsKPa: Float64Array[];
  /** What a solid mass feels at G, in ship axes: gravity's tilt less the acceleration, then the angular part. */
  field: Float64Array;
  /** Six for each cut. */
  loads: Float64Array[];
}

function feltField({ position }: FloatingBody, zG: number, motions: Float64Array, encounter: number): Float64Array {
  const field = new Float64Array(COMPLEX_DOF);
  for (let part = 0; part < 2; part++) {
    const [surge, sway, heave, roll, pitch, yaw] = RIGID_MODES.map((n) => motions[2 * n + part]);
    const linear = [surge + zG * pitch, sway - zG * roll, heave].map(
      (value, n) => encounter ** 2 * value + GRAVITY_M_S2 * [pitch, -roll, 0][n],
    );
    const angular = [roll, pitch, yaw].map((value) => encounter ** 2 * value);
    [linear, angular]
      .flatMap((vector) => directionInShip({ position }, vector))
      .forEach((value, n) => (field[2 * n + part] = value));
  }
  return field;
}

/** The pressure on every panel. */
export function panelPressures(input: PressuresInput): Pressures[] {
  const { ship, cases, liquids, solved } = input;
  const [body, waves] = [panelBodyOf(input, true), cases.map(({ wave }) => wave)];
  const table = FORCE_SOLVERS[solved.solver].onEveryPanel!(solved.solution, input, waves);
  return cases.map(({ wave, rollDamping, keelShare }) => {
    const [solver, encounter] = [new PanelSolver(body, table, liquids, keelShare), encounterOf(wave)];
    solver.sumForces(wave, encounter);
    solver.solveMotions(wave.omegaRadS, encounter, rollDamping);
    return {
      hullKPa: Float64Array.from(body.rows.probes.flatMap((panel) => solver.pressure(panel, 0))),
      liquidsKPa: liquids.tanks.map((tank) => solver.wallPressures(tank)),
      field: feltField(ship, toLevel(ship, ship.centreM)[2], solver.motions, encounter),
      loads: input.cutsM.map((xM) => {
        const part = partAt(ship, body.parts, xM);
        return part < 0
          ? new Float64Array(COMPLEX_DOF)
          : solver.loads.slice(BOTH_SIDES * part, BOTH_SIDES * part + COMPLEX_DOF);
      }),
    };
  });
}
