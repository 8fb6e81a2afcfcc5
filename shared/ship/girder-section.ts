/** The elastic hull girder that some steel makes, whole or holed. */
import { largest, sum } from '../numeric/arrays.js';
import type { Box } from './compartment.js';
import { elasticProperties, elementsOutside, type Element } from './cross-section.js';
import type { Span } from './section.js';
import type { GirderSection, Ship } from './ship.js';

/**
 * Under a vertical moment alone, so the neutral axis of an unsymmetrical section turns. Each modulus is that of the
 * plating furthest from the axis on its side. Null if the steel lies in one line, and cannot carry the moment.
 */
export function girderSectionOf(xM: number, eMPa: number, elements: Element[]): GirderSection | null {
  const { areaM2, neutralAxisM, inertiaM4: levelM4, shearAreaM2 } = elasticProperties(elements);
  const integral = (of: (element: Element) => number): number =>
    sum(elements.map((element) => element.areaM2 * of(element)));
  const centreYM = integral(({ yM }) => yM) / areaM2;
  const productM4 = integral(({ yM, zM }) => (yM - centreYM) * (zM - neutralAxisM));
  const uprightM4 = integral(({ yM }) => (yM - centreYM) ** 2);
  const slope = Math.abs(productM4) > 1e-12 * levelM4 ? productM4 / uprightM4 : 0;
  const inertiaM4 = levelM4 - slope * productM4;
  if (!(inertiaM4 > 1e-9 * (levelM4 + uprightM4))) return null;
  const [modulusDeckM3, modulusKeelM3] = [1, -1].map((side) => {
    const leversM = elements.map(
      ({ rootM: [y, z], halfStripM: [dy, dz] }) =>
        side * (z - neutralAxisM - slope * (y - centreYM)) + Math.abs(dz - slope * dy),
    );
    return inertiaM4 / largest(leversM);
  });
  return { xM, eMPa, inertiaM4, shearAreaM2: shearAreaM2 || null, modulusDeckM3, modulusKeelM3 };
}

export interface HoledGirder {
  xM: Span;
  /** Those that the girder within the breach is interpolated from. */
  sections: GirderSection[];
  /** If not, they have their whole stiffness and no modulus. */
  known: boolean;
}

/** The girder's sections about a breach, less the steel that it removes. Null for a ship without a girder. */
export function holedGirder({ girder, strength }: Ship, [xM, yM, zM]: Box): HoledGirder | null {
  if (girder.length === 0) return null;
  const xsM = girder.map((section) => section.xM);
  const [first, last] = [xsM.findLastIndex((x) => x <= xM[0]), xsM.findIndex((x) => x >= xM[1])];
  const near = girder.slice(Math.max(0, first), last < 0 ? undefined : last + 1);
  const sections = near.flatMap((whole) => {
    const section = strength.find((candidate) => candidate.xM === whole.xM);
    const standing = section && 'steel' in section ? elementsOutside(section.steel, yM, zM) : [];
    const left = girderSectionOf(whole.xM, whole.eMPa, standing);
    if (!left) return [];
    // Losing the outermost plating can raise a modulus, for which no credit is given.
    const [modulusDeckM3, modulusKeelM3] = (['modulusDeckM3', 'modulusKeelM3'] as const).map((key) =>
      Math.min(left[key]!, whole[key]!),
    );
    return { ...left, modulusDeckM3, modulusKeelM3 };
  });
  return sections.length === near.length
    ? { xM, sections, known: true }
    : { xM, sections: near.map((whole) => ({ ...whole, modulusDeckM3: null, modulusKeelM3: null })), known: false };
}
