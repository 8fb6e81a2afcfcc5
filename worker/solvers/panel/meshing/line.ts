/** Plane lines with the body to their left. A closed one ends with its first point. */
import { intervalOf, largest, smallest } from '../../../../shared/numeric/arrays.js';
import { contourAreaM2, encloses } from '../../../../shared/ship/section.js';

export type Point = [y: number, z: number];
export type Line = Point[];
export type Edge = [from: Point, to: Point];

/** A line that turns by more than this at one point has a corner there, and is no curve. */
export const CORNER_RAD = 0.45;

export const samePoint = (a: Point, b: Point): boolean => a[0] === b[0] && a[1] === b[1];
export const isClosed = (line: Line): boolean => samePoint(line[0], line[line.length - 1]);
export const gapM = (a: Point, b: Point): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
export const edgesOf = (line: Line): Edge[] => line.slice(1).map((point, i) => [line[i], point]);
export const areaM2 = (line: Line): number => contourAreaM2(line.flat());
export const withoutRepeats = (line: Line): Line => line.filter((p, i) => i === 0 || gapM(p, line[i - 1]) > 1e-10);

export function between(a: Point, b: Point, share: number): Point {
  return share === 1 ? b : [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];
}

export function inside(lines: Line[], [yM, zM]: Point): boolean {
  const section = lines.map((line) => Float64Array.from(line.flat()));
  return encloses(section, yM, zM);
}

/** The lowest and the highest corner of the box round some points. */
export function boundsOf(points: Point[]): [Point, Point] {
  const [ys, zs] = [points.map(([y]) => y), points.map(([, z]) => z)];
  return [
    [smallest(ys), smallest(zs)],
    [largest(ys), largest(zs)],
  ];
}

/** The length of the line up to each point. */
export function girthsM(line: Line): number[] {
  let totalM = 0;
  return line.map((point, i) => (totalM += i > 0 ? gapM(line[i - 1], point) : 0));
}

export function pointAt(line: Line, girths: number[], girthM: number): Point {
  const i = intervalOf(girths, girthM);
  return between(line[i], line[i + 1], Math.min(1, (girthM - girths[i]) / (girths[i + 1] - girths[i] || 1)));
}

/** Positive where the body is convex. An open line goes on into its mirror image in y = 0. */
export function turnsRad(line: Line): number[] {
  const last = line.length - 1;
  const image = ([y, z]: Point): Point => [-y, z];
  const [before, after] = isClosed(line) ? [line[last - 1], line[1]] : [image(line[1]), image(line[last - 1])];
  return line.map(([y, z], i) => {
    const [a, b] = [i > 0 ? line[i - 1] : before, i < last ? line[i + 1] : after];
    const [uy, uz, vy, vz] = [y - a[0], z - a[1], b[0] - y, b[1] - z];
    return Math.atan2(uy * vz - uz * vy, uy * vy + uz * vz);
  });
}

export function gapToEdgeM(point: Point, a: Point, b: Point): number {
  const dy = b[0] - a[0];
  const dz = b[1] - a[1];
  const along = ((point[0] - a[0]) * dy + (point[1] - a[1]) * dz) / (dy * dy + dz * dz || 1);
  const share = Math.min(1, Math.max(0, along));
  return Math.sqrt((a[0] + share * dy - point[0]) ** 2 + (a[1] + share * dz - point[1]) ** 2);
}

export function gapToLineM(point: Point, line: Line): number {
  let leastM = Infinity;
  for (let i = 1; i < line.length; i++) leastM = Math.min(leastM, gapToEdgeM(point, line[i - 1], line[i]));
  return leastM;
}

/** Without the points that it can lose by moving less than the tolerance (Douglas and Peucker). */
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
