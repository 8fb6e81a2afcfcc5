import { COMPLEX_DOF, DOF, HEAVE, PITCH, ROLL, SURGE, SWAY, YAW } from '../../../shared/modes.js';
import type { Complex } from '../../../shared/numeric/complex.js';
import { polygonsOf, type Panels } from '../../../shared/ship/mesh.js';
import { gaussPointsOf, piecesBetween, type Facet, type Polygon } from '../../../shared/ship/polygon.js';
import { cross } from '../../../shared/ship/vectors.js';

export type Field = (xM: number, yM: number, zM: number) => Complex;

/** A Gauss point is its x, y and z, and the normal times the area that it stands for. */
const POINT_VALUES = 6;

function addGaussPoints(corners: Polygon, out: number[]): void {
  for (let first = 1; first + 1 < corners.length; first += 2) {
    const [a, b, c, d = c] = [corners[0], ...corners.slice(first, first + 3)];
    for (const { pointM, areaM2 } of gaussPointsOf([a, b, c, d])) out.push(...pointM, ...areaM2);
  }
}

/**
 * Integrals of a value times the six generalised normals, over the panels aft of each of some x and then over all.
 * Panels are cut where an x crosses them. Each result is six complex numbers.
 */
export class SurfaceSums {
  /** For each piece of a panel: that panel, the first result that it counts in, and where its points are. */
  private readonly pieces: { panel: number; first: number; from: number; to: number }[] = [];
  private readonly points: Float64Array;
  /** For each piece, its six complex integrals of 1. */
  private readonly weights: Float64Array;

  /** The x values rise. */
  constructor(
    panels: Panels,
    private readonly xsM: number[],
  ) {
    const points: number[] = [];
    const edgesM = [-Infinity, ...xsM, Infinity];
    polygonsOf(panels).forEach((polygon, panel) => {
      for (const { span, corners } of piecesBetween(polygon, edgesM)) {
        const from = points.length;
        addGaussPoints(corners, points);
        this.pieces.push({ panel, first: span, from, to: points.length });
      }
    });
    this.points = Float64Array.from(points);
    this.weights = new Float64Array(COMPLEX_DOF * this.pieces.length);
    const one: Complex = [1, 0];
    this.pieces.forEach(({ from, to }, piece) =>
      this.addPoints(from, to, () => one, this.weights, COMPLEX_DOF * piece),
    );
  }

  private addPoints(from: number, to: number, field: Field, out: Float64Array, row: number): void {
    const { points } = this;
    for (let at = from; at < to; at += POINT_VALUES) {
      const x = points[at];
      const y = points[at + 1];
      const z = points[at + 2];
      const value = field(x, y, z);
      for (let part = 0; part < 2; part++) {
        const fx = value[part] * points[at + 3];
        const fy = value[part] * points[at + 4];
        const fz = value[part] * points[at + 5];
        out[row + part + 2 * SURGE] += fx;
        out[row + part + 2 * SWAY] += fy;
        out[row + part + 2 * HEAVE] += fz;
        out[row + part + 2 * ROLL] += y * fz - z * fy;
        out[row + part + 2 * PITCH] += z * fx - x * fz;
        out[row + part + 2 * YAW] += x * fy - y * fx;
      }
    }
  }

  ofField(field: Field): Float64Array {
    const spans = new Float64Array(COMPLEX_DOF * (this.xsM.length + 1));
    for (const { first, from, to } of this.pieces) this.addPoints(from, to, field, spans, COMPLEX_DOF * first);
    return runningSums(spans, COMPLEX_DOF);
  }

  /** Of a complex value that is constant on each panel. */
  ofPanels(values: Float64Array): Float64Array {
    const { pieces, weights } = this;
    const spans = new Float64Array(COMPLEX_DOF * (this.xsM.length + 1));
    for (let piece = 0; piece < pieces.length; piece++) {
      const { panel, first } = pieces[piece];
      for (let n = 0; n < COMPLEX_DOF; n += 2) {
        spans[COMPLEX_DOF * first + n] += values[2 * panel] * weights[COMPLEX_DOF * piece + n];
        spans[COMPLEX_DOF * first + n + 1] += values[2 * panel + 1] * weights[COMPLEX_DOF * piece + n];
      }
    }
    return runningSums(spans, COMPLEX_DOF);
  }
}

/** Turns what acts on each span between cuts, `width` values each, into what acts aft of each cut. */
export function runningSums(spans: Float64Array, width: number): Float64Array {
  for (let n = width; n < spans.length; n++) spans[n] += spans[n - width];
  return spans;
}

/** As `enclosedVolumeM3`, but by the points at which pressures are summed, so that they agree on warped panels too. */
export function summedVolumeM3(panels: Panels, zM: number): number {
  return new SurfaceSums(panels, []).ofField((_x, _y, z) => [z - zM, 0])[4];
}

/** For each of the six motions, its complex velocity along each panel's normal. */
export function normalVelocities(facets: Facet[]): Float64Array[] {
  const velocities = Array.from({ length: DOF }, () => new Float64Array(2 * facets.length));
  facets.forEach(({ centreM, normal }, panel) => {
    const turning = cross(centreM, normal);
    for (let axis = 0; axis < 3; axis++) {
      velocities[axis][2 * panel] = normal[axis];
      velocities[3 + axis][2 * panel] = turning[axis];
    }
  });
  return velocities;
}
