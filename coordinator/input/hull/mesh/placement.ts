/** Brings a file's faces into metres and ship coordinates, with both sides of the hull. */
import { sum } from '../../../../shared/numeric/arrays.js';
import { areaOf } from '../../../../shared/ship/polygon.js';
import { boundsOfAll, type Vector } from '../../../../shared/ship/vectors.js';
import { LENGTH_UNITS_M } from '../../model-units.js';
import { fail, type Locus } from '../../place.js';
import type { HullSpec } from '../../ship/ship-schema.js';
import type { SourceMesh } from './formats/source.js';

/** As a share of the length: how far the hull may end from a perpendicular, and a point lie from a plane it is in. */
const OVERHANG = 0.25;
export const IN_PLANE = 1e-4;
/** An STL with more than this share of its height under z = 0 has its origin in the waterline, not a sonar dome. */
const DEEPEST_DOME = 0.35;

export const metres = (value: number): string => String(Number(value.toFixed(3)) + 0);

export interface PlacedMesh {
  faces: Vector[][];
  /** Each face's place in the file, which its mirror images share. */
  places: number[];
  /** Where the file's own z = 0 lies. */
  originZM: number;
}

type Faces = Pick<PlacedMesh, 'faces' | 'places'>;
type Warn = (message: string) => void;

const moved = (faces: Vector[][], move: (point: Vector) => Vector): Vector[][] => faces.map((face) => face.map(move));

/** Faces in the plane would lie inside the whole hull, and are left out. */
function withMirror({ faces, places }: Faces, axis: number, toleranceM: number): Faces {
  const snapped = moved(faces, (point) =>
    Math.abs(point[axis]) > toleranceM ? point : (point.with(axis, 0) as Vector),
  );
  const kept = snapped.map((face) => face.some((point) => point[axis] !== 0));
  const [half, halfPlaces] = [snapped.filter((_, i) => kept[i]), places.filter((_, i) => kept[i])];
  const images = moved(half, (point) => point.with(axis, 0 - point[axis]) as Vector).map(([first, ...rest]) => [
    first,
    ...rest.reverse(),
  ]);
  return { faces: [...half, ...images], places: [...halfPlaces, ...halfPlaces] };
}

/** It lies to one side of y = 0, and touches that plane along most of its length. */
function isPlainlyHalf(faces: Vector[][], isPanelModel: boolean, toleranceM: number, locus: Locus): boolean {
  const { low, high } = boundsOfAll(faces);
  const [nearM, farM] = high[1] > -low[1] ? [low[1], high[1]] : [high[1], low[1]];
  if (Math.abs(nearM) > toleranceM) return false;
  const seam = boundsOfAll(faces.map((face) => face.filter(([, y]) => Math.abs(y) <= toleranceM)));
  if (seam.high[0] - seam.low[0] < (high[0] - low[0]) / 2) return false;
  const [nearM2, farM2] = [nearM, farM].map((yM) =>
    sum(faces.filter((face) => face.every(([, y]) => Math.abs(y - yM) <= toleranceM)).map(areaOf)),
  );
  // A panel model closes its side only if water is there.
  if (isPanelModel && nearM2 > 0) return false;
  if (Math.abs(nearM2 - farM2) >= 0.1 * farM2) return true;
  return fail(
    locus,
    `the mesh runs from y = 0 to ${metres(farM)} m and is flat on both sides, so it may be half the hull or all of it. Add half: true or half: false.`,
  );
}

function scaleOf(source: SourceMesh, spec: HullSpec, lengthM: number, locus: Locus, warn: Warn): number {
  const { low, high } = boundsOfAll(source.faces);
  const size = source.mirrorX ? 2 * Math.max(high[0], -low[0]) : high[0] - low[0];
  const fits = (scale: number): boolean => Math.abs((size * scale) / lengthM - 1) <= 2 * OVERHANG;
  const guess = source.unit ?? (fits(LENGTH_UNITS_M.mm) ? 'mm' : 'm');
  const given = spec.unit !== undefined || spec.scale !== undefined;
  const scale = LENGTH_UNITS_M[spec.unit ?? (given ? (source.unit ?? 'm') : guess)] * (spec.scale ?? 1);
  if (!fits(scale)) {
    const unit = Object.entries(LENGTH_UNITS_M).find(
      ([, factor]) => Math.abs((size * factor) / lengthM - 1) < 0.15,
    )?.[0];
    fail(
      locus,
      `the mesh is ${Number((size * scale).toPrecision(6))} m long in x, but length is ${lengthM}. ${unit ? `Give unit: ${unit}` : 'Give its unit or scale'}, and check that x runs along the ship.`,
    );
  }
  if (!given && guess !== 'm') warn(`the mesh is taken to be in ${guess}. Give unit to say so.`);
  return scale;
}

function guessOriginM(faces: Vector[][], zFromWaterline: boolean, lengthM: number, locus: Locus): Vector {
  const { low, high } = boundsOfAll(faces);
  const toleranceM = IN_PLANE * lengthM;
  const fits = (xM: number): boolean =>
    Math.max(Math.abs(low[0] + xM), Math.abs(high[0] + xM - lengthM)) <= OVERHANG * lengthM;
  const xM =
    [0, lengthM / 2].find(fits) ??
    fail(
      locus,
      `the mesh runs from x = ${metres(low[0])} to ${metres(high[0])} m, so its origin is neither amidships nor at the aft perpendicular. Give origin: [x, y, z], where that point is in the ship, and bow: -x if x points aft.`,
    );
  const yM = low[1] < -toleranceM && high[1] > toleranceM ? 0 : -(low[1] + high[1]) / 2;
  const fromWaterline = zFromWaterline || xM > 0 || -low[2] > DEEPEST_DOME * (high[2] - low[2]);
  return [xM, yM, fromWaterline && low[2] < -toleranceM ? -low[2] : 0];
}

export function placeMesh(source: SourceMesh, spec: HullSpec, lengthM: number, locus: Locus, warn: Warn): PlacedMesh {
  const toleranceM = IN_PLANE * lengthM;
  const scale = scaleOf(source, spec, lengthM, locus, warn);
  const turn = spec.bow === '-x' ? -scale : scale;
  let mesh: Faces = {
    faces: moved(source.faces, ([x, y, z]) => [turn * x, turn * y, scale * z]),
    places: source.places,
  };
  const { low, high } = boundsOfAll(mesh.faces);
  const mirror = (axis: number): void => {
    const meshBounds = boundsOfAll(mesh.faces);
    if (Math.min(meshBounds.high[axis], -meshBounds.low[axis]) > 10 * toleranceM)
      fail(
        locus,
        `the mesh is to be mirrored in ${'xy'[axis]} = 0, but lies on both sides of that plane. Correct its symmetry flags${spec.half ? ', or remove half' : ''}.`,
      );
    mesh = withMirror(mesh, axis, toleranceM);
  };
  if (source.mirrorX) mirror(0);
  if (source.mirrorY) mirror(1);
  const [, givenYM = 0] = spec.origin ?? [];
  if (givenYM !== 0) mesh.faces = moved(mesh.faces, ([x, y, z]) => [x, y + givenYM, z]);
  if (!source.mirrorY && (spec.half ?? isPlainlyHalf(mesh.faces, source.zFromWaterline, toleranceM, locus))) {
    mirror(1);
    if (!spec.half) warn('the mesh is one side of the hull, and was mirrored in y = 0. Give half: true to say so.');
  }
  const [xM, yM, zM] = spec.origin?.with(1, 0) ?? guessOriginM(mesh.faces, source.zFromWaterline, lengthM, locus);
  if (!spec.origin && (xM !== 0 || yM !== 0 || zM !== 0)) {
    const shifts = [
      xM !== 0 && `${metres(xM)} m forward, taking its origin as midships`,
      yM !== 0 && `${metres(yM)} m to port, onto the centreline (half: true makes it one of twin hulls instead)`,
      zM !== 0 && `${metres(zM)} m up, taking its lowest point as the baseline`,
    ];
    warn(
      `the mesh was shifted ${shifts.filter(Boolean).join(', and ')}. Give origin: [${[xM, yM, zM].map(metres).join(', ')}] to say so, or another to correct it.`,
    );
  } else if (!spec.origin && low[2] > 0.1 * (high[2] - low[2])) {
    warn(
      `the keel lies at z = ${metres(low[2])} m, and draughts count from z = 0. Give origin if that is not the baseline.`,
    );
  }
  const faces = moved(mesh.faces, ([x, y, z]) => [x + xM, y + yM, z + zM]);
  const bounds = boundsOfAll(faces);
  if (![...bounds.low, ...bounds.high].every((valueM) => Math.abs(valueM) < 100 * lengthM))
    fail(locus, 'the mesh has points a hundred ship lengths away. Remove them, or correct origin.');
  return { faces, places: mesh.places, originZM: zM };
}
