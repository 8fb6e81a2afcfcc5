/** Which points of two lines belong together. */
import { sum } from '../../../../shared/numeric/arrays.js';
import { edgesOf, gapM, type Line } from '../../../../shared/ship/polyline.js';
import { CORNER_RAD, gapToLineM, isClosed, turnsRad } from './line.js';
import type { LinePair } from './pairing.js';

/** A point of the aft line and one of the fore line. */
type Rung = [aft: number, fore: number];

/** Triangles cost more than their share, so that quadrilaterals win where they fit about as well. */
const TRIANGLE_COST = 1.5;

/** Typed arrays, since every point of one line is tried with every point of the other. */
interface Traits {
  ysM: Float64Array;
  zsM: Float64Array;
  cornersRad: Float64Array;
  marks: Float64Array;
  /** 1 where a half section meets its mirror image. A closed line has a real wall in y = 0. */
  central: Uint8Array;
  /** Of each edge: its length, and its direction as unit y and z. */
  lengthsM: Float64Array;
  ys: Float64Array;
  zs: Float64Array;
}

function traitsOf(line: Line, marks: number[] = line.map(() => 0)): Traits {
  const [ysM, zsM] = [0, 1].map((n) => new Float64Array(line.map((point) => point[n])));
  const lengthsM = new Float64Array(edgesOf(line).map(([a, b]) => gapM(a, b)));
  const [ys, zs] = [ysM, zsM].map((coordinatesM) =>
    lengthsM.map((lengthM, i) => (coordinatesM[i + 1] - coordinatesM[i]) / lengthM),
  );
  const central = new Uint8Array(line.map(([y]) => +(y === 0 && !isClosed(line))));
  const cornersRad = new Float64Array(
    turnsRad(line).map((turn, i) => (Math.abs(turn) > CORNER_RAD && !central[i] ? turn : 0)),
  );
  return { ysM, zsM, cornersRad, marks: new Float64Array(marks), central, lengthsM, ys, zs };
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
export function stitch([aft, fore]: LinePair, marks?: [number[], number[]]): Rung[] {
  const [a, b] = [traitsOf(aft, marks?.[0]), traitsOf(fore, marks?.[1])];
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
      const unlike = Math.abs(a.cornersRad[i] - b.cornersRad[j]) + Math.abs(a.marks[i] - b.marks[j]);
      rungM2[at] = (a.ysM[i] - b.ysM[j]) ** 2 + (a.zsM[i] - b.zsM[j]) ** 2 + 2 * unlikeM2 * unlike;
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
