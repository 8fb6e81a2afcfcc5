import { clamp, sum } from '../numeric/arrays.js';

export type Vector = [x: number, y: number, z: number];

export const plus = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scaled = (a: Vector, factor: number): Vector => [a[0] * factor, a[1] * factor, a[2] * factor];
export const inner = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const lengthOf = (a: Vector): number => Math.sqrt(inner(a, a));
export const distanceM = (a: Vector, b: Vector): number =>
  Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
export const meanOf = (points: Vector[]): Vector =>
  [0, 1, 2].map((axis) => sum(points.map((point) => point[axis])) / points.length) as Vector;

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The point a share of the way from `a` to `b`. The ends are exact, so that pieces of a face meet. */
export function vectorBetween(a: Vector, b: Vector, share: number): Vector {
  return share === 1 ? b : [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share, a[2] + (b[2] - a[2]) * share];
}

export function gapToSegmentM(point: Vector, from: Vector, to: Vector): number {
  const along = minus(to, from);
  return distanceM(point, vectorBetween(from, to, clamp(inner(minus(point, from), along) / inner(along, along), 0, 1)));
}

export interface Bounds {
  low: Vector;
  high: Vector;
}

/** The bounding box of several lists of points, such as the faces of a mesh. */
export function boundsOfAll(lists: Vector[][]): Bounds {
  const low: Vector = [Infinity, Infinity, Infinity];
  const high: Vector = [-Infinity, -Infinity, -Infinity];
  for (const points of lists) {
    for (const point of points) {
      for (let n = 0; n < 3; n++) {
        low[n] = Math.min(low[n], point[n]);
        high[n] = Math.max(high[n], point[n]);
      }
    }
  }
  return { low, high };
}

export const boundsOf = (points: Vector[]): Bounds => boundsOfAll([points]);

export function boundsMeet(a: Bounds, b: Bounds, reachM = 0): boolean {
  for (let n = 0; n < 3; n++) if (a.low[n] > b.high[n] + reachM || a.high[n] < b.low[n] - reachM) return false;
  return true;
}
