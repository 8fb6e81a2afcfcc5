/** Derivatives along a hull of values that are given on its panels. The mesh has no rows or columns. */
import { smallest, sum } from '../../../shared/numeric/arrays.js';
import { leastSquaresWeights } from '../../../shared/numeric/linear-solve.js';
import { SparseMatrix, weighted, type Stencil } from '../../../shared/numeric/sparse.js';
import { allPanels, facetsOf, type HullMesh } from '../../../shared/ship/mesh.js';
import type { Facet } from '../../../shared/ship/polygon.js';
import {
  cross,
  gapToSegmentM,
  inner,
  lengthOf,
  minus,
  plus,
  scaled,
  type Vector,
} from '../../../shared/ship/vectors.js';
import { facesOf } from '../panel/meshing/tiling.js';
import { waterlineOf, type WaterlineEdge } from '../panel/waterline.js';
import { linksOf, type PanelLink } from './hull-links.js';

/** Each panel's part in the gradient on one. */
type Gradient = [panel: number, weight: Vector][];

/** Panels whose normals have a smaller product lie either side of a sharp edge. */
const SMOOTH_COSINE = 0.3;
/** On the constant, the slopes and the curvatures. It holds a fit whose panels lie in one line. */
const RIDGES = [0, 0.01, 0.01, 0.1, 0.1, 0.1];

/**
 * Of a quadratic through two rings of neighbours, by least squares. They count by their area, because the potential on
 * a sliver is rough, and differences across one would spoil every product of velocities.
 */
function gradientOn(facets: Facet[], links: PanelLink[][], panel: number): Gradient {
  if (links[panel].length === 0) return [];
  const { centreM, normal } = facets[panel];
  const beside = (from: number): number[] =>
    links[from].flatMap(({ other }) => (inner(facets[other].normal, normal) > SMOOTH_COSINE ? other : []));
  const panels = [...new Set([panel, ...beside(panel), ...beside(panel).flatMap(beside)])];
  const axes = [links[panel][0].outward, cross(normal, links[panel][0].outward)];
  const sizeM = Math.sqrt(sum(panels.map((other) => facets[other].areaM2)) / panels.length);
  const rows = panels.map((other) => {
    // The chord is laid into the plane with its length.
    const chord = scaled(minus(facets[other].centreM, centreM), 1 / sizeM);
    const flat = axes.map((axis) => inner(chord, axis));
    const [u, v] = flat.map((part) => (part * lengthOf(chord)) / (Math.hypot(...flat) || 1));
    const scale = Math.sqrt(facets[other].areaM2 / (0.5 + u * u + v * v)) / sizeM;
    return [1, u, v, u * u, v * v, Math.SQRT2 * u * v].map((term) => scale * term);
  });
  const ridge = RIDGES.map((weight, i) => RIDGES.map((_, j) => (i === j ? weight : 0)));
  const [, first, second] = leastSquaresWeights([...rows, ...ridge]);
  return panels.map((other, n) => [
    other,
    scaled(plus(scaled(axes[0], first[n]), scaled(axes[1], second[n])), rows[n][0] / sizeM),
  ]);
}

export const AXES: Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Values are on all panels, both sides. */
export class WettedSurface {
  readonly facets: Facet[];
  readonly waterline: WaterlineEdge[];
  /** Within the surface, along each axis. */
  readonly gradient: SparseMatrix[];
  private readonly links: PanelLink[][];
  private readonly gradients: Gradient[];

  constructor(mesh: HullMesh) {
    const panels = allPanels(mesh);
    this.facets = facetsOf(panels);
    this.links = linksOf(facesOf(panels), this.facets);
    this.waterline = waterlineOf(mesh);
    this.gradients = this.links.map((_, panel) => gradientOn(this.facets, this.links, panel));
    this.gradient = AXES.map((axis) => new SparseMatrix(this.facets.map((_, panel) => this.slope(panel, axis))));
  }

  /** A vector times the gradient within the surface. */
  slope(panel: number, vector: Vector): Stencil {
    return this.gradients[panel].map(([index, weight]) => [index, inner(weight, vector)]);
  }

  /** The panel at the waterline that is nearest a point. */
  panelAt(pointM: Vector): number {
    const gapsM = this.waterline.map(({ from, to }) => gapToSegmentM(pointM, from, to));
    return this.waterline[gapsM.indexOf(smallest(gapsM))].panel;
  }

  /** The value at a point on or near a panel. */
  valueAt(panel: number, pointM: Vector): Stencil {
    return [[panel, 1], ...this.slope(panel, minus(pointM, this.facets[panel].centreM))];
  }

  /** What the slope misses where a value jumps across a sharp edge, such as a stem. The two panels share it by their areas. */
  edgeSlope(panel: number, vector: Vector, isCrossed: (other: number) => boolean): Stencil {
    const { normal, areaM2 } = this.facets[panel];
    return this.links[panel].flatMap(({ other, middleM, lengthM, outward }) => {
      if (inner(this.facets[other].normal, normal) > SMOOTH_COSINE || !isCrossed(other)) return [];
      const perM = (inner(vector, outward) * lengthM) / (areaM2 + this.facets[other].areaM2);
      return [...weighted(this.valueAt(other, middleM), perM), ...weighted(this.valueAt(panel, middleM), -perM)];
    });
  }
}
