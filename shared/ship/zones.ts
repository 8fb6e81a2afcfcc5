import { largest, smallest, sortedUnique } from '../numeric/arrays.js';
import { clipHull, commonBox, type Box } from './compartment.js';
import { hullExtent, slicesOf } from './hull.js';
import { Immersion } from './immersion.js';
import { levelAt } from './position.js';
import { boundsOfContour, type Span } from './section.js';
import type { Compartment, HullForm } from './ship.js';

/** The part of a compartment's box that lies in one zone, shrunk to the hull. */
export interface ZoneCell {
  compartment: number;
  yM: Span;
  zM: Span;
}

/** A stretch between two transverse bulkheads. */
export interface Zone {
  xM: Span;
  /** The mean at the deepest waterline. Side damage is measured inwards from it. */
  halfBreadthM: number;
  cells: ZoneCell[];
}

/** A damage, as the rules and the statistics describe one. */
export interface Breach {
  xM: Span;
  /** Inwards from the port (1) or starboard (-1) side, or between two y. */
  across: { side: number; depthM: number } | { yM: Span };
  zM: Span;
  /** A collision or a grounding. */
  kind: 'side' | 'bottom';
}

/** A zone ends wherever a compartment's box does. */
export function zonesOf(
  hullForm: HullForm,
  compartments: Compartment[],
  [aftM, foreM]: Span,
  deepestM: number,
): Zone[] {
  const slices = slicesOf(hullForm);
  const { halfBreadthM, bottomM, topM } = hullExtent(hullForm.hull);
  const inside = compartments
    .flatMap(({ boxes }) => boxes.flatMap(([xM]) => xM))
    .filter((xM) => xM > aftM + 1e-6 && xM < foreM - 1e-6);
  const endsM = [aftM, ...sortedUnique(inside), foreM];
  return endsM.slice(1).map((toM, i) => {
    const whole: Box = [
      [endsM[i], toM],
      [-halfBreadthM, halfBreadthM],
      [bottomM, topM],
    ];
    const cells = compartments.flatMap(({ boxes }, compartment) =>
      boxes.flatMap((box): ZoneCell[] => {
        const common = commonBox(box, whole);
        const contours = new Set(common ? clipHull(slices, common).flatMap(({ aft, fore }) => aft.concat(fore)) : []);
        const bounds = Array.from(contours, boundsOfContour);
        const yM: Span = [smallest(bounds.map(({ lowY }) => lowY)), largest(bounds.map(({ highY }) => highY))];
        const zM: Span = [smallest(bounds.map(({ lowZ }) => lowZ)), largest(bounds.map(({ highZ }) => highZ))];
        return bounds.length > 0 ? [{ compartment, yM, zM }] : [];
      }),
    );
    const waterplaneM2 = new Immersion().add(clipHull(slices, whole), 0, levelAt(deepestM)).plane;
    return { xM: whole[0], halfBreadthM: waterplaneM2 / (2 * (toM - endsM[i])), cells };
  });
}
