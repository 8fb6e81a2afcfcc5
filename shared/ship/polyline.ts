/** Lines in the plane of a section. A closed one ends with its first point. */
import { clamp } from '../numeric/arrays.js';

export type Point = [y: number, z: number];
export type Line = Point[];
export type Edge = [from: Point, to: Point];

export const edgesOf = (line: Line): Edge[] => line.slice(1).map((point, i) => [line[i], point]);
export const gapM = (a: Point, b: Point): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

/** The point a share of the way from `a` to `b`. The ends are exact. */
export function pointBetween(a: Point, b: Point, share: number): Point {
  return share === 1 ? b : [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];
}

export function gapToEdgeM(point: Point, a: Point, b: Point): number {
  const dy = b[0] - a[0];
  const dz = b[1] - a[1];
  const along = ((point[0] - a[0]) * dy + (point[1] - a[1]) * dz) / (dy * dy + dz * dz || 1);
  const share = clamp(along, 0, 1);
  return Math.sqrt((a[0] + share * dy - point[0]) ** 2 + (a[1] + share * dz - point[1]) ** 2);
}

/**
 * Without the points that it can lose by moving less than the tolerance (Douglas and Peucker). Points at which it meets
 * or leaves the centreline stay, since the halves of a section join there.
 */
export function simplified(line: Line, toleranceM: number): Line {
  const kept = line.map(
    ([y], i) => i === 0 || i === line.length - 1 || (y === 0 && (line[i - 1][0] !== 0 || line[i + 1][0] !== 0)),
  );
  const fixed = kept.flatMap((keep, i) => (keep ? [i] : []));
  const spans = fixed.slice(1).map((to, i) => [fixed[i], to]);
  for (const [from, to] of spans) {
    let [worst, worstM] = [-1, toleranceM];
    for (let i = from + 1; i < to; i++) {
      const offM = gapToEdgeM(line[i], line[from], line[to]);
      if (offM > worstM) [worst, worstM] = [i, offM];
    }
    if (worst < 0) continue;
    kept[worst] = true;
    spans.push([from, worst], [worst, to]);
  }
  return line.filter((_, i) => kept[i]);
}

export function startingAt(loop: Line, first: number): Line {
  return [...loop.slice(first, -1), ...loop.slice(0, first + 1)];
}

export function contourOf(line: Line): Float64Array {
  const contour = new Float64Array(2 * line.length);
  for (let n = 0; n < contour.length; n++) contour[n] = line[n >> 1][n & 1];
  return contour;
}
