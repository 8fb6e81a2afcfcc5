/** Surfaces between and across sections, in ship coordinates with their normals out of the body. */
import type { Vector } from '../../../../shared/ship/vectors.js';
import type { Polygon } from '../../../../shared/ship/polygon.js';
import { edgesOf, type Edge, type Point } from '../../../../shared/ship/polyline.js';
import { trapezoids } from './fill.js';
import { AWASH_M, dividedLine, type GirthSizes, type Height } from './girth.js';
import type { Outline } from './outline.js';
import { pairLines } from './pairing.js';
import { stitch } from './stitch.js';
import { distinct, sidesOf } from './tiling.js';

/** A section whose points are the corners of panels. */
export interface Ring {
  xM: number;
  outline: Outline;
  heightM: Height;
}

const THINNEST_M = 1e-6;

export function ringOf(xM: number, outline: Outline, heightM: Height, sizes: GirthSizes): Ring {
  const lines = outline.map((line) => dividedLine(line, heightM, sizes));
  return { xM, heightM, outline: lines.filter((line) => line.length > 2) };
}

function wetness({ heightM }: Ring, point: Point): number {
  return Math.abs(heightM(point)) <= AWASH_M ? 0 : Math.sign(heightM(point));
}

export function loft(rings: Ring[]): Polygon[] {
  return rings.slice(1).flatMap((fore, n) => {
    const aft = rings[n];
    return pairLines(aft.outline, fore.outline).flatMap(([a, b]) => {
      const rungs = stitch([a, b], [a.map((point) => wetness(aft, point)), b.map((point) => wetness(fore, point))]);
      return rungs.slice(1).map(([i, j], k) => {
        const [h, g] = rungs[k];
        return distinct([
          [aft.xM, ...a[h]],
          [aft.xM, ...a[i]],
          [fore.xM, ...b[j]],
          [fore.xM, ...b[g]],
        ]);
      });
    });
  });
}

/** Without the whole or the half of it that lies in y = 0, where it would meet its image and have no thickness. */
export function offCentre(polygon: Polygon): Polygon[] {
  const off = polygon.flatMap(([, y], i) => (y === 0 ? [] : [i]));
  if (off.length === 1 && polygon.length === 4) return [polygon.toSpliced((off[0] + 2) % 4, 1)];
  return off.length > 0 ? [polygon] : [];
}

/** The flat faces at an x where the section jumps from one outline to another, as quadrilaterals with level rows. */
export function bulkhead(xM: number, aft: Outline, fore: Outline): Polygon[] {
  const closed = (outline: Outline): Edge[] => outline.flatMap((line) => edgesOf([...line, line[0]]));
  const edges = [...closed(aft), ...closed(fore).map(([a, b]): Edge => [b, a])];
  return trapezoids(edges, THINNEST_M).map((corners) => corners.map(([y, z]): Vector => [xM, y, z]));
}

/** The faces that close what a surface leaves open in the plane where coordinate `axis`, y or z, is zero. */
export function closure(polygons: Polygon[], axis: 1 | 2): Polygon[] {
  const edges = polygons
    .flatMap(sidesOf)
    .filter(([a, b]) => a[axis] === 0 && b[axis] === 0)
    .map(([a, b]): Edge => [
      [b[3 - axis], b[0]],
      [a[3 - axis], a[0]],
    ]);
  return trapezoids(edges, THINNEST_M).map((corners) =>
    corners.map(([across, x]): Vector => (axis === 1 ? [x, 0, across] : [x, across, 0])),
  );
}
