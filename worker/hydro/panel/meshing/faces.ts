/** Undoes a CAD program's triangles where they make up flat faces, and finds the sharp edges between those. */
import { largest } from '../../../../shared/numeric/arrays.js';
import { facetOf, type Polygon } from '../../../../shared/ship/polygon.js';
import type { Edge, Point } from '../../../../shared/ship/polyline.js';
import {
  cross,
  distanceM,
  gapToSegmentM,
  inner,
  minus,
  plus,
  scaled,
  type Vector,
} from '../../../../shared/ship/vectors.js';
import { trapezoids } from './fill.js';
import { sidesOf, type Side } from './tiling.js';

/** For each side of each polygon, the polygon across it, or -1. */
function neighboursOf(polygons: Polygon[], toleranceM: number): number[][] {
  const names = polygons.map((polygon) => polygon.map((c) => c.map((value) => Math.round(value / toleranceM)).join()));
  const owners = new Map(
    names.flatMap((corners, n) => corners.map((name, i) => [`${corners.at(i - 1)} ${name}`, n] as const)),
  );
  return names.map((corners) =>
    corners.map((name, i) => owners.get(`${corners[(i + 1) % corners.length]} ${name}`) ?? -1),
  );
}

/** The sides of a whole hull at which it turns outwards by more than `leastRad`, with the two polygons there. */
export function sharpSides(
  polygons: Polygon[],
  leastRad: number,
  toleranceM: number,
): { side: Side; faces: Polygon[] }[] {
  const facets = polygons.map(facetOf);
  return neighboursOf(polygons, toleranceM).flatMap((across, n) =>
    sidesOf(polygons[n]).flatMap((side, i) => {
      if (across[i] <= n) return [];
      const { normal, centreM } = facets[across[i]];
      const convex = inner(minus(centreM, side[0]), facets[n].normal) < 0;
      const sharp = convex && inner(normal, facets[n].normal) < Math.cos(leastRad);
      return sharp ? [{ side, faces: [polygons[n], polygons[across[i]]] }] : [];
    }),
  );
}

/** Sides that go straight on from one another become one. */
function straightened(boundary: Side[], toleranceM: number): Side[] {
  const sides = new Set(boundary.map((side): Side => [...side]));
  for (const side of sides) {
    const goesOn = ([from, to]: Side): boolean =>
      distanceM(from, side[1]) <= toleranceM && gapToSegmentM(from, side[0], to) <= toleranceM / 10;
    for (let next = [...sides].find(goesOn); next && next !== side; next = [...sides].find(goesOn)) {
      side[1] = next[1];
      sides.delete(next);
    }
  }
  return [...sides];
}

/** Cut across the direction of the face's longest side. */
function stripsOf(boundary: Side[], normal: Vector, toleranceM: number): Polygon[] {
  const lengthsM = boundary.map(([a, b]) => distanceM(a, b));
  const [origin, end] = boundary[lengthsM.indexOf(largest(lengthsM))];
  const along = scaled(minus(end, origin), 1 / largest(lengthsM));
  const across = cross(along, normal);
  const flat = (corner: Vector): Point => [inner(minus(corner, origin), across), inner(minus(corner, origin), along)];
  const edges = boundary.map((side) => side.map(flat) as Edge);
  return trapezoids(edges, toleranceM).map((corners) =>
    corners.map(([u, v]) => plus(plus(origin, scaled(across, u)), scaled(along, v))),
  );
}

/** Neighbours in one plane as quadrilaterals with two parallel sides; the rest as they are. */
export function mergedFaces(polygons: Polygon[], toleranceM: number): Polygon[] {
  const facets = polygons.map(facetOf);
  const neighbours = neighboursOf(polygons, toleranceM);
  const free = new Set([...polygons.keys()].sort((a, b) => facets[b].areaM2 - facets[a].areaM2));
  const faces: Polygon[][] = [];
  for (const first of free) {
    const { normal, centreM } = facets[first];
    const inPlane = (n: number): boolean =>
      inner(facets[n].normal, normal) > 0.999 &&
      polygons[n].every((corner) => Math.abs(inner(minus(corner, centreM), normal)) <= toleranceM);
    const face = new Set([first]);
    for (const member of face) {
      free.delete(member);
      for (const n of neighbours[member]) if (free.has(n) && inPlane(member) && inPlane(n)) face.add(n);
    }
    const boundary = [...face].flatMap((n) => sidesOf(polygons[n]).filter((_, i) => !face.has(neighbours[n][i])));
    faces.push(face.size > 1 ? stripsOf(straightened(boundary, toleranceM), normal, toleranceM) : [polygons[first]]);
  }
  return faces.flat();
}
