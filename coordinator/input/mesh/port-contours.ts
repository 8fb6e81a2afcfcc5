/** Turns a raw cut through a mesh into the few clean contours of a station's port half. */
import { createRequire } from 'node:module';
import type PolygonClipping from 'polygon-clipping';
import { inRuns } from '../../../shared/numeric/arrays.js';
import { contourAreaM2, extentOf, type Contour, type Section } from '../../../shared/ship/section.js';
import type { Point } from '../outline.js';

/** How far a thinned outline may stray, as a share of the section's half-breadth or depth. It costs under 0.05% of area. */
const DEVIATION = 4e-4;

/** Douglas and Peucker's method. Points on the centreline stay, since the halves join there. */
function thinned(ring: Point[], toleranceM: number): Point[] {
  const start = ring.reduce((best, [y, z], i) => ((y - ring[best][0] || z - ring[best][1]) < 0 ? i : best), 0);
  const line = [...ring.slice(start), ...ring.slice(0, start + 1)];
  const kept = line.map(([y], i) => y === 0 || i === 0 || i === ring.length);
  const pins = kept.flatMap((keep, i) => (keep ? [i] : []));
  const spans = pins.slice(1).map((to, i) => [pins[i], to]);
  for (const [from, to] of spans) {
    const [[y, z], dy, dz] = [line[from], line[to][0] - line[from][0], line[to][1] - line[from][1]];
    let [worst, worstM] = [-1, toleranceM];
    for (let i = from + 1; i < to; i++) {
      const along = Math.min(
        1,
        Math.max(0, ((line[i][0] - y) * dy + (line[i][1] - z) * dz) / (dy * dy + dz * dz) || 0),
      );
      const offM = Math.hypot(line[i][0] - y - along * dy, line[i][1] - z - along * dz);
      if (offM > worstM) [worst, worstM] = [i, offM];
    }
    if (worst < 0) continue;
    kept[worst] = true;
    spans.push([from, worst], [worst, to]);
  }
  return line.filter((_, i) => kept[i] && i < ring.length);
}

/** Parts that overlap become one, and tunnels stay open. Null if the outline is too tangled for that. */
export function cleanContours(port: Section, gridM: number): Contour[] | null {
  const { halfBreadthM, bottomM, topM } = extentOf(port);
  const toleranceM = Math.max(2 * gridM, DEVIATION * Math.min(halfBreadthM, topM - bottomM));
  // Rounding makes the sections of a parallel body equal, so that they are solved once.
  const perM = Math.round(1 / gridM);
  const rings = port.map((points) =>
    thinned(
      inRuns(
        [...points].map((value) => Math.round(value * perM) / perM + 0),
        2,
      ) as Point[],
      toleranceM,
    ),
  );
  const [solids, tunnels] = [1, -1].map((sign) =>
    rings.filter((ring) => sign * contourAreaM2(ring.flat()) > 0).map((ring) => [ring]),
  );
  // Few hulls need this library, so it loads on demand.
  const { difference } = createRequire(import.meta.url)('polygon-clipping') as typeof PolygonClipping;
  try {
    return difference(solids, tunnels)
      .flatMap((polygon) => polygon.map((ring) => Float64Array.from(ring.slice(0, -1).flat())))
      .filter((points) => Math.abs(contourAreaM2(points)) > (10 * toleranceM) ** 2);
  } catch {
    return null;
  }
}
