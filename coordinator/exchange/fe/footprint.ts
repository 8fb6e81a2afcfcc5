/** Which plating lies under a panel, found by clipping the plates against it in its plane. */
import { sum } from '../../../shared/numeric/arrays.js';
import {
  type Vector,
  boundsOf,
  cross,
  inner,
  lengthOf,
  minus,
  scaled,
  type Bounds,
} from '../../../shared/ship/vectors.js';
import { clipPolygon, facetOf } from '../../../shared/ship/polygon.js';
import type { Structure } from './structure.js';

export interface Footprint {
  /** The covered area that falls to each node. */
  areasM2: Map<number, number>;
  coveredM2: number;
  /** The plating's mean distance from the panel, along its normal. */
  gapM: number;
}

/** Where plates lie behind one another, the sea meets the outermost, and a tank's liquid the one at its wall. */
export type Layer = 'outermost' | 'nearest';

/** Frames and decks meet the shell at a steeper angle than this. */
const LEAST_COSINE = 0.6;

/** A piece of plating in the panel's axes, with z along its normal, so that overlap is a problem in two dimensions. */
interface Piece extends Bounds {
  nodes: number[];
  corners: Vector[];
  centre: Vector;
  areaM2: number;
  gapAt(point: Vector): number;
}

const leftOf = (a: Vector, b: Vector, p: Vector): number =>
  (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]);

function covers({ corners, low, high }: Piece, point: Vector): boolean {
  if (point[0] < low[0] || point[0] > high[0] || point[1] < low[1] || point[1] > high[1]) return false;
  const sides = corners.map((corner, n) => leftOf(corners.at(n - 1)!, corner, point));
  return sides.every((side) => side >= -1e-9) || sides.every((side) => side <= 1e-9);
}

/** Wachspress's coordinates, which are the usual shape functions on triangles and parallelograms. */
function sharesAt(corners: Vector[], point: Vector): number[] {
  const count = corners.length;
  const sides = corners.map((corner, n) => Math.abs(leftOf(corner, corners[(n + 1) % count], point)));
  const weights = corners.map((corner, n) => {
    const opposite = sides[(n + 1) % count] * (count === 4 ? sides[(n + 2) % count] : 1);
    return Math.abs(leftOf(corners.at(n - 1)!, corner, corners[(n + 1) % count])) * opposite;
  });
  return weights.map((weight) => weight / sum(weights));
}

export function footprintOf(structure: Structure, panel: Vector[], reachM: number, layer: Layer): Footprint {
  const { centreM, normal, areaM2: panelM2 } = facetOf(panel);
  const across = cross(normal, Math.abs(normal[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]);
  const first = scaled(across, 1 / lengthOf(across));
  const second = cross(normal, first);
  const turned = (v: Vector): Vector => [inner(v, first), inner(v, second), inner(v, normal)];
  const flat = (pointM: Vector): Vector => turned(minus(pointM, centreM)).fill(0, 2);
  const outline = panel.map(flat);

  const pieces = structure.platesNear(boundsOf(panel), reachM).flatMap((plate): Piece[] => {
    const tilt = turned(plate.normal);
    if (Math.abs(tilt[2]) < LEAST_COSINE) return [];
    const corners = plate.nodes.map((node) => flat(structure.model.pointsM[node]));
    const overlap = outline.reduce(
      (part, corner, n) => clipPolygon(part, (point) => -leftOf(outline.at(n - 1)!, corner, point)),
      corners,
    );
    if (overlap.length < 3) return [];
    const { centreM: centre, areaM2 } = facetOf(overlap);
    const middle = turned(minus(plate.centreM, centreM));
    const gapAt = (point: Vector): number => inner(minus(middle, point), tilt) / tilt[2];
    if (areaM2 < 1e-9 * panelM2 || Math.abs(gapAt(centre)) > reachM) return [];
    return [{ nodes: plate.nodes, corners, centre, areaM2, gapAt, ...boundsOf(corners) }];
  });

  const depth = (piece: Piece, at: Vector): number =>
    layer === 'outermost' ? -piece.gapAt(at) : Math.abs(piece.gapAt(at));
  const footprint: Footprint = { areasM2: new Map(), coveredM2: 0, gapM: 0 };
  for (const piece of pieces) {
    const { centre, areaM2, nodes } = piece;
    const pieceDepth = depth(piece, centre);
    if (pieces.some((other) => covers(other, centre) && depth(other, centre) < pieceDepth - 1e-6)) continue;
    sharesAt(piece.corners, centre).forEach((share, n) =>
      footprint.areasM2.set(nodes[n], (footprint.areasM2.get(nodes[n]) ?? 0) + share * areaM2),
    );
    footprint.coveredM2 += areaM2;
    footprint.gapM += ((piece.gapAt(centre) - footprint.gapM) * areaM2) / footprint.coveredM2;
  }
  return footprint;
}
