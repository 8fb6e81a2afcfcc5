import { waveNumberRadM } from '../conventions.js';

/** The root k of ω² = g·k·tanh(k·h). A depth of null is deep water. */
export function waveNumberInDepthRadM(omegaRadS: number, depthM: number | null): number {
  const deepRadM = waveNumberRadM(omegaRadS);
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
