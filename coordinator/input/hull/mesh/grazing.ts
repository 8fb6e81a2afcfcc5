/**
 * A cut that grazes a column or a strut takes a sliver of it. That has next to no volume, but stops the water like a
 * plate, and would be blended into the whole gap to the next station. A true fin is still there a little further on.
 */
import { sortedUnique, sum } from '../../../../shared/numeric/arrays.js';
import { contourAreaM2, forEachEdge, type Section } from '../../../../shared/ship/section.js';

/** As shares of the length: how far a cut may step aside, and the greatest mean thickness of a sliver. */
const SIDE_STEP = 2e-4;
const THICKEST = 1e-3;
/** A cut grazes a face only if it has this share more girth than its neighbour. */
const LEAST_SLIVER = 0.02;

interface PortCut {
  xM: number;
  port: Section;
}

const areaM2 = (section: Section): number => sum(section.map(contourAreaM2));

function girthM(section: Section): number {
  let totalM = 0;
  for (const points of section) forEachEdge(points, (_y, _z, dyM, dzM) => (totalM += Math.hypot(dyM, dzM)));
  return totalM;
}

/**
 * The cuts, each with the section from just beside it where that is the same but for a sliver. The ends stay.
 * `sectionsAt` takes rising places, and gives null where it cannot cut.
 */
export function withoutSlivers(
  cuts: PortCut[],
  lengthM: number,
  sectionsAt: (xsM: number[]) => (Section | null)[],
): PortCut[] {
  const beside = (xM: number): number[] => [xM - SIDE_STEP * lengthM, xM + SIDE_STEP * lengthM];
  const xsM = sortedUnique(cuts.slice(1, -1).flatMap(({ xM }) => beside(xM)));
  const sections = new Map(sectionsAt(xsM).map((section, i) => [xsM[i], section]));
  return cuts.map(({ xM, port }) => {
    const portGirthM = girthM(port);
    const clear = beside(xM)
      .map((atM) => sections.get(atM))
      .find((other) => {
        if (!other?.length) return false;
        const lostM = portGirthM - girthM(other);
        return (
          lostM > LEAST_SLIVER * portGirthM && 2 * Math.abs(areaM2(port) - areaM2(other)) < THICKEST * lengthM * lostM
        );
      });
    return { xM, port: clear ?? port };
  });
}
