/**
 * Viscous roll damping by the simplified Ikeda method (Kawahara, Maekawa and Ikeda, 2009).
 * The wave part is left out, since the solver has it.
 */
import { GRAVITY_M_S2, RAD_PER_DEG } from '../conventions.js';
import { clamp } from '../numeric/arrays.js';

export interface IkedaShip {
  lengthM: number;
  breadthM: number;
  draughtM: number;
  blockCoefficient: number;
  midshipCoefficient: number;
  kgM: number;
  /** Of one keel; zero without keels. */
  keelHeightM: number;
  keelLengthM: number;
  waterDensityTM3: number;
}

/** The components of roll damping in Ikeda's method, in kNm·s/rad. */
interface IkedaParts {
  friction: number;
  eddy: number;
  bilgeKeels: number;
  lift: number;
}

const VISCOSITY_M2_S = 1.14e-6;
/** The eddy regression turns negative just above this. */
const FULLEST_EDDY_BLOCK = 0.84;

const RANGES = {
  Cb: [0.5, 0.85],
  'B/d': [2.5, 4.5],
  Cm: [0.9, 0.99],
  'OG/d': [-1.5, 0.2],
  'keel height/B': [0.01, 0.06],
  'keel length/L': [0.05, 0.4],
  'ω√(B/2g)': [0, 1],
} as const;
type Ratio = keyof typeof RANGES;

function ratiosOf(ship: IkedaShip, omegaRadS: number): Record<Ratio, number> {
  return {
    Cb: ship.blockCoefficient,
    'B/d': ship.breadthM / ship.draughtM,
    Cm: ship.midshipCoefficient,
    'OG/d': 1 - ship.kgM / ship.draughtM,
    'keel height/B': ship.keelHeightM / ship.breadthM,
    'keel length/L': ship.keelLengthM / ship.lengthM,
    'ω√(B/2g)': omegaRadS * Math.sqrt(ship.breadthM / (2 * GRAVITY_M_S2)),
  };
}

/** One phrase for each ratio that lies outside the range of the regressions, with the value used in its place. */
export function ikedaRangeNotes(ship: IkedaShip, omegaRadS: number): string[] {
  return (Object.entries(ratiosOf(ship, omegaRadS)) as [Ratio, number][]).flatMap(([name, value]) => {
    if (name.startsWith('keel') && ship.keelHeightM === 0) return [];
    const used = clamp(value, RANGES[name][0], name === 'Cb' ? FULLEST_EDDY_BLOCK : RANGES[name][1]);
    return Math.abs(used - value) < 1e-9 ? [] : [`${name} = ${Number(value.toPrecision(4))} (taken at ${used})`];
  });
}

export function ikedaParts(ship: IkedaShip, omegaRadS: number, amplitudeDeg: number, speedMS: number): IkedaParts {
  const { lengthM: L, breadthM: B, draughtM: d, blockCoefficient: Cb, waterDensityTM3: rho } = ship;
  const ratios = ratiosOf(ship, omegaRadS);
  const held = (name: Ratio): number => clamp(ratios[name], RANGES[name][0], RANGES[name][1]);
  const [x1, x2, x3, o] = [held('B/d'), held('Cb'), held('Cm'), held('OG/d')];
  const toDimensional = (rho * Cb * L * B ** 3 * d * held('ω√(B/2g)')) / Math.sqrt(B / (2 * GRAVITY_M_S2));
  const OG = d - ship.kgM;

  const radius = ((0.887 + 0.145 * Cb) * (1.7 * d + Cb * B) - 2 * OG) / Math.PI;
  const friction = 0.787316 * rho * L * (1.75 * d + Cb * B) * radius ** 2 * Math.sqrt(omegaRadS * VISCOSITY_M2_S);

  const c = Math.min(x2, FULLEST_EDDY_BLOCK);
  const AE =
    (0.0155 - 0.0182 * c) * (x1 - 1.8) ** 3 -
    79.414 * c ** 4 +
    215.695 * c ** 3 -
    215.883 * c ** 2 +
    93.894 * c -
    14.848;
  const E1 =
    (1.6 - 0.2 * x1) * (3.98 * c - 5.1525) * o * ((0.9717 * c ** 2 - 1.55 * c + 0.723) * o + 0.04567 * c + 0.9408);
  const E2 = (0.25 * o + 0.95) * o - 219.2 * c ** 3 + 443.7 * c ** 2 - 283.3 * c + 59.6;
  const E3 = (46.5 - 15 * x1) * c + 11.2 * x1 - 28.6;
  const eddy = ((4 * amplitudeDeg * RAD_PER_DEG) / (3 * Math.PI * c * x1 ** 3)) * AE * Math.exp(E1 + E2 * x3 ** E3);

  const [b, l, p] = [held('keel height/B'), held('keel length/L'), amplitudeDeg];
  const f1 = (0.3907 - 0.3651 * x2) * (x1 - 2.83) ** 2 - 2.21 * x2 + 2.632;
  const f2 = 0.00255 * p ** 2 + 0.122 * p + 0.4794;
  const f3 = -(0.8913 * b ** 2 + 0.0733 * b) * l ** 2 + (5.2857 * b ** 2 - 0.01185 * b + 0.00189) * l;
  const K1 = (5 * b + 0.3 * x1 - 0.2 * l + 0.00125 * p ** 2 - 0.0425 * p - 1.86) * o;
  const K2 = -15 * b + 1.2 * x2 - 0.1 * x1 - 0.0657 * o ** 2 + 0.0586 * o + 1.6164;
  // Keels below the range are scaled down by area: holding them at the limit would invent damping.
  const keelShare = Math.min(1, ratios['keel height/B'] / b) * Math.min(1, ratios['keel length/L'] / l);
  const keels = keelShare * f1 * f2 * f3 * Math.exp(K1 + K2 * x3 ** (2.5 * o + 15.75));

  const kappa = ship.midshipCoefficient <= 0.92 ? 0 : ship.midshipCoefficient <= 0.97 ? 0.1 : 0.3;
  const liftSlope = (2 * Math.PI * d) / L + kappa * ((4.1 * B) / L - 0.045);
  const [l0, lR] = [0.3 * d, 0.5 * d];
  const lift = 0.5 * rho * speedMS * L * d * liftSlope * (l0 * lR - 1.4 * OG * l0 + 0.7 * OG ** 2);

  return {
    friction: friction * (1 + (4.1 * speedMS) / (omegaRadS * L)),
    eddy: (Math.max(0, eddy) * toDimensional) / (1 + (speedMS / (0.04 * omegaRadS * L)) ** 2),
    bilgeKeels: Math.max(0, keels) * toDimensional,
    lift: Math.max(0, lift),
  };
}

/** A roll moment of -(linear·φ̇ + quadratic·φ̇·|φ̇|), in kNm with φ̇ in rad/s. */
export interface ViscousRoll {
  linear: number;
  quadratic: number;
  /** The bilge keels' share of the moment at 15°; it acts along the keels. */
  keelShare: number;
}

/** Fits a straight line to Ikeda's coefficient at 5° and 15°, at the natural frequency. */
export function fitIkeda(ship: IkedaShip, naturalRadS: number, speedMS: number, withLift = true): ViscousRoll {
  const [small, large] = [5, 15].map((amplitudeDeg) => {
    const { friction, eddy, bilgeKeels, lift } = ikedaParts(ship, naturalRadS, amplitudeDeg, speedMS);
    return { rad: amplitudeDeg * RAD_PER_DEG, total: friction + eddy + bilgeKeels + (withLift ? lift : 0), bilgeKeels };
  });
  let slope = (large.total - small.total) / (large.rad - small.rad);
  let linear = small.total - slope * small.rad;
  if (linear < 0) {
    linear = 0;
    slope = (small.total * small.rad + large.total * large.rad) / (small.rad ** 2 + large.rad ** 2);
  }
  return { linear, quadratic: (3 * Math.PI * slope) / (8 * naturalRadS), keelShare: large.bilgeKeels / large.total };
}
