import { COMPLEX_DOF, DOF, DOF_SQUARED, PITCH, ROLL, SURGE, SWAY } from '../../shared/modes.js';
import { RAD_PER_DEG } from '../../shared/conventions.js';
import { FIRST_LOAD, FIRST_MOTION, listResponses, type NamedResponse } from '../../shared/responses.js';
import { isLowEncounter, LOW_ENCOUNTER_SHARE, type Transfer } from '../../shared/sea/transfer.js';
import { encounterOf, type Wave } from '../../shared/sea/wave.js';
import type { ViscousRoll } from '../../shared/ship/ikeda.js';
import { toLevel } from '../../shared/ship/floating-body.js';
import { partAt } from './rigid-body.js';
import type { Matrix6 } from '../../shared/numeric/matrix6.js';
import { DRIFT_VALUES, driftTerms, type DriftForm } from './drift-form.js';
import { BOTH_SIDES, SYSTEM_ROW, WAVE_COLUMN, type EquationsOfMotion } from './equations-of-motion.js';
import { namedReader } from './named-responses.js';

/** Waves of one speed and heading. */
export interface WaveRun extends Omit<Wave, 'omegaRadS'> {
  omegasRadS: readonly number[];
}

export interface SolvedTransfer extends Transfer {
  /** About G, a matrix per frequency; the row is the force. */
  addedMass: Float64Array;
  damping: Float64Array;
  /** The wave's force and its moment about G, six complex values per frequency. */
  excitation: Float64Array;
  /** If it is asked for, the `driftTerms` of each frequency, in kN and kNm. */
  drift: Float64Array;
}

/** Moves a matrix from the origin to G, which lies `zG` above it. */
function aboutG(matrix: Matrix6, zG: number): Matrix6 {
  for (let n = 0; n < DOF; n++) {
    matrix[DOF * n + ROLL] += zG * matrix[DOF * n + SWAY];
    matrix[DOF * n + PITCH] -= zG * matrix[DOF * n + SURGE];
  }
  for (let n = 0; n < DOF; n++) {
    matrix[DOF * ROLL + n] += zG * matrix[DOF * SWAY + n];
    matrix[DOF * PITCH + n] -= zG * matrix[DOF * SURGE + n];
  }
  return matrix;
}

/** Motions of G, section loads and named responses, with the coefficients, from any solver's forces. */
export function solveWaves(
  solver: EquationsOfMotion,
  { cutsM, named }: { cutsM: number[]; named: NamedResponse[] },
  viscous: ViscousRoll,
  { speedMS, headingDeg, depthM, omegasRadS }: WaveRun,
  driftOf?: (wave: Wave) => DriftForm,
): SolvedTransfer {
  const { ship, steadyMass } = solver;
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
    addedMass: new Float64Array(DOF_SQUARED * count),
    damping: new Float64Array(DOF_SQUARED * count),
    excitation: new Float64Array(COMPLEX_DOF * count),
    drift: new Float64Array(driftOf ? DRIFT_VALUES * count : 0),
  };
  const [, , zG] = toLevel(ship, ship.centreM);
  const partOfCut = cutsM.map((xM) => partAt(ship, solver.parts, xM));
  const readers = named.map((_, n) => namedReader(named, n, solver));

  const readResponses = (side: number, wave: Wave, out: Float64Array): void => {
    for (let n = 0; n < readers.length; n++) out.set(readers[n](wave, side), 2 * (firstNamed + n));
    const { motions, loads } = solver;
    for (let n = 0; n < COMPLEX_DOF; n++)
      out[2 * FIRST_MOTION + n] = motions[COMPLEX_DOF * side + n] / (n < 2 * ROLL ? 1 : RAD_PER_DEG);
    for (let part = 0; part < 2; part++) {
      out[2 * FIRST_MOTION + part] += zG * motions[COMPLEX_DOF * side + 2 * PITCH + part];
      out[2 * FIRST_MOTION + 2 + part] -= zG * motions[COMPLEX_DOF * side + 2 * ROLL + part];
    }
    for (let cut = 0; cut < cutsM.length; cut++) {
      if (partOfCut[cut] < 0) continue;
      for (let load = 0, from = BOTH_SIDES * partOfCut[cut] + COMPLEX_DOF * side; load < DOF; load++, from += 2) {
        const to = 2 * (FIRST_LOAD + load * cutsM.length + cut);
        out[to] = loads[from];
        out[to + 1] = loads[from + 1];
      }
    }
  };

  const readCoefficients = (frequency: number, encounter: number): void => {
    const addedMass = result.addedMass.subarray(DOF_SQUARED * frequency, DOF_SQUARED * (frequency + 1));
    const damping = result.damping.subarray(DOF_SQUARED * frequency, DOF_SQUARED * (frequency + 1));
    for (let n = 0; n < DOF_SQUARED; n++) {
      const at = 2 * (n + Math.floor(n / DOF));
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
    const forces = result.excitation.subarray(COMPLEX_DOF * frequency);
    for (let n = 0; n < COMPLEX_DOF; n++) forces[n] = solver.waterForces[SYSTEM_ROW * (n >> 1) + WAVE_COLUMN + (n % 2)];
    for (let part = 0; part < 2; part++) {
      forces[2 * ROLL + part] += zG * forces[2 * SWAY + part];
      forces[2 * PITCH + part] -= zG * forces[2 * SURGE + part];
    }
    solver.solveMotions(omegaRadS, encounter, viscous.linear, rollCoupled.length > 0 ? 2 : 1);
    if (driftOf) {
      const terms = driftTerms(driftOf(wave), solver.motions);
      result.drift.set(
        terms.map((term) => ship.waterDensityTM3 * term),
        DRIFT_VALUES * frequency,
      );
    }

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
