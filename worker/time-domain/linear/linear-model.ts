/** What the time domain takes from the frequency domain. */
import { COMPLEX_DOF, DOF } from '../../../shared/modes.js';
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { combine, complexAt, type Complex } from '../../../shared/numeric/complex.js';
import type { Matrix6 } from '../../../shared/numeric/matrix6.js';
import { SECTION_LOADS, type NamedResponse } from '../../../shared/responses.js';
import { encounterOf, type Wave } from '../../../shared/sea/wave.js';
import { toHeeled } from '../../../shared/ship/position.js';
import { toLevel, type FloatingBody } from '../../../shared/ship/floating-body.js';
import type { Vector } from '../../../shared/ship/vectors.js';
import type { HullForm } from '../../../shared/ship/ship.js';
import { wetHull } from '../../../shared/ship/wetted.js';
import type { PartForces } from '../../response/rigid-body.js';
import { forcesOf } from '../../hydro/solvers.js';
import { SYSTEM_ROW, WAVE_COLUMN, type OwnWaves, type Reader } from '../../response/equations-of-motion.js';
import { namedReader } from '../../response/named-responses.js';
import { smallRollDamping } from '../../response/roll-mode.js';
import { shapeSizeM } from '../../hydro/strip/panels.js';
import { solveSection, type SolvedSection } from '../../hydro/strip/section-solver.js';
import type { SimulationInput } from '../input.js';

/** All is in level axes about their origin, as pairs of real and imaginary parts, for each part aft of a cut. */
export interface LinearModel {
  parts: PartForces[];
  /** Above this the radiation is only a guess. */
  highestRadS: number;
  hasSteadyFlow: boolean;
  /** A matrix of radiation forces per unit motion. */
  radiation(encounterRadS: number, speedMS: number): Float64Array;
  /** Six forces of a unit wave. Without `incident`, the undisturbed pressure in the sections' planes is left out. */
  excitation(wave: Wave, incident: boolean): Float64Array;
  /** After `excitation`: the six radiation forces of these motions. */
  radiated(motions: Float64Array): Float64Array;
  /** Six motions in the wave and six for a unit roll moment; the same twelve section loads for each part. The roll damping is that of a small amplitude. */
  response(wave: Wave): { motions: Float64Array; loads: Float64Array };
  /** These two are read after `response`. */
  ownWaves: OwnWaves | null;
  readerOf: (named: NamedResponse) => Reader;
  /** After `response`: the reflected and radiated waves' elevation at her port (1) or starboard side, near the breach. */
  sideWave(wave: Wave, side: number): Complex;
  /** Where that is, from G. */
  sideXM: number;
}

/** The station nearest x that is under water, solved for the pressure at each end of its waterline. */
function waterlineProbes(
  hullForm: HullForm,
  ship: FloatingBody,
  xM: number,
): { pointM: Vector; section: SolvedSection }[] {
  const [originYM] = toHeeled(ship.position.heelRad, ship.centreM[1], ship.centreM[2]);
  const { shapes, stations } = wetHull(hullForm, ship.position, originYM);
  const station = stations
    .filter(({ shape }) => shape >= 0)
    .reduce((a, b) => (Math.abs(b.xM - xM) < Math.abs(a.xM - xM) ? b : a));
  const shape = shapes[station.shape];
  return [-1, 1].map((side) => {
    const yM = side * shapeSizeM(shape);
    return { pointM: [station.xM - ship.centreM[0], yM, 0], section: solveSection(shape, 1, [yM, 0]) };
  });
}

export function linearModel(
  { hullForm, ship, sections, solved, roll }: SimulationInput,
  cutsM: number[],
  breachXM: number | null,
): LinearModel {
  const places = breachXM === null ? [] : waterlineProbes(hullForm, ship, breachXM);
  const probes = places.map(({ section }, point) => ({ point, share: 1, section }));
  const solver = forcesOf(solved, { ship, sections, cutsM, named: [], probes });
  const rollDamping = smallRollDamping(roll.viscous, roll.resonance.naturalRadS);
  const sides = places.map(({ pointM }, n) => solver.disturbanceAt?.(n, pointM));
  const columns = (from: number, to: number): Float64Array => {
    const values = new Float64Array(DOF * solver.parts.length * (to - from));
    for (let row = 0, n = 0; n < values.length; row += SYSTEM_ROW)
      for (let column = from; column < to; column++) values[n++] = solver.partForces[row + column];
    return values;
  };
  return {
    parts: solver.parts,
    highestRadS: solver.highestRadS,
    hasSteadyFlow: solver.hasSteadyFlow,
    ownWaves: solver.ownWaves,
    readerOf: (named) => namedReader([named], 0, solver),
    sideXM: places.at(0)?.pointM[0] ?? 0,
    sideWave: (wave, side) => combine([1 / GRAVITY_M_S2, sides.at(+(side > 0))?.(wave, 0) ?? [0, 0]]),
    radiation(omegaRadS, speedMS) {
      solver.sumForces({ omegaRadS, headingDeg: 90, speedMS }, omegaRadS);
      return columns(0, WAVE_COLUMN);
    },
    excitation(wave, incident) {
      solver.sumForces(wave, encounterOf(wave), incident);
      return columns(WAVE_COLUMN, SYSTEM_ROW);
    },
    radiated(motions) {
      const { partForces } = solver;
      const forces = new Float64Array(COMPLEX_DOF * solver.parts.length);
      for (let n = 0, row = 0; n < forces.length; n += 2, row += SYSTEM_ROW)
        for (let m = 0; m < COMPLEX_DOF; m += 2) {
          forces[n] += partForces[row + m] * motions[m] - partForces[row + m + 1] * motions[m + 1];
          forces[n + 1] += partForces[row + m] * motions[m + 1] + partForces[row + m + 1] * motions[m];
        }
      return forces;
    },
    response(wave) {
      solver.sumForces(wave, encounterOf(wave));
      solver.solveMotions(wave.omegaRadS, encounterOf(wave), rollDamping);
      return solver;
    },
  };
}

/** The part aft of a cut, or -1 for a cut outside the hull. */
export const partAftOf = ({ parts }: LinearModel, xM: number): number =>
  parts.slice(0, -1).findIndex(({ cutM }) => cutM === xM);

/** From the `loads` of a response: one load's complex value at each cut. */
export function verticalLoads(model: LinearModel, loads: Float64Array, cutsM: number[], name: 'vsf' | 'vbm'): number[] {
  return cutsM.flatMap((xM) => {
    const part = partAftOf(model, xM);
    return part < 0 ? [0, 0] : complexAt(loads, 2 * DOF * part + SECTION_LOADS.indexOf(name));
  });
}

/** Turns a velocity at G in heeled axes into that of the level origin in level axes. Its transpose turns forces back. */
export function levelMap(ship: FloatingBody): Matrix6 {
  const [cos, sin] = [Math.cos(ship.position.trimRad), Math.sin(ship.position.trimRad)];
  const [, , zG] = toLevel(ship, ship.centreM);
  // prettier-ignore
  return Float64Array.of(
    cos, 0, sin, 0, -zG, 0,
    0, 1, 0, zG * cos, 0, zG * sin,
    -sin, 0, cos, 0, 0, 0,
    0, 0, 0, cos, 0, sin,
    0, 0, 0, 0, 1, 0,
    0, 0, 0, -sin, 0, cos,
  );
}
