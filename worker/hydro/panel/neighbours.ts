/** Panels near a point, and slopes of a value from one panel to the next. */
import { smallest } from '../../../shared/numeric/arrays.js';
import { leastSquaresWeights } from '../../../shared/numeric/linear-solve.js';
import { type Vector, distanceM, inner, minus, scaled } from '../../../shared/ship/vectors.js';
import type { Facet } from '../../../shared/ship/polygon.js';

const NEIGHBOURS = 9;

export type SlopeWeights = [panel: number, weight: number][];

export function nearestFacet(facets: Facet[], pointM: Vector): number {
  const distancesM = facets.map(({ centreM }) => distanceM(centreM, pointM));
  return distancesM.indexOf(smallest(distancesM));
}

/** Among those that face much the same way. */
function neighboursOf(facets: Facet[], panel: number): { index: number; offM: number }[] {
  const { centreM, normal } = facets[panel];
  const offsM = facets.map((facet, index) =>
    index !== panel && inner(facet.normal, normal) > 0.5 ? distanceM(facet.centreM, centreM) : Infinity,
  );
  const chosen = new Set<number>();
  const addNearest = (allowed: (index: number) => boolean): void => {
    let [best, leastM] = [-1, Infinity];
    for (let index = 0; index < offsM.length; index++)
      if (offsM[index] < leastM && allowed(index)) [best, leastM] = [index, offsM[index]];
    if (best >= 0) chosen.add(best);
  };
  for (let n = 0; n < NEIGHBOURS; n++) addNearest((index) => !chosen.has(index));
  // Long thin panels have their nearest neighbours beside them, so one ahead and one astern are added.
  for (const side of [1, -1])
    addNearest((index) => side * (facets[index].centreM[0] - centreM[0]) > 0.7 * offsM[index]);
  return [...chosen].map((index) => ({ index, offM: offsM[index] }));
}

/** The weights of neighbouring panels in a value's slope along x, within the surface. */
export function slopeWeights(facets: Facet[], panel: number): SlopeWeights {
  const { centreM, normal } = facets[panel];
  const neighbours = Math.abs(normal[0]) > 0.99 ? [] : neighboursOf(facets, panel);
  if (neighbours.length < 2) return [];
  const along = minus([1, 0, 0], scaled(normal, normal[0]));
  const across: Vector = [0, normal[2], -normal[1]];
  const design = neighbours.map(({ index, offM }) =>
    [along, across].map((axis) => inner(axis, minus(facets[index].centreM, centreM)) / offM + 1e-9),
  );
  const [weights] = leastSquaresWeights(design, 1e-6);
  return neighbours.flatMap(({ index, offM }, n): SlopeWeights => {
    const weight = (weights[n] * (1 - normal[0] ** 2)) / offM;
    return [
      [index, weight],
      [panel, -weight],
    ];
  });
}
