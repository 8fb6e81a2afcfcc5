import { clamp, sortedUnique } from '../../../shared/numeric/arrays.js';
import type { Span } from '../../../shared/ship/section.js';
import type { Cell, Zone } from '../../../shared/ship/zones.js';

export interface Breach {
  xM: Span;
  /** Inwards from the port (1) or starboard (-1) side, or between two y. */
  across: { side: number; depthM: number } | { yM: Span };
  zM: Span;
}

/** The ship as one loading's breaches meet her. */
export interface Target {
  zones: Zone[];
  lengthM: number;
  breadthM: number;
  depthM: number;
  /** At midships, and its rise per metre forward. */
  draughtM: number;
  trimSlope: number;
}

const TOUCH_M = 1e-9;
const overlap = (a: Span, b: Span): boolean => a[0] < b[1] - TOUCH_M && b[0] < a[1] - TOUCH_M;

/** How deep a breach from this side must be to reach a cell. */
export function entryDepthM(zone: Zone, { yM }: Cell, side: number): number {
  return Math.max(0, zone.halfBreadthM - (side > 0 ? yM[1] : -yM[0]));
}

function cellsHit({ zones }: Target, { xM, across, zM }: Breach): Cell[] {
  const hit: Cell[] = [];
  for (const zone of zones) {
    if (!overlap(zone.xM, xM)) continue;
    for (const cell of zone.cells) {
      const reached =
        'side' in across ? entryDepthM(zone, cell, across.side) < across.depthM - TOUCH_M : overlap(cell.yM, across.yM);
      if (reached && overlap(cell.zM, zM)) hit.push(cell);
    }
  }
  return hit;
}

/** A set of compartments, as their rising indices. */
export type SetKey = string;

const keyOf = (cells: Cell[]): SetKey => sortedUnique(cells.map((cell) => cell.compartment)).join();

export interface Outcomes {
  /** Every compartment that the breach opens. */
  opened: SetKey;
  /** What may flood, with the lower edge that floods it. The whole extent comes first. */
  choices: { flooded: SetKey; edgeM: number }[];
}

/** With `anyLowerEdge`, as in SOLAS, the breach may end at any deck under water. One wholly above water floods nothing. */
export function outcomesOf(target: Target, breach: Breach, anyLowerEdge: boolean): Outcomes {
  const cells = cellsHit(target, breach);
  const opened = keyOf(cells);
  const waterlineM =
    target.draughtM +
    Math.max(...breach.xM.map((xM) => (clamp(xM, 0, target.lengthM) - target.lengthM / 2) * target.trimSlope));
  const choices = [{ flooded: breach.zM[0] < waterlineM ? opened : '', edgeM: breach.zM[0] }];
  for (const edgeM of anyLowerEdge
    ? sortedUnique(cells.map(({ zM }) => zM[1]).filter((topM) => topM < target.draughtM))
    : []) {
    const flooded = keyOf(cells.filter(({ zM }) => zM[1] > edgeM));
    if (flooded !== choices[choices.length - 1].flooded) choices.push({ flooded, edgeM });
  }
  return { opened, choices };
}
