import { inRuns } from '../../../../shared/numeric/arrays.js';
import { type Vector, boundsOfAll } from '../../../../shared/ship/vectors.js';
import { panelCount, polygonsOf, type HullMesh } from '../../../../shared/ship/mesh.js';
import { flatten, type FlatPanels } from './flat-panels.js';
import type { GridExtent } from './wave-grid.js';

/** The given part of a hull, moved so that the whole is centred on the origin, as single precision needs. */
export interface HullPart extends FlatPanels, GridExtent {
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

function prepare({ panels, mirrorY, mirrorXM, lid }: HullMesh): HullPart {
  if (panelCount(panels) === 0) throw new Error('the mesh has no panels');
  if (!panels.every(Number.isFinite) || !lid.every(Number.isFinite)) throw new Error('the mesh is not finite');
  const lidPoints = inRuns([...lid], 3).map(([xM, yM]): Vector => [xM, yM, 0]);
  const { low, high } = boundsOfAll([...polygonsOf(panels), lidPoints]);
  const [draughtM, highestM] = [-low[2], high[2]];
  const middleM = [mirrorXM ?? (low[0] + high[0]) / 2, mirrorY ? 0 : (low[1] + high[1]) / 2, 0];
  const sizeM = [0, 1].map((axis) => 2 * Math.max(high[axis] - middleM[axis], middleM[axis] - low[axis]));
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
