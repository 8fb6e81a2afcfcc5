/** What free surfaces and lost buoyancy add to the forces on the part of a ship aft of a cut. */
import { COMPLEX_DOF, DOF } from '../../shared/modes.js';
import { GRAVITY_M_S2 } from '../../shared/conventions.js';
import { sum } from '../../shared/numeric/arrays.js';
import { GAUSS_2 } from '../../shared/numeric/quadrature.js';
import type { FreeSurface, LostVolume } from '../../shared/ship/liquids.js';
import { forEachEdge, type Section } from '../../shared/ship/section.js';
import { addOuter, leversAt, type Matrix6 } from '../../shared/numeric/matrix6.js';
import { SYSTEM_ROW, WAVE_COLUMN } from './system-sizes.js';

/**
 * A free surface stays normal to the apparent gravity, so its liquid shifts with roll and pitch and with the level
 * acceleration. This is the low-frequency limit: it raises the liquid to its virtual centre, and has no sloshing.
 */
export function addFreeSurface(
  part: { restoring: Matrix6; mass: Matrix6 },
  surface: FreeSurface,
  lcgM: number,
  fromM: number,
  toM: number,
): void {
  const { strips, zM, densityTM3 } = surface;
  const areas = strips.map(({ xAftM, xFwdM, breadthM }) => (xFwdM - xAftM) * breadthM);
  const xC = sum(strips.map(({ xAftM, xFwdM }, i) => (areas[i] * (xAftM + xFwdM)) / 2)) / sum(areas) - lcgM;
  const yC = sum(strips.map(({ yM }, i) => areas[i] * yM)) / sum(areas);
  const [alongX, alongY] = leversAt(xC, yC, zM);
  for (const { xAftM, xFwdM, breadthM, yM, spreadM } of strips) {
    const startM = Math.max(xAftM, fromM);
    const spanM = Math.min(xFwdM, toM) - startM;
    if (spanM <= 0) continue;
    const weight = (densityTM3 * breadthM * spanM) / 4;
    for (const x of GAUSS_2.map((along) => startM + along * spanM - lcgM)) {
      for (const y of [yM - spreadM, yM + spreadM]) {
        const [, , vertical] = leversAt(x, y, zM);
        const tilt = [0, 0, 0, y - yC, xC - x, 0];
        const shift = alongX.map((lever, n) => (x - xC) * lever + (y - yC) * alongY[n]);
        addOuter(part.restoring, weight * GRAVITY_M_S2, vertical, tilt);
        addOuter(part.mass, -weight, vertical, shift);
        addOuter(part.mass, -weight, shift, tilt);
      }
    }
  }
}

/** The longest piece of an edge with one pair of Gauss points. */
const PIECE_M = 3;

/** Gauss points round a section, five numbers each: y, z, dy, dz, and 1 on the waterline. */
function boundaryPoints(section: Section, share: number): number[] {
  const points: number[] = [];
  for (const contour of share > 0 ? section : []) {
    forEachEdge(contour, (y, z, dy, dz) => {
      const count = Math.ceil(Math.hypot(dy, dz) / PIECE_M);
      for (let n = 0; n < 2 * count; n++) {
        const [t, weight] = [((n >> 1) + GAUSS_2[n % 2]) / count, share / (2 * count)];
        points.push(y + t * dy, z + t * dz, weight * dy, weight * dz, +(z === 0 && dz === 0));
      }
    });
  }
  return points;
}

/** A flooded space as part of the sea: the hull loses the pressure that would act on its volume. */
export class LostBuoyancy {
  private readonly volumes: { weight: number; xs: number[]; boundaries: number[][] }[];

  constructor(
    volumes: LostVolume[],
    private readonly lcgM: number,
  ) {
    this.volumes = volumes.map(({ densityTM3, slices }) => ({
      weight: -densityTM3 * GRAVITY_M_S2,
      xs: slices.map(({ xM }) => xM),
      boundaries: slices.map((s) => [
        ...boundaryPoints(s.aft, 1 - s.foreShare),
        ...boundaryPoints(s.fore, s.foreShare),
      ]),
    }));
  }

  /**
   * Visits the volumes aft of a cut. `length` weights a slice's values in an integral along x; `face` weights them
   * at the cut itself, where Gauss's theorem counts a face that is not there.
   */
  private forEachSlice(
    cutM: number,
    visit: (volume: number, slice: number, x: number, length: number, face: number) => void,
  ): void {
    this.volumes.forEach(({ weight, xs }, v) => {
      for (let i = 0; i + 1 < xs.length && xs[i] < cutM; i++) {
        const reach = Math.min(1, (cutM - xs[i]) / (xs[i + 1] - xs[i]));
        const both = (t: number, length: number, face: number): void => {
          const x = xs[i] + t * (xs[i + 1] - xs[i]) - this.lcgM;
          visit(v, i, x, weight * length * (1 - t), weight * face * (1 - t));
          visit(v, i + 1, x, weight * length * t, weight * face * t);
        };
        for (const along of GAUSS_2) both(along * reach, (reach * (xs[i + 1] - xs[i])) / 2, 0);
        if (cutM <= xs[i + 1] && cutM < xs[xs.length - 1]) both(reach, 0, 1);
      }
    });
  }

  /** The head is minus the local rise. */
  addRestoring(restoring: Matrix6, cutM: number): void {
    this.forEachSlice(cutM, (v, slice, x, length, face) => {
      const points = this.volumes[v].boundaries[slice];
      for (let n = 0; n < points.length; n += 5) {
        const [y, z, dy, dz, top] = points.slice(n, n + 5);
        const [, sideways, vertical] = leversAt(x, y, z);
        const push = vertical.map((lever, i) => lever * dy - sideways[i] * dz);
        if (!top) addOuter(restoring, -length, push, vertical);
        // The column of water over this point, as one point at half its depth.
        const [axial] = leversAt(x, y, z / 2);
        addOuter(restoring, z * dy * length, axial, [0, 0, 0, 0, 1, 0]);
        addOuter(restoring, z * dy * face, axial, vertical);
      }
    });
  }

  /** Adds the undisturbed wave's force to the last column of each part's system. */
  addWaveForces(parts: { cutM: number }[], k: number, kx: number, sinHeading: number, systems: Float64Array): void {
    const ky = k * sinHeading;
    // Per slice: sway, heave and roll, then the pressure over the area with its y and z moments.
    const SLICE_TERMS = 6;
    const sums = this.volumes.map(({ boundaries }) =>
      boundaries.map((points) => {
        const total = new Float64Array(2 * SLICE_TERMS);
        for (let n = 0; n < points.length; n += 5) {
          const [y, z, dy, dz, wet] = [points[n], points[n + 1], points[n + 2], points[n + 3], 1 - points[n + 4]];
          const [re, im] = [Math.exp(k * z) * Math.cos(ky * y), -Math.exp(k * z) * Math.sin(ky * y)];
          const factors = [-dz, wet * dy, wet * y * dy + z * dz, -dy / k, (-y * dy) / k, ((1 / k - z) * dy) / k];
          for (let i = 0; i < SLICE_TERMS; i++) {
            total[2 * i] += factors[i] * re;
            total[2 * i + 1] += factors[i] * im;
          }
        }
        return total;
      }),
    );
    parts.forEach(({ cutM }, part) => {
      const forces = new Float64Array(COMPLEX_DOF);
      this.forEachSlice(cutM, (v, slice, x, length, face) => {
        const [cos, sin, total] = [Math.cos(kx * x), -Math.sin(kx * x), sums[v][slice]];
        const add = (force: number, term: number, re: number, im: number): void => {
          const [a, b] = [re * cos - im * sin, re * sin + im * cos];
          forces[2 * force] += a * total[2 * term] - b * total[2 * term + 1];
          forces[2 * force + 1] += a * total[2 * term + 1] + b * total[2 * term];
        };
        for (let term = 0; term < 3; term++) add(1 + term, term, length, 0);
        add(4, 1, -x * length, 0);
        add(5, 0, x * length, 0);
        add(0, 3, face, kx * length);
        add(5, 4, -face, -kx * length);
        add(4, 5, face, kx * length);
      });
      forces.forEach((value, n) => (systems[SYSTEM_ROW * (DOF * part + (n >> 1)) + WAVE_COLUMN + (n % 2)] += value));
    });
  }
}
