/** Turns every face of a mesh towards the water, whatever way it was given. */
import { sum } from '../../../../shared/numeric/arrays.js';
import { type Vector, vectorBetween, boundsMeet, boundsOfAll, meanOf } from '../../../../shared/ship/vectors.js';
import { vectorAreaOf } from '../../../../shared/ship/polygon.js';
import { MOST_RAY_TESTS, rayCaster } from './rays.js';
import { cornersAt, edgeUses, volumeOf, type Surface } from './surface.js';

const RAYS_PER_PATCH = 15;
const OPEN_TOP_TRUST = 0.3;
const MOST_BODIES_COMPARED = 200;

/** Faces that hang together by whole edges. */
interface Patch {
  faces: number[];
  closed: boolean;
}

/** Also sets, for each face, the sign that makes it agree with the first of its patch. */
function patchesOf(surface: Surface, signs: Int8Array): Patch[] {
  const neighbours = surface.faces.map((): number[] => []);
  for (const uses of edgeUses(surface).values()) {
    if (uses.length !== 2) continue;
    const [a, b] = uses.map(Math.abs);
    const agreement = -Math.sign(uses[0] * uses[1]);
    neighbours[a - 1].push(agreement * b);
    neighbours[b - 1].push(agreement * a);
  }
  return surface.faces.flatMap((_, first) => {
    if (signs[first] !== 0) return [];
    signs[first] = 1;
    const faces = [first];
    for (const face of faces) {
      for (const link of neighbours[face]) {
        const other = Math.abs(link) - 1;
        if (signs[other] !== 0) continue;
        signs[other] = signs[face] * Math.sign(link);
        faces.push(other);
      }
    }
    return [{ faces, closed: faces.every((face) => neighbours[face].length === surface.faces[face].length) }];
  });
}

/**
 * Gives a positive weight for a face that points outward: a ray into the water crosses the hull an even number of
 * times. A line that crosses it an odd number of times in all has found an opening, and counts only from below.
 */
function outwardness(faces: Vector[][]): (face: number) => number {
  const cast = rayCaster(faces);
  const along = (face: number, start: Vector, axis: number): number => {
    const crossings = cast(start, axis).filter((crossing) => crossing.face !== face);
    const trust = crossings.length % 2 === 1 ? 1 : axis === 2 ? OPEN_TOP_TRUST : 0;
    return crossings.filter(({ aheadM }) => aheadM < 0).length % 2 === 0 ? -trust : trust;
  };
  return (face) => {
    const corners = faces[face];
    // Off centre, so that the rays miss the edges of a regular grid.
    const start = vectorBetween(vectorBetween(meanOf(corners), corners[0], 0.1371), corners[1], 0.0719);
    return sum(vectorAreaOf(corners).map((shadowM2, axis) => shadowM2 && shadowM2 * along(face, start, axis)));
  };
}

function anyTouch(bodies: Vector[][][]): boolean {
  const boxes = bodies.slice(0, MOST_BODIES_COMPARED).map(boundsOfAll);
  return boxes.some((a, i) => boxes.slice(0, i).some((b) => boundsMeet(a, b)));
}

/** Changes the surface, and returns the sources of the faces that it reversed. Null if it is in too many pieces. */
export function orientOutward(surface: Surface): { reversed: number[]; bodiesTouch: boolean } | null {
  const signs = new Int8Array(surface.faces.length);
  const patches = patchesOf(surface, signs);
  const rays = sum(patches.map(({ faces, closed }) => (closed ? 0 : Math.min(RAYS_PER_PATCH, faces.length))));
  if (3 * rays * signs.length > MOST_RAY_TESTS) return null;
  const corners = surface.faces.map((_, face) => cornersAt(surface, face));
  const weigh = outwardness(rays > 0 ? corners : []);
  const agreeing = ({ faces }: Patch): Vector[][] =>
    faces.map((face) => (signs[face] > 0 ? corners[face] : corners[face].toReversed()));
  const vote = ({ faces }: Patch): number => {
    const step = Math.ceil(faces.length / RAYS_PER_PATCH);
    return sum(faces.filter((_, i) => i % step === 0).map((face) => signs[face] * weigh(face)));
  };
  const reversed: number[] = [];
  for (const patch of patches) {
    const outward = (patch.closed ? volumeOf(agreeing(patch)) : vote(patch)) >= 0 ? 1 : -1;
    for (const face of patch.faces) {
      if (signs[face] === outward) continue;
      const [first, ...rest] = surface.faces[face];
      surface.faces[face] = [first, ...rest.reverse()];
      reversed.push(surface.sources[face]);
    }
  }
  return {
    reversed: reversed.sort((a, b) => a - b),
    bodiesTouch: anyTouch(patches.filter(({ closed }) => closed).map(agreeing)),
  };
}
