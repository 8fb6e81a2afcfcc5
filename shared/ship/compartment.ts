import { onceEach } from '../memo.js';
import { intervalOf } from '../numeric/arrays.js';
import { mapSections, type Slice } from './hull.js';
import { Immersion } from './immersion.js';
import { levelAt } from './position.js';
import { clipSection, type Span } from './section.js';

/** A box along the ship's axes, as its x, y and z spans. */
export type Box = [Span, Span, Span];

/** Boxes that do not overlap, clipped to the hull. */
export interface Space {
  boxes: Box[];
  permeability: number;
}

/** Boxes that only touch have nothing in common. */
export function commonBox(a: Box, b: Box): Box | undefined {
  for (let axis = 0; axis < 3; axis++)
    if (!(Math.min(a[axis][1], b[axis][1]) - Math.max(a[axis][0], b[axis][0]) > 1e-9)) return undefined;
  return a.map((span, axis) => [Math.max(span[0], b[axis][0]), Math.min(span[1], b[axis][1])]) as Box;
}

function subtractBox(box: Box, hole: Box): Box[] {
  const common = commonBox(box, hole);
  if (!common) return [box];
  return [0, 1, 2].flatMap((axis) => {
    const spans: Span[] = [
      [box[axis][0], common[axis][0]],
      [common[axis][1], box[axis][1]],
    ];
    const pieces = spans.map(
      (span) => box.map((whole, n) => (n < axis ? common[n] : n === axis ? span : whole)) as Box,
    );
    return pieces.filter((piece) => commonBox(piece, piece));
  });
}

/** The same region, with no part counted twice. */
export function disjointBoxes(boxes: Box[]): Box[] {
  return boxes.flatMap((box, i) =>
    boxes.slice(0, i).reduce<Box[]>((pieces, earlier) => pieces.flatMap((piece) => subtractBox(piece, earlier)), [box]),
  );
}

const xsOf = onceEach((hull: Slice[]) => hull.map((slice) => slice.xM));

/** The slice at any x of the hull. */
export function sliceAt(hull: Slice[], xM: number): Slice {
  const i = intervalOf(xsOf(hull), xM);
  const before = hull[i];
  const after = hull[i + 1];
  if (xM >= after.xM) return after;
  const endShare = after.aft === before.aft ? after.foreShare : 1;
  const along = (xM - before.xM) / (after.xM - before.xM);
  return { ...before, xM, foreShare: before.foreShare + along * (endShare - before.foreShare) };
}

/** A short box still gets enough slices for its trim and its second moments. */
const LEAST_INTERVALS = 4;

function partWithin(hull: Slice[], [[fromM, toM], yM, zM]: Box): Slice[] {
  const [aftM, foreM] = [Math.max(fromM, hull[0].xM), Math.min(toM, hull[hull.length - 1].xM)];
  if (foreM <= aftM) return [];
  let slices = [sliceAt(hull, aftM), ...hull.filter(({ xM }) => xM > aftM && xM < foreM), sliceAt(hull, foreM)];
  while (slices.length <= LEAST_INTERVALS) {
    slices = slices.flatMap((slice, i, all) =>
      i > 0 ? [sliceAt(hull, (all[i - 1].xM + slice.xM) / 2), slice] : [slice],
    );
  }
  return mapSections(slices, (section) => clipSection(section, yM, zM));
}

const partsOf = onceEach((hull: Slice[]) => onceEach((box: Box) => partWithin(hull, box)));

/** The slices of the part of the hull that lies inside a box; none if they do not meet. */
export function clipHull(hull: Slice[], box: Box): Slice[] {
  return partsOf(hull)(box);
}

/** The boxes, filled to the top, with x from the aft perpendicular. */
export function wholeOf(hull: Slice[], boxes: Box[]): Immersion {
  const whole = new Immersion();
  for (const box of boxes) whole.add(clipHull(hull, box), 0, levelAt(box[2][1]));
  return whole;
}

/** The volume inside the hull that two regions share. */
export function sharedVolumeM3(hull: Slice[], first: Box[], second: Box[]): number {
  let volumeM3 = 0;
  for (const a of first) {
    for (const b of second) {
      const common = commonBox(a, b);
      if (common) volumeM3 += wholeOf(hull, [common]).volume;
    }
  }
  return volumeM3;
}

/** The parts of a space's boxes that lie in the breach and in the hull. */
export function breachedParts(hull: Slice[], boxes: Box[], breach: Box): Box[] {
  const within: Box = [[hull[0].xM, hull[hull.length - 1].xM], breach[1], breach[2]];
  return boxes
    .map((box) => commonBox(box, breach))
    .map((box) => box && commonBox(box, within))
    .filter((box): box is Box => !!box && wholeOf(hull, [box]).volume > 1e-6);
}
