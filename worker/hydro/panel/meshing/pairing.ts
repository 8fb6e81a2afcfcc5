/** Which line of one outline becomes which line of the next, where parts begin, end, branch and merge. */
import { sortedUnique } from '../../../../shared/numeric/arrays.js';
import { edgesOf, gapM, pointBetween, startingAt, type Line, type Point } from '../../../../shared/ship/polyline.js';
import { areaM2, boxRound, gapToLineM, inside, isClosed, withoutRepeats } from './line.js';
import type { Outline } from './outline.js';

export type LinePair = [aft: Line, fore: Line];

const LEAST_FIN_SHARE = 0.02;

function cheapest(a: Line, b: Line, cost: (i: number, j: number) => number): [number, number] {
  let [best, least]: [[number, number], number] = [[0, 0], Infinity];
  for (let i = 0; i < a.length - 1; i++) {
    for (let j = 0; j < b.length - 1; j++) {
      const value = cost(i, j);
      if (value < least) [best, least] = [[i, j], value];
    }
  }
  return best;
}

/** A part that ends does so as an upright wedge, in which area and breadth fall linearly as the hydrostatics have it. */
function flattened(line: Line): Line {
  const [[lowM], [highM]] = boxRound(line);
  return withoutRepeats(line.map(([, z]) => [lowM === 0 ? 0 : (lowM + highM) / 2, z]));
}

/** One line, by a cut of no width where the two are nearest. */
function bridged(line: Line, loop: Line): Line {
  const [i, j] = cheapest(line, loop, (m, n) => gapM(line[m], loop[n]));
  return withoutRepeats([...line.slice(0, i + 1), ...startingAt(loop, j), ...line.slice(i)]);
}

/** Drawn out along y = 0 as far as the other line, and with the other's heights wherever it runs along y = 0. */
function drawnOut(line: Line, other: Line): Line {
  // A keel that only rises a little has no fin under it.
  const leastM = LEAST_FIN_SHARE * gapM(...boxRound(other));
  const lowM = other[0][1] < line[0][1] - leastM ? other[0][1] : line[0][1];
  const highM = other.at(-1)![1] > line.at(-1)![1] + leastM ? other.at(-1)![1] : line.at(-1)![1];
  const heights = sortedUnique(other.map(([, z]) => z));
  const points = edgesOf([[0, lowM], ...line, [0, highM]]).flatMap(([a, b]) => {
    const passed = a[0] === 0 && b[0] === 0 ? heights.filter((z) => z > a[1] + 1e-6 && z < b[1] - 1e-6) : [];
    return [...passed.map((z): Point => [0, z]), b];
  });
  return withoutRepeats([[0, lowM], ...points]);
}

/** Both start at the points that lie most alike in their own loops. */
function aligned([a, b]: LinePair): LinePair {
  const sizeM = gapM(...boxRound([...a, ...b]));
  const [aheadOfA, aheadOfB] = [a, b].map((loop) =>
    edgesOf(loop).map(([from, to]) => pointBetween([0, 0], [to[0] - from[0], to[1] - from[1]], sizeM / gapM(from, to))),
  );
  const [i, j] = cheapest(
    a,
    b,
    (m, n) => gapM(a[m], b[n]) + gapM(aheadOfA[m], aheadOfB[n]) + gapM(aheadOfA.at(m - 1)!, aheadOfB.at(n - 1)!),
  );
  return [startingAt(a, i), startingAt(b, j)];
}

/** Under 1 for lines that may be the same part. */
function unlikeness(a: Line, b: Line): number {
  if (!isClosed(a) || !isClosed(b)) return isClosed(a) === isClosed(b) ? 0 : Infinity;
  if (areaM2(a) * areaM2(b) < 0) return Infinity;
  const [boxA, boxB] = [boxRound(a), boxRound(b)];
  return (gapM(boxA[0], boxB[0]) + gapM(boxA[1], boxB[1])) / (gapM(...boxA) + gapM(...boxB));
}

/** Whether a loop with no partner grows into the other outline's body (a hole: into its outside). */
function merges(loop: Line, other: Outline): boolean {
  const middle = pointBetween(...boxRound(loop), 0.5);
  return areaM2(loop) > 0 ? [middle, ...loop].some((point) => inside(other, point)) : !inside(other, middle);
}

export function pairLines(aft: Outline, fore: Outline): LinePair[] {
  const candidates = aft.flatMap((a) => fore.map((b) => ({ pair: [a, b] as LinePair, score: unlikeness(a, b) })));
  const pairs: LinePair[] = [];
  const taken = [new Set<Line>(), new Set<Line>()];
  for (const { pair } of candidates.filter(({ score }) => score < 1).sort((a, b) => a.score - b.score)) {
    if (pair.some((line, side) => taken[side].has(line))) continue;
    pair.forEach((line, side) => taken[side].add(line));
    pairs.push(pair);
  }
  const wedges: LinePair[] = [];
  [aft, fore].forEach((outline, side) => {
    for (const line of outline.filter((candidate) => !taken[side].has(candidate))) {
      const nearest = pairs.toSorted((a, b) => gapToLineM(line[0], a[side]) - gapToLineM(line[0], b[side])).at(0);
      if (nearest && isClosed(line) && merges(line, side ? aft : fore)) nearest[side] = bridged(nearest[side], line);
      else wedges.push(side ? [flattened(line), line] : [line, flattened(line)]);
    }
  });
  const ready = pairs.map(([a, b]): LinePair => (isClosed(a) ? aligned([a, b]) : [drawnOut(a, b), drawnOut(b, a)]));
  return [...ready, ...wedges];
}
