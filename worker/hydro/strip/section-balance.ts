/** A solved section, held to laws that its solver does not use. All is over density, and roll is over size² too. */

export type Law = 'energy' | 'reciprocity' | 'inertia' | 'diffraction';

/** The worst that is wrong at one frequency. */
export interface Imbalance {
  law: Law;
  waveNumberRadM: number;
  /** The wave numbers that are nearer to this one than to any other that was solved. */
  bandRadM: [from: number, to: number];
  /** What it has beyond the panels' usual error, and the added mass that it is an error in. */
  excessM2: number;
  coefficientM2: number;
}

export interface SectionBalance {
  /** The worst error, as a share of the section's displaced and added mass. */
  share: number;
  /** A sound section has none. */
  breaches: Imbalance[];
}

/** Of a coefficient: the error that is put down to the size of the panels. */
export const PANEL_ERROR = 0.1;
/** At this ln(k × size) the surface no longer stores energy, and added mass is all kinetic. */
const HIGH_FREQUENCY = 5;

interface Potentials {
  symmetric: boolean;
  sizeM: number;
  nodes: number;
  outline: Float64Array;
  potentials: Float64Array;
}

/**
 * Writes, for each mode, Kochin's function ∮ (φ·∂ψ/∂n - ψ·∂φ/∂n) dl of the waves ψ = e^(kz ± iky), which is the far
 * field's amplitude to each side; and then ∮ φ·e^(kz)·n dl for heave, to which the diffraction of a head wave is due.
 */
function farField({ nodes, outline, potentials }: Potentials, at: number, k: number, out: Float64Array): void {
  out.fill(0);
  for (let n = 0, lastRe = 0, lastIm = 0, lastDecay = 0; n < nodes; n++) {
    const y = outline[n];
    const z = outline[nodes + n];
    const decay = Math.exp(k * z);
    const riseRe = decay * Math.cos(k * y) - lastRe;
    const riseIm = decay * Math.sin(k * y) - lastIm;
    if (n > 0 && outline[2 * nodes + n - 1] !== 0) {
      const dy = y - outline[n - 1];
      const dz = z - outline[nodes + n - 1];
      const meanRe = (riseRe * dz + riseIm * dy) / (k * (dy * dy + dz * dz));
      const meanIm = (riseIm * dz - riseRe * dy) / (k * (dy * dy + dz * dz));
      for (let mode = 0; mode < 3; mode++) {
        const flow = mode === 0 ? dz : mode === 1 ? -dy : -(y - dy / 2) * dy - (z - dz / 2) * dz;
        const re = potentials[at + 2 * mode * nodes + n - 1];
        const im = potentials[at + (2 * mode + 1) * nodes + n - 1];
        out[4 * mode] -= re * riseIm + im * riseRe + flow * meanRe;
        out[4 * mode + 1] += re * riseRe - im * riseIm - flow * meanIm;
        out[4 * mode + 2] += im * riseRe - re * riseIm - flow * meanRe;
        out[4 * mode + 3] += flow * meanIm - re * riseRe - im * riseIm;
        if (mode !== 1) continue;
        out[12] += (re * flow * (decay + lastDecay)) / 2;
        out[13] += (im * flow * (decay + lastDecay)) / 2;
      }
    }
    lastRe += riseRe;
    lastIm += riseIm;
    lastDecay = decay;
  }
}

const magnitude = (re: number, im: number): number => Math.sqrt(re * re + im * im);

/** `lattice` holds the ln(k × size) at which it was solved. */
export function balanceOf(section: Potentials, areaM2: number, lattice: readonly number[]): SectionBalance {
  const { symmetric, sizeM, nodes, potentials } = section;
  const balance: SectionBalance = { share: 0, breaches: [] };
  const far = new Float64Array(14);
  lattice.forEach((logWaveNumber, n) => {
    const at = n * (6 * nodes + 18);
    let worst: Pick<Imbalance, 'law' | 'excessM2' | 'coefficientM2'> | undefined;
    const note = (law: Law, errorM2: number, coefficientM2: number): void => {
      if (!Number.isFinite(errorM2 + coefficientM2)) [errorM2, coefficientM2] = [Infinity, 0];
      balance.share = Math.max(balance.share, errorM2 / (coefficientM2 + Math.abs(areaM2)));
      const excessM2 = errorM2 - PANEL_ERROR * coefficientM2;
      if (excessM2 > (worst?.excessM2 ?? 0)) worst = { law, excessM2, coefficientM2 };
    };
    const added = (j: number, k: number, part: number): number =>
      potentials[at + 6 * nodes + 6 * j + 2 * k + part] / ((j === 2 ? sizeM : 1) * (k === 2 ? sizeM : 1));
    const diagonal = (mode: number): number => magnitude(added(mode, mode, 0), added(mode, mode, 1));
    farField(section, at, Math.exp(logWaveNumber) / sizeM, far);
    for (let mode = 0; mode < 3; mode++) {
      const [i, parity] = [4 * mode, mode === 1 ? 1 : -1];
      const radiated = symmetric
        ? (far[i] + parity * far[i + 2]) ** 2 + (far[i + 1] + parity * far[i + 3]) ** 2
        : (far[i] ** 2 + far[i + 1] ** 2 + far[i + 2] ** 2 + far[i + 3] ** 2) / 2;
      note('energy', Math.abs(added(mode, mode, 1) + radiated / (mode === 2 ? sizeM ** 2 : 1)), diagonal(mode));
      const next = (mode + 1) % 3;
      const skewM2 = magnitude(
        added(mode, next, 0) - added(next, mode, 0),
        added(mode, next, 1) - added(next, mode, 1),
      );
      note('reciprocity', skewM2 / 2, (diagonal(mode) + diagonal(next)) / 2);
      if (logWaveNumber >= HIGH_FREQUENCY && areaM2 > 0) note('inertia', Math.max(0, -added(mode, mode, 0)), 0);
    }
    // A constant potential in shut-in water radiates nothing, so it shows only here.
    const diffractionM2 = (symmetric ? 2 : 1) * magnitude(far[12], far[13]);
    note('diffraction', Math.max(0, diffractionM2 - 2 * (diagonal(1) + sizeM ** 2)), diagonal(1));
    if (!worst) return;
    const below = Math.max(...lattice.filter((other) => other < logWaveNumber));
    const above = Math.min(...lattice.filter((other) => other > logWaveNumber));
    const [from, waveNumberRadM, to] = [below, logWaveNumber, above].map(
      (other) => Math.exp((other + logWaveNumber) / 2) / sizeM,
    );
    // A task's result must be finite.
    balance.breaches.push({ ...worst, waveNumberRadM, bandRadM: [from, Math.min(to, Number.MAX_VALUE)] });
  });
  return balance;
}
