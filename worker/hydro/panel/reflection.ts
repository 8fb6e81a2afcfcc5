/** The mean force of waves too short for the panels, which the waterline only reflects. */
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { clamp } from '../../../shared/numeric/arrays.js';
import { waveLengthOfOmegaM, waveNumberRadM } from '../../../shared/sea/dispersion.js';
import { encounterOf, fieldOf, type Wave } from '../../../shared/sea/wave.js';
import { emptyDriftForm, OF_WAVE, WAVE_ALONE, type DriftForm } from '../../response/drift-form.js';
import type { PressureTable } from './frequency-table.js';
import type { WaterlineEdge } from './waterline.js';

export interface Reflector {
  waterline: Pick<WaterlineEdge, 'middleM' | 'normalM'>[];
  lengthM: number;
  breadthM: number;
  draughtM: number;
}

/** The share of a wave's energy that an upright plate reflects (Ursell 1947): π²·I₁²/(π²·I₁² + K₁²) of k·draught. */
function reflectedShare(kd: number): number {
  if (kd > 10 || kd < 1e-3) return +(kd > 10);
  // The trapezoid rule is exact to rounding on both integrals.
  let [piI1, k1] = [0, 0];
  for (let n = 0.5; n < 50; n++) {
    const [angle, t] = [(n * Math.PI) / 50, n / 4];
    piI1 += (Math.exp(kd * Math.cos(angle)) * Math.cos(angle) * Math.PI) / 50;
    k1 += (Math.exp(-kd * Math.cosh(t)) * Math.cosh(t)) / 4;
  }
  return piI1 ** 2 / (piI1 ** 2 + k1 ** 2);
}

/** Surge, sway and yaw over density, by NMRI's formula: the lit waterline's bluntness, with its allowance for speed in surge. */
export function reflectedDrift({ waterline, lengthM, breadthM, draughtM }: Reflector, wave: Wave): number[] {
  const { kx, ky } = fieldOf(wave);
  const sums = [0, 0, 0];
  for (const { middleM, normalM } of waterline) {
    const lit = Math.max(0, -(normalM[0] * kx + normalM[1] * ky) / (Math.hypot(kx, ky) * Math.hypot(...normalM)));
    [normalM[0], normalM[1], middleM[0] * normalM[1] - middleM[1] * normalM[0]].forEach(
      (lever, force) => (sums[force] += lit ** 2 * lever),
    );
  }
  const froude = wave.speedMS / Math.sqrt(GRAVITY_M_S2 * lengthM);
  sums[0] += Math.abs(sums[0]) * Math.max(10, 68 - (310 * Math.abs(sums[0])) / breadthM) * froude;
  const share = reflectedShare(waveNumberRadM(Math.abs(encounterOf(wave))) * draughtM);
  return sums.map((total) => (-GRAVITY_M_S2 / 2) * share * total);
}

/**
 * A solved force holds the reflection already, so the two are blended. It counts in full where the wave, as it is and as
 * she meets it, is twice as long as the mesh's `shortestM`, and not at all where it is shorter than that.
 */
export function blendedDrift(table: PressureTable, reflector: Reflector, shortestM: number, wave: Wave): DriftForm {
  const lengthM = waveLengthOfOmegaM(Math.max(wave.omegaRadS, Math.abs(encounterOf(wave))), wave.depthM);
  const [form, solved] = [emptyDriftForm(), clamp(lengthM / shortestM - 1, 0, 1)];
  if (solved > 0) table.addDrift(wave, solved, form);
  if (solved < 1)
    reflectedDrift(reflector, wave).forEach(
      (value, force) => (form.ofWave[OF_WAVE * force + WAVE_ALONE] += (1 - solved) * value),
    );
  return form;
}
