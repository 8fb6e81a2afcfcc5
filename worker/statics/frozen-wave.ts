import { cosDeg, RAD_PER_DEG, sinDeg } from '../../shared/conventions.js';
import { onceEach } from '../../shared/memo.js';
import { clamp } from '../../shared/numeric/arrays.js';
import { GAUSS_2 } from '../../shared/numeric/quadrature.js';
import type { Water } from '../../shared/ship/hydrostatic-model.js';
import { hullExtent } from '../../shared/ship/hull.js';
import { draughtOfM, toHeeled, waterlineAtM, type FloatingPosition } from '../../shared/ship/position.js';
import type { Relief } from '../../shared/ship/immersion.js';
import type { ImmersedSection, Waterline } from '../../shared/ship/immersed-section.js';
import { forEachEdge, type Contour } from '../../shared/ship/section.js';
import type { HullForm } from '../../shared/ship/ship.js';
import type { Vector } from '../../shared/ship/vectors.js';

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
const [GAUSS_NEAR, GAUSS_FAR] = GAUSS_2;

/** The height of the surface over its mean, along the ship's z, at even steps of phase. */
class Profile {
  readonly heightsM = new Float64Array(TABLE_STEPS + 1);
  private readonly upright = new Float64Array(TABLE_STEPS + 1);
  private readonly slopes = new Float64Array(TABLE_STEPS + 1);
  private trimRad = NaN;

  constructor(private readonly wave: FrozenWave) {
    const a = wave.heightM / 2;
    // A cosine is a trochoid whose particles do not move along.
    const ka = wave.profile === 'trochoidal' ? (2 * Math.PI * a) / wave.lengthM : 0;
    for (let i = 0, angle = 0; i <= TABLE_STEPS; i++) {
      // The orbit's angle follows from Kepler's equation; its centre lies k·a²/2 above the mean level.
      const phase = (2 * Math.PI * i) / TABLE_STEPS;
      if (ka === 0) angle = phase;
      for (let step = 0; ka > 0 && step < 3; step++)
        angle -= (angle - ka * Math.sin(angle) - phase) / (1 - ka * Math.cos(angle));
      this.upright[i] = a * Math.cos(angle) + (ka * a) / 2;
      this.slopes[i] = (-a * Math.sin(angle)) / (1 - ka * Math.cos(angle));
    }
  }

  /** Trim tilts the sections, which then meet the surface a little further along. */
  trimTo(trimRad: number): void {
    if (trimRad === this.trimRad) return;
    this.trimRad = trimRad;
    const { heightsM, upright, slopes, wave } = this;
    const cosTrim = Math.cos(trimRad);
    const lean = ((2 * Math.PI) / wave.lengthM) * cosDeg(wave.headingDeg) * Math.sin(trimRad);
    for (let i = 0; i <= TABLE_STEPS; i++)
      heightsM[i] = upright[i] / Math.max(0.5 * cosTrim, cosTrim - lean * slopes[i]);
  }
}

/** The surface over one section. Its place in the table is `steps` + `stepsPerM`·y. */
interface Surface {
  heightsM: Float64Array;
  steps: number;
  stepsPerM: number;
  /** k with the Smith correction, else 0. */
  decayRadM: number;
}

function heightAtM(heightsM: Float64Array, steps: number): number {
  const whole = Math.floor(steps);
  const i = whole & (TABLE_STEPS - 1);
  return heightsM[i] + (steps - whole) * (heightsM[i + 1] - heightsM[i]);
}

function subdivide(points: Contour, stepM: number): Contour {
  const dense: number[] = [];
  forEachEdge(points, (y, z, dy, dz) => {
    // Edges in the centre plane cancel in pairs, however they are cut.
    const count = y === 0 && dy === 0 ? 1 : Math.ceil(Math.sqrt(dy * dy + dz * dz) / stepM);
    for (let n = 0; n < count; n++) dense.push(y + (dy * n) / count, z + (dz * n) / count);
  });
  return new Float64Array(dense);
}

/** The pressure round a contour, by two Gauss points on the wet part of each edge. */
function addUnderWave(out: ImmersedSection, points: Contour, mean: Waterline, surface: Surface): void {
  const { cosHeel: cos, sinHeel: sin, heightM: meanM, share } = mean;
  const { heightsM, steps, stepsPerM, decayRadM } = surface;
  const end = points.length;
  let area = 0,
    areaY = 0,
    areaZ = 0,
    breadth = 0,
    breadthY = 0,
    breadthYY = 0,
    lateral = 0,
    lateralZ = 0;
  let y1 = points[end - 2] * cos - points[end - 1] * sin;
  let z1 = points[end - 2] * sin + points[end - 1] * cos;
  let d1 = meanM + heightAtM(heightsM, steps + stepsPerM * y1) - z1;
  for (let i = 0; i < end; i += 2) {
    const y0 = y1,
      z0 = z1,
      d0 = d1;
    y1 = points[i] * cos - points[i + 1] * sin;
    z1 = points[i] * sin + points[i + 1] * cos;
    d1 = meanM + heightAtM(heightsM, steps + stepsPerM * y1) - z1;
    if (d0 <= 0 && d1 <= 0) continue;
    const from = d0 < 0 ? d0 / (d0 - d1) : 0;
    const span = (d1 < 0 ? d0 / (d0 - d1) : 1) - from;
    const dy = span * (y1 - y0),
      dz = span * (z1 - z0);
    for (let n = 0; n < 2; n++) {
      const t = from + (n === 0 ? GAUSS_NEAR : GAUSS_FAR) * span;
      const y = y0 + t * (y1 - y0),
        z = z0 + t * (z1 - z0),
        depth = d0 + t * (d1 - d0);
      let head = depth;
      // The head's change with immersion takes the place of the waterline's breadth.
      let strip = dy;
      if (decayRadM > 0) {
        const kept = Math.exp(-decayRadM * depth);
        head -= (z + depth - meanM) * (1 - kept);
        strip *= 1 - (z + depth - meanM) * decayRadM * kept;
      }
      area += head * dy;
      areaY += head * dy * y;
      areaZ += head * dy * (z + 0.5 * depth);
      breadth += strip;
      breadthY += strip * y;
      breadthYY += strip * y * y;
      lateral -= head * dz;
      lateralZ -= head * dz * z;
    }
  }
  const half = share / 2;
  out.areaM2 += half * area;
  out.areaYM3 += half * areaY;
  out.areaZM3 += half * areaZ;
  out.breadthM += half * breadth;
  out.breadthYM2 += half * breadthY;
  out.breadthYYM3 += half * breadthYY;
  // A level surface pushes no way; what remains is the error of the sum.
  if (stepsPerM === 0 && sin === 0) return;
  out.lateralM2 += half * lateral;
  out.lateralZM3 += half * lateralZ;
}

export interface FrozenWater extends Water {
  /** Returns what gives a point's depth under the surface, and its pressure over ρg, both along heeled z. */
  at(position: FloatingPosition): (pointM: Vector) => { depthM: number; headM: number };
}

/** A wave, a hull bent upwards by `liftM`, or both. */
export function frozenWater(hullForm: HullForm, wave: FrozenWave | null, liftM?: (xM: number) => number): FrozenWater {
  const { bottomM, topM } = hullExtent(hullForm.hull);
  const k = wave ? (2 * Math.PI) / wave.lengthM : 0;
  const [kx, ky] = wave ? [k * cosDeg(wave.headingDeg), k * sinDeg(wave.headingDeg)] : [0, 0];
  const pieceM = (wavenumber: number): number => (2 * Math.PI) / Math.abs(wavenumber) / PIECES_PER_WAVE;
  const profile = wave && new Profile(wave);
  const denseOf = onceEach((points: Contour) => subdivide(points, pieceM(wave?.smith ? k : ky)));
  const [stepsPerRad, decayRadM] = [TABLE_STEPS / (2 * Math.PI), wave?.smith ? k : 0];

  /** Returns what gives the surface over any section. */
  const surfacesAt = (position: FloatingPosition): ((xM: number) => Surface | null) => {
    const { heelRad, trimRad } = position;
    profile?.trimTo(trimRad);
    const centrelineYM = -clamp(draughtOfM(position), bottomM, topM) * Math.sin(heelRad);
    const midshipsRad = -(wave?.crestDeg ?? 0) * RAD_PER_DEG - ky * centrelineYM;
    const alongRadM = kx / Math.cos(trimRad);
    const surface = profile && {
      heightsM: profile.heightsM,
      steps: midshipsRad,
      stepsPerM: ky * stepsPerRad,
      decayRadM,
    };
    return (xM) => {
      if (surface) surface.steps = (midshipsRad + alongRadM * (xM - hullForm.lengthM / 2)) * stepsPerRad;
      return surface;
    };
  };

  const relief: Relief = (position) => {
    const surfaceAt = surfacesAt(position);
    return (out, loops, mean, xM) => {
      if (liftM) mean.heightM -= liftM(xM) * mean.cosHeel;
      const surface = surfaceAt(xM);
      if (!surface) return out.addLoops(loops, mean);
      if (ky !== 0 || decayRadM > 0) {
        for (const { points } of loops) addUnderWave(out, denseOf(points), mean, surface);
      } else {
        mean.heightM += heightAtM(surface.heightsM, surface.steps);
        out.addLoops(loops, mean);
      }
    };
  };

  const at: FrozenWater['at'] = (position) => {
    const surfaceAt = surfacesAt(position);
    return ([xM, yM, zM]) => {
      const [[y, z], surface] = [toHeeled(position.heelRad, yM, zM), surfaceAt(xM)];
      const meanM = waterlineAtM(position, xM - hullForm.lengthM / 2) - (liftM?.(xM) ?? 0) * Math.cos(position.heelRad);
      const heightM = surface ? heightAtM(surface.heightsM, surface.steps + surface.stepsPerM * y) : 0;
      const depthM = meanM + heightM - z;
      return { depthM, headM: depthM - heightM * (1 - Math.exp(-decayRadM * Math.max(0, depthM))) };
    };
  };
  const stepM = Math.max(hullForm.lengthM / MOST_SLICES, Math.min(pieceM(kx), hullForm.lengthM / PIECES_PER_WAVE));
  return { relief, at, stepM, reachM: 2 * (wave?.heightM ?? 0) + (liftM ? hullForm.lengthM : 0) };
}
