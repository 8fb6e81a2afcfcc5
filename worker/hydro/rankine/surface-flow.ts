/** The base flow on the free surface, from its potential there. */
import { sum } from '../../../shared/numeric/arrays.js';
import { sumOver } from '../../../shared/numeric/sparse.js';
import { distanceM, inner, minus, scaled, vectorBetween, type Vector } from '../../../shared/ship/vectors.js';
import type { SurfaceGrid } from './surface-grid.js';

/** ∂²Φ/∂x², ∂²Φ/∂x∂y and ∂²Φ/∂y². */
export type Curvature = [xx: number, xy: number, yy: number];

export interface SurfaceFlow {
  /** The velocity less the stream. */
  onSurface: Vector[];
  curvatures: Curvature[];
  /** ∂²Φ/∂z². */
  stretching: number[];
}

/** Of her length. */
const SPREAD = 1 / 40;
/** In spreads: how far one reaches, and how far from the hull it is done. */
const [SPREAD_REACH, SPREAD_ZONE] = [2.5, 8];

/** So that what flows out of the cells adds up. `passing` is the share of the flow that crosses the waterline there. */
function conserving(
  grid: SurfaceGrid,
  velocities: Vector[],
  curvatures: Curvature[],
  passing: (cell: number) => number,
): Curvature[] {
  const velocityAt = (cell: number, pointM: Vector): Vector => {
    const [[u, v], [xx, xy, yy], [dx, dy]] = [velocities[cell], curvatures[cell], minus(pointM, grid.centresM[cell])];
    return [u - 1 + xx * dx + xy * dy, v + xy * dx + yy * dy, 0];
  };
  return curvatures.map(([xx, xy, yy], cell) => {
    if (grid.ringOf(cell) === grid.rings - 1) return [xx, xy, yy];
    const sides = grid.sidesOf(cell);
    const flows = sides.map(({ middleM, outwardM, beyond }) => {
      const own = velocityAt(cell, middleM);
      return inner(
        outwardM,
        beyond < 0 ? scaled(own, passing(cell)) : vectorBetween(own, velocityAt(beyond, middleM), 0.5),
      );
    });
    // What differences miss is at the waterline, and so lies across the rings.
    const [x, y] = sides[2].outwardM;
    const missing = (sum(flows) / grid.areasM2[cell] - xx - yy) / (x * x + y * y);
    return [xx + missing * x * x, xy + missing * x * y, yy + missing * y * y];
  });
}

const withCurvatures = (onSurface: Vector[], curvatures: Curvature[]): SurfaceFlow => ({
  onSurface,
  curvatures,
  stretching: curvatures.map(([xx, , yy]) => -xx - yy),
});

/**
 * For the mean force's forcing. The stretching drives waves, and in linear theory a fine source in the surface makes short ones with
 * ever more momentum, so that a flared bow's added resistance grows with the mesh. So each cell shares its curvature among
 * its neighbours by a Gaussian, which keeps the sum. The pressures do without: it would break Timman and Newman's relation.
 */
export function spreadFlow(grid: SurfaceGrid, { onSurface, curvatures }: SurfaceFlow, lengthM: number): SurfaceFlow {
  const spreadM = SPREAD * lengthM;
  const { centresM, areasM2 } = grid;
  const isNear = centresM.map((_, cell) => grid.offsetM(cell) < SPREAD_ZONE * spreadM);
  const near = [...centresM.keys()].filter((cell) => isNear[cell]);
  const result = curvatures.map((curvature, cell): Curvature => (isNear[cell] ? [0, 0, 0] : curvature));
  for (const from of near) {
    const reached = near.filter(
      (to) =>
        Math.abs(centresM[to][0] - centresM[from][0]) < SPREAD_REACH * spreadM &&
        Math.abs(centresM[to][1] - centresM[from][1]) < SPREAD_REACH * spreadM,
    );
    const weights = reached.map((to) => Math.exp(-((distanceM(centresM[to], centresM[from]) / spreadM) ** 2)));
    const share = areasM2[from] / sum(reached.map((to, n) => weights[n] * areasM2[to]));
    reached.forEach((to, n) => {
      for (let part = 0; part < 3; part++) result[to][part] += share * weights[n] * curvatures[from][part];
    });
  }
  return withCurvatures(onSurface, result);
}

export function surfaceFlowOf(grid: SurfaceGrid, potentials: number[], passing: (cell: number) => number): SurfaceFlow {
  const onSurface = grid.gradients.map(([x, y]): Vector => [
    sumOver(x, (n) => potentials[n]),
    sumOver(y, (n) => potentials[n]),
    0,
  ]);
  const differenced = grid.gradients.map((pair): Curvature => {
    const [[xx, xy], [yx, yy]] = pair.map((slope) => [0, 1].map((axis) => sumOver(slope, (n) => onSurface[n][axis])));
    return [xx, (xy + yx) / 2, yy];
  });
  return withCurvatures(onSurface, conserving(grid, onSurface, differenced, passing));
}
