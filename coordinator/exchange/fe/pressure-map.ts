/** Which nodes take each panel's pressure. */
import { sum } from '../../../shared/numeric/arrays.js';
import { type Vector, boundsOf, distanceM } from '../../../shared/ship/vectors.js';
import { facetOf, type Facet } from '../../../shared/ship/polygon.js';
import { footprintOf, type Footprint, type Layer } from './footprint.js';
import { Spread } from './spread.js';
import type { Structure } from './structure.js';

export interface PanelMatch extends Facet, Footprint {
  /** Undefined where too little plating lies under the panel. */
  spread: Spread | undefined;
}

/** Flat panels and flat plates both cut the corners of a curved hull, so the gap allowed grows with their size. */
export function matchPanels(structure: Structure, panels: Vector[][], breadthM: number, layer: Layer): PanelMatch[] {
  return panels.map((panel) => {
    const facet = facetOf(panel);
    if (!(facet.areaM2 > 0)) return { ...facet, areasM2: new Map(), coveredM2: 0, gapM: 0, spread: undefined };
    const { low, high } = boundsOf(panel);
    const reachM = 0.02 * breadthM + 0.1 * distanceM(high, low);
    const footprint = footprintOf(structure, panel, reachM, layer);
    const spread = new Spread(structure.model.pointsM, footprint.areasM2);
    const enough = footprint.coveredM2 > facet.areaM2 / 2 && spread.leverM > 0.01 * Math.sqrt(facet.areaM2);
    return { ...facet, ...footprint, spread: enough ? spread : undefined };
  });
}

/** The share of a surface that has no plating under it. */
export function bareShare(matches: PanelMatch[]): number {
  const bareM2 = sum(matches.map(({ areaM2, coveredM2, spread }) => Math.max(0, areaM2 - (spread ? coveredM2 : 0))));
  return bareM2 / sum(matches.map(({ areaM2 }) => areaM2)) || 0;
}

/** The sea's pressure on a bare panel goes to the nearest nodes of the wetted shell, and to no others. */
export function shellSpreads(structure: Structure, matches: PanelMatch[]): Spread[] {
  const wetted = new Set(matches.flatMap(({ spread }) => spread?.nodes ?? []));
  return matches.map(
    ({ spread, centreM, areaM2 }) =>
      spread ?? structure.spreadNear(centreM, Math.sqrt(areaM2), (node) => wetted.has(node)),
  );
}
