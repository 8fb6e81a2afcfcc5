import { RAD_PER_DEG } from '../conventions.js';
import { clamp } from '../numeric/arrays.js';
import { BALANCE_TOLERANCE as TOLERANCE, type Floater, type MassMoments } from './floater.js';
import { hullExtent } from './hull.js';
import { levelAt, type Position } from './position.js';
import type { Immersion } from './immersion.js';

export interface Afloat {
  status: 'afloat';
  position: Position;
  displacementT: number;
  floodwaterT: number;
  /** The slope of the GZ curve at the floating position. */
  gmM: number;
  uprightGmM: number;
  /** She was balanced upright but unstable, and might as well have fallen the other way. */
  lolls: boolean;
}

export type Equilibrium = Afloat | { status: 'sinks' | 'capsizes'; displacementT: number; uprightGmM: number | null };

/** The ship held at a heel, free to sink and trim. */
export interface Heeled {
  position: Position;
  gzM: number;
  /** From the waterplane and the free surfaces, as in still water. */
  gmM: number;
  /** The centre of flotation's y in heeled axes. */
  flotationYM: number;
}

/** A ship that trims past 45° is taken to founder. */
const STEEPEST_TRIM_SLOPE = 1;
const LARGEST_HEEL_STEP_RAD = 2 * RAD_PER_DEG;
/** For this many steps sinkage and trim are corrected together; then a slower search that cannot fail takes over. */
const JOINT_STEPS = 8;

/** The sideways acceleration, in g, at x from midships is sway + yaw·x. It balances a wave's horizontal load. */
export function lateralAcceleration(
  floater: Floater,
  position: Position,
  wet: Immersion,
  mass: MassMoments,
): [sway: number, yaw: number] {
  if (wet.lateral === 0 && wet.lateralX === 0) return [0, 0];
  const {
    massT,
    vessel: { waterDensityTM3: rho },
  } = floater;
  const moment = rho * wet.lateralX + Math.sin(position.trimRad) * (rho * wet.volumeY - mass.y);
  const inertia = mass.xx - mass.x ** 2 / massT;
  const yaw = inertia > 1e-9 * massT ? (moment - (rho * wet.lateral * mass.x) / massT) / inertia : 0;
  return [(rho * wet.lateral - yaw * mass.x) / massT, yaw];
}

/** Null if she sinks or founders at this heel. */
export function balanceAtHeel(floater: Floater, start: Position, tolerance = TOLERANCE): Heeled | null {
  const {
    massT,
    vessel: { waterDensityTM3: rho, lengthM },
  } = floater;
  const position = { ...start };
  let [low, high] = [-STEEPEST_TRIM_SLOPE, STEEPEST_TRIM_SLOPE];
  for (let step = 0; step < 200; step++) {
    const wet = floater.sink(position, step < JOINT_STEPS ? 0.01 : tolerance);
    if (!wet) return null;
    const mass = floater.massAt(position);
    const slope = Math.tan(position.trimRad);
    const [xF, yF] = wet.plane > 1e-9 ? [wet.planeX / wet.plane, wet.planeY / wet.plane] : [0, 0];
    const excessT = rho * wet.volume - massT;
    const rise = rho * wet.volumeZ - mass.z;
    const moment =
      rho * wet.volumeX - mass.x + slope * rise - excessT * (xF + slope * (position.immersionM + slope * xF));
    const stiffness = (rho * (wet.planeXX - xF * wet.planeX) - mass.freeXX) * (1 + slope * slope) + rise;
    const displaces = step >= JOINT_STEPS || Math.abs(excessT) <= tolerance * massT;
    if (displaces && (Math.abs(moment) <= tolerance * massT * lengthM || high - low < 1e-14)) {
      const product = rho * (wet.planeXY - xF * wet.planeY) - mass.freeXY;
      const gmM = (rho * (wet.planeYY - yF * wet.planeY) - mass.freeYY + rise - product ** 2 / stiffness) / massT;
      const [sway, yaw] = lateralAcceleration(floater, position, wet, mass);
      const couple = (rho * wet.lateralZ - sway * mass.z - yaw * mass.xz) / Math.cos(position.trimRad);
      return { position, gzM: (mass.y - rho * wet.volumeY + couple) / massT, gmM, flotationYM: yF };
    }
    if (displaces && moment > 0) high = slope;
    else if (displaces) low = slope;
    const newton = slope + clamp(-moment / Math.abs(stiffness) || 0, -0.05, 0.05);
    const next = newton >= low && newton <= high && step % 32 < 31 ? newton : (low + high) / 2;
    if (Math.abs(next) > 0.99 * STEEPEST_TRIM_SLOPE) return null;
    position.immersionM -= (next - slope) * xF + (displaces ? 0 : excessT / (rho * wet.plane));
    position.trimRad = Math.atan(next);
  }
  throw new Error('the search for the trim did not converge');
}

/** A start for another heel: the waterplane turns about its own centre. */
export function turnTo({ position, flotationYM }: Heeled, heelRad: number): Position {
  const turnRad = heelRad - position.heelRad;
  return {
    ...position,
    heelRad,
    immersionM: flotationYM * Math.sin(turnRad) + position.immersionM * Math.cos(turnRad),
  };
}

export function balanceUpright(floater: Floater): Heeled | null {
  const { bottomM, topM } = hullExtent(floater.vessel.hull);
  return balanceAtHeel(floater, levelAt((bottomM + topM) / 2));
}

/** In a wave the pressure's sideways part changes with heel too, so the slope is measured. */
function slopeOfGz(floater: Floater, state: Heeled): number {
  const stepRad = 1e-5;
  const beside = floater.water && balanceAtHeel(floater, turnTo(state, state.position.heelRad + stepRad));
  return beside ? (beside.gzM - state.gzM) / stepRad : state.gmM;
}

/** The first stable position that the ship reaches from upright. If she lolls, it is to starboard (1) or port. */
export function floatShip(floater: Floater, lollSide = 1): Equilibrium {
  const { massT: displacementT, vessel } = floater;
  let state = balanceUpright(floater);
  if (!state) return { status: 'sinks', displacementT, uprightGmM: null };
  let gmM = slopeOfGz(floater, state);
  const uprightGmM = gmM;
  const toleranceM = 10 * TOLERANCE * vessel.lengthM;
  const lolls = Math.abs(state.gzM) <= toleranceM && gmM <= 0;
  const side = lolls ? lollSide : state.gzM > toleranceM ? -1 : 1;
  let [low, high] = [0, Infinity];
  for (let step = 0; step < 300; step++) {
    const { position, gzM } = state;
    if ((Math.abs(gzM) <= toleranceM && gmM > 0) || high - low < 1e-10) {
      return {
        status: 'afloat',
        position,
        displacementT,
        floodwaterT: floater.floodwaterT(position),
        gmM,
        uprightGmM,
        lolls,
      };
    }
    const heel = side * position.heelRad;
    if (side * gzM > toleranceM) high = heel;
    else low = heel;
    const newton = heel + (gmM > 0 ? Math.min((-side * gzM) / gmM, LARGEST_HEEL_STEP_RAD) : LARGEST_HEEL_STEP_RAD);
    const next = newton > low && newton < high ? newton : (low + high) / 2;
    if (next >= Math.PI / 2) return { status: 'capsizes', displacementT, uprightGmM };
    state = balanceAtHeel(floater, turnTo(state, side * next));
    if (!state) return { status: 'sinks', displacementT, uprightGmM };
    gmM = slopeOfGz(floater, state);
  }
  throw new Error('the search for the floating position did not converge');
}
