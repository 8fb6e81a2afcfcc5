/** Panels on the free surface, in rings round the hull, and differences between them. */
import { intervalOf, largest } from '../../../shared/numeric/arrays.js';
import { sumOver, weighted, type Stencil } from '../../../shared/numeric/sparse.js';
import { facetOf, type Polygon } from '../../../shared/ship/polygon.js';
import { distanceM, vectorBetween, type Vector } from '../../../shared/ship/vectors.js';
import type { SurfaceOutline } from './surface-outline.js';

/** A derivative along a line of the grid, and that of the position. */
export interface Difference {
  stencil: Stencil;
  direction: Vector;
}

/** At `points[at]`, from the polynomial through all of them over the distance along their line. */
export function differenceOf(points: Vector[], indices: number[], at: number): Difference {
  let totalM = 0;
  const places = points.map((point, n) => (totalM += n > 0 ? distanceM(points[n - 1], point) : 0));
  const weights = places.map((place, n) => {
    let weight = n === at ? 0 : 1 / (place - places[at]);
    for (let m = 0; m < places.length; m++) {
      if (m === n || m === at) continue;
      if (n === at) weight += 1 / (places[at] - places[m]);
      else weight *= (places[at] - places[m]) / (place - places[m]);
    }
    return weight;
  });
  const ofPoints = weights.map((weight, n): Stencil[0] => [n, weight]);
  return {
    stencil: indices.map((index, n) => [index, weights[n]]),
    direction: [0, 1, 2].map((axis) => sumOver(ofPoints, (n) => points[n][axis])) as Vector,
  };
}

/** A level vector as so much of each direction. */
export function partsAlong([{ direction: a }, { direction: b }]: Difference[], [x, y]: Vector): [number, number] {
  const area = a[0] * b[1] - a[1] * b[0];
  return [(x * b[1] - y * b[0]) / area, (a[0] * y - a[1] * x) / area];
}

/** The vector times the gradient. */
export function slopeAlong(differences: Difference[], vector: Vector): Stencil {
  return partsAlong(differences, vector).flatMap((part, n) => weighted(differences[n].stencil, part));
}

/** The port side's cells come first, ring by ring from the bow aft; the starboard side's follow in the same order. */
export class SurfaceGrid {
  readonly polygons: Polygon[];
  readonly centresM: Vector[];
  readonly areasM2: number[];
  /** By central differences: along x, and along y. */
  readonly gradients: [Stencil, Stencil][];
  /** On one side. */
  readonly columns: number;
  readonly rings: number;

  /** `offsetsM` are the distances of the rings' edges from the hull, from 0. */
  constructor(
    { rays }: SurfaceOutline,
    private readonly offsetsM: number[],
  ) {
    [this.columns, this.rings] = [rays[0].length - 1, offsetsM.length - 1];
    const lengthM = rays[0][0].fromM[0] - rays[0].at(-1)!.fromM[0];
    this.polygons = rays.flatMap((side, n) => {
      const nodes = offsetsM.map((offM) =>
        side.map(({ fromM: [xM, yM], angleRad }, i): Vector => {
          // Far out she is as a point, and the rays are even.
          const angle = angleRad + (((Math.PI * i) / this.columns - angleRad) * offM) / (offM + 2 * lengthM);
          return [xM + offM * Math.cos(angle), yM + (n === 0 ? offM : -offM) * Math.sin(angle), 0];
        }),
      );
      return nodes.slice(1).flatMap((outer, j) =>
        outer.slice(1).map((corner, i) => {
          const corners = [nodes[j][i], nodes[j][i + 1], corner, outer[i]];
          return n === 0 ? corners : corners.reverse();
        }),
      );
    });
    const facets = this.polygons.map(facetOf);
    if (!(largest(facets.map(({ normal }) => normal[2])) < 0))
      throw new RangeError('the waterline is too winding for a grid on the free surface. Use solver: panel');
    this.centresM = facets.map(({ centreM }) => centreM);
    this.areasM2 = facets.map(({ areaM2 }) => areaM2);
    this.gradients = facets.map((_, cell) => {
      const differences = this.central(cell);
      return [slopeAlong(differences, [1, 0, 0]), slopeAlong(differences, [0, 1, 0])];
    });
  }

  ringOf(cell: number): number {
    return Math.floor(cell / this.columns) % this.rings;
  }

  ringsWithin(offM: number): number {
    return intervalOf(this.offsetsM, offM) + 1;
  }

  offsetM(cell: number): number {
    const ring = this.ringOf(cell);
    return (this.offsetsM[ring] + this.offsetsM[ring + 1]) / 2;
  }

  /** The middle of the side that a cell's column has on the hull. */
  footM(cell: number): Vector {
    return this.sidesOf(cell - this.columns * this.ringOf(cell))[0].middleM;
  }

  /** Inwards, aft, outwards and forward: the normal times the length, and the cell beyond, or −1 at the hull. */
  sidesOf(cell: number): { middleM: Vector; outwardM: Vector; beyond: number }[] {
    const [{ columns }, side] = [this, cell < this.columns * this.rings ? 1 : -1];
    const corners = side > 0 ? this.polygons[cell] : this.polygons[cell].toReversed();
    return [this.ringOf(cell) > 0 ? cell - columns : -1, this.round(cell, 1), cell + columns, this.round(cell, -1)].map(
      (beyond, n) => {
        const [from, to] = [corners[n], corners[(n + 1) % 4]];
        return {
          middleM: vectorBetween(from, to, 0.5),
          outwardM: [side * (from[1] - to[1]), side * (to[0] - from[0]), 0],
          beyond,
        };
      },
    );
  }

  /** So many cells aft along its ring, which goes on round the stern or the bow. */
  round(cell: number, steps: number): number {
    const { columns, rings } = this;
    const to = (cell % columns) + steps;
    if (to >= 0 && to < columns) return cell + steps;
    const opposite = (cell + columns * rings) % (2 * columns * rings);
    return opposite - (cell % columns) + (to < 0 ? -1 - to : 2 * columns - 1 - to);
  }

  /** Over `cells`, whose values are stored from index `first` on. */
  difference(cells: number[], cell: number, first: number): Difference {
    return differenceOf(
      cells.map((other) => this.centresM[other]),
      cells.map((other) => first + other),
      cells.indexOf(cell),
    );
  }

  /** Minus the second difference across the rings: 4 for a wave of two cells, and 0 for a straight slope. */
  roughness(cell: number, first: number): Stencil {
    const [ring, ends] = [this.ringOf(cell), [cell - this.columns, cell + this.columns]];
    if (ring === 0 || ring === this.rings - 1) return [];
    const gapsM = ends.map((end) => Math.abs(this.offsetM(end) - this.offsetM(cell)));
    return [
      [first + cell, 2],
      ...ends.map((end, n): Stencil[0] => [first + end, (-2 * gapsM[1 - n]) / (gapsM[0] + gapsM[1])]),
    ];
  }

  /** Round the hull and away from it; one-sided in the first and the last ring. */
  central(cell: number): Difference[] {
    const ring = this.ringOf(cell);
    const middle = cell + this.columns * (ring === 0 ? 1 : ring === this.rings - 1 ? -1 : 0);
    const lines = [[-1, 0, 1].map((n) => this.round(cell, n)), [-1, 0, 1].map((n) => middle + n * this.columns)];
    return lines.map((cells) => this.difference(cells, cell, 0));
  }
}
