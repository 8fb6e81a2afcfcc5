/** Finds the mirror planes of a mesh that is given whole. */
import { intervalOf, sum } from '../../../../shared/numeric/arrays.js';
import { type Vector, distanceM, inner } from '../../../../shared/ship/vectors.js';
import { panelsOf, type HullMesh } from '../../../../shared/ship/mesh.js';
import { areaOf, type Polygon } from '../../../../shared/ship/polygon.js';
import { asPanels, cutAt, extentM } from './tiling.js';

const SYMMETRY_SHARE = 1e-6;
/** Along no row of a regular mesh, so that few panels lie equally far along it. */
const SORTING_AXIS: Vector = [0.81, 0.47, 0.35];

/** The part beyond the plane, if every panel has its image: another panel, or itself. */
function halfOf(polygons: Polygon[], axis: number, atM: number, toleranceM: number): Polygon[] | null {
  const keyOf = (polygon: Polygon): number =>
    sum(polygon.map((corner) => inner(corner, SORTING_AXIS))) / polygon.length;
  const sorted = polygons.map((polygon) => ({ polygon, key: keyOf(polygon) })).sort((a, b) => a.key - b.key);
  const keys = sorted.map(({ key }) => key);
  const hasImage = (polygon: Polygon): boolean => {
    const image = polygon.map((corner) => corner.with(axis, 2 * atM - corner[axis]) as Vector);
    const key = keyOf(image);
    for (let i = intervalOf(keys, key - 2 * toleranceM); keys[i] <= key + 2 * toleranceM; i++) {
      const other = sorted[i].polygon;
      if (image.every((corner) => other.some((vertex) => distanceM(vertex, corner) <= toleranceM))) return true;
    }
    return false;
  };
  if (!polygons.every(hasImage)) return null;
  const half = cutAt(polygons, axis, atM, 1, toleranceM);
  // Panels in the plane itself would be lost, and a plate there is the user's to keep.
  return Math.abs((2 * sum(half.map(areaOf))) / sum(polygons.map(areaOf)) - 1) < 1e-3 ? half : null;
}

/** `known` planes are out already. Cut polygons become panels only here, since their images may split another way. */
export function withMirrors(polygons: Polygon[], known: Pick<HullMesh, 'mirrorY' | 'mirrorXM'>): Omit<HullMesh, 'lid'> {
  const { sizeM, middleXM } = extentM(polygons);
  const toleranceM = SYMMETRY_SHARE * sizeM;
  const half = known.mirrorY ? polygons : halfOf(polygons, 1, 0, toleranceM);
  const quarter = half && known.mirrorXM === null ? halfOf(half, 0, middleXM, toleranceM) : null;
  return {
    panels: panelsOf((quarter ?? half ?? polygons).flatMap(asPanels)),
    mirrorY: half !== null,
    mirrorXM: quarter ? middleXM : known.mirrorXM,
  };
}
