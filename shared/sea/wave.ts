import { cosDeg, sinDeg } from '../conventions.js';
import { polar, type Complex } from '../numeric/complex.js';
import { waveNumberRadM } from './dispersion.js';

/** A regular wave of unit amplitude, as a ship meets it. */
export interface Wave {
  omegaRadS: number;
  headingDeg: number;
  speedMS: number;
  /** The water is deep without one. */
  depthM?: number | null;
}

export const waveNumberOf = ({ omegaRadS, depthM }: Wave): number => waveNumberRadM(omegaRadS, depthM);

/** The encounter frequency ωe = ω − k·U·cos(heading). It is negative when the ship overtakes the wave. */
export const encounterOf = (wave: Wave): number =>
  wave.omegaRadS - waveNumberOf(wave) * wave.speedMS * cosDeg(wave.headingDeg);

export interface RegularWaveField {
  /** The wave numbers along x and y. */
  kx: number;
  ky: number;
  /** How the pressure falls with depth, and its slope in z. */
  decay(zM: number): number;
  decaySlope(zM: number): number;
  /** The undisturbed pressure over ρg at a point in level axes. */
  head(xM: number, yM: number, zM: number): Complex;
}

export function fieldOf(wave: Wave): RegularWaveField {
  const k = waveNumberOf(wave);
  const [kx, ky, depthM] = [k * cosDeg(wave.headingDeg), k * sinDeg(wave.headingDeg), wave.depthM ?? null];
  // cosh k(z + h) / cosh kh, in a form that cannot overflow.
  const fromBed = (zM: number): number => (depthM === null ? 0 : Math.exp(-k * (zM + 2 * depthM)));
  const scale = 1 / (1 + fromBed(0));
  const decay = (zM: number): number => scale * (Math.exp(k * zM) + fromBed(zM));
  return {
    kx,
    ky,
    decay,
    decaySlope: (zM) => k * scale * (Math.exp(k * zM) - fromBed(zM)),
    head: (xM, yM, zM) => polar(decay(zM), -kx * xM - ky * yM),
  };
}
