/** Cuts polygons in space into the triangles and quadrilaterals that become panels. */
import { largest } from '../../../../shared/numeric/arrays.js';
import { polygonsOf, type Panels } from '../../../../shared/ship/mesh.js';
import { areaOf, clipPolygon, type Polygon } from '../../../../shared/ship/polygon.js';
import {
  vectorBetween,
  boundsOfAll,
  cross,
  distanceM,
  inner,
  minus,
  type Vector,
} from '../../../../shared/ship/vectors.js';
import { gradedShares } from './spacing.js';

export type Side = [from: Vector, to: Vector];

/** Corners nearer than this are one. */
const SAME_M = 1e-9;
/** A quadrilateral whose halves are folded by more than 20° is too far from flat to be one panel. */
const LEAST_FOLD_COSINE = Math.cos(Math.PI / 9);

export const sidesOf = (polygon: Polygon): Side[] => polygon.map((a, i) => [a, polygon[(i + 1) % polygon.length]]);
export const distinct = (polygon: Polygon): Polygon =>
  polygon.filter((corner, i) => distanceM(corner, polygon[(i + 1) % polygon.length]) > SAME_M);

export function longestOfM(polygon: Polygon): number {
  let longestM = 0;
  for (let i = 0, last = polygon.length - 1; i < polygon.length; last = i++)
    longestM = Math.max(longestM, distanceM(polygon[last], polygon[i]));
  return longestM;
}

/** Triangles have three corners here. */
export const facesOf = (panels: Panels): Polygon[] => polygonsOf(panels).map(distinct);

/** The greatest extent along any axis, and the middle along x. */
export function extentM(polygons: Polygon[]): { sizeM: number; middleXM: number } {
  const { low, high } = boundsOfAll(polygons);
  return { sizeM: largest(minus(high, low)), middleXM: (high[0] + low[0]) / 2 };
}

/** Triangles and quadrilaterals that have an area. */
export function asPanels(given: Polygon): Polygon[] {
  const polygon = distinct(given);
  if (polygon.length > 4) return [polygon.slice(0, 4), [polygon[0], ...polygon.slice(3)]].flatMap(asPanels);
  if (polygon.length < 3) return [];
  return 2 * areaOf(polygon) > SAME_M * longestOfM(polygon) ? [polygon] : [];
}

/** What lies to one `side` of a plane across an axis. Corners within `snapM` of it move onto it, so nothing is lost. */
export function cutAt(polygons: Polygon[], axis: number, atM: number, side: number, snapM: number): Polygon[] {
  const snapped = (corner: Vector): Vector =>
    Math.abs(corner[axis] - atM) <= snapM ? (corner.with(axis, atM) as Vector) : corner;
  const outside = (corner: Vector): number => side * (atM - corner[axis]);
  const parts = polygons.flatMap((given) => {
    const polygon = given.map(snapped);
    if (polygon.every((corner) => outside(corner) >= 0)) return [];
    if (polygon.every((corner) => outside(corner) <= 0)) return [polygon];
    // A warped quadrilateral can cross the plane four times.
    const twice = polygon.length === 4 && sidesOf(polygon).every(([a, b]) => outside(a) > 0 !== outside(b) > 0);
    return (twice ? halves(polygon, 0) : [polygon]).map((part) => clipPolygon(part, outside).map(snapped));
  });
  return parts.map(distinct).filter((part) => asPanels(part).length > 0);
}

export const underWater = (polygons: Polygon[], snapM: number): Polygon[] =>
  cutAt(polygons, 2, 0, -1, snapM).flatMap(asPanels);

function halves(quad: Polygon, first: number): Polygon[] {
  return [0, 2].map((start) => [0, 1, 2].map((n) => quad[(first + start + n) % 4]));
}

/** A quadrilateral that is warped or hollow becomes two triangles. */
export function unwarped(polygon: Polygon): Polygon[] {
  if (polygon.length < 4) return [polygon];
  const cosines = [0, 1].map((first) => {
    const [u, v] = halves(polygon, first).map(([a, b, c]) => cross(minus(b, a), minus(c, a)));
    return inner(u, v) / Math.sqrt(inner(u, u) * inner(v, v)) || 0;
  });
  if (Math.min(...cosines) > LEAST_FOLD_COSINE) return [polygon];
  return halves(polygon, cosines[0] >= cosines[1] ? 0 : 1).flatMap(asPanels);
}

/** Rows from the first side to the third at `rows`, each cut into as many pieces as its own width needs. */
export function gridded([a, b, c, d]: Polygon, rows: number[], columnsOf: (widthM: number) => number[]): Polygon[] {
  return rows.slice(1).flatMap((to, row) => {
    const [p, q, r, s] = [
      vectorBetween(a, d, rows[row]),
      vectorBetween(b, c, rows[row]),
      vectorBetween(b, c, to),
      vectorBetween(a, d, to),
    ];
    const columns = columnsOf(Math.max(distanceM(p, q), distanceM(s, r)));
    return columns
      .slice(1)
      .flatMap((end, n) =>
        asPanels([
          vectorBetween(p, q, columns[n]),
          vectorBetween(p, q, end),
          vectorBetween(s, r, end),
          vectorBetween(s, r, columns[n]),
        ]),
      );
  });
}

/** `edgesM` are the panel lengths wanted beside each of the quadrilateral's four sides. */
export function graded(quad: Polygon, sizeM: number, edgesM = [sizeM, sizeM, sizeM, sizeM]): Polygon[] {
  const [a, b, c, d] = quad;
  const rows = gradedShares(Math.max(distanceM(a, d), distanceM(b, c)), sizeM, [edgesM[0], edgesM[2]]);
  return gridded(quad, rows, (widthM) => gradedShares(widthM, sizeM, [edgesM[3], edgesM[1]]));
}

/** Cut across its length first, so that a sliver gives one row of pieces. */
export function shortened(polygon: Polygon, sizeM: number): Polygon[] {
  const lengthsM = sidesOf(polygon).map(([a, b]) => distanceM(a, b));
  if (largest(lengthsM) <= sizeM * (1 + 1e-6)) return [polygon];
  const first = polygon.length > 3 ? lengthsM.indexOf(largest(lengthsM)) + 1 : lengthsM.indexOf(Math.min(...lengthsM));
  const [a, b, c, d = c] = polygon.map((_, n) => polygon[(first + n) % polygon.length]);
  return graded([a, b, c, d], sizeM).flatMap((piece) => shortened(piece, sizeM));
}
