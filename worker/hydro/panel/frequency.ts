/** Radiation and diffraction at one frequency, with forward speed by the encounter-frequency approximation. */
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { DOF } from '../../../shared/modes.js';
import { polar, times, type Complex } from '../../../shared/numeric/complex.js';
import { encounterOf, fieldOf, type Wave } from '../../../shared/sea/wave.js';
import type { HullMesh } from '../../../shared/ship/mesh.js';
import type { Facet } from '../../../shared/ship/polygon.js';
import type { DriftForm } from '../../response/drift-form.js';
import { checkFlows } from './balance.js';
import { solvePotentials } from './boundary/potentials.js';
import { FarField } from './far-field.js';
import type { HullRows } from './hull-rows.js';
import { normalVelocities } from './surface-sums.js';

/** Values are the complex rows of `HullRows`. */
export interface SolvedFrequency {
  omegaRadS: number;
  /** How far it is from the laws of potential flow, as a share of the displaced and added mass. */
  imbalance: number;
  /** For each mode's unit velocity, the rows of ρφ and, at speed, of ρ·∂φ/∂x. */
  radiation: [value: Float64Array, slope: Float64Array][];
  /** Each wave's diffraction pressure, were its potential that of this frequency. */
  waves: { wave: Wave; rows: Float64Array; drift?: DriftForm['ofWave'] }[];
  drift?: DriftForm['ofMotions'];
}

/** The hull stops the wave's own flow, whose potential is i·g/ω times the head. */
function diffractedVelocity(facets: Facet[], wave: Wave, conjugate: boolean): Float64Array {
  const { kx, ky, decay, decaySlope } = fieldOf(wave);
  const velocity = new Float64Array(2 * facets.length);
  const scale = GRAVITY_M_S2 / wave.omegaRadS;
  facets.forEach(({ centreM: [x, y, z], normal }, i) => {
    const flow: Complex = [decay(z) * (kx * normal[0] + ky * normal[1]), decaySlope(z) * normal[2]];
    const value = times(flow, polar(-scale, -kx * x - ky * y));
    velocity[2 * i] = value[0];
    velocity[2 * i + 1] = conjugate ? -value[1] : value[1];
  });
  return velocity;
}

/** Adds `factor` × the pressure -(iωe·value - U·slope) to `out`, a row in every `stride` from `at`. `lag` scales the potential's imaginary part. */
export function addPressure(
  [value, slope]: SolvedFrequency['radiation'][number],
  { encounter, speedMS, lag }: { encounter: number; speedMS: number; lag: number },
  [factorRe, factorIm]: Complex,
  out: Float64Array,
  at: number,
  stride: number,
): void {
  for (let n = 0, to = at; n < value.length; n += 2, to += stride) {
    const re = encounter * lag * value[n + 1] + (speedMS === 0 ? 0 : speedMS * slope[n]);
    const im = -encounter * value[n] + (speedMS === 0 ? 0 : speedMS * lag * slope[n + 1]);
    out[to] += factorRe * re - factorIm * im;
    out[to + 1] += factorRe * im + factorIm * re;
  }
}

export function solveFrequency(
  mesh: HullMesh,
  rows: HullRows,
  omegaRadS: number,
  depthM: number | null,
  waves: Wave[],
  { moving, drift }: { moving: boolean; drift: boolean },
): SolvedFrequency {
  const { facets } = rows;
  const modes = normalVelocities(facets);
  // A wave that she overtakes is met at a negative frequency, whose solution is the conjugate.
  const diffracted = waves.map((wave) => diffractedVelocity(facets, wave, encounterOf(wave) < 0));
  const velocities = [...modes, ...diffracted];
  const potentials = solvePotentials(mesh, omegaRadS, depthM, velocities);
  const flows = { facets, mirrorY: mesh.mirrorY, omegaRadS, depthM, waves, velocities, potentials };
  const [imbalance, far] = [checkFlows(flows), drift ? new FarField(flows) : null];
  return {
    omegaRadS,
    imbalance,
    drift: far?.ofMotions,
    radiation: modes.map((_, mode) => rows.ofPotential(potentials[mode], moving)),
    waves: waves.map((wave, n) => {
      const [encounter, { speedMS }, pressure] = [encounterOf(wave), wave, new Float64Array(2 * rows.count)];
      const solved = rows.ofPotential(potentials[DOF + n], speedMS !== 0);
      addPressure(solved, { encounter, speedMS, lag: encounter < 0 ? -1 : 1 }, [1, 0], pressure, 0, 2);
      return { wave, rows: pressure, drift: far?.ofWave(n) };
    }),
  };
}
