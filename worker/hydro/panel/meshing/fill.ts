/** Flat faces, from the edges round them. */
import { sortedUnique } from '../../../../shared/numeric/arrays.js';
import type { Edge, Point } from '../../../../shared/ship/polyline.js';

/** Its first and third sides are level, and either may have no length. It runs the same way round as its edges. */
type Trapezoid = [Point, Point, Point, Point];

const acrossAt = ([a, b]: Edge, level: number): number =>
  a[0] + (b[0] - a[0]) * Math.min(1, Math.max(0, (level - a[1]) / (b[1] - a[1])));

function slab(edges: Edge[], low: number, high: number, toleranceM: number): Trapezoid[] {
  const middle = (low + high) / 2;
  const sides = edges
    .filter(([a, b]) => a[1] < middle !== b[1] < middle)
    .map((edge) => ({ from: acrossAt(edge, low), to: acrossAt(edge, high), way: Math.sign(edge[0][1] - edge[1][1]) }))
    .sort((a, b) => a.from + a.to - b.from - b.to);
  for (let i = 1; i < sides.length; i++) {
    const [below, above] = [sides[i].from - sides[i - 1].from, sides[i].to - sides[i - 1].to];
    const crossing = low + ((high - low) * below) / (below - above);
    if (Math.min(below, above) < -toleranceM && Math.min(crossing - low, high - crossing) > toleranceM) {
      return [...slab(edges, low, crossing, toleranceM), ...slab(edges, crossing, high, toleranceM)];
    }
  }
  const pieces: Trapezoid[] = [];
  let [left, open, winding] = [sides[0], 0, 0];
  sides.forEach((side, i) => {
    winding += side.way;
    const next = sides.at(i + 1);
    if (winding === open || (next && next.from + next.to - side.from - side.to < 2 * toleranceM)) return;
    const [a, b] = open > 0 ? [left, side] : [side, left];
    if (open !== 0)
      pieces.push([
        [a.from, low],
        [b.from, low],
        [b.to, high],
        [a.to, high],
      ]);
    [left, open] = [side, winding];
  });
  return pieces;
}

/** Cut at the level of every corner. Edges that run both ways cancel, so this also gives the difference of two faces. */
export function trapezoids(edges: Edge[], toleranceM: number): Trapezoid[] {
  const levels = sortedUnique(edges.flat().map(([, level]) => level)).filter(
    (level, i, all) => i === 0 || level - all[i - 1] > toleranceM,
  );
  return levels.slice(1).flatMap((high, i) => slab(edges, levels[i], high, toleranceM));
}
