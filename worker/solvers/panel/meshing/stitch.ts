/** Which points of two lines belong together. */
import { sum } from '../../../../shared/numeric/arrays.js';
import { CORNER_RAD, edgesOf, gapM, gapToLineM, isClosed, turnsRad, type Line } from './line.js';
import type { Pair } from './pairing.js';

/** A point of the aft line and one of the fore line. */
export type Rung = [aft: number, fore: number];

/** Triangles cost more than their share, so that quadrilaterals win where they fit about as well. */
const TRIANGLE_COST = 1.5;

interface Traits {
  lengthsM: number[];
  /** Of each edge, as unit y and z. */
  ys: number[];
  zs: number[];
  cornersRad: number[];
  /** Whether a point is where a half section meets its mirror image. A closed line has a real wall in y = 0. */
  central: boolean[];
}

function traitsOf(line: Line): Traits {
  const edges = edgesOf(line);
  const lengthsM = edges.map(([a, b]) => gapM(a, b));
  const [ys, zs] = [0, 1].map((n) => edges.map(([a, b], i) => (b[n] - a[n]) / lengthsM[i]));
  const central = line.map(([y]) => y === 0 && !isClosed(line));
  const cornersRad = turnsRad(line).map((turn, i) => (Math.abs(turn) > CORNER_RAD && !central[i] ? turn : 0));
  return { lengthsM, ys, zs, cornersRad, central };
}

const twist = (a: Traits, i: number, b: Traits, j: number): number =>
  (a.ys[i] - b.ys[j]) ** 2 + (a.zs[i] - b.zs[j]) ** 2;

/** Between an edge and the nearer in direction of the two edges at a point. */
function twistAtPoint(a: Traits, edge: number, b: Traits, point: number): number {
  return Math.min(twist(a, edge, b, Math.max(0, point - 1)), twist(a, edge, b, Math.min(b.ys.length - 1, point)));
}

/**
 * The rungs from the first points to the last, each one point on along either line or both. Dynamic programming finds
 * those that are shortest and join like to like: in direction, in corners, and in `marks` if there are any.
 */
export function stitch([aft, fore]: Pair, marks?: [number[], number[]]): Rung[] {
  const [a, b] = [traitsOf(aft), traitsOf(fore)];
  const [rows, columns] = [aft.length, fore.length];
  const apartM2 =
    (sum(aft.map((point) => gapToLineM(point, fore) ** 2)) + sum(fore.map((point) => gapToLineM(point, aft) ** 2))) /
    (rows + columns);
  const unlikeM2 = apartM2 + ((sum(a.lengthsM) + sum(b.lengthsM)) / (rows + columns)) ** 2;
  const [rungM2, total] = [new Float64Array(rows * columns), new Float64Array(rows * columns)];
  const back = new Int32Array(rows * columns);
  const offer = (at: number, step: number, weightM: number, twisted: number): void => {
    const cost = total[at - step] + weightM * ((rungM2[at] + rungM2[at - step]) / 2 + unlikeM2 * twisted);
    if (back[at] !== 0 && cost >= total[at]) return;
    total[at] = cost;
    back[at] = step;
  };
  for (let i = 0, at = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++, at++) {
      const unlike = Math.abs(a.cornersRad[i] - b.cornersRad[j]) + (marks ? Math.abs(marks[0][i] - marks[1][j]) : 0);
      rungM2[at] = (aft[i][0] - fore[j][0]) ** 2 + (aft[i][1] - fore[j][1]) ** 2 + 2 * unlikeM2 * unlike;
      // A triangle in the plane y = 0 is no part of a hull, and costs nothing.
      const central = a.central[i] && b.central[j];
      if (i > 0 && j > 0) offer(at, columns + 1, a.lengthsM[i - 1] + b.lengthsM[j - 1], twist(a, i - 1, b, j - 1));
      if (i > 0) {
        const weightM = central && a.central[i - 1] ? 0 : TRIANGLE_COST * a.lengthsM[i - 1];
        offer(at, columns, weightM, twistAtPoint(a, i - 1, b, j));
      }
      if (j > 0) {
        const weightM = central && b.central[j - 1] ? 0 : TRIANGLE_COST * b.lengthsM[j - 1];
        offer(at, 1, weightM, twistAtPoint(b, j - 1, a, i));
      }
    }
  }
  const rungs: Rung[] = [];
  for (let at = rows * columns - 1; at > 0; at -= back[at]) rungs.push([Math.floor(at / columns), at % columns]);
  rungs.push([0, 0]);
  return rungs.reverse();
}
