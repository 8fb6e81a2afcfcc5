/** Polygons in space that are nearly flat. */
import { intervalOf, sum } from '../numeric/arrays.js';
import { GAUSS_2 } from '../numeric/quadrature.js';
import { type Vector, vectorBetween, boundsOf, cross, inner, lengthOf, minus, plus, scaled } from './vectors.js';

/** Its normal points to the side from which the corners run anticlockwise. */
export type Polygon = Vector[];

export interface Facet {
  centreM: Vector;
  /** A unit vector, or zero where there is no area. */
  normal: Vector;
  areaM2: number;
}

/** The normal times the area. */
export function vectorAreaOf(corners: Polygon): Vector {
  const first = corners[0];
  let twice: Vector = [0, 0, 0];
  for (let i = 2; i < corners.length; i++)
    twice = plus(twice, cross(minus(corners[i - 1], first), minus(corners[i], first)));
  return scaled(twice, 0.5);
}

export const areaOf = (corners: Polygon): number => lengthOf(vectorAreaOf(corners));

export function facetOf(corners: Polygon): Facet {
  const first = corners[0];
  const vectorArea = vectorAreaOf(corners);
  const areaM2 = lengthOf(vectorArea);
  if (!(areaM2 > 0)) return { centreM: [...first], normal: [0, 0, 0], areaM2 };
  const normal: Vector = [vectorArea[0] / areaM2, vectorArea[1] / areaM2, vectorArea[2] / areaM2];
  let centreM = first;
  for (let i = 2; i < corners.length; i++) {
    const u = minus(corners[i - 1], first);
    const v = minus(corners[i], first);
    centreM = plus(centreM, scaled(plus(u, v), inner(cross(u, v), normal) / (6 * areaM2)));
  }
  return { centreM, normal, areaM2 };
}

/** The four Gauss points of a quadrilateral's bilinear map, each with the normal times the area that it stands for. */
export function gaussPointsOf([a, b, c, d]: Polygon): { pointM: Vector; areaM2: Vector }[] {
  return [0, 1, 2, 3].map((n) => {
    const s = GAUSS_2[n >> 1];
    const t = GAUSS_2[n & 1];
    const start = vectorBetween(a, b, s);
    const end = vectorBetween(d, c, s);
    const along = minus(vectorBetween(b, c, t), vectorBetween(a, d, t));
    return { pointM: vectorBetween(start, end, t), areaM2: scaled(cross(along, minus(end, start)), 1 / 4) };
  });
}

/** The volume that polygons enclose with the level plane at `zM`; negative if their normals point inwards. */
export function enclosedVolumeM3(polygons: Polygon[], zM = 0): number {
  return sum(polygons.map(facetOf).map(({ centreM, normal, areaM2 }) => (centreM[2] - zM) * normal[2] * areaM2));
}

/** The part of a polygon where `outside`, which must be linear, is not positive. */
export function clipPolygon(corners: Polygon, outside: (point: Vector) => number): Polygon {
  const values = corners.map(outside);
  const part: Polygon = [];
  for (let i = 0, before = corners.length - 1; i < corners.length; before = i++) {
    const was = values[before];
    if (was * values[i] < 0) part.push(vectorBetween(corners[before], corners[i], was / (was - values[i])));
    if (values[i] <= 0) part.push(corners[i]);
  }
  return part;
}

/** A corner this near a cut lies in it. */
export const IN_CUT_M = 1e-9;

/**
 * The pieces of a polygon in the spans between rising x values, of which the first and last are infinite. A wall that
 * lies in a cut belongs to the fore part, as a weight there does.
 */
export function piecesBetween(polygon: Polygon, edgesM: number[]): { span: number; corners: Polygon }[] {
  const { low, high } = boundsOf(polygon);
  const pieces: { span: number; corners: Polygon }[] = [];
  for (let span = intervalOf(edgesM, low[0] + IN_CUT_M), rest = polygon; ; span++) {
    const endM = edgesM[span + 1];
    if (high[0] <= endM + IN_CUT_M) return [...pieces, { span, corners: rest }];
    pieces.push({ span, corners: clipPolygon(rest, ([xM]) => xM - endM) });
    rest = clipPolygon(rest, ([xM]) => endM - xM);
  }
}
