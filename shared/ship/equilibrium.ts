import { RAD_PER_DEG } from '../conventions.js';
import { clamp } from '../numeric/arrays.js';
import { hullExtent } from './hull.js';
import { immerse, levelAt, slicesOf, toHeeled, type Immersion, type Position } from './hydrostatics.js';
import { massProperties, type MassBlock } from './mass.js';
import type { Vessel } from './ship.js';

export interface Afloat {
  status: 'afloat';
  position: Position;
  displacementT: number;
  /** The slope of the GZ curve at the floating position. */
  gmM: number;
  uprightGmM: number;
}

export type Equilibrium = Afloat | { status: 'sinks' | 'capsizes'; displacementT: number; uprightGmM: number | null };

/** The ship held at a heel, free to sink and trim. */
interface Heeled {
  position: Position;
  gzM: number;
  gmM: number;
}

const TOLERANCE = 1e-11;
const STEEPEST_TRIM_SLOPE = 1;
const LARGEST_HEEL_STEP_RAD = 2 * RAD_PER_DEG;

function heelBalancer(vessel: Vessel, weights: readonly MassBlock[]): (start: Position) => Heeled | null {
  const slices = slicesOf(vessel);
  const midshipsM = vessel.lengthM / 2;
  const { massT, lcgM, tcgM, kgM } = massProperties(weights);
  const volumeM3 = massT / vessel.waterDensityTM3;
  const { halfBreadthM, bottomM, topM } = hullExtent(vessel.hull);
  const sizeM = Math.hypot(halfBreadthM, Math.max(topM, -bottomM));

  /** Newton's method inside a bracket, since the volume rises with immersion but its slope can vanish. */
  const sink = (position: Position): Immersion | null => {
    const reachM = sizeM + 2 * vessel.lengthM * Math.abs(Math.tan(position.trimRad));
    let [low, high] = [-reachM, reachM];
    for (let step = 0; step < 100; step++) {
      const wet = immerse(slices, midshipsM, position);
      const excess = wet.volume - volumeM3;
      if (Math.abs(excess) <= TOLERANCE * volumeM3) return wet;
      if (excess > 0) high = position.immersionM;
      else low = position.immersionM;
      const next = position.immersionM - excess / wet.plane;
      position.immersionM = next > low && next < high ? next : (low + high) / 2;
    }
    return null;
  };

  return (start) => {
    const position = { ...start };
    const [yG, zG] = toHeeled(position.heelRad, tcgM, kgM);
    let [low, high] = [-STEEPEST_TRIM_SLOPE, STEEPEST_TRIM_SLOPE];
    for (let step = 0; step < 100; step++) {
      const wet = sink(position);
      if (!wet) return null;
      const slope = Math.tan(position.trimRad);
      const [xF, yF] = [wet.planeX / wet.plane, wet.planeY / wet.plane];
      const rise = wet.volumeZ - volumeM3 * zG;
      const moment = wet.volumeX - volumeM3 * (lcgM - midshipsM) + slope * rise;
      const stiffness = (wet.planeXX - xF * wet.planeX) * (1 + slope * slope) + rise;
      if (Math.abs(moment) <= TOLERANCE * volumeM3 * vessel.lengthM) {
        const product = wet.planeXY - xF * wet.planeY;
        const gmM = (wet.planeYY - yF * wet.planeY + rise - product ** 2 / stiffness) / volumeM3;
        return { position, gzM: yG - wet.volumeY / wet.volume, gmM };
      }
      if (moment > 0) high = slope;
      else low = slope;
      const newton = slope + clamp(-moment / Math.abs(stiffness), -0.05, 0.05);
      const next = newton > low && newton < high ? newton : (low + high) / 2;
      position.immersionM -= (next - slope) * xF;
      position.trimRad = Math.atan(next);
    }
    return null;
  };
}

/** The first stable position that the ship reaches from upright in still water. */
export function floatShip(vessel: Vessel, weights: readonly MassBlock[]): Equilibrium {
  const balance = heelBalancer(vessel, weights);
  const displacementT = massProperties(weights).massT;
  const { bottomM, topM } = hullExtent(vessel.hull);
  let state = balance(levelAt((bottomM + topM) / 2));
  if (!state) return { status: 'sinks', displacementT, uprightGmM: null };
  const uprightGmM = state.gmM;
  const toleranceM = TOLERANCE * vessel.lengthM;
  // An upright but unstable ship is taken to loll to starboard.
  const side = state.gzM > toleranceM ? -1 : 1;
  let [low, high] = [0, Infinity];
  for (let step = 0; step < 200; step++) {
    const { position, gzM, gmM } = state;
    if (Math.abs(gzM) <= toleranceM && gmM > 0) return { status: 'afloat', position, displacementT, gmM, uprightGmM };
    const heel = side * position.heelRad;
    if (side * gzM > toleranceM) high = heel;
    else low = heel;
    const newton = heel + (gmM > 0 ? Math.min((-side * gzM) / gmM, LARGEST_HEEL_STEP_RAD) : LARGEST_HEEL_STEP_RAD);
    const next = newton > low && newton < high ? newton : (low + high) / 2;
    if (next >= Math.PI / 2) return { status: 'capsizes', displacementT, uprightGmM };
    state = balance({ ...position, heelRad: side * next });
    if (!state) return { status: 'sinks', displacementT, uprightGmM };
  }
  throw new Error('the search for the floating position did not converge');
}
