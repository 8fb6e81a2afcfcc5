/** Polygons in space on their way to becoming panels. */
import { largest } from '../../../../shared/numeric/arrays.js';
import type { Vector } from '../../../../shared/ship/level-ship.js';
import { clipPolygon, cornersOf, panelCount, type Panels } from '../../../../shared/ship/mesh.js';
import { cross, inner, minus } from '../../../../shared/ship/vectors.js';
import { gradedShares } from './spacing.js';

export type Polygon = Vector[];
export type Side = [from: Vector, to: Vector];

/** Corners nearer than this are one. */
const SAME_M = 1e-9;
/** A quadrilateral whose halves are folded by more than 20° is too far from flat to be one panel. */
const LEAST_FOLD_COSINE = Math.cos(Math.PI / 9);

export const distanceM = (a: Vector, b: Vector): number =>
  Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
export const sidesOf = (polygon: Polygon): Side[] => polygon.map((a, i) => [a, polygon[(i + 1) % polygon.length]]);
export const longestOfM = (polygon: Polygon): number => largest(sidesOf(polygon).map(([a, b]) => distanceM(a, b)));
export const distinct = (polygon: Polygon): Polygon =>
  polygon.filter((corner, i) => distanceM(corner, polygon[(i + 1) % polygon.length]) > SAME_M);

export function mix(a: Vector, b: Vector, share: number): Vector {
  return share === 1 ? b : [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share, a[2] + (b[2] - a[2]) * share];
}

export function polygonsOf(panels: Panels): Polygon[] {
  return Array.from({ length: panelCount(panels) }, (_, panel) => distinct(cornersOf(panels, panel)));
}

export function panelsOf(polygons: Polygon[]): Panels {
  return Float64Array.from(polygons.flatMap(([a, b, c, d = c]) => [...a, ...b, ...c, ...d]));
}

/** The greatest extent along any axis, and the middle along x. */
export function extentM(polygons: Polygon[]): { sizeM: number; middleXM: number } {
  const corners = polygons.flat();
  const [highs, lows] = [1, -1].map((way) => [0, 1, 2].map((n) => way * largest(corners.map((c) => way * c[n]))));
  return { sizeM: largest(highs.map((high, n) => high - lows[n])), middleXM: (highs[0] + lows[0]) / 2 };
}

/** Triangles and quadrilaterals that have an area. */
export function asPanels(given: Polygon): Polygon[] {
  const polygon = distinct(given);
  if (polygon.length > 4) return [polygon.slice(0, 4), [polygon[0], ...polygon.slice(3)]].flatMap(asPanels);
  if (polygon.length < 3) return [];
  const [a, b, c, d = c] = polygon;
  const twice = cross(minus(c, a), minus(d, b));
  return Math.sqrt(inner(twice, twice)) > SAME_M * longestOfM(polygon) ? [polygon] : [];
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
    const [p, q, r, s] = [mix(a, d, rows[row]), mix(b, c, rows[row]), mix(b, c, to), mix(a, d, to)];
    const columns = columnsOf(Math.max(distanceM(p, q), distanceM(s, r)));
    return columns
      .slice(1)
      .flatMap((end, n) => asPanels([mix(p, q, columns[n]), mix(p, q, end), mix(s, r, end), mix(s, r, columns[n])]));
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
