import { RAD_PER_DEG } from '../../shared/conventions.js';
import { LastValue } from '../../shared/recent.js';
import { FIRST_LOAD, FIRST_MOTION, listResponses, type NamedResponse } from '../../shared/responses.js';
import { isLowEncounter, LOW_ENCOUNTER_SHARE, type Transfer } from '../../shared/sea/transfer.js';
import { encounterOf, type Wave } from '../../shared/sea/wave.js';
import type { ViscousRoll } from '../../shared/ship/ikeda.js';
import { toLevel, type FloatingBody } from '../../shared/ship/floating-body.js';
import type { Vector } from '../../shared/ship/vectors.js';
import { buildBody, partAt, type RigidBody } from './rigid-body.js';
import type { Matrix6 } from '../../shared/numeric/matrix6.js';
import { SYSTEM_ROW, type EquationsOfMotion } from './equations-of-motion.js';
import { namedReader, probeReader, type Probe, type Reader } from './named-responses.js';
import type { SolvedSection } from '../hydro/strip/section-solver.js';
import { StripSolver } from '../hydro/strip/forces.js';

export interface Course extends Omit<Wave, 'omegaRadS'> {
  omegasRadS: readonly number[];
}

export interface CourseInput {
  cutsM: number[];
  named: NamedResponse[];
  viscous: ViscousRoll;
  course: Course;
}

export interface StripInput extends CourseInput {
  ship: FloatingBody;
  sections: SolvedSection[];
  probes: Probe[];
}

export interface SolvedTransfer extends Transfer {
  /** About G, 36 values per frequency; the row is the force. */
  addedMass: Float64Array;
  damping: Float64Array;
  /** The wave's force and its moment about G, six complex values per frequency. */
  excitation: Float64Array;
}

/** Moves a matrix from the origin to G, which lies `zG` above it. */
function aboutG(matrix: Matrix6, zG: number): Matrix6 {
  for (let n = 0; n < 6; n++) {
    matrix[6 * n + 3] += zG * matrix[6 * n + 1];
    matrix[6 * n + 4] -= zG * matrix[6 * n];
  }
  for (let n = 0; n < 6; n++) {
    matrix[6 * 3 + n] += zG * matrix[6 + n];
    matrix[6 * 4 + n] -= zG * matrix[n];
  }
  return matrix;
}

/** The cuts that the responses need. */
export function loadCutsM({ cutsM, named }: Pick<CourseInput, 'cutsM' | 'named'>): number[] {
  return [...cutsM, ...named.flatMap((response) => (response.kind === 'stress' ? [response.xM] : []))];
}

const KEPT_WAVES_BYTES = 12e6;
const [lastBody, lastSolver] = [new LastValue<RigidBody>(), new LastValue<StripSolver>()];

function bodyOf(input: StripInput): RigidBody {
  const { ship, sections, cutsM, named } = input;
  return lastBody.of([ship, cutsM, named, ...sections], () => buildBody(ship, sections, loadCutsM(input)));
}

export function stripTransfer(input: StripInput): SolvedTransfer {
  const body = bodyOf(input);
  const { ship, sections, probes, viscous } = input;
  const all = [...sections, ...probes.map((probe) => probe.section)];
  const make = (): StripSolver => new StripSolver(ship, all, body, KEPT_WAVES_BYTES);
  const solver = lastSolver.of([body, ...all], make, ({ isNewest }) => isNewest);
  solver.spreadRollMoment(viscous.keelShare);
  return solveCourse(input, solver, body.surgeAddedMass, (place, point) =>
    probeReader(solver, probes, sections.length, place, point),
  );
}

/**
 * Motions of G and section loads, with the coefficients, at one speed and heading. `steadyMass` is added mass that
 * the solver carries with the ship's own.
 */
export function solveCourse(
  { cutsM, named, viscous, course }: CourseInput,
  solver: EquationsOfMotion,
  steadyMass: Matrix6,
  pressureReader: (place: number, point: Vector) => Reader,
): SolvedTransfer {
  const [{ ship }, { speedMS, headingDeg, depthM, omegasRadS }] = [solver, course];
  const responses = listResponses(cutsM, named);
  const firstNamed = responses.length - named.length;
  const coupled = responses.flatMap(({ lateral }, r) =>
    lateral || r >= firstNamed || (r > 0 && !ship.symmetric) ? [r] : [],
  );
  const rollCoupled = viscous.quadratic > 0 ? coupled : [];
  const count = omegasRadS.length;
  const result: SolvedTransfer = {
    omegaRadS: Float64Array.from(omegasRadS),
    encounterRadS: Float64Array.from(omegasRadS, (omega) =>
      encounterOf({ omegaRadS: omega, speedMS, headingDeg, depthM }),
    ),
    responseCount: responses.length,
    base: new Float64Array(2 * count * responses.length),
    rollCoupled,
    perRollMoment: new Float64Array(2 * count * rollCoupled.length),
    addedMass: new Float64Array(36 * count),
    damping: new Float64Array(36 * count),
    excitation: new Float64Array(12 * count),
  };
  const [, , zG] = toLevel(ship, ship.centreM);
  const partOfCut = cutsM.map((xM) => partAt(ship, solver.parts, xM));
  const readers = named.map((response, n) => namedReader(response, solver, (point) => pressureReader(n, point)));

  const readResponses = (side: number, wave: Wave, out: Float64Array): void => {
    for (let n = 0; n < readers.length; n++) out.set(readers[n](wave, side), 2 * (firstNamed + n));
    const { motions, loads } = solver;
    for (let n = 0; n < 12; n++) out[2 * FIRST_MOTION + n] = motions[12 * side + n] / (n < 6 ? 1 : RAD_PER_DEG);
    for (let part = 0; part < 2; part++) {
      out[2 * FIRST_MOTION + part] += zG * motions[12 * side + 8 + part];
      out[2 * FIRST_MOTION + 2 + part] -= zG * motions[12 * side + 6 + part];
    }
    for (let cut = 0; cut < cutsM.length; cut++) {
      if (partOfCut[cut] < 0) continue;
      for (let load = 0, from = 24 * partOfCut[cut] + 12 * side; load < 6; load++, from += 2) {
        const to = 2 * (FIRST_LOAD + load * cutsM.length + cut);
        out[to] = loads[from];
        out[to + 1] = loads[from + 1];
      }
    }
  };

  const readCoefficients = (frequency: number, encounter: number): void => {
    const addedMass = result.addedMass.subarray(36 * frequency, 36 * (frequency + 1));
    const damping = result.damping.subarray(36 * frequency, 36 * (frequency + 1));
    for (let n = 0; n < 36; n++) {
      const at = 2 * (n + Math.floor(n / 6));
      addedMass[n] = solver.waterForces[at] / encounter ** 2 + steadyMass[n];
      damping[n] = -solver.waterForces[at + 1] / encounter;
    }
    aboutG(addedMass, zG);
    aboutG(damping, zG);
  };

  const perMoment = new Float64Array(2 * responses.length);
  omegasRadS.forEach((omegaRadS, frequency) => {
    const wave = { omegaRadS, headingDeg, speedMS, depthM };
    const encounter = result.encounterRadS[frequency];
    // Coefficients divide the speed terms by ωe, so near zero they are those at the edge of the band.
    const edge = (encounter < 0 ? -1 : 1) * LOW_ENCOUNTER_SHARE * omegaRadS;
    const tabulated = isLowEncounter(omegaRadS, encounter) ? edge : encounter;
    solver.sumForces(wave, tabulated);
    readCoefficients(frequency, tabulated);
    if (tabulated !== encounter) solver.sumForces(wave, encounter);
    const forces = result.excitation.subarray(12 * frequency);
    for (let n = 0; n < 12; n++) forces[n] = solver.waterForces[SYSTEM_ROW * (n >> 1) + 12 + (n % 2)];
    for (let part = 0; part < 2; part++) {
      forces[6 + part] += zG * forces[2 + part];
      forces[8 + part] -= zG * forces[part];
    }
    solver.solveMotions(omegaRadS, encounter, viscous.linear, rollCoupled.length > 0 ? 2 : 1);

    const values = result.base.subarray(2 * frequency * responses.length);
    values[0] = 1;
    readResponses(0, wave, values);
    if (rollCoupled.length > 0) readResponses(1, wave, perMoment);
    for (let n = 0, to = 2 * frequency * rollCoupled.length; n < rollCoupled.length; n++, to += 2) {
      result.perRollMoment[to] = perMoment[2 * rollCoupled[n]];
      result.perRollMoment[to + 1] = perMoment[2 * rollCoupled[n] + 1];
    }
  });
  return result;
}
