/** Named responses at points of the ship, from her exact motion. In small waves they are those of the linear analyses. */
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { DOF, HEAVE, PITCH, ROLL, SURGE, SWAY, YAW } from '../../../shared/modes.js';
import { interpolate } from '../../../shared/numeric/arrays.js';
import type { NamedResponse } from '../../../shared/responses.js';
import type { FloatingPosition } from '../../../shared/ship/position.js';
import { toHeeled } from '../../../shared/ship/position.js';
import { cross, minus, plus, type Vector } from '../../../shared/ship/vectors.js';
import type { Assembled } from '../assemble.js';
import type { Dynamics } from '../dynamics.js';

/** From ship axes to level ones. */
function levelled([x, shipY, shipZ]: Vector, heelRad: number, trimRad: number, yawRad = 0): Vector {
  const [y, z] = toHeeled(heelRad, shipY, shipZ);
  const along = x * Math.cos(trimRad) + z * Math.sin(trimRad);
  const [cos, sin] = [Math.cos(yawRad), Math.sin(yawRad)];
  return [along * cos - y * sin, along * sin + y * cos, z * Math.cos(trimRad) - x * Math.sin(trimRad)];
}

/** Returns what reads it, after the dynamics have been asked for an instant's forces. */
export function pointReader(
  response: Exclude<NamedResponse, { kind: 'stress' }>,
  centreM: Vector,
  rest: FloatingPosition,
  { motion, sea, xsM }: Assembled,
  dynamics: Dynamics,
): () => number {
  const armM = minus(response.pointM, centreM);
  const asAtRest = (vector: Vector): Vector => levelled(vector, rest.heelRad, rest.trimRad);
  const asNow = (vector: Vector): Vector =>
    levelled(vector, motion.state[ROLL], motion.state[PITCH], motion.state[YAW]);
  /** Of the point, and the angular part, in ship axes. */
  const atPoint = (heeled: Float64Array): Vector[] => {
    const ship = new Float64Array(DOF);
    motion.addInShipAxes(heeled, 0, ship, 0);
    const angular: Vector = [ship[ROLL], ship[PITCH], ship[YAW]];
    return [plus([ship[SURGE], ship[SWAY], ship[HEAVE]], cross(angular, armM)), angular];
  };
  const moved = (axis: number): number => motion.state[axis] + asNow(armM)[axis] - asAtRest(armM)[axis];
  if (!('axis' in response))
    return () => {
      const [alongM, acrossM] = levelled(armM, motion.state[ROLL], motion.state[PITCH]);
      return sea.gauge(alongM, acrossM)[0] + interpolate(xsM, sea.sharpeningM, alongM / motion.cosTrim) - moved(HEAVE);
    };
  const { axis, kind } = response;
  if (kind === 'motion') return () => moved(axis);
  if (kind === 'velocity')
    return () => asNow(atPoint(motion.velocity)[0])[axis] - (axis === SURGE ? motion.speedMS : 0);
  // An accelerometer that was set level at rest, and reads zero there.
  return () => {
    const [[tangential], [, turning]] = [atPoint(dynamics.acceleration), atPoint(motion.velocity)];
    const { sinTrim, cosTrim, sinHeel, cosHeel } = motion;
    const up = asAtRest([-sinTrim, cosTrim * sinHeel, cosTrim * cosHeel])[axis];
    return (
      asAtRest(plus(tangential, cross(turning, cross(turning, armM))))[axis] + GRAVITY_M_S2 * (up - +(axis === HEAVE))
    );
  };
}
