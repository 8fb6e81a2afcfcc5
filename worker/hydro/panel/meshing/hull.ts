/** Panels on the wetted hull, from its offsets. */
import { intervalOf, largest, sortedUnique } from '../../../../shared/numeric/arrays.js';
import { hullEndsM, slicesOf, type Hull } from '../../../../shared/ship/hull.js';
import { Immersion } from '../../../../shared/ship/immersion.js';
import { toLevel, type FloatingBody } from '../../../../shared/ship/floating-body.js';
import type { Vector } from '../../../../shared/ship/vectors.js';
import { panelsOf, type HullMesh } from '../../../../shared/ship/mesh.js';
import type { Polygon } from '../../../../shared/ship/polygon.js';
import type { FloatingPosition } from '../../../../shared/ship/position.js';
import { clipSection, type Section } from '../../../../shared/ship/section.js';
import type { HullForm } from '../../../../shared/ship/ship.js';
import { blender } from './blend.js';
import { fittedHull } from './fit.js';
import { framesXM, heightOver, sampleOf, wetRange, type FrameSizes, type Sample } from './frames.js';
import { AWASH_M, type GirthSizes } from './girth.js';
import { withLid } from './lid.js';
import { bulkhead, closure, loft, offCentre, ringOf, type Ring } from './loft.js';
import { portOutline, type Outline } from './outline.js';
import { graded, shortened, underWater, unwarped } from './tiling.js';

/** A hull is symmetric if it is so within this share of its length. */
const SYMMETRY_SHARE = 1e-6;
/** A fuller section has a square bilge, round which the flow is singular and the solution converges slowly. */
const SQUARE_FULLNESS = 0.999;

function outlinesOf(hull: Hull): (xM: number) => Outline {
  const xs = hull.map(({ xM }) => xM);
  const outlines = hull.map(({ section }) => portOutline(section));
  const blends = outlines.slice(1).map((fore, i) => blender(outlines[i], fore));
  return (xM) => {
    const i = intervalOf(xs, xM);
    return blends[i]((xM - xs[i]) / (xs[i + 1] - xs[i]));
  };
}

/** The x about which an upright hull is the same fore and aft under the water, if there is one. */
function mirrorPlaneXM({ hull, lengthM }: HullForm, { trimRad, immersionM }: FloatingPosition): number | null {
  const [aftM, foreM] = hullEndsM(hull);
  const near = (a: number, b: number): boolean => Math.abs(a - b) <= SYMMETRY_SHARE * lengthM;
  const wet = (section: Section): number[] =>
    clipSection(section, [0, Infinity], [-Infinity, immersionM]).flatMap((contour) => [...contour]);
  const mirrored = hull.every(({ xM, section }, i) => {
    const image = hull[hull.length - 1 - i];
    const [wetted, other] = [wet(section), wet(image.section)];
    return (
      near(xM - aftM, foreM - image.xM) && wetted.length === other.length && wetted.every((v, n) => near(v, other[n]))
    );
  });
  return mirrored && Math.abs(trimRad) <= SYMMETRY_SHARE ? (aftM + foreM) / 2 : null;
}

/** Roll damping sets the sizes round the girth: it is a small difference between side and bottom pressures. */
function sizesFor(samples: Sample[], sizeM: number): { girth: GirthSizes; frames: FrameSizes } {
  const [areaM2, depthM] = [largest(samples.map((s) => s.areaM2)), largest(samples.map((s) => s.depthM))];
  // The draught of a broad section or the half-breadth of a deep one: the scale of the flow round it.
  const sectionM = Math.min(depthM, areaM2 / depthM / 2);
  // Short of the size, because the sides of panels slant.
  const longestM = 0.92 * sizeM;
  const girthM = Math.max(Math.sqrt(areaM2) / 7, (areaM2 / depthM + 2 * depthM) / 24);
  const square = areaM2 > SQUARE_FULLNESS * depthM * largest(samples.map((s) => s.breadthM));
  const mostM = Math.min(longestM, square ? girthM / Math.SQRT2 : girthM);
  const edgeM = Math.min(sizeM / 30, Math.max(sectionM, mostM) / 45);
  const endM = sizeM / 7;
  return {
    girth: { mostM, edgeM, waterlineM: mostM / 2, turnRad: 0.35 },
    frames: { mostM: longestM, edgeM: endM, endsM: [endM, endM], strayShare: 0.012 },
  };
}

/** `sizeM` is the longest side that a panel may have. */
export function meshHull(hullForm: HullForm, ship: FloatingBody, sizeM: number): HullMesh {
  if (!(sizeM > 0)) throw new RangeError(`a panel size must be positive, but is ${sizeM} m`);
  const midshipsM = hullForm.lengthM / 2;
  const mirrorY =
    Math.abs(ship.position.heelRad) <= SYMMETRY_SHARE && Math.abs(ship.centreM[1]) <= SYMMETRY_SHARE * hullForm.lengthM;
  const middleM = mirrorY ? mirrorPlaneXM(hullForm, ship.position) : null;
  const water = mirrorY ? { ...ship.position, heelRad: 0 } : ship.position;
  const level: FloatingBody = mirrorY ? { ...ship, position: water, centreM: ship.centreM.with(1, 0) as Vector } : ship;
  // The starboard side is the port side of a ship that heels the other way.
  const waters = [water, { ...water, heelRad: -water.heelRad }];
  const outlineAt = outlinesOf(hullForm.hull);
  const stationsXM = slicesOf(hullForm).map(({ xM }) => xM);
  const xs = middleM === null ? stationsXM : [middleM, ...stationsXM.filter((xM) => xM > middleM + AWASH_M)];
  const samples = wetRange(sortedUnique(xs).map((xM) => sampleOf(xM, outlineAt(xM), waters, midshipsM)));
  if (samples.length === 0) throw new RangeError('the hull is clear of the water, so there is nothing to mesh');
  const { girth, frames } = sizesFor(samples, sizeM);
  if (middleM !== null) frames.endsM[0] = Infinity;
  const sections = framesXM(samples, frames).map((xM) => ({ xM, outline: outlineAt(xM) }));

  const portSide = (floating: FloatingPosition): Polygon[] => {
    const rings = sections.map(({ xM, outline }) => ringOf(xM, outline, heightOver(floating, xM - midshipsM), girth));
    const [aft, fore]: Ring[] = [rings[0], rings.at(-1)!];
    const ends = [...bulkhead(aft.xM, [], middleM === null ? aft.outline : []), ...bulkhead(fore.xM, fore.outline, [])];
    const { mostM } = girth;
    const faces = ends.flatMap((quad) => {
      const beside = (a: number, b: number): number => (quad[a][1] === 0 && quad[b][1] === 0 ? mostM : frames.edgeM);
      return graded(quad, sizeM, [sizeM, beside(1, 2), sizeM, beside(3, 0)]);
    });
    return [...loft(rings).flatMap(offCentre), ...faces];
  };
  let skin = portSide(water);
  if (!mirrorY) {
    skin = skin.concat(portSide(waters[1]).map((polygon) => polygon.map(([x, y, z]): Vector => [x, -y, z]).reverse()));
    // The two sides may leave the centre plane along different lines, where a stem runs between two frames.
    skin = skin.concat(closure(skin, 1));
  }
  const levelled = skin.map((polygon) => polygon.map((corner) => toLevel(level, corner)));
  const wetted = underWater(levelled, 2 * AWASH_M).flatMap(unwarped);
  const copies = (mirrorY ? 2 : 1) * (middleM === null ? 1 : 2);
  const fitted = fittedHull(wetted, copies, new Immersion().add(slicesOf(hullForm), midshipsM, water));
  const panels = panelsOf(fitted.flatMap((polygon) => shortened(polygon, sizeM)));
  return withLid({ panels, mirrorY, mirrorXM: middleM === null ? null : middleM - ship.centreM[0] });
}
