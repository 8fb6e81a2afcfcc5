import { panelCount, type HullMesh } from '../../../../shared/ship/mesh.js';
import { flatten, type FlatPanels } from './flat-panels.js';
import type { Extent } from './wave-grid.js';

/** The given part of a hull, moved so that the whole is centred on the origin, as single precision needs. */
export interface HullPart extends FlatPanels, Extent {
  lid: Float64Array;
  /** The factors on x and y that give each copy of the part, in the order of `allPanels`. */
  mirrors: [number, number][];
  lengthM: number;
  breadthM: number;
}

/** The tables resolve no finer than this share of the draught: a thinner sliver at the waterline has no weight. */
const LEAST_SCALE_SHARE = 1e-3;
/** Room for the rounding of a waterline, as a share of the draught. */
const SURFACE_TOLERANCE = 1e-4;

function boundsOf(points: Float64Array, axis: number): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (let at = axis; at < points.length; at += 3) {
    least = Math.min(least, points[at]);
    most = Math.max(most, points[at]);
  }
  return [least, most];
}

function prepare({ panels, mirrorY, mirrorXM, lid }: HullMesh): HullPart {
  if (panelCount(panels) === 0) throw new Error('the mesh has no panels');
  if (!panels.every(Number.isFinite) || !lid.every(Number.isFinite)) throw new Error('the mesh is not finite');
  const [lowestM, highestM] = boundsOf(panels, 2);
  const draughtM = -lowestM;
  const [middleM, sizeM] = [
    [0, 0, 0],
    [0, 0],
  ];
  [mirrorXM, mirrorY ? 0 : null].forEach((planeM, axis) => {
    const bounds = [...boundsOf(panels, axis), ...(lid.length > 0 ? boundsOf(lid, axis) : [])];
    middleM[axis] = planeM ?? (bounds[0] + bounds[1]) / 2;
    sizeM[axis] = 2 * Math.max(...bounds.map((boundM) => Math.abs(boundM - middleM[axis])));
  });
  const centred = (points: Float64Array): Float64Array => points.map((value, at) => value - middleM[at % 3]);
  const flat = flatten(centred(panels));
  const shallowestM = flat.facets.reduce(
    (leastM, { centreM, areaM2 }) => (areaM2 > 0 ? Math.min(leastM, -centreM[2]) : leastM),
    draughtM,
  );
  if (shallowestM <= 0 || highestM > SURFACE_TOLERANCE * draughtM)
    throw new Error('the mesh has panels in or above the water surface');
  return {
    ...flat,
    lid: centred(lid),
    mirrors: (mirrorXM === null ? [1] : [1, -1]).flatMap((x) =>
      (mirrorY ? [1, -1] : [1]).map((y): [number, number] => [x, y]),
    ),
    lengthM: sizeM[0],
    breadthM: sizeM[1],
    spanM: Math.hypot(...sizeM),
    draughtM,
    scaleM: Math.max(shallowestM / 2, LEAST_SCALE_SHARE * draughtM),
  };
}

const prepared = new WeakMap<HullMesh, HullPart>();

/** Kept for as long as the mesh is, which must therefore not be changed. */
export function hullPartOf(mesh: HullMesh): HullPart {
  const part = prepared.get(mesh) ?? prepare(mesh);
  prepared.set(mesh, part);
  return part;
}
