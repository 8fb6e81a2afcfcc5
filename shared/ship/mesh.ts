import type { Vector } from './level-ship.js';

/**
 * Flat panels, each four corners of x, y and z. They run anticlockwise seen from the liquid, so the normal points into
 * it. A triangle repeats its last corner.
 */
export type Panels = Float64Array;

export const PANEL_VALUES = 12;

/** A mesh resolves no wave that is shorter than so many of its longest sides. */
export const PANELS_PER_SHORTEST_WAVE = 5;

/** A wetted hull in level axes, with z = 0 in the water surface. Only the part that its mirror planes leave is given. */
export interface HullMesh {
  panels: Panels;
  /** The part lies at y > 0. */
  mirrorY: boolean;
  /** The part lies forward of this x. */
  mirrorXM: number | null;
  /** Points of the same part of the waterplane, well inside the hull: x, y and the area that each stands for. */
  lid: Float64Array;
}

/** A body of liquid in level axes. Walls and surface together are closed. */
export interface LiquidMesh {
  walls: Panels;
  surface: Panels;
}

export const panelCount = (panels: Panels): number => panels.length / PANEL_VALUES;

/** The mirror image in the plane where coordinate `axis` is `atM`, still anticlockwise. */
export function mirrorPanels(panels: Panels, axis: number, atM = 0): Panels {
  const image = new Float64Array(panels.length);
  for (let at = 0; at < panels.length; at += PANEL_VALUES) {
    const triangle = [0, 1, 2].every((n) => panels[at + 6 + n] === panels[at + 9 + n]);
    (triangle ? [0, 2, 1, 1] : [0, 3, 2, 1]).forEach((corner, to) => {
      for (let n = 0; n < 3; n++) {
        const value = panels[at + 3 * corner + n];
        image[at + 3 * to + n] = n === axis ? 2 * atM - value : value;
      }
    });
  }
  return image;
}

export function joinPanels(parts: Panels[]): Panels {
  const all = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
  return all;
}

/** The part, then its image in y; then the images of those in x. Values on "all panels" are in this order. */
export function allPanels({ panels, mirrorY, mirrorXM }: HullMesh): Panels {
  const half = mirrorY ? joinPanels([panels, mirrorPanels(panels, 1)]) : panels;
  return mirrorXM === null ? half : joinPanels([half, mirrorPanels(half, 0, mirrorXM)]);
}

export function cornersOf(panels: Panels, panel: number): Vector[] {
  return [0, 3, 6, 9].map(
    (n) => [...panels.subarray(PANEL_VALUES * panel + n, PANEL_VALUES * panel + n + 3)] as Vector,
  );
}

export interface Facet {
  centreM: Vector;
  /** A unit vector, or zero where there is no area. */
  normal: Vector;
  areaM2: number;
}

/** Of any polygon that is nearly flat. */
export function facetOf(corners: Vector[]): Facet {
  const [[x, y, z]] = corners;
  const fan = corners.slice(2).map((c, i) => {
    const b = corners[i + 1];
    const [ux, uy, uz, vx, vy, vz] = [b[0] - x, b[1] - y, b[2] - z, c[0] - x, c[1] - y, c[2] - z];
    return { twice: [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx], thrice: [ux + vx, uy + vy, uz + vz] };
  });
  const twice = [0, 1, 2].map((n) => fan.reduce((total, part) => total + part.twice[n], 0));
  const size = Math.hypot(...twice);
  const normal = twice.map((value) => (size > 0 ? value / size : 0)) as Vector;
  const centreM: Vector = [x, y, z];
  for (const part of size > 0 ? fan : []) {
    const share = (part.twice[0] * normal[0] + part.twice[1] * normal[1] + part.twice[2] * normal[2]) / size;
    for (let n = 0; n < 3; n++) centreM[n] += (share * part.thrice[n]) / 3;
  }
  return { centreM, normal, areaM2: size / 2 };
}

export function facetsOf(panels: Panels): Facet[] {
  return Array.from({ length: panelCount(panels) }, (_, panel) => facetOf(cornersOf(panels, panel)));
}

/** The part of a polygon where `outside`, which must be linear, is not positive. */
export function clipPolygon(corners: Vector[], outside: (point: Vector) => number): Vector[] {
  const values = corners.map(outside);
  return corners.flatMap((here, i) => {
    const [before, was, is] = [corners.at(i - 1)!, values.at(i - 1)!, values[i]];
    const crossing =
      was * is < 0 ? [before.map((value, n) => value + ((here[n] - value) * was) / (was - is)) as Vector] : [];
    return is <= 0 ? [...crossing, here] : crossing;
  });
}
