/** Where the free surface's grid leaves the hull, and in which directions. */
import { evenlySpaced, interpolate, largest, sortedUnique, sum } from '../../../shared/numeric/arrays.js';
import type { WaterlineEdge } from '../panel/waterline.js';

type PlanPoint = [xM: number, yM: number];

/** A line of the grid that runs away from the hull. Its angle is from the bow, towards its own side. */
export interface Ray {
  fromM: PlanPoint;
  angleRad: number;
}

export interface SurfaceOutline {
  /** For port and starboard, from the bow to the stern. Both sides have as many, and share the first and the last. */
  rays: Ray[][];
  /** The water inside the outline, over the waterplane's area. It has no panels, and so acts as a rigid lid. */
  lidShare: number;
}

/** Round a bow or a stern, one column of the grid stands for this turn. */
const FAN_RAD = 0.4;
const SMOOTHINGS = 2;
/** Of a panel's size. */
const THINNEST = 0.04;
const SAME_X_M = 1e-6;

/** The outermost waterline on one side, from the bow aft, with y towards that side. A neck between two bulges is bridged. */
function envelope(edges: WaterlineEdge[], side: number): PlanPoint[] {
  const xs = sortedUnique(edges.flatMap(({ from, to }) => [from[0], to[0]])).reverse();
  const points = xs.slice(1).flatMap((aftM, n): PlanPoint[] => {
    const middleM = (aftM + xs[n]) / 2;
    const across = edges.filter(({ from, to }) => (from[0] - middleM) * (to[0] - middleM) < 0);
    if (xs[n] - aftM < SAME_X_M || across.length === 0) return [];
    return [xs[n], aftM].map((xM) => [
      xM,
      largest(
        across.map(({ from, to }) => side * (from[1] + ((to[1] - from[1]) * (xM - from[0])) / (to[0] - from[0]))),
      ),
    ]);
  });
  const ys = points.map(([, yM]) => yM);
  const widest = ys.indexOf(largest(ys));
  return points.map(([xM], n) => [xM, largest(n < widest ? ys.slice(0, n + 1) : ys.slice(n))]);
}

/** For each piece of a side, the outward angle of the convex hull there. So the rays never cross. */
function outwardAngles(path: PlanPoint[]): number[] {
  const angleOf = (from: number, to: number): number =>
    Math.atan2(path[from][0] - path[to][0], path[to][1] - path[from][1]);
  const corners = [0];
  for (let n = 1; n < path.length; corners.push(n++))
    while (corners.length > 1 && angleOf(corners.at(-1)!, n) < angleOf(corners.at(-2)!, corners.at(-1)!)) corners.pop();
  return corners.slice(1).flatMap((to, n) => Array<number>(to - corners[n]).fill(angleOf(corners[n], to)));
}

/** Along one side: the length so far, the rays' angle, and the columns that both call for. */
function measured(path: PlanPoint[], sizeM: number): Record<'lengthsM' | 'alongM' | 'anglesRad' | 'columns', number[]> {
  const lengthsM = [0];
  for (let n = 1; n < path.length; n++)
    lengthsM.push(lengthsM[n - 1] + Math.hypot(path[n][0] - path[n - 1][0], path[n][1] - path[n - 1][1]));
  const alongM = lengthsM.flatMap((lengthM) => [lengthM, lengthM]);
  const anglesRad = [0, ...outwardAngles(path).flatMap((angle) => [angle, angle]), Math.PI];
  // The least step keeps them rising where the side neither runs nor turns.
  return {
    lengthsM,
    alongM,
    anglesRad,
    columns: alongM.map((atM, n) => atM / sizeM + anglesRad[n] / FAN_RAD + 1e-12 * n),
  };
}

function smoothed(values: number[]): number[] {
  for (let pass = 0; pass < SMOOTHINGS; pass++)
    values = values.map((value, n, all) =>
      n % (all.length - 1) === 0 ? value : (all[n - 1] + 2 * value + all[n + 1]) / 4,
    );
  return values;
}

export function surfaceOutline(edges: WaterlineEdge[], sizeM: number): SurfaceOutline {
  if (edges.length === 0)
    throw new RangeError('the hull has no waterline, which the Rankine solver needs. Use solver: panel');
  const outermost = [1, -1].map((side) => envelope(edges, side));
  // A stem or a sternpost with next to no thickness lies between the two sides' cells, and is no part of the outline.
  const isThick = outermost[0].map(([, yM], n) => yM + outermost[1][n][1] > THINNEST * sizeM);
  const [first, last] = [isThick.indexOf(true), isThick.lastIndexOf(true)];
  const sides = outermost.map((points) => points.slice(first - (first % 2), last + 2 - (last % 2)));
  const paths = sides.map((points, n) => {
    const middle = (end: number): PlanPoint => [
      points.at(end)![0],
      (points.at(end)![1] - sides[1 - n].at(end)![1]) / 2,
    ];
    return [middle(0), ...points, middle(-1)].filter(
      ([x, y], i, all) => i === 0 || Math.hypot(x - all[i - 1][0], y - all[i - 1][1]) > SAME_X_M,
    );
  });
  const measures = paths.map((path) => measured(path, sizeM));
  const count = Math.ceil(largest(measures.map(({ columns }) => columns.at(-1)!)));
  const rays = measures.map(({ lengthsM, alongM, anglesRad, columns }, n) => {
    const places = evenlySpaced(0, columns.at(-1)!, count + 1);
    const [atsM, angles] = [alongM, anglesRad].map((all) =>
      smoothed(places.map((at) => interpolate(columns, all, at))),
    );
    const [xs, ys] = [0, 1].map((axis) => paths[n].map((point) => point[axis]));
    return atsM.map((atM, i): Ray => ({
      fromM: [interpolate(lengthsM, xs, atM), (n === 0 ? 1 : -1) * interpolate(lengthsM, ys, atM)],
      angleRad: angles[i],
    }));
  });
  const insideM2 = sum(
    paths.flatMap((path) => path.slice(1).map(([x, y], n) => ((path[n][0] - x) * (path[n][1] + y)) / 2)),
  );
  return { rays, lidShare: insideM2 / sum(edges.map(({ middleM, normalM }) => middleM[1] * normalM[1])) - 1 };
}
