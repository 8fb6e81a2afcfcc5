/** Outlines between two stations. */
import { sortedUnique } from '../../../../shared/numeric/arrays.js';
import { edgesOf, gapM, pointBetween, simplified, type Edge, type Line } from '../../../../shared/ship/polyline.js';
import { CORNER_RAD, girthsM, pointAt, turnsRad, withoutRepeats } from './line.js';
import type { Outline } from './outline.js';
import { pairLines, type LinePair } from './pairing.js';
import { stitch } from './stitch.js';

const STEPS_PER_LINE = 60;
/** Only so many rungs apart are kept, since the single steps between them would leave a saw edge. */
const RUNGS_PER_KNOT = 5;

function subdivided(line: Line): Line {
  const stepM = girthsM(line).at(-1)! / STEPS_PER_LINE;
  const points = edgesOf(line).flatMap(([a, b]) => {
    const count = Math.ceil(gapM(a, b) / stepM);
    return Array.from({ length: count }, (_, i) => pointBetween(a, b, (i + 1) / count));
  });
  return [line[0], ...points];
}

/** The straight paths on which points go from one line to the other. */
function pathsOf(coarse: LinePair): Edge[] {
  const pair = coarse.map(subdivided) as LinePair;
  const girths = pair.map(girthsM);
  const turns = pair.map(turnsRad);
  const rungs = stitch(pair);
  const central = rungs.map(([i, j]) => pair[0][i][0] === 0 && pair[1][j][0] === 0);
  const knots = rungs.filter(
    (rung, n) =>
      n % RUNGS_PER_KNOT === 0 ||
      n === rungs.length - 1 ||
      (central[n] && !(central[n - 1] && central[n + 1])) ||
      rung.some((i, side) => Math.abs(turns[side][i]) > CORNER_RAD),
  );
  const paths = knots.slice(1).flatMap((to, n) => {
    const from = knots[n];
    const spans = girths.map((girth, side) => girth.slice(from[side], to[side] + 1));
    const inner = spans.flatMap((span, side) =>
      span
        .map((girthM) => (girthM - span[0]) / (span.at(-1)! - span[0]))
        .filter((share, k) => share > 0 && share < 1 && Math.abs(turns[side][from[side] + k]) > 1e-9),
    );
    const along = sortedUnique(inner).map(
      (share) =>
        spans.map((span, side) =>
          pointAt(pair[side], girths[side], span[0] + share * (span.at(-1)! - span[0])),
        ) as Edge,
    );
    return [...along, [pair[0][to[0]], pair[1][to[1]]] as Edge];
  });
  return [[pair[0][0], pair[1][0]], ...paths];
}

/** Gives the outline a share of the way from one to the other. */
export function blender(aft: Outline, fore: Outline): (foreShare: number) => Outline {
  const same = JSON.stringify(aft) === JSON.stringify(fore);
  let paths: Edge[][] | undefined;
  return (foreShare) => {
    if (same || foreShare < 1e-6) return aft;
    if (foreShare > 1 - 1e-6) return fore;
    paths ??= pairLines(aft, fore).map(pathsOf);
    return paths.map((path) => simplified(withoutRepeats(path.map(([a, b]) => pointBetween(a, b, foreShare))), 1e-7));
  };
}
