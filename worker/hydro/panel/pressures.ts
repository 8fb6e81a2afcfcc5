/** Pressures on the hull and on the walls of tanks, with all else that a structural model needs of a wave. */
import { COMPLEX_DOF, DOF, RIGID_MODES, ROLL } from '../../../shared/modes.js';
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { groupBy } from '../../../shared/groups.js';
import { complexAt, times, type Complex } from '../../../shared/numeric/complex.js';
import { dampingMoment } from '../../../shared/sea/transfer.js';
import { encounterOf, type Wave } from '../../../shared/sea/wave.js';
import { directionInShip, toLevel, type FloatingBody } from '../../../shared/ship/floating-body.js';
import { BOTH_SIDES } from '../../response/equations-of-motion.js';
import { partAt } from '../../response/rigid-body.js';
import type { Solved } from '../solver.js';
import { FORCE_SOLVERS } from '../solvers.js';
import { PanelSolver } from './forces.js';
import { keyOf } from './frequency-table.js';
import { wallPressures } from './tank.js';
import { panelBodyOf, type BodyInput } from './tasks.js';

export interface PressuresInput extends BodyInput {
  /** What the solver's surface gave for these cases, which are of one group. */
  solved: Solved;
  cases: { wave: Wave; rollDamping: number; keelShare: number }[];
}

/** Complex values per metre of wave amplitude, or real ones at an instant. */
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

/** `side` is 0 for the wave, and 1 for a unit roll moment. */
function pressuresOf(
  input: PressuresInput,
  solver: PanelSolver,
  panels: number,
  encounter: number,
  side: number,
): Pressures {
  const [{ ship, liquids, cutsM }, motions] = [input, solver.motions.subarray(COMPLEX_DOF * side)];
  const hullKPa = new Float64Array(2 * panels);
  for (let panel = 0; panel < panels; panel++)
    [hullKPa[2 * panel], hullKPa[2 * panel + 1]] = solver.pressure(panel, side);
  return {
    hullKPa,
    liquidsKPa: liquids.tanks.map((tank) => wallPressures(tank, encounter, liquids.dampingRatio, motions)),
    field: feltField(ship, toLevel(ship, ship.centreM)[2], motions, encounter),
    loads: cutsM.map((xM) => {
      const part = partAt(ship, solver.parts, xM);
      const from = BOTH_SIDES * part + COMPLEX_DOF * side;
      return part < 0 ? new Float64Array(COMPLEX_DOF) : solver.loads.slice(from, from + COMPLEX_DOF);
    }),
  };
}

/**
 * The pressure on every panel, as terms of each case, by its place. Cases that differ by their roll damping alone share
 * a solve, and the difference is a further roll moment.
 */
export function* panelPressures(
  input: PressuresInput,
): Generator<{ place: number; factor: Complex; pressures: Pressures }> {
  const { cases, liquids, solved } = input;
  const [body, table] = [panelBodyOf(input, true), FORCE_SOLVERS[solved.solver].onEveryPanel!(solved.solution)];
  const solver = new PanelSolver(body, table, liquids, 0);
  for (const places of groupBy(cases.keys(), (place) => keyOf(cases[place].wave)).values()) {
    const [{ wave, rollDamping, keelShare }, { motions }] = [cases[places[0]], solver];
    const encounterRadS = encounterOf(wave);
    solver.spreadRollMoment(keelShare);
    solver.sumForces(wave, encounterRadS);
    solver.solveMotions(wave.omegaRadS, encounterRadS, rollDamping);
    const [inWave, perMoment] = (places.length > 1 ? [0, 1] : [0]).map((side) =>
      pressuresOf(input, solver, body.rows.probes.length, encounterRadS, side),
    );
    const [rollRe, rollIm] = complexAt(motions, ROLL);
    const [feedbackRe, feedbackIm] = times([0, encounterRadS], complexAt(motions, DOF + ROLL));
    for (const place of places) {
      yield { place, factor: [1, 0], pressures: inWave };
      const [further, moment] = [cases[place].rollDamping - rollDamping, new Float64Array(2)];
      dampingMoment({ encounterRadS, rollRe, rollIm, feedbackRe, feedbackIm }, further, moment);
      if (further !== 0) yield { place, factor: complexAt(moment, 0), pressures: perMoment };
    }
  }
}
