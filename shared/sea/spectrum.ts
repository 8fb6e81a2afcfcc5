/** JONSWAP spectra; γ = 1 is Pierson–Moskowitz. */

export interface SeaState {
  hsM: number;
  tpS: number;
}

/** Integrals of the spectral shape over 0…∞. */
export interface SpectralShape {
  gamma: number;
  /** Makes m0 equal Hs²/16. */
  normalisation: number;
  tzPerTp: number;
  t0m1PerTp: number;
  t01PerTp: number;
}

const piersonMoskowitz = (ratio: number): number => (ratio > 0.2 ? 5 * ratio ** -5 * Math.exp(-1.25 * ratio ** -4) : 0);

function peakFactor(ratio: number, gamma: number): number {
  return gamma === 1 ? 1 : gamma ** Math.exp(-((ratio - 1) ** 2) / (2 * (ratio <= 1 ? 0.07 : 0.09) ** 2));
}

/** Γ(1 - n/4), for the closed-form moments 1.25^(n/4)·Γ(1 - n/4) of the Pierson–Moskowitz shape. */
const GAMMA_FUNCTION = { [-1]: 0.906402477055477, 0: 1, 1: 1.225416702465178, 2: Math.sqrt(Math.PI) };

const shapes = new Map<number, SpectralShape>();

export const spectralShape = (gamma: number): SpectralShape =>
  shapes.get(gamma) ?? shapes.set(gamma, integratedShape(gamma)).get(gamma)!;

function integratedShape(gamma: number): SpectralShape {
  const moment = (n: -1 | 0 | 1 | 2): number => {
    // The peak's excess over Pierson–Moskowitz vanishes outside this range.
    const step = 0.001;
    let excess = 0;
    for (let i = 400; i <= 1800; i++) {
      excess += step * (i * step) ** n * piersonMoskowitz(i * step) * (peakFactor(i * step, gamma) - 1);
    }
    return 1.25 ** (n / 4) * GAMMA_FUNCTION[n] + excess;
  };
  const m0 = moment(0);
  return {
    gamma,
    normalisation: 1 / m0,
    tzPerTp: Math.sqrt(m0 / moment(2)),
    t0m1PerTp: moment(-1) / m0,
    t01PerTp: m0 / moment(1),
  };
}

/** S(ω) in m²·s for Hs = 1 m; it scales with Hs². */
export function unitDensity(shape: SpectralShape, tpS: number, omegaRadS: number): number {
  const peakRadS = (2 * Math.PI) / tpS;
  const ratio = omegaRadS / peakRadS;
  return (shape.normalisation * piersonMoskowitz(ratio) * peakFactor(ratio, shape.gamma)) / (16 * peakRadS);
}
