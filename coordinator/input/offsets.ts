import { symmetricStation, type Hull } from '../../shared/ship/hull.js';
import type { Inputs } from './files.js';
import { portContours, type Point } from './outline.js';
import { fail, type Locus } from './place.js';
import { readRecords } from './records.js';

const MOST_STATIONS = 2000;
const MOST_POINTS_PER_STATION = 2000;
/** CAD programs leave such dust on the centreline. */
const CENTRELINE_M = 1e-6;

export function readOffsets(inputs: Inputs, path: string, namedAt: Locus): Hull {
  const rows = readRecords(inputs, path, namedAt, {
    x: { kind: 'length' },
    y: { kind: 'length', aliases: ['halfbreadth', 'halfbeam', 'hb'] },
    z: { kind: 'length', aliases: ['height'] },
    contour: { kind: 'text', optional: true, aliases: ['part'] },
  });
  const side = rows.some(({ y }) => y > CENTRELINE_M) ? 1 : -1;
  const stations = new Map<number, { first: Locus; count: number; lines: Map<string | undefined, Point[]> }>();
  for (const row of rows) {
    if (side * row.y < -CENTRELINE_M)
      fail(row, `y is ${row.y}, on the other side from the rest. Give one side's half-breadths only.`);
    const station = stations.get(row.x) ?? { first: row, count: 0, lines: new Map<string | undefined, Point[]>() };
    const line = station.lines.get(row.contour) ?? [];
    line.push([Math.abs(row.y) > CENTRELINE_M ? Math.abs(row.y) : 0, row.z]);
    station.lines.set(row.contour, line);
    stations.set(row.x, station);
    if (++station.count > MOST_POINTS_PER_STATION)
      fail(row, `a station may have ${MOST_POINTS_PER_STATION} points. Thin it out.`);
    if (stations.size > MOST_STATIONS) {
      fail(row, `a hull may have ${MOST_STATIONS} stations. Give all points of a station exactly the same x.`);
    }
  }
  const hull = [...stations]
    .sort(([a], [b]) => a - b)
    .map(([xM, { first, lines }]) => {
      const contours = portContours([...lines.values()], !lines.has(undefined), first);
      return { first, station: symmetricStation(xM, contours) };
    });
  const solid = hull.map(({ station }) => station.section.length > 0);
  if (hull.length < 2 || !solid.includes(true)) {
    fail(rows[0], 'the offsets enclose no volume. Give at least two stations, each from the keel up to the deck edge.');
  }
  const gap = hull.find((_, i) => !solid[i] && i > solid.indexOf(true) && i < solid.lastIndexOf(true));
  if (gap) {
    fail(
      gap.first,
      `the station at x = ${gap.station.xM} has no area, and cuts the hull in two. Check its x and its points.`,
    );
  }
  return hull.map(({ station }) => station);
}
