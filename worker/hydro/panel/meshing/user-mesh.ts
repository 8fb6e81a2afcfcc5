/** A user's own mesh, made ready for the solver. */
import { largest } from '../../../../shared/numeric/arrays.js';
import { toLevel, type FloatingBody } from '../../../../shared/ship/floating-body.js';
import { allPanels, type HullMesh, type Panels } from '../../../../shared/ship/mesh.js';
import { areaOf, facetOf, type Polygon } from '../../../../shared/ship/polygon.js';
import { vectorBetween, distanceM, gapToSegmentM } from '../../../../shared/ship/vectors.js';
import { mergedFaces, sharpSides } from './faces.js';
import { withLid } from './lid.js';
import { withMirrors } from './mirror.js';
import { cutAt, distinct, extentM, facesOf, graded, longestOfM, shortened, sidesOf, type Side } from './tiling.js';

/** Single precision, in which mesh files are often written, is good to about this share of the length. */
const ROUNDING_SHARE = 2e-7;
const SHARP_RAD = Math.PI / 3;
const FLAT_COSINE = 0.9;
/** Panel lengths as shares of the longest. */
const [EDGE_SHARE, WATERLINE_SHARE] = [1 / 40, 1 / 4];

/** `panels` is the whole hull in ship coordinates, with its normals outwards. It may be open above the water. */
export function wetMesh(panels: Panels, ship: FloatingBody): HullMesh {
  const levelled = facesOf(panels).map((polygon) => polygon.map((corner) => toLevel(ship, corner)));
  const wetted = cutAt(levelled, 2, 0, -1, ROUNDING_SHARE * ship.lengthM);
  if (wetted.length === 0) throw new RangeError('the mesh is clear of the water');
  return withLid(withMirrors(wetted, { mirrorY: false, mirrorXM: null }));
}

export function longestSideM({ panels }: HullMesh): number {
  return largest(facesOf(panels).map(longestOfM));
}

/** The mean width of a flat bottom's panels along its sharp edges; 0 unless those are at least as long as the hull. */
export function bilgeWidthM(mesh: HullMesh): number {
  const whole = facesOf(allPanels(mesh));
  const { sizeM } = extentM(whole);
  let [lengthM, areaM2] = [0, 0];
  for (const { side, faces } of sharpSides(whole, SHARP_RAD, ROUNDING_SHARE * sizeM)) {
    const bottom = faces.find((face) => facetOf(face).normal[2] < -FLAT_COSINE);
    if (!bottom) continue;
    lengthM += distanceM(...side);
    areaM2 += (bottom.length === 3 ? 2 : 1) * areaOf(bottom);
  }
  return lengthM >= sizeM ? areaM2 / lengthM : 0;
}

/** Panels with a side longer than `sizeM` are split, more finely towards sharp edges and the waterline. */
export function refinedMesh(mesh: HullMesh, sizeM: number): HullMesh {
  if (!(sizeM > 0)) throw new RangeError(`a panel size must be positive, but is ${sizeM} m`);
  const polygons = facesOf(mesh.panels);
  const tooLong = (polygon: Polygon): boolean => longestOfM(polygon) > sizeM * (1 + 1e-6);
  if (!polygons.some(tooLong)) return mesh;
  const whole = facesOf(allPanels(mesh));
  const toleranceM = ROUNDING_SHARE * extentM(whole).sizeM;
  const sharp = sharpSides(whole, SHARP_RAD, toleranceM);
  const besideM = ([a, b]: Side): number => {
    if (distanceM(a, b) <= toleranceM) return sizeM;
    const middle = vectorBetween(a, b, 0.5);
    if (middle[2] >= -toleranceM) return WATERLINE_SHARE * sizeM;
    if (!sharp.some(({ side }) => gapToSegmentM(middle, ...side) <= 10 * toleranceM)) return sizeM;
    // The ends of slivers are many, so they get less crowding.
    return (distanceM(a, b) < sizeM / 4 ? WATERLINE_SHARE : EDGE_SHARE) * sizeM;
  };
  const pieces = mergedFaces(polygons.filter(tooLong), toleranceM)
    .flatMap((face) => (face.length === 4 ? graded(face, sizeM, sidesOf(face).map(besideM)) : [face]))
    .flatMap((piece) => shortened(distinct(piece), sizeM));
  const kept = polygons.filter((polygon) => !tooLong(polygon));
  // Without its diagonals, a mesh may have mirror planes that it did not have before.
  return withLid(withMirrors([...kept, ...cutAt(pieces, 2, 0, -1, toleranceM)], mesh));
}
