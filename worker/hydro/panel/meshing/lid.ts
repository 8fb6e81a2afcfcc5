/** Points inside the waterline, at which the solver rules out irregular frequencies. */
import { clamp, largest, smallest, sum } from '../../../../shared/numeric/arrays.js';
import { allPanels, type HullMesh } from '../../../../shared/ship/mesh.js';
import { areaOf } from '../../../../shared/ship/polygon.js';
import { gapM, gapToEdgeM, type Edge, type Point } from '../../../../shared/ship/polyline.js';
import { boxRound } from './line.js';
import { extentM, facesOf, longestOfM, sidesOf } from './tiling.js';

const [FEWEST_POINTS, MOST_POINTS] = [6, 300];
/** Each point is the one of so many that lies furthest from those before it. */
const CANDIDATES_PER_POINT = 4;
const TRIES_PER_CANDIDATE = 25;
/** The plastic number, whose powers step through a square evenly and never repeat. */
const PLASTIC = 1.324717957244746;

function windsRound(edges: Edge[], [x, y]: Point): boolean {
  let winding = 0;
  for (const [a, b] of edges) {
    if (a[0] < x === b[0] < x || a[1] + ((b[1] - a[1]) * (x - a[0])) / (b[0] - a[0]) < y) continue;
    winding += Math.sign(b[0] - a[0]);
  }
  return winding !== 0;
}

function candidatesIn(waterline: Edge[], [low, high]: Edge, count: number, marginM: number): Point[] {
  const found: Point[] = [];
  for (let n = 1; found.length < count && n <= count * TRIES_PER_CANDIDATE; n++) {
    const point = low.map((from, i) => from + (high[i] - from) * ((n / PLASTIC ** (i + 1)) % 1)) as Point;
    const clear = point.every((value, i) => value - low[i] > marginM / 2) && windsRound(waterline, point);
    if (clear && waterline.every(([a, b]) => gapToEdgeM(point, a, b) >= marginM)) found.push(point);
  }
  return found;
}

/** A hull that is wholly under water has no lid. */
export function withLid(part: Omit<HullMesh, 'lid'>): HullMesh {
  const bare = { ...part, lid: new Float64Array() };
  const polygons = facesOf(part.panels);
  const awashM = 1e-7 * extentM(polygons).sizeM;
  const waterline = facesOf(allPanels(bare))
    .flatMap(sidesOf)
    .filter(([a, b]) => a[2] >= -awashM && b[2] >= -awashM)
    .map(([a, b]): Edge => [
      [a[0], a[1]],
      [b[0], b[1]],
    ]);
  const copies = (part.mirrorY ? 2 : 1) * (part.mirrorXM === null ? 1 : 2);
  const planeM2 = Math.abs(sum(waterline.map(([a, b]) => (b[0] - a[0]) * (a[1] + b[1])))) / 2 / copies;
  if (planeM2 <= awashM ** 2) return bare;
  const areas = polygons.map(areaOf);
  const panelM = sum(polygons.map((polygon, i) => longestOfM(polygon) * areas[i])) / sum(areas);
  const count = clamp(Math.round(planeM2 / (2 * panelM) ** 2), FEWEST_POINTS, MOST_POINTS);
  const [low, high] = boxRound(waterline.flat());
  const box: Edge = [[part.mirrorXM ?? low[0], part.mirrorY ? 0 : low[1]], high];
  // A waterplane too narrow for the margin gets the widest one that leaves room.
  for (let marginM = 0.4 * panelM; marginM > panelM / 1000; marginM *= 0.7) {
    const candidates = candidatesIn(waterline, box, count * CANDIDATES_PER_POINT, marginM);
    if (candidates.length < count * CANDIDATES_PER_POINT) continue;
    const points: Point[] = [];
    while (points.length < count) {
      const group = candidates.splice(0, CANDIDATES_PER_POINT);
      const gaps = group.map((candidate) => smallest(points.map((point) => gapM(point, candidate))));
      points.push(group[gaps.indexOf(largest(gaps))]);
    }
    return { ...part, lid: Float64Array.from(points.flatMap((point) => [...point, planeM2 / count])) };
  }
  return bare;
}
