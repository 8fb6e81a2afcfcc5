import { sliceHull } from './hull.js';
import { toHeeled, waterlineAtM, type Position } from './hydrostatics.js';
import type { Section } from './section.js';
import type { Vessel } from './ship.js';

/** The wetted outline of a section in level axes, with z = 0 at the water surface. */
export interface WettedShape {
  /** Only the port half is given. */
  symmetric: boolean;
  /** Open lines of y, z pairs, with the hull to their left. */
  chains: Float64Array[];
}

export interface WettedHull {
  /** Each distinct shape once. */
  shapes: WettedShape[];
  /** `shape` is an index, or -1 for a dry station. */
  stations: { xM: number; shape: number }[];
}

/** Waterlines are rounded to this share of the length, so that a parallel body with next to no trim is one shape. */
const WATERLINE_STEP = 1e-6;

function wettedChains(section: Section, heelRad: number, originYM: number, waterlineM: number): Float64Array[] {
  const chains: number[][] = [];
  for (const points of section) {
    const own: number[][] = [];
    for (let i = 0; i < points.length; i += 2) {
      const j = (i + 2) % points.length;
      // Edges in the centre plane join the halves and touch no water.
      if (points[i] === 0 && points[j] === 0) continue;
      let [a, b] = [i, j].map((n) => {
        const [yM, zM] = toHeeled(heelRad, points[n], points[n + 1]);
        return [yM - originYM, Math.abs(zM - waterlineM) < 1e-9 ? 0 : zM - waterlineM];
      });
      if (a[1] >= 0 && b[1] >= 0) continue;
      const crossing = [a[0] + ((b[0] - a[0]) * a[1]) / (a[1] - b[1]), 0];
      if (a[1] > 0) a = crossing;
      if (b[1] > 0) b = crossing;
      const last = own.at(-1);
      if (last && continues(last, a)) last.push(...b);
      else own.push([...a, ...b]);
    }
    if (own.length > 1 && continues(own[own.length - 1], own[0])) own[own.length - 1].push(...own.shift()!.slice(2));
    chains.push(...own);
  }
  return chains.map((chain) => Float64Array.from(chain));
}

function continues(chain: number[], next: number[]): boolean {
  return next[1] < 0 && chain[chain.length - 2] === next[0] && chain[chain.length - 1] === next[1];
}

/** The wetted sections at a floating position, with y measured from `originYM` in heeled axes. */
export function wetHull(vessel: Vessel, position: Position, originYM: number): WettedHull {
  const symmetric = position.heelRad === 0 && originYM === 0;
  const stepM = WATERLINE_STEP * vessel.lengthM;
  const indexOfShape = new Map<string, number>();
  const shapes: WettedShape[] = [];
  // A long prismatic part gets further stations, because trim changes its draught.
  const slices = sliceHull(vessel.hull, vessel.lengthM / 20).filter((slice) => slice.foreShare === 0);
  const middleM = Math.round(position.immersionM * 1e7) / 1e7;
  const stations = slices.map(({ xM, aft }) => {
    const riseM = waterlineAtM(position, xM - vessel.lengthM / 2) - position.immersionM;
    const contours = symmetric ? aft.filter((points) => points.some((value, i) => i % 2 === 0 && value > 0)) : aft;
    const chains = wettedChains(contours, position.heelRad, originYM, middleM + Math.round(riseM / stepM) * stepM);
    if (chains.length === 0) return { xM, shape: -1 };
    const key = chains.join(';');
    if (!indexOfShape.has(key)) indexOfShape.set(key, shapes.push({ symmetric, chains }) - 1);
    return { xM, shape: indexOfShape.get(key)! };
  });
  return { shapes, stations };
}
