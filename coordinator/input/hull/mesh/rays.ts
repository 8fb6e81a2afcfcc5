/** Lines along an axis through a list of faces. */
import { type Vector, boundsOf } from '../../../../shared/ship/vectors.js';

/** Lines times faces that one task may try; a few seconds' work. */
export const MOST_RAY_TESTS = 5e8;

interface Crossing {
  face: number;
  /** From the line's start, along the axis. */
  aheadM: number;
}

/** Where the line through `start` along `axis` meets a triangle; NaN if it does not. */
function meeting(start: Vector, axis: number, a: Vector, b: Vector, c: Vector): number {
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  const turn = (p: Vector, q: Vector): number =>
    (p[u] - start[u]) * (q[v] - start[v]) - (p[v] - start[v]) * (q[u] - start[u]);
  const [wa, wb, wc] = [turn(b, c), turn(c, a), turn(a, b)];
  return wa * wb > 0 && wb * wc > 0 ? (wa * a[axis] + wb * b[axis] + wc * c[axis]) / (wa + wb + wc) : NaN;
}

export function rayCaster(faces: Vector[][]): (start: Vector, axis: number) => Crossing[] {
  const boxes = new Float64Array(6 * faces.length);
  faces.forEach((corners, face) => {
    const { low, high } = boundsOf(corners);
    boxes.set(low, 6 * face);
    boxes.set(high, 6 * face + 3);
  });
  return (start, axis) => {
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    const crossings: Crossing[] = [];
    for (let face = 0, at = 0; face < faces.length; face++, at += 6) {
      if (
        boxes[at + u] > start[u] ||
        boxes[at + 3 + u] < start[u] ||
        boxes[at + v] > start[v] ||
        boxes[at + 3 + v] < start[v]
      )
        continue;
      const [a, b, c, d = c] = faces[face];
      for (const atM of [meeting(start, axis, a, b, c), meeting(start, axis, a, c, d)]) {
        if (!Number.isNaN(atM)) crossings.push({ face, aheadM: atM - start[axis] });
      }
    }
    return crossings;
  };
}
