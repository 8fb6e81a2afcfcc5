import { cosDeg, RAD_PER_DEG, sinDeg } from '../../../shared/conventions.js';
import { clamp } from '../../../shared/numeric/arrays.js';
import { GAUSS_2 } from '../../../shared/numeric/quadrature.js';
import type { Water } from '../../../shared/ship/floater.js';
import { hullExtent } from '../../../shared/ship/hull.js';
import { draughtOfM, type Position } from '../../../shared/ship/hydrostatics.js';
import type { Contour, ImmersedSection } from '../../../shared/ship/section.js';
import type { Vessel } from '../../../shared/ship/ship.js';

export interface FrozenWave {
  heightM: number;
  lengthM: number;
  headingDeg: number;
  /** The crest lies this share of 360° of a wave length down-wave from midships. */
  crestDeg: number;
  profile: 'cosine' | 'trochoidal';
  /** Whether the wave's pressure decays with depth. */
  smith: boolean;
}

/** Straight pieces of this share of a wave length miss a cosine's amplitude by 0.03%. */
const PIECES_PER_WAVE = 100;
const MOST_SLICES = 2000;

const TABLE_STEPS = 2048;

/** The height of the surface over its mean, along the ship's z, at a phase and a trim. */
function profileOf(wave: FrozenWave): (trimRad: number) => (phaseRad: number) => number {
  const [a, k] = [wave.heightM / 2, (2 * Math.PI) / wave.lengthM];
  // A cosine is a trochoid whose particles do not move along.
  const ka = wave.profile === 'trochoidal' ? k * a : 0;
  const [heights, slopes] = [new Float64Array(TABLE_STEPS + 1), new Float64Array(TABLE_STEPS + 1)];
  for (let i = 0, angle = 0; i <= TABLE_STEPS; i++) {
    // The orbit's angle follows from Kepler's equation; its centre lies k·a²/2 above the mean level.
    const phase = (2 * Math.PI * i) / TABLE_STEPS;
    for (let step = 0; step < 3; step++) angle -= (angle - ka * Math.sin(angle) - phase) / (1 - ka * Math.cos(angle));
    heights[i] = a * Math.cos(angle) + (ka * a) / 2;
    slopes[i] = (-a * Math.sin(angle)) / (1 - ka * Math.cos(angle));
  }
  return (trimRad) => {
    // Trim tilts the sections, which then meet the surface a little further along.
    const [cosTrim, lean] = [Math.cos(trimRad), k * cosDeg(wave.headingDeg) * Math.sin(trimRad)];
    return (phaseRad) => {
      const steps = phaseRad * (TABLE_STEPS / (2 * Math.PI));
      const whole = Math.floor(steps);
      const i = whole & (TABLE_STEPS - 1);
      const heightM = heights[i] + (steps - whole) * (heights[i + 1] - heights[i]);
      const slope = slopes[i] + (steps - whole) * (slopes[i + 1] - slopes[i]);
      return heightM / Math.max(0.5 * cosTrim, cosTrim - lean * slope);
    };
  };
}

function subdivide(points: Contour, stepM: number): Contour {
  const dense: number[] = [];
  for (let i = 0, last = points.length - 2; i < points.length; last = i, i += 2) {
    const [dy, dz] = [points[i] - points[last], points[i + 1] - points[last + 1]];
    // Edges in the centre plane cancel in pairs, however they are cut.
    const count = points[i] === 0 && dy === 0 ? 1 : Math.ceil(Math.hypot(dy, dz) / stepM);
    for (let n = count - 1; n >= 0; n--) dense.push(points[i] - (dy * n) / count, points[i + 1] - (dz * n) / count);
  }
  return Float64Array.from(dense);
}

/** The pressure round a contour under a surface `meanM` + rise(y). `decay` is k with the Smith correction, else 0. */
function addUnderWave(
  out: ImmersedSection,
  points: Contour,
  share: number,
  heelRad: number,
  meanM: number,
  rise: (yM: number) => number,
  decay: number,
): void {
  const cos = Math.cos(heelRad),
    sin = Math.sin(heelRad),
    end = points.length;
  let y1 = points[end - 2] * cos - points[end - 1] * sin;
  let z1 = points[end - 2] * sin + points[end - 1] * cos;
  let d1 = meanM + rise(y1) - z1;
  for (let i = 0; i < end; i += 2) {
    const y0 = y1,
      z0 = z1,
      d0 = d1;
    y1 = points[i] * cos - points[i + 1] * sin;
    z1 = points[i] * sin + points[i + 1] * cos;
    d1 = meanM + rise(y1) - z1;
    if (d0 <= 0 && d1 <= 0) continue;
    const from = d0 < 0 ? d0 / (d0 - d1) : 0;
    const span = (d1 < 0 ? d0 / (d0 - d1) : 1) - from;
    const dy = (share * span * (y1 - y0)) / 2,
      dz = (share * span * (z1 - z0)) / 2;
    for (let n = 0; n < 2; n++) {
      const t = from + GAUSS_2[n] * span;
      const y = y0 + t * (y1 - y0),
        z = z0 + t * (z1 - z0),
        depth = d0 + t * (d1 - d0);
      const lost = decay === 0 ? 0 : -Math.expm1(-decay * depth);
      const head = depth - (z + depth - meanM) * lost;
      // The head's change with immersion takes the place of the waterline's breadth.
      const stiffness = 1 - (z + depth - meanM) * decay * (1 - lost);
      out.areaM2 += head * dy;
      out.areaYM3 += head * y * dy;
      out.areaZM3 += head * (z + depth / 2) * dy;
      out.breadthM += stiffness * dy;
      out.breadthYM2 += stiffness * y * dy;
      out.breadthYYM3 += stiffness * y * y * dy;
      out.lateralM2 -= head * dz;
      out.lateralZM3 -= head * z * dz;
    }
  }
}

/** A wave, a hull bent upwards by `liftM`, or both. */
export function frozenWater(vessel: Vessel, wave: FrozenWave | null, liftM?: (xM: number) => number): Water {
  const { bottomM, topM } = hullExtent(vessel.hull);
  const k = wave ? (2 * Math.PI) / wave.lengthM : 0;
  const [kx, ky] = wave ? [k * cosDeg(wave.headingDeg), k * sinDeg(wave.headingDeg)] : [0, 0];
  const pieceM = (wavenumber: number): number => (2 * Math.PI) / Math.abs(wavenumber) / PIECES_PER_WAVE;
  const profile = wave && profileOf(wave);
  const dense = new Map<Contour, Contour>();
  const denseOf = (points: Contour): Contour =>
    dense.get(points) ?? dense.set(points, subdivide(points, pieceM(wave?.smith ? k : ky))).get(points)!;

  const relief = (position: Position): ReturnType<Water['relief']> => {
    const { heelRad, trimRad } = position;
    const [cos, sin] = [Math.cos(heelRad), Math.sin(heelRad)];
    const elevation = profile?.(trimRad) ?? ((): number => 0);
    const centrelineYM = -clamp(draughtOfM(position), bottomM, topM) * sin;
    return (out, section, share, xM, waterlineM) => {
      const meanM = waterlineM - (liftM?.(xM) ?? 0) * cos;
      const phase = (kx * (xM - vessel.lengthM / 2)) / Math.cos(trimRad) - (wave?.crestDeg ?? 0) * RAD_PER_DEG;
      if (ky === 0 && !wave?.smith) return out.add(section, share, cos, sin, meanM + elevation(phase));
      const rise = (yM: number): number => elevation(phase + ky * (yM - centrelineYM));
      for (const points of section)
        addUnderWave(out, denseOf(points), share, heelRad, meanM, rise, wave?.smith ? k : 0);
      // A level surface pushes no way; what remains is the error of the sum.
      if (ky === 0 && heelRad === 0) out.lateralM2 = out.lateralZM3 = 0;
    };
  };
  const stepM = Math.max(vessel.lengthM / MOST_SLICES, Math.min(pieceM(kx), vessel.lengthM / PIECES_PER_WAVE));
  return { relief, stepM, reachM: 2 * (wave?.heightM ?? 0) + (liftM ? vessel.lengthM : 0) };
}
