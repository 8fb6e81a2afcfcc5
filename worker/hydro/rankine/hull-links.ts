/** Which panels of a hull touch, along which part of their sides. One long side may meet several short ones. */
import type { Facet, Polygon } from '../../../shared/ship/polygon.js';
import { cross, distanceM, inner, minus, scaled, vectorBetween, type Vector } from '../../../shared/ship/vectors.js';
import { extentM, sidesOf } from '../panel/meshing/tiling.js';

export interface PanelLink {
  other: number;
  middleM: Vector;
  lengthM: number;
  /** The unit vector across the side and away from the panel, in its plane. */
  outward: Vector;
}

/** Of the hull's length. */
const TOUCHING_SHARE = 1e-6;

export function linksOf(polygons: Polygon[], facets: Facet[]): PanelLink[][] {
  const toleranceM = TOUCHING_SHARE * extentM(polygons).sizeM;
  const sides = polygons
    .flatMap((polygon, panel) =>
      sidesOf(polygon).flatMap(([from, to]) => {
        const lengthM = distanceM(from, to);
        if (lengthM <= toleranceM || facets[panel].areaM2 === 0) return [];
        const along = scaled(minus(to, from), 1 / lengthM);
        return { panel, from, to, lengthM, along, aftM: Math.min(from[0], to[0]), foreM: Math.max(from[0], to[0]) };
      }),
    )
    .sort((a, b) => a.aftM - b.aftM);
  const links = polygons.map((): PanelLink[] => []);
  sides.forEach((side, n) => {
    const { panel, from, to, along } = side;
    for (let m = n + 1; m < sides.length && sides[m].aftM <= side.foreM + toleranceM; m++) {
      const other = sides[m];
      if (inner(along, other.along) > -0.9999 || other.panel === panel) continue;
      const startM = Math.max(0, inner(minus(other.to, from), along));
      const endM = Math.min(side.lengthM, inner(minus(other.from, from), along));
      if (endM - startM <= toleranceM) continue;
      const middleM = vectorBetween(from, to, (startM + endM) / 2 / side.lengthM);
      const off = cross(minus(middleM, other.from), other.along);
      if (inner(off, off) > toleranceM ** 2) continue;
      const [outward, otherOutward] = [side, other].map((end) => cross(end.along, facets[end.panel].normal));
      const shared = { middleM, lengthM: endM - startM };
      links[panel].push({ ...shared, other: other.panel, outward });
      links[other.panel].push({ ...shared, other: panel, outward: otherOutward });
    }
  });
  return links;
}
