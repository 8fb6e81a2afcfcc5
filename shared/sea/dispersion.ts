/** Frequency, wave number and length. The water is deep where no depth is given. */
import { GRAVITY_M_S2 } from '../conventions.js';

/** The root k of ω² = g·k·tanh(k·h). */
export function waveNumberRadM(omegaRadS: number, depthM: number | null = null): number {
  const deepRadM = (omegaRadS * omegaRadS) / GRAVITY_M_S2;
  // Beyond 20, tanh is 1 to the last bit.
  if (depthM === null || deepRadM === 0 || deepRadM * depthM > 20) return deepRadM;
  const target = deepRadM * depthM;
  // Eckart's estimate is within 5%, and each step of Newton's method doubles the digits.
  let kh = target / Math.sqrt(Math.tanh(target));
  for (let step = 0; step < 5; step++) {
    const tanh = Math.tanh(kh);
    kh -= (kh * tanh - target) / (tanh + kh * (1 - tanh * tanh));
  }
  return kh / depthM;
}

export function waveLengthOfOmegaM(omegaRadS: number, depthM: number | null = null): number {
  return (2 * Math.PI) / waveNumberRadM(omegaRadS, depthM);
}

export function omegaOfWaveLengthRadS(waveLengthM: number, depthM: number | null = null): number {
  const deepRadS = Math.sqrt((2 * Math.PI * GRAVITY_M_S2) / waveLengthM);
  return depthM === null ? deepRadS : deepRadS * Math.sqrt(Math.tanh((2 * Math.PI * depthM) / waveLengthM));
}

export function groupVelocityMS(omegaRadS: number, depthM: number | null): number {
  const k = waveNumberRadM(omegaRadS, depthM);
  const shallow = depthM === null || k * depthM > 20 ? 0 : (2 * k * depthM) / Math.sinh(2 * k * depthM);
  return (omegaRadS / (2 * k)) * (1 + shallow);
}

/** Height over length, at which a wave breaks. */
export const BREAKING_STEEPNESS = 1 / 7;
