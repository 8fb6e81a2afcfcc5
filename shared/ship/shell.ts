/** How far the shell reaches within a part of the hull, quickly enough for millions of breaches. */
import { onceEach } from '../memo.js';
import { intervalOf } from '../numeric/arrays.js';
import type { Hull } from './hull.js';
import { forEachEdge, type Span } from './section.js';

const stationsM = onceEach((hull: Hull) => hull.map(({ xM }) => xM));

/** Each station's shell, as the y, z, dy and dz of its edges. What lies in the centre plane is no shell. */
const shellsOf = onceEach((hull: Hull) =>
  hull.map(({ section }) => {
    const edges: number[] = [];
    for (const contour of section)
      forEachEdge(contour, (y, z, dy, dz) => void ((y !== 0 || dy !== 0) && edges.push(y, z, dy, dz)));
    return Float64Array.from(edges);
  }),
);

/** The stations nearest to both ends of a span. The hull is blended between stations, so these have half a share or more. */
export const stationsOf = (hull: Hull, xM: Span): Span => [nearestStation(hull, xM[0]), nearestStation(hull, xM[1])];

function nearestStation(hull: Hull, xM: number): number {
  const n = intervalOf(stationsM(hull), xM);
  return xM - hull[n].xM < hull[n + 1].xM - xM ? n : n + 1;
}

/**
 * The greatest value of `sign` × y (`axis` 0) or z (1) on the shell, where the other coordinate lies in `band`. The
 * search ends once it is over `enoughM`.
 */
export function reachM(hull: Hull, xM: Span, axis: 0 | 1, sign: number, band: Span, enoughM = Infinity): number {
  const [shells, [first, last]] = [shellsOf(hull), stationsOf(hull, xM)];
  let mostM = -Infinity;
  for (let n = first; n <= last; n++) {
    const edges = shells[n];
    for (let i = 0; i < edges.length; i += 4) {
      const [from, step] = [edges[i + 1 - axis], edges[i + 3 - axis]];
      if (Math.max(from, from + step) < band[0] || Math.min(from, from + step) > band[1]) continue;
      for (let end = 0; end < 2; end++) {
        const along = step === 0 ? end : Math.min(1, Math.max(0, (band[end] - from) / step));
        mostM = Math.max(mostM, sign * (edges[i + axis] + along * edges[i + 2 + axis]));
      }
      if (mostM > enoughM) return mostM;
    }
  }
  return mostM;
}
