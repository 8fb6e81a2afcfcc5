/**
 * The memory of a solver that has the steady flow. Its force does not split into a momentum and its flux, so the whole of
 * it is fitted, for each velocity through the water.
 */
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { DOF, DOF_SQUARED, HEAVE, PITCH, RIGID_MODES, SWAY, YAW } from '../../../shared/modes.js';
import { dot } from '../../../shared/numeric/arrays.js';
import { combine, complexAt, times, type Complex } from '../../../shared/numeric/complex.js';
import { leastSquaresWeights } from '../../../shared/numeric/linear-solve.js';
import type { LinearModel } from './linear-model.js';
import { filterResponses, geometric, type MemoryModel } from './memory-fit.js';

/** As ω·√(B/2g): the filters' poles, and the frequencies that are fitted. More filters follow the step at τ = 1/4. */
const POLES = { from: 0.08, to: 2.2, count: 14 };
const SAMPLES = { from: 0.02, to: 8, count: 120 };
/** Errors count as added mass above this frequency, and as stiffness below it. */
const KNEE = 0.5;
const [DAMPING_WEIGHT, GUESS_WEIGHT, RIDGE] = [2, 0.2, 1e-8];

/** A rotation is also a velocity through the water in another mode, with this sign. */
const ATTACK = new Map([
  [PITCH, [HEAVE, 1]],
  [YAW, [SWAY, -1]],
]);

export function fitUnderWay(model: LinearModel, breadthM: number, speedMS: number): MemoryModel {
  const unitRadS = Math.sqrt((2 * GRAVITY_M_S2) / breadthM);
  const [polesRadS, omegas] = [POLES, SAMPLES].map(({ from, to, count }) =>
    geometric(from * unitRadS, to * unitRadS, count),
  );
  // Minus the force per unit velocity, of an added mass, a damping, each filter's states, and last of a stiffness.
  const bases = omegas.map((omega): Complex[] => [
    [0, omega],
    [1, 0],
    ...filterResponses(polesRadS, omega),
    [0, -1 / omega],
  ]);
  const scales = omegas.flatMap((omega) => {
    const scale = ((omega > model.highestRadS ? GUESS_WEIGHT : 1) * omega) / Math.max(omega, KNEE * unitRadS) ** 2;
    return [DAMPING_WEIGHT * scale, scale];
  });
  const design = scales.map((scale, row) => bases[row >> 1].map((value) => scale * value[row % 2]));
  // Surge, sway and yaw have no stiffness.
  const [floating, free] = [design, design.map((row) => row.slice(0, -1))].map((rows) =>
    leastSquaresWeights(rows, RIDGE),
  );
  const [samples, data] = [omegas.map((omega) => model.radiation(omega, speedMS)), new Float64Array(scales.length)];
  const restoring = new Float64Array(DOF_SQUARED * model.parts.length);

  const fitEntry = (entry: number, attack: number[]): number[] => {
    omegas.forEach((omega, s) => {
      let [re, im] = [samples[s][2 * entry], samples[s][2 * entry + 1]];
      for (let n = 0; n < attack.length; n++) {
        re += attack[n] * bases[s][n][0];
        im += attack[n] * bases[s][n][1];
      }
      data[2 * s] = (-scales[2 * s] * im) / omega;
      data[2 * s + 1] = (scales[2 * s + 1] * re) / omega;
    });
    const floats = entry % DOF >= HEAVE && entry % DOF <= PITCH;
    const terms = (floats ? floating : free).map((row) => dot(row, data));
    if (floats) restoring[entry] = -terms.pop()!;
    return terms;
  };

  const parts = model.parts.map(({ surgeMass }, part) => {
    const [addedMass, damping] = [surgeMass.slice(), new Float64Array(DOF_SQUARED)];
    const outputs = RIGID_MODES.map((force) => {
      const fits: number[][] = [];
      for (const mode of RIGID_MODES) {
        const [[across, sign], n] = [ATTACK.get(mode) ?? [], DOF * force + mode];
        fits.push(fitEntry(DOF_SQUARED * part + n, fits[across]?.map((term) => sign * speedMS * term) ?? []));
        [addedMass[n], damping[n]] = [addedMass[n] + fits[mode][0], fits[mode][1]];
      }
      return Float64Array.from(fits.flatMap((terms) => terms.slice(2)));
    });
    return { addedMass, damping, outputs };
  });
  return { polesRadS, parts, restoring };
}

/** Of this fit, for six complex motions: the radiation forces on each part, in the form in which the model has them. */
export function fittedForces(
  { parts }: LinearModel,
  fit: MemoryModel,
  encounterRadS: number,
  speedMS: number,
  motions: Float64Array,
): Float64Array {
  const velocities = RIGID_MODES.map((mode) => times([0, encounterRadS], complexAt(motions, mode)));
  for (const [mode, [across, sign]] of ATTACK)
    velocities[across] = combine([1, velocities[across]], [sign * speedMS, complexAt(motions, mode)]);
  const filters = filterResponses(fit.polesRadS, encounterRadS);
  const states = velocities.flatMap((velocity) => filters.map((filter) => times(filter, velocity)));
  const forces = new Float64Array(2 * DOF * parts.length);
  for (const n of [0, 1]) {
    const ofStates = Float64Array.from(states, (state) => state[n]);
    const rates = velocities.map((velocity) => times([0, encounterRadS], velocity)[n]);
    fit.parts.forEach(({ addedMass, damping, outputs }, part) => {
      for (let force = 0; force < DOF; force++) {
        let total = -dot(outputs[force], ofStates);
        for (let mode = 0, at = DOF * force; mode < DOF; mode++, at++) {
          total -= (addedMass[at] - parts[part].surgeMass[at]) * rates[mode] + damping[at] * velocities[mode][n];
          total += fit.restoring![DOF_SQUARED * part + at] * motions[2 * mode + n];
        }
        forces[2 * (DOF * part + force) + n] = total;
      }
    });
  }
  return forces;
}
