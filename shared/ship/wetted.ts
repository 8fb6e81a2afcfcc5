import { sliceHull } from './hull.js';
import { waterlineAtM, type FloatingPosition } from './position.js';
import { boundsOfContour, heelSection, sameSection, type Section } from './section.js';
import type { HullForm } from './ship.js';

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

/** `section` is in ship axes, and `heeled` is the same in heeled axes. */
function wettedChains(section: Section, heeled: Section, originYM: number, waterlineM: number): Float64Array[] {
  const height = (zM: number): number => (Math.abs(zM - waterlineM) < 1e-9 ? 0 : zM - waterlineM);
  return heeled.flatMap((points, n) => {
    const chains: number[][] = [];
    for (let i = 0; i < points.length; i += 2) {
      const j = (i + 2) % points.length;
      const z0 = height(points[i + 1]);
      const z1 = height(points[j + 1]);
      // Edges in the centre plane join the halves and touch no water.
      if ((z0 >= 0 && z1 >= 0) || (section[n][i] === 0 && section[n][j] === 0)) continue;
      const y0 = points[i] - originYM;
      const y1 = points[j] - originYM;
      const crossingY = y0 + ((y1 - y0) * z0) / (z0 - z1);
      if (chains.length === 0 || !endsAt(chains[chains.length - 1], y0, z0))
        chains.push(z0 > 0 ? [crossingY, 0] : [y0, z0]);
      chains[chains.length - 1].push(z1 > 0 ? crossingY : y1, z1 > 0 ? 0 : z1);
    }
    const last = chains[chains.length - 1];
    if (chains.length > 1 && endsAt(last, chains[0][0], chains[0][1])) last.push(...chains.shift()!.slice(2));
    return chains.map((chain) => new Float64Array(chain));
  });
}

/** Chains join only under water. */
function endsAt(chain: number[], yM: number, zM: number): boolean {
  return zM < 0 && chain[chain.length - 2] === yM && chain[chain.length - 1] === zM;
}

/** The wetted sections at a floating position, with y measured from `originYM` in heeled axes. */
export function wetHull(hullForm: HullForm, position: FloatingPosition, originYM: number): WettedHull {
  const symmetric = position.heelRad === 0 && originYM === 0;
  const stepM = WATERLINE_STEP * hullForm.lengthM;
  const shapes: WettedShape[] = [];
  // A long prismatic part gets further stations, because trim changes its draught.
  const slices = sliceHull(hullForm.hull, hullForm.lengthM / 20).filter((slice) => slice.foreShare === 0);
  const middleM = Math.round(position.immersionM * 1e7) / 1e7;
  const stations = slices.map(({ xM, aft }) => {
    const riseM = waterlineAtM(position, xM - hullForm.lengthM / 2) - position.immersionM;
    const contours = symmetric ? aft.filter((points) => boundsOfContour(points).highY > 0) : aft;
    const waterlineM = middleM + Math.round(riseM / stepM) * stepM;
    const chains = wettedChains(contours, heelSection(contours, position.heelRad), originYM, waterlineM);
    if (chains.length === 0) return { xM, shape: -1 };
    const known = shapes.findIndex((shape) => sameSection(shape.chains, chains));
    return { xM, shape: known >= 0 ? known : shapes.push({ symmetric, chains }) - 1 };
  });
  return { shapes, stations };
}
