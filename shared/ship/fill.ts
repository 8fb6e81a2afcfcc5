import type { Immersion } from './immersion.js';
import type { FloatingPosition } from './position.js';

export const BALANCE_TOLERANCE = 1e-11;

/**
 * Moves `position` up or down until the volume is right. Newton's method inside a bracket, since the volume rises
 * with immersion but its slope can vanish. Null if there is not that much volume.
 */
export function fillTo(
  volumeM3: number,
  tolerance: number,
  reachM: number,
  position: FloatingPosition,
  immerse: () => Immersion,
): Immersion | null {
  let low = -reachM;
  let high = reachM;
  for (let step = 0; step < 200; step++) {
    const wet = immerse();
    const excess = wet.volume - volumeM3;
    if (Math.abs(excess) <= (wet.plane > 1e-9 ? tolerance : BALANCE_TOLERANCE) * volumeM3) return wet;
    if (excess > 0) high = position.immersionM;
    else low = position.immersionM;
    if (high - low < 1e-13 * reachM) return high < reachM ? wet : null;
    const next = position.immersionM - excess / wet.plane;
    position.immersionM = next > low && next < high && step % 8 < 7 ? next : (low + high) / 2;
  }
  return null;
}
