/** The steady flow past the hull and its image in the surface, at unit speed. The stream is (−1, 0, 0). */
import { largest, smallest, sum } from '../../../shared/numeric/arrays.js';
import { sumOver } from '../../../shared/numeric/sparse.js';
import type { Facet } from '../../../shared/ship/polygon.js';
import { plus, scaled, type Vector } from '../../../shared/ship/vectors.js';
import type { FluidDomain } from './domain.js';
import { surfaceFlowOf, type SurfaceFlow } from './surface-flow.js';
import { AXES, type WettedSurface } from './wetted-surface.js';

export interface BaseFlow extends SurfaceFlow {
  /** Whether each panel is part of a transom, and how deep that is. The stream leaves its edge, and so passes through it. */
  isTransom: boolean[];
  transomDepthM: number;
  /** The velocity less the stream. */
  onHull: Vector[];
  /** For each cell of the first ring, the panel at its foot. */
  feet: number[];
}

export const withStream = ([x, y, z]: Vector): Vector => [x - 1, y, z];

/** A transom faces aft within 45°, and is no further than this share of her length ahead of the waterline's end. */
const [FACING_AFT, TRANSOM_REACH] = [-Math.SQRT1_2, 0.01];

const meanDepthM = (facets: Facet[]): number =>
  sum(facets.map(({ centreM, areaM2 }) => -centreM[2] * areaM2)) / sum(facets.map(({ areaM2 }) => areaM2)) || 0;

export function baseFlowOf(hull: WettedSurface, domain: FluidDomain): BaseFlow {
  const [{ facets, waterline }, { grid, hullCount }] = [hull, domain];
  const xs = waterline.map(({ from }) => from[0]);
  const lengthM = largest(xs) - smallest(xs);
  const foremostM = smallest(xs) + TRANSOM_REACH * lengthM;
  const isTransom = facets.map(({ centreM, normal }) => normal[0] < FACING_AFT && centreM[0] < foremostM);
  const potentials = domain.doubleBody(facets.map(({ normal }, panel) => (isTransom[panel] ? 0 : normal[0])));
  const onHull = facets.map(({ normal }, panel): Vector => {
    const along = AXES.map((axis) => sumOver(hull.slope(panel, axis), (n) => potentials[n])) as Vector;
    return isTransom[panel] ? [0, 0, 0] : plus(along, scaled(normal, normal[0]));
  });
  const feet = grid.centresM.map((_, cell) => (grid.ringOf(cell) === 0 ? hull.panelAt(grid.footM(cell)) : -1));
  // The flow runs along an upright side, and goes on from under a flat overhang or a transom.
  const passing = (cell: number): number => (isTransom[feet[cell]] ? 1 : facets[feet[cell]].normal[2] ** 2);
  return {
    ...surfaceFlowOf(grid, potentials.slice(hullCount), passing),
    isTransom,
    transomDepthM: 2 * meanDepthM(facets.filter((_, panel) => isTransom[panel])),
    onHull,
    feet,
  };
}
