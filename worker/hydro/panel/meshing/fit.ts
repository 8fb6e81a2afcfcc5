/**
 * The hydrostatics blend the areas and moments of sections between stations, while a mesh joins their points. The two
 * differ a little, and loads only balance if the mesh displaces what the ship weighs, so it is stretched to agree.
 */
import { clamp } from '../../../../shared/numeric/arrays.js';
import type { Immersion } from '../../../../shared/ship/immersion.js';
import type { Vector } from '../../../../shared/ship/vectors.js';
import { enclosedVolumeM3, type Polygon } from '../../../../shared/ship/polygon.js';
import { sidesOf } from './tiling.js';

/** Enough for the chords of 21 stations. A greater difference has another cause, which breadth would not mend. */
const MOST_WIDENING = 0.003;
const MOST_DEEPENING = 0.05;

/** Of the opening in z = 0: its area, ∫ y dA and ∫ y² dA. Sides that two panels share cancel. */
function waterplaneOf(polygons: Polygon[]): Vector {
  const moments: Vector = [0, 0, 0];
  for (const [[x0, y0], [x1, y1]] of polygons.flatMap(sidesOf)) {
    moments[0] += ((x1 - x0) * (y0 + y1)) / 2;
    moments[1] += ((x1 - x0) * (y0 * y0 + y0 * y1 + y1 * y1)) / 6;
    moments[2] += ((x1 - x0) * (y0 + y1) * (y0 * y0 + y1 * y1)) / 12;
  }
  return moments;
}

export function stretched(polygons: Polygon[], depthFactor: number, breadthFactor = 1, aboutYM = 0): Polygon[] {
  return polygons.map((polygon) =>
    polygon.map(([x, y, z]) => [x, y + (y - aboutYM) * (breadthFactor - 1), z * depthFactor]),
  );
}

/** Breadth gives the waterplane's inertia, on which GM rests, and then depth the volume. `copies` make the whole. */
export function fittedHull(polygons: Polygon[], copies: number, wanted: Immersion): Polygon[] {
  const [areaM2, momentM3, secondM4] = waterplaneOf(polygons);
  const pierces = wanted.plane > 1e-9 && areaM2 > 1e-9;
  const middleM = pierces && copies === 1 ? momentM3 / areaM2 : 0;
  const inertia = (wanted.planeYY - wanted.planeY ** 2 / wanted.plane) / (copies * (secondM4 - middleM * momentM3));
  const breadthFactor = pierces ? clamp(Math.cbrt(inertia), 1 - MOST_WIDENING, 1 + MOST_WIDENING) : 1;
  const meshM3 = copies * enclosedVolumeM3(polygons);
  if (!(Math.abs(meshM3 / wanted.volume - 1) <= MOST_DEEPENING)) {
    throw new RangeError(
      `the stations are too far apart to mesh: joined up they displace ${meshM3.toPrecision(4)} m³, and their areas give ` +
        `${wanted.volume.toPrecision(4)} m³. Add stations where the sections change, above all where the keel leaves the water`,
    );
  }
  return stretched(polygons, wanted.volume / meshM3 / breadthFactor, breadthFactor, middleM);
}
