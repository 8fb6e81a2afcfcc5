/** The edges of a section that liquid can touch. */
import { sortedUnique } from '../../../../shared/numeric/arrays.js';
import { edgesOf, gapM, simplified, type Edge, type Line, type Point } from '../../../../shared/ship/polyline.js';
import type { Contour, Section } from '../../../../shared/ship/section.js';
import { areaM2, boxRound, isClosed, samePoint, withoutRepeats } from './line.js';

/** Closed lines, and at most one open line, which runs from y = 0 up to y = 0. */
export type Outline = Line[];

/** Detail finer than this share of a line's size is dropped, which bounds the work on dense offsets. */
const FINEST_SHARE = 5e-5;

function loopOf(contour: Contour): Line {
  const count = contour.length / 2;
  return Array.from({ length: count + 1 }, (_, i): Point => [contour[2 * (i % count)], contour[2 * (i % count) + 1]]);
}

const tidy = (line: Line): Line => simplified(withoutRepeats(line), FINEST_SHARE * gapM(...boxRound(line)));

/** Level and upright edges are cut at each other's ends, and those that run both ways are dropped. */
function uncancelled(edges: Edge[]): Edge[] {
  const slanting: Edge[] = [];
  const straight = new Map<string, { axis: number; group: Edge[] }>();
  for (const edge of edges.filter(([a, b]) => !samePoint(a, b))) {
    const axis = [0, 1].findIndex((n) => edge[0][1 - n] === edge[1][1 - n]);
    const key = `${axis} ${edge[0][1 - axis]}`;
    if (axis < 0) slanting.push(edge);
    else if (straight.has(key)) straight.get(key)!.group.push(edge);
    else straight.set(key, { axis, group: [edge] });
  }
  const left = [...straight.values()].flatMap(({ axis, group }) => {
    const stops = sortedUnique(group.flat().map((point) => point[axis]));
    return edgesOf(stops.map((stop) => group[0][0].with(axis, stop) as Point)).flatMap(([low, high]): Edge[] => {
      const count = (from: number): number =>
        group.filter((edge) => edge[from][axis] <= low[axis] && edge[1 - from][axis] >= high[axis]).length;
      const net = count(0) - count(1);
      return net === 0 ? [] : [net > 0 ? [low, high] : [high, low]];
    });
  });
  return [...slanting, ...left];
}

/** Edges joined end to start. Where there is a choice, the sharpest left turn keeps bodies that only touch apart. */
function chained(edges: Edge[]): Line[] {
  const leaving = new Map<string, Edge[]>();
  for (const edge of edges) leaving.set(String(edge[0]), [...(leaving.get(String(edge[0])) ?? []), edge]);
  const free = new Set(edges);
  const lines: Line[] = [];
  for (const first of free) {
    const line = [first[0]];
    for (let edge: Edge | undefined = first; edge;) {
      const [[y0, z0], [y, z]]: Edge = edge;
      free.delete(edge);
      line.push(edge[1]);
      const turn = ([, to]: Edge): number =>
        Math.atan2((y - y0) * (to[1] - z) - (z - z0) * (to[0] - y), (y - y0) * (to[0] - y) + (z - z0) * (to[1] - z));
      const onward: Edge[] = isClosed(line) ? [] : (leaving.get(String(edge[1])) ?? []);
      edge = onward.filter((next) => free.has(next)).sort((a, b) => turn(b) - turn(a))[0];
    }
    lines.push(line);
  }
  return lines;
}

/** The boundary of contours that may touch, but do not overlap. */
export function unitedOutline(section: Section): Outline {
  return chained(uncancelled(section.map(loopOf).flatMap(edgesOf)))
    .map(tidy)
    .filter((loop) => Math.abs(areaM2(loop)) > 1e-9);
}

/** The port half. Its parts on the centreline make one open line, which runs along y = 0 between them. */
export function portOutline(section: Section): Outline {
  const loops: Line[] = [];
  const parts: Line[] = [];
  for (const loop of section.map(loopOf).filter((points) => points.some(([y]) => y > 0))) {
    const onCentre = edgesOf(loop).map(([a, b]) => a[0] === 0 && b[0] === 0);
    const first = onCentre.indexOf(true);
    if (first < 0) loops.push(loop);
    let part: Line = [];
    for (let step = 1; first >= 0 && step <= onCentre.length; step++) {
      const i = (first + step) % onCentre.length;
      part.push(loop[i]);
      if (!onCentre[i]) continue;
      // A part that runs downwards is a hole on the centreline.
      if (part.length > 2 && loop[i][1] > part[0][1]) parts.push(part);
      else if (part.length > 2) loops.push([...part, part[0]]);
      part = [];
    }
  }
  const open = parts.sort((a, b) => a[0][1] - b[0][1]).flat();
  return [...(open.length > 0 ? [open] : []), ...loops].map(tidy);
}
