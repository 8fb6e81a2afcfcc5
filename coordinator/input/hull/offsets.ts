import type { Point } from '../../../shared/ship/polyline.js';
import { symmetricStation, type Hull } from '../../../shared/ship/hull.js';
import type { Inputs } from '../files.js';
import { portContours } from './outline.js';
import { fail, type Locus, type Place } from '../place.js';
import { recordsOf } from '../tables/records.js';
import type { HullSpec } from '../ship/ship-schema.js';
import { hasHeader, isList } from '../tables/header.js';
import { hasNumbers, matrixOf } from '../tables/matrix.js';
import { sectionsOf, type Sections } from './offset-blocks.js';
import { gridPoints, type OffsetPoint } from './offset-grid.js';
import { oneSide, orderedContours } from './offset-order.js';
import { openInputTable } from '../tables/open-table.js';
import type { Table } from '../tables/table.js';
import { converted, UNITS } from '../tables/units.js';

const MOST_STATIONS = 2000;
const MOST_POINTS_PER_STATION = 2000;
const FARTHEST_M = 1e9;
/** Offsets that end at the waterline get a deck at this many draughts, as a mesh does, so that the hull can heel. */
const DEFAULT_DEPTH_DRAUGHTS = 1.5;

const COLUMNS = {
  x: { kind: 'length', aliases: ['xpos', 'xcoord', 'stationx', 'longitudinal', 'xfromap'] },
  y: { kind: 'length', aliases: ['halfbreadth', 'halfbeam', 'halfwidth', 'hb', 'ypos', 'ycoord', 'transverse'] },
  z: { kind: 'length', aliases: ['height', 'heightabovebaseline', 'zpos', 'zcoord', 'vertical'] },
  contour: { kind: 'text', optional: true, aliases: ['part'] },
} as const;

/** In metres and the ship's axes, whatever the layout. */
function readPoints(inputs: Inputs, table: Table, spec: HullSpec, lengthM: number, place: Place): Sections {
  const listed = spec.columns !== undefined || isList(table, COLUMNS);
  const sections = listed ? undefined : sectionsOf(table);
  const matrix = listed || sections ? undefined : matrixOf(table);
  const [factor, scale] = [UNITS.length[spec.unit ?? 'm'], spec.scale ?? 1];
  const aftward = sections?.aftwardLength;
  const turn = (spec.bow ?? (aftward === undefined ? '+x' : '-x')) === '-x' ? -1 : 1;
  const originM = spec.origin ?? [((aftward ?? 0) * factor * scale) / 2, 0, 0];
  const toShip = (axis: number, valueM: number): number => originM[axis] + (axis < 2 ? turn : 1) * scale * valueM;
  if (matrix) return { points: gridPoints(table, matrix, spec, lengthM, toShip) };

  const stray = (['stations', 'waterlines'] as const).find((key) => spec[key]);
  if (stray) fail(place.at(stray), `applies only to a grid of half-breadths, which ${table.path} is not. Remove it.`);
  const stated = { names: spec.columns, units: { length: spec.unit }, remedy: ', or name them in columns.' };
  const points: OffsetPoint[] = sections?.points ?? recordsOf(inputs, table, COLUMNS, stated);
  for (const point of points) {
    (['x', 'y', 'z'] as const).forEach((key, axis) => {
      point[key] = toShip(axis, converted(point[key], sections ? factor : 1));
    });
  }
  return { ...sections, points };
}

function byStation(points: OffsetPoint[]): OffsetPoint[][] {
  const stations = new Map<number, OffsetPoint[]>();
  for (const point of points) {
    if (![point.x, point.y, point.z].every((valueM) => Math.abs(valueM) < FARTHEST_M))
      fail(point, 'this point is far too far away. Check its numbers.');
    const station = stations.get(point.x) ?? [];
    stations.set(point.x, station);
    if (station.push(point) > MOST_POINTS_PER_STATION)
      fail(point, `a station may have ${MOST_POINTS_PER_STATION} points. Thin it out.`);
    if (stations.size > MOST_STATIONS)
      fail(point, `a hull may have ${MOST_STATIONS} stations. Give all points of a station exactly the same x.`);
  }
  return [...stations.values()].sort(([a], [b]) => a.x - b.x);
}

/** Continues the ends of a line that lie at the hull's top. */
function wallSided(line: Point[], topM: number, deckM: number): Point[] {
  const above = ([y, z]: Point): Point[] => (y > 0 && z >= topM - 1e-3 * Math.abs(deckM - topM) ? [[y, deckM]] : []);
  return [...above(line[0]), ...line, ...above(line.at(-1)!)];
}

function checkSolid(hull: Hull, firsts: Locus[], table: Table): void {
  const solid = hull.map(({ section }) => section.length > 0);
  const [aft, fore] = [solid.indexOf(true), solid.lastIndexOf(true)];
  if (hull.length < 2 || aft < 0) {
    fail(
      firsts[0] ?? { label: table.path },
      'the offsets enclose no volume. Give at least two stations, each from the keel up to the deck edge.',
    );
  }
  const gap = solid.indexOf(false, aft);
  if (gap >= 0 && gap < fore)
    fail(
      firsts[gap],
      `the station at x = ${hull[gap].xM} has no area, and cuts the hull in two. Check its x and its points.`,
    );
}

/** `place` is that of `hull`. */
export function readOffsets(inputs: Inputs, spec: HullSpec, lengthM: number, place: Place): Hull {
  const suits = (table: Table): boolean => hasHeader(table, COLUMNS) || hasNumbers(table);
  const table = openInputTable(inputs, place.resolve(spec.offsets!), place.at('offsets'), suits);
  const { points, endsAtWaterline } = readPoints(inputs, table, spec, lengthM, place);
  const stations = byStation(points);
  const topM = points.reduce((most, { z }) => Math.max(most, z), -Infinity);
  const deckM = spec.deck ?? (endsAtWaterline && topM > 0 ? DEFAULT_DEPTH_DRAUGHTS * topM : topM);
  if (deckM < topM) fail(place.at('deck'), `lies under the top of the offsets, at ${topM} m. Raise it, or remove it.`);
  if (!spec.deck && deckM > topM) {
    inputs.warnings.push(
      `${table.path}: the sections end at the waterline, and were continued wall-sided to ${deckM.toFixed(3)} m. Give deck to set that height.`,
    );
  }
  const reordered: OffsetPoint[] = [];
  let raised = false;
  const hull = stations.map((station) => {
    const [first] = station;
    const sides = oneSide(station);
    const lines = [...sides.values()].map((line) => (deckM > topM ? wallSided(line, topM, deckM) : line));
    raised ||= lines.some((line) => line.some(([, z]) => z === deckM));
    if (sides.size > 1 || !sides.has(undefined))
      return symmetricStation(first.x, portContours(lines, !sides.has(undefined), first));
    const outline = orderedContours(lines[0], first);
    if (outline.reordered) reordered.push(first);
    return symmetricStation(first.x, outline.contours);
  });
  checkSolid(
    hull,
    stations.map(([first]) => first),
    table,
  );
  if (!raised && spec.deck) fail(place.at('deck'), 'cannot continue offsets that close on the centreline. Remove it.');
  if (reordered.length > 0) {
    inputs.warnings.push(
      `${reordered[0].label}: the points of ${reordered.length} station(s), the first at x = ${reordered[0].x}, were out of order and are taken from the keel upwards. Check them for a wrong z.`,
    );
  }
  return hull;
}
