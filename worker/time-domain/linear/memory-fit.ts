/** Memory functions as a state-space model, fitted to the added mass and damping. */
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { DOF, DOF_SQUARED, HEAVE, PITCH, SWAY, YAW } from '../../../shared/modes.js';
import { clamp, dot, sum } from '../../../shared/numeric/arrays.js';
import type { Complex } from '../../../shared/numeric/complex.js';
import { leastSquaresWeights } from '../../../shared/numeric/linear-solve.js';
import type { Matrix6 } from '../../../shared/numeric/matrix6.js';
import type { LinearModel } from './linear-model.js';

/**
 * Each velocity v drives the same bank of filters, x' = ω·w and w' = ω·(v - x - 2ζ·w). Their poles are fixed, so the
 * model is stable, its fit is linear, and all cuts share its states.
 */
export const FILTER_DAMPING = 0.7;
const FILTERS = 10;
/** The range of the filters' poles, as ω·√(B/2g), so that one set suits ships of any size. */
const [SLOWEST, FASTEST] = [0.08, 2.6];
const [LOWEST, HIGHEST, SAMPLES] = [0.02, 4.5, 64];
/** Below this, heave's added mass grows as no filter can follow, and counts less and less. */
const TRUSTED = 0.13;
/** Roll is sharply tuned, so its small damping matters more than its added mass. */
const DAMPING_WEIGHT = 8;
/** Beyond a mesh's reach. With much less, the added mass at infinite frequency, which whipping takes, is left to chance. */
const GUESS_WEIGHT = 0.3;
const RIDGE = 1e-9;
const MOST_MUNK = 0.35;

/** The force on a part is -(addedMass·v' + damping·v + outputs·states). */
export interface MemoryModel {
  polesRadS: number[];
  /** A row of `outputs` has, for each velocity, x and w of each filter. */
  parts: { addedMass: Matrix6; damping: Matrix6; outputs: Float64Array[] }[];
  /** The steady flow's force on each part per unit displacement, row by row, if the solver has one. */
  restoring?: Float64Array;
}

export const geometric = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => from * (to / from) ** (i / (count - 1)));

/** Each filter's x and w for a unit velocity. */
export const filterResponses = (polesRadS: number[], omegaRadS: number): Complex[] =>
  polesRadS.flatMap((pole): Complex[] => {
    const ratio = omegaRadS / pole;
    const [re, im] = [1 - ratio ** 2, 2 * FILTER_DAMPING * ratio];
    const [xRe, xIm] = [re / (re * re + im * im), -im / (re * re + im * im)];
    return [
      [xRe, xIm],
      [-ratio * xIm, ratio * xRe],
    ];
  });

/**
 * The force is -(iω·M - U·N)·v, where v is the velocity through the water, which holds -U·yaw and U·pitch. Returns M
 * and, at speed, N.
 */
function momentumMatrices(model: LinearModel, omega: number, speedMS: number): Float64Array[] {
  const mass = model.radiation(omega, 0).map((value) => value / omega ** 2);
  if (speedMS === 0) return [mass];
  const force = model.radiation(omega, speedMS);
  const flux = mass.map((_, n) => {
    const [column, imaginary] = [(n >> 1) % DOF, n % 2];
    const turned = (values: Float64Array): number => (imaginary ? values[n - 1] : -values[n + 1]);
    const drift = column === PITCH ? force[n - 2 * (PITCH - HEAVE)] : column === YAW ? -force[n - 2 * (YAW - SWAY)] : 0;
    return (omega * turned(mass) - turned(force) / omega) / speedMS + drift / omega ** 2;
  });
  return [mass, flux];
}

export function fitMemory(model: LinearModel, breadthM: number, speedMS: number): MemoryModel {
  const unitRadS = Math.sqrt((2 * GRAVITY_M_S2) / breadthM);
  const polesRadS = geometric(SLOWEST * unitRadS, FASTEST * unitRadS, FILTERS);
  const omegas = geometric(LOWEST * unitRadS, HIGHEST * unitRadS, SAMPLES);
  const trust = omegas.map((omega) =>
    omega > model.highestRadS ? GUESS_WEIGHT : Math.min(1, omega / (TRUSTED * unitRadS)) ** 3,
  );
  const design = omegas.flatMap((omega, n) => {
    const filters = filterResponses(polesRadS, omega);
    return [
      [1, ...filters.map(([re]) => re)],
      [0, ...filters.map(([, im]) => DAMPING_WEIGHT * im)],
    ].map((row) => row.map((value) => trust[n] * value));
  });
  const weights = leastSquaresWeights(design, RIDGE);
  const samples = omegas.map((omega) => momentumMatrices(model, omega, speedMS));
  const data = new Float64Array(2 * SAMPLES);
  const fit = (matrix: number, entry: number): number[] => {
    samples.forEach((sample, n) => {
      data[2 * n] = trust[n] * (sample[matrix]?.[2 * entry] ?? 0);
      data[2 * n + 1] = trust[n] * DAMPING_WEIGHT * (sample[matrix]?.[2 * entry + 1] ?? 0);
    });
    return weights.map((row) => dot(row, data));
  };

  // A section's added mass in heave grows without bound as the motion slows, and with it a Munk moment that would pitch
  // a fast ship under. The slowest filter takes back what passes a share of her stiffness.
  const steadyOf = (flux: number[]): number => sum(polesRadS.map((_, m) => flux[1 + 2 * m]));
  const munk = fit(1, DOF_SQUARED * (model.parts.length - 1) + DOF * PITCH + HEAVE);
  const allowed = (-MOST_MUNK * model.parts.at(-1)!.restoring[DOF * PITCH + PITCH]) / speedMS ** 2;
  const relief = speedMS > 0 ? clamp((munk[0] + steadyOf(munk) - allowed) / Math.abs(steadyOf(munk)), 0, 1) : 0;

  const parts = model.parts.map(({ surgeMass }, part) => {
    const [addedMass, damping] = [surgeMass.slice(), new Float64Array(DOF_SQUARED)];
    const outputs = Array.from({ length: DOF }, () => new Float64Array(2 * DOF * FILTERS));
    for (let n = 0; n < DOF_SQUARED; n++) {
      const [mass, flux] = [fit(0, DOF_SQUARED * part + n), fit(1, DOF_SQUARED * part + n)];
      addedMass[n] += mass[0];
      damping[n] = -speedMS * flux[0];
      polesRadS.forEach((pole, m) => {
        const [x, w, at] = [1 + 2 * m, 2 + 2 * m, 2 * (FILTERS * (n % DOF) + m)];
        damping[n] += pole * mass[w];
        outputs[Math.floor(n / DOF)].set(
          [-pole * mass[w] - speedMS * flux[x], pole * (mass[x] - 2 * FILTER_DAMPING * mass[w]) - speedMS * flux[w]],
          at,
        );
      });
      if (n % DOF === HEAVE) outputs[Math.floor(n / DOF)][2 * FILTERS * HEAVE] += relief * speedMS * steadyOf(flux);
    }
    return { addedMass, damping, outputs };
  });
  return { polesRadS, parts };
}
