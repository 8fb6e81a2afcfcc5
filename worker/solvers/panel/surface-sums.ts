import { intervalOf } from '../../../shared/numeric/arrays.js';
import type { Complex } from '../../../shared/numeric/complex.js';
import { GAUSS_2 } from '../../../shared/numeric/quadrature.js';
import type { Vector } from '../../../shared/ship/level-ship.js';
import { clipPolygon, cornersOf, panelCount, type Panels } from '../../../shared/ship/mesh.js';

/** Adds Gauss points of a polygon: x, y, z and the normal times the area that each stands for. */
function addGaussPoints(corners: Vector[], out: number[]): void {
  for (let first = 1; first + 1 < corners.length; first += 2) {
    const [a, b, c, d = c] = [corners[0], ...corners.slice(first, first + 3)];
    for (const s of GAUSS_2) {
      for (const t of GAUSS_2) {
        const alongS = a.map((_, n) => (1 - t) * (b[n] - a[n]) + t * (c[n] - d[n]));
        const alongT = a.map((_, n) => (1 - s) * (d[n] - a[n]) + s * (c[n] - b[n]));
        for (let n = 0; n < 3; n++) out.push(a[n] + t * (d[n] - a[n]) + s * alongS[n]);
        for (let n = 1; n < 4; n++)
          out.push((alongS[n % 3] * alongT[(n + 1) % 3] - alongS[(n + 1) % 3] * alongT[n % 3]) / 4);
      }
    }
  }
}

/**
 * Integrals of a value times the six generalised normals, over the panels aft of each of some x and then over all.
 * Panels are cut where an x crosses them. Each result is six complex numbers.
 */
export class SurfaceSums {
  /** For each piece of a panel: that panel, the first result that it counts in, and where its points end. */
  private readonly pieces: { panel: number; first: number; end: number }[] = [];
  private readonly points: Float64Array;
  /** For each piece, its six integrals of 1. */
  private readonly weights: Float64Array;

  /** The x values rise. */
  constructor(
    panels: Panels,
    private readonly xsM: number[],
  ) {
    const points: number[] = [];
    const bounds = [-Infinity, ...xsM, Infinity];
    for (let panel = 0; panel < panelCount(panels); panel++) {
      // A wall that lies in a cut belongs to the fore part, as a weight there does.
      let rest = cornersOf(panels, panel);
      const [aftM, foreM] = [Math.min, Math.max].map((end) => end(...rest.map(([xM]) => xM)));
      for (let first = intervalOf(bounds, aftM + 1e-9); ; first++) {
        const endM = bounds[first + 1];
        const whole = foreM <= endM + 1e-9;
        addGaussPoints(whole ? rest : clipPolygon(rest, ([xM]) => xM - endM), points);
        this.pieces.push({ panel, first, end: points.length });
        if (whole) break;
        rest = clipPolygon(rest, ([xM]) => endM - xM);
      }
    }
    this.points = Float64Array.from(points);
    const pairs = new Float64Array(12 * this.pieces.length);
    this.pieces.forEach((_, piece) => this.addPiece(piece, () => [1, 0], pairs, 12 * piece));
    this.weights = pairs.filter((_, n) => n % 2 === 0);
  }

  private addPiece(
    piece: number,
    field: (x: number, y: number, z: number) => Complex,
    out: Float64Array,
    to: number,
  ): void {
    const { points } = this;
    for (let at = piece > 0 ? this.pieces[piece - 1].end : 0; at < this.pieces[piece].end; at += 6) {
      const x = points[at];
      const y = points[at + 1];
      const z = points[at + 2];
      const value = field(x, y, z);
      for (let part = 0; part < 2; part++) {
        const fx = value[part] * points[at + 3];
        const fy = value[part] * points[at + 4];
        const fz = value[part] * points[at + 5];
        out[to + part] += fx;
        out[to + part + 2] += fy;
        out[to + part + 4] += fz;
        out[to + part + 6] += y * fz - z * fy;
        out[to + part + 8] += z * fx - x * fz;
        out[to + part + 10] += x * fy - y * fx;
      }
    }
  }

  private summed(add: (piece: number, out: Float64Array, to: number) => void): Float64Array {
    const out = new Float64Array(12 * (this.xsM.length + 1));
    for (let piece = 0; piece < this.pieces.length; piece++) add(piece, out, 12 * this.pieces[piece].first);
    for (let n = 12; n < out.length; n++) out[n] += out[n - 12];
    return out;
  }

  ofField(field: (xM: number, yM: number, zM: number) => Complex): Float64Array {
    return this.summed((piece, out, to) => this.addPiece(piece, field, out, to));
  }

  /** Of a complex value that is constant on each panel. */
  ofPanels(values: Float64Array): Float64Array {
    const { pieces, weights } = this;
    return this.summed((piece, out, to) => {
      const re = values[2 * pieces[piece].panel];
      const im = values[2 * pieces[piece].panel + 1];
      for (let n = 0; n < 6; n++) {
        out[to + 2 * n] += re * weights[6 * piece + n];
        out[to + 2 * n + 1] += im * weights[6 * piece + n];
      }
    });
  }
}

/** The volume that panels enclose with the plane at `zM`; negative if their normals point inwards. */
export function enclosedVolumeM3(panels: Panels, zM: number): number {
  return new SurfaceSums(panels, []).ofField((_x, _y, z) => [z - zM, 0])[4];
}
