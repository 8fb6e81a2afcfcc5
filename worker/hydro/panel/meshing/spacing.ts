/** Points along a length, closer together near edges. */
import { interpolate } from '../../../../shared/numeric/arrays.js';

/** A place where the flow changes fast, and the panel length wanted right at it. */
export interface Crowd {
  atM: number;
  sizeM: number;
}

/** Panel lengths grow by this much per metre from a crowd, so that each is half as long again as the one before. */
const GROWTH = 0.4;
const STEPS_PER_PANEL = 6;

export function sizeNearM(crowds: Crowd[], atM: number, mostM: number): number {
  let sizeM = mostM;
  for (const crowd of crowds) sizeM = Math.min(sizeM, crowd.sizeM + GROWTH * Math.abs(atM - crowd.atM));
  return sizeM;
}

/** The fewest points from one end to the other, both included, that are nowhere further apart than `sizeAtM`. */
export function spaced(fromM: number, toM: number, sizeAtM: (atM: number) => number): number[] {
  const middleM = (fromM + toM) / 2;
  // Counting from both ends spaces a symmetric length symmetrically.
  const [first, second] = [fromM, toM].map((endM) => {
    const [places, counts, way] = [[endM], [0], Math.sign(middleM - endM)];
    for (let atM = endM, count = 0; atM !== middleM;) {
      const stepM = sizeAtM(atM) / STEPS_PER_PANEL;
      const nextM = stepM < Math.abs(middleM - atM) ? atM + way * stepM : middleM;
      counts.push((count += Math.abs(nextM - atM) / sizeAtM((atM + nextM) / 2)));
      places.push((atM = nextM));
    }
    return { places, counts };
  });
  const total = first.counts.at(-1)! + second.counts.at(-1)!;
  const panels = Math.max(1, Math.ceil(total - 1e-6));
  return Array.from({ length: panels + 1 }, (_, i) => {
    const [ahead, behind] = [(total * i) / panels, (total * (panels - i)) / panels];
    if (i === 0 || i === panels) return i === 0 ? fromM : toM;
    return ahead <= first.counts.at(-1)!
      ? interpolate(first.counts, first.places, ahead)
      : interpolate(second.counts, second.places, behind);
  });
}

/** Shares of a length from 0 to 1, with the panel lengths wanted at its two ends. */
export function gradedShares(lengthM: number, mostM: number, [firstM, lastM]: number[]): number[] {
  if (lengthM <= Math.min(mostM, 2 * firstM, 2 * lastM)) return [0, 1];
  const crowds = [
    { atM: 0, sizeM: firstM },
    { atM: lengthM, sizeM: lastM },
  ];
  return spaced(0, lengthM, (atM) => sizeNearM(crowds, atM, mostM)).map((atM) => atM / lengthM);
}

/** Flow round an edge is the more singular the sharper it is; `squareM` is the panel length at a right angle. */
export function sizeAtEdgeM(squareM: number, turnRad: number): number {
  return turnRad > 0 ? squareM * Math.max(1, Math.PI / 2 / turnRad) ** 3 : Infinity;
}
