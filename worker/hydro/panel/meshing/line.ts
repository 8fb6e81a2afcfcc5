/** Measures of a section's lines, which have the body to their left. */
import { intervalOf, largest, smallest } from '../../../../shared/numeric/arrays.js';
import { contourOf, gapM, gapToEdgeM, pointBetween, type Line, type Point } from '../../../../shared/ship/polyline.js';
import { contourAreaM2, encloses } from '../../../../shared/ship/section.js';

/** A line that turns by more than this at one point has a corner there, and is no curve. */
export const CORNER_RAD = 0.45;

export const samePoint = (a: Point, b: Point): boolean => a[0] === b[0] && a[1] === b[1];
export const isClosed = (line: Line): boolean => samePoint(line[0], line[line.length - 1]);
export const areaM2 = (line: Line): number => contourAreaM2(contourOf(line));
export const withoutRepeats = (line: Line): Line => line.filter((p, i) => i === 0 || gapM(p, line[i - 1]) > 1e-10);

export function inside(lines: Line[], [yM, zM]: Point): boolean {
  const section = lines.map(contourOf);
  return encloses(section, yM, zM);
}

/** The lowest and the highest corner of the box round some points. */
export function boxRound(points: Point[]): [Point, Point] {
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
  return pointBetween(line[i], line[i + 1], Math.min(1, (girthM - girths[i]) / (girths[i + 1] - girths[i] || 1)));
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

export function gapToLineM(point: Point, line: Line): number {
  let leastM = Infinity;
  for (let i = 1; i < line.length; i++) leastM = Math.min(leastM, gapToEdgeM(point, line[i - 1], line[i]));
  return leastM;
}
