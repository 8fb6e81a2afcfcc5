/** The conventions of WAMIT's files, for writing and for reading them. */
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { isRotation } from '../../../shared/modes.js';

export const WAMIT = {
  /** Axes, headings and modes are those of our level axes; modes count from this. */
  firstMode: 1,
  /** Forces, motions and the wave's phase all refer to the origin, which lies in the water surface. */
  reference: 'origin',
  /** 1 for a response Re(H·e^{iωt}), as ours, and -1 for its conjugate. */
  phaseSign: 1,
  /** In a .1 file these periods stand for the limits, and their rows have no damping. */
  limitPeriodsS: { zeroFrequency: -1, infiniteFrequency: 0 },
  /** The depth in a POT file that means deep water. */
  deepWaterM: -1,
  /** The plane in which each flag of a GDF file mirrors the panels, as the coordinate that is zero. */
  mirrorAxes: { ISX: 0, ISY: 1 },
  /** The format takes any coherent units. Ours are SI. */
  kgPerT: 1000,
  /**
   * A number in a file, times ρ, g, ω and ULEN to these powers, is the dimensional value per metre of wave.
   * Each index that is a rotation adds `perRotation` to the power of ULEN.
   */
  scaling: {
    addedMass: { density: 1, gravity: 0, omega: 0, length: 3, perRotation: 1 },
    damping: { density: 1, gravity: 0, omega: 1, length: 3, perRotation: 1 },
    stiffness: { density: 1, gravity: 1, omega: 0, length: 2, perRotation: 1 },
    force: { density: 1, gravity: 1, omega: 0, length: 2, perRotation: 1 },
    motion: { density: 0, gravity: 0, omega: 0, length: 0, perRotation: -1 },
  },
} as const;

export interface Scales {
  densityTM3: number;
  ulenM: number;
}

/** What 1 in a file is worth in t, m, s and rad. `modes` count from 0. */
export function unitOf(
  quantity: keyof typeof WAMIT.scaling,
  { densityTM3, ulenM }: Scales,
  modes: number[],
  omegaRadS = 1,
): number {
  const { density, gravity, omega, length, perRotation } = WAMIT.scaling[quantity];
  const rotations = modes.filter(isRotation).length;
  return (
    densityTM3 ** density * GRAVITY_M_S2 ** gravity * omegaRadS ** omega * ulenM ** (length + perRotation * rotations)
  );
}
