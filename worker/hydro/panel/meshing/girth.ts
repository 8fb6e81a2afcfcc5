/** The corners of panels round one section. */
import { clamp, interpolate, largest } from '../../../../shared/numeric/arrays.js';
import { edgesOf, gapM, pointBetween, startingAt, type Line, type Point } from '../../../../shared/ship/polyline.js';
import { areaM2, CORNER_RAD, girthsM, isClosed, pointAt, turnsRad, withoutRepeats } from './line.js';
import { sizeAtEdgeM, sizeNearM, spaced, type Crowd } from './spacing.js';

/** Panel lengths round the girth. */
export interface GirthSizes {
  mostM: number;
  waterlineM: number;
  /** At a convex right angle. */
  edgeM: number;
  /** How far a curve may turn along one panel. */
  turnRad: number;
}

/** The height of a point over the water. */
export type Height = (point: Point) => number;

export const AWASH_M = 1e-7;
const NICK_EDGES = 3;

function withWaterline(line: Line, heightM: Height): Line {
  const points = edgesOf(line).flatMap(([a, b]) => {
    const [from, to] = [heightM(a), heightM(b)];
    const crosses =
      Math.min(from, to) < -AWASH_M && Math.max(from, to) > AWASH_M && (a[0] !== 0 || b[0] !== 0 || isClosed(line));
    return crosses ? [pointBetween(a, b, from / (from - to)), b] : [b];
  });
  return [line[0], ...points];
}

/** Chords cut inside a curve, so the points between the ends move out by as much as gives the area back. */
function withAreaOf(run: Line, girths: number[], places: number[]): Line {
  const points = places.map((atM, i) => (i === places.length - 1 ? run.at(-1)! : pointAt(run, girths, atM)));
  const lostM2 = edgesOf(points).map(([a, b], i) => {
    const passed = run.filter((_, n) => girths[n] > places[i] && girths[n] < places[i + 1]);
    return areaM2([a, ...passed, b].map(([y, z]) => [y - a[0], z - a[1]]));
  });
  const last = points.length - 1;
  return points.map(([y, z], i) => {
    if (i === 0 || i === last) return points[i];
    const [before, after] = [points[i - 1], points[i + 1]];
    const shareM2 = lostM2[i - 1] * (i === 1 ? 1 : 0.5) + lostM2[i] * (i === last - 1 ? 1 : 0.5);
    const out = (2 * shareM2) / gapM(before, after) ** 2;
    const moved: Point = [y + out * (after[1] - before[1]), z - out * (after[0] - before[0])];
    return Math.abs(out) > 1e-12 && moved[0] * y > 0 ? moved : points[i];
  });
}

/** Corners and waterline points stay where they are, and panels crowd towards them and into curves. */
export function dividedLine(given: Line, heightM: Height, sizes: GirthSizes): Line {
  const closed = isClosed(given);
  const sharpness = turnsRad(given).map(Math.abs);
  const line = withWaterline(closed ? startingAt(given, sharpness.indexOf(largest(sharpness))) : given, heightM);
  const [girths, turns, heights] = [girthsM(line), turnsRad(line), line.map(heightM)];
  const last = line.length - 1;
  const central = line.map(([y]) => y === 0 && !closed);
  // A nick much smaller than the panels is no edge, so the turn between longer chords counts too.
  const edgeRad = (i: number): number => {
    const [before, after] = [-1, 1].map((way) => {
      const atM = girths[i] + way * NICK_EDGES * sizes.edgeM;
      return pointAt(line, girths, closed ? (atM + girths[last]) % girths[last] : clamp(atM, 0, girths[last]));
    });
    const chords = withoutRepeats([before, line[i], after]);
    return chords.length < 2 ? 0 : Math.min(turns[i], turnsRad(chords)[i === 0 && !closed ? 0 : 1]);
  };
  const crowds = line.flatMap((_, i): Crowd[] => {
    const edgeM =
      heights[i] < 0 && sizes.edgeM < sizes.mostM && central[i] === (i === 0 || i === last)
        ? sizeAtEdgeM(sizes.edgeM, edgeRad(i))
        : Infinity;
    const sizeM = Math.abs(heights[i]) <= AWASH_M ? sizes.waterlineM : edgeM;
    const laps = closed ? [-1, 0, 1] : [0];
    return sizeM < sizes.mostM ? laps.map((lap) => ({ atM: girths[i] + lap * girths[last], sizeM })) : [];
  });
  const fixed = line.flatMap((_, i) =>
    i === 0 || i === last || central[i] || Math.abs(turns[i]) > CORNER_RAD || Math.abs(heights[i]) <= AWASH_M
      ? [i]
      : [],
  );
  const runs = fixed.slice(1).flatMap((to, n) => {
    const from = fixed[n];
    if (central[from] && central[to] && to === from + 1) return [line[from], line[to]];
    // Each point's turn is spread over this much girth to either side, to give a curvature.
    const spreadM = Math.min(sizes.mostM / 2, (girths[to] - girths[from]) / 4);
    const sizeAtM = (atM: number): number => {
      let turnRad = 0;
      for (let i = from + 1; i < to; i++) turnRad += turns[i] * Math.max(0, 1 - Math.abs(atM - girths[i]) / spreadM);
      // Dry points only guide the neighbouring panels, so they thin out upwards.
      const mostM = sizes.mostM + Math.max(0, interpolate(girths, heights, atM)) / 4;
      return 1 / Math.max(1 / sizeNearM(crowds, atM, mostM), Math.abs(turnRad) / spreadM / sizes.turnRad);
    };
    return withAreaOf(line.slice(from, to + 1), girths.slice(from, to + 1), spaced(girths[from], girths[to], sizeAtM));
  });
  return withoutRepeats(runs);
}
