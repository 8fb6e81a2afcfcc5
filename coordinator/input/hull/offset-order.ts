/** Brings the points of one station to one side, and into order. */
import { InputError } from '../../../shared/errors.js';
import { sum } from '../../../shared/numeric/arrays.js';
import type { Point } from '../../../shared/ship/polyline.js';
import { contourAreaM2, type Contour } from '../../../shared/ship/section.js';
import { portContours } from './outline.js';
import { fail, type Locus } from '../place.js';
import type { OffsetPoint } from './offset-grid.js';

/** CAD programs leave such dust on the centreline. */
const CENTRELINE_M = 1e-6;
/** Port and starboard offsets are mirror images if they agree within this share of the station's half-breadth. */
const MIRROR_TOLERANCE = 1e-3;

const folded = ({ y, z }: OffsetPoint): Point => [Math.abs(y) > CENTRELINE_M ? Math.abs(y) : 0, z];

/** The half-breadths of each contour. Where both sides are given they must agree, and the first is kept. */
export function oneSide(points: OffsetPoint[]): Map<string | undefined, Point[]> {
  const off = points.filter(({ y }) => Math.abs(y) > CENTRELINE_M);
  const isOther = ({ y }: OffsetPoint): boolean => Math.abs(y) > CENTRELINE_M && y * off[0].y < 0;
  const [firstSide, other] = [off.filter((point) => !isOther(point)), off.filter(isOther)];
  if (other.length > 0) {
    const toleranceM = MIRROR_TOLERANCE * Math.max(...off.map(({ y }) => Math.abs(y)));
    const lacksTwin = (twins: OffsetPoint[]) => (a: OffsetPoint) =>
      !twins.some((b) => Math.abs(a.y + b.y) <= toleranceM && Math.abs(a.z - b.z) <= toleranceM);
    const lone = other.find(lacksTwin(firstSide)) ?? firstSide.find(lacksTwin(other));
    if (lone)
      fail(
        lone,
        `y is ${lone.y}, and the other side has no such point. Give one side's half-breadths, or two sides alike.`,
      );
  }
  const lines = new Map<string | undefined, Point[]>();
  for (const point of points.filter((point) => !isOther(point))) {
    const [line, [y, z]] = [lines.get(point.contour) ?? [], folded(point)];
    // The other side repeats the points on the centreline.
    if (other.length === 0 || y > 0 || !line.some((seen) => seen[0] === 0 && seen[1] === z)) line.push([y, z]);
    lines.set(point.contour, line);
  }
  return lines;
}

/** From the keel upwards, with how often the breadth turns between growing and shrinking on the way. */
function byHeight(line: Point[]): { sorted: Point[]; turns: number } {
  const topM = Math.max(...line.map(([, z]) => z));
  const sorted = line.toSorted((a, b) => a[1] - b[1] || (a[1] === topM ? b[0] - a[0] : a[0] - b[0]));
  const side = sorted.slice(0, sorted.findLastIndex(([y]) => y > 0) + 1);
  const slopes = [1, ...side.slice(1).map(([y], i) => Math.sign(y - side[i][0]))].filter((slope) => slope !== 0);
  return { sorted, turns: slopes.filter((slope, i) => i > 0 && slope !== slopes[i - 1]).length };
}

const areaOf = (contours: Contour[]): number => sum(contours.map(contourAreaM2));

/**
 * A section that only widens upwards has one outline, whatever the order of its points. One that narrows again is sorted
 * only if its order is impossible; one that turns more often could be a tunnel, and is refused.
 */
export function orderedContours(line: Point[], locus: Locus): { contours: Contour[]; reordered: boolean } {
  const { sorted, turns } = byHeight(line);
  const inOrder = (): { contours: Contour[]; reordered: true } => ({
    contours: portContours([sorted], false, locus),
    reordered: true,
  });
  try {
    const contours = portContours([line], false, locus);
    const isClosed = line[0].join() === line.at(-1)!.join();
    const asGiven = turns > 0 || isClosed || sorted.every((point, i) => point === line[i]);
    if (asGiven || Math.abs(areaOf(inOrder().contours) - areaOf(contours)) <= 1e-9 * areaOf(contours))
      return { contours, reordered: false };
  } catch (error) {
    if (!(error instanceof InputError) || turns > 1) throw error;
  }
  return inOrder();
}
