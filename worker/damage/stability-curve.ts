import { RAD_PER_DEG } from '../../shared/conventions.js';
import { findRoot } from '../../shared/numeric/roots.js';
import {
  balanceAtHeel,
  ROUGH_TOLERANCE,
  turnTo,
  type FloatingEquilibrium,
  type Heeled,
} from '../../shared/ship/equilibrium.js';
import type { HydrostaticModel } from '../../shared/ship/hydrostatic-model.js';
import { clearanceM } from '../../shared/ship/flooding.js';
import type { Opening } from '../../shared/ship/ship.js';
import type { Stability } from '../../shared/ship/solas.js';

export interface StabilityCurve extends Stability {
  /** Heel in degrees and GZ in metres, from the equilibrium to the end of the range. */
  points: [number, number][];
}

/** Short steps within the range that s depends on. */
const stepRad = (fromStartRad: number): number => (fromStartRad < 19 * RAD_PER_DEG ? 2 : 5) * RAD_PER_DEG;
const TOLERANCE_RAD = 1e-5;

/** Returns what gives the state at a heel towards `side`. Each is found once, from the nearest one known. */
function statesFrom(statics: HydrostaticModel, start: Heeled, side: number): (heelRad: number) => Heeled | null {
  const heelsRad = [side * start.position.heelRad];
  const states: (Heeled | null)[] = [start];
  return (heelRad) => {
    let nearest = 0;
    for (let n = 0; n < states.length; n++) {
      if (heelsRad[n] === heelRad) return states[n];
      if (states[n] && Math.abs(heelsRad[n] - heelRad) < Math.abs(heelsRad[nearest] - heelRad)) nearest = n;
    }
    heelsRad.push(heelRad);
    states.push(balanceAtHeel(statics, turnTo(states[nearest]!, side * heelRad), ROUGH_TOLERANCE));
    return states[states.length - 1];
  };
}

/** Follows GZ from the equilibrium to where it vanishes, an unprotected opening goes under, or she lies on her side. */
export function curveTowards(
  statics: HydrostaticModel,
  { position }: FloatingEquilibrium,
  side: number,
  unprotected: Opening[],
  isEnough: (soFar: Stability) => boolean,
): StabilityCurve {
  const startRad = side * position.heelRad;
  let last = balanceAtHeel(statics, position)!;
  const at = statesFrom(statics, last, side);
  const dryM = ({ position }: Heeled): number =>
    unprotected.reduce(
      (least, { pointM }) => Math.min(least, clearanceM(pointM, position, statics.hullForm.lengthM)),
      1,
    );
  const marginM = (state: Heeled | null): number => (state ? Math.min(dryM(state), side * state.gzM) : -1);

  const points: StabilityCurve['points'] = [[position.heelRad / RAD_PER_DEG, 0]];
  let [heelRad, gzMaxM] = [startRad, 0];
  const soFar = (): Stability => ({
    heelDeg: position.heelRad / RAD_PER_DEG,
    gzMaxM,
    rangeDeg: (heelRad - startRad) / RAD_PER_DEG,
  });
  for (let ended = dryM(last) <= 0; !ended && heelRad < Math.PI / 2 && !isEnough(soFar());) {
    let nextRad = Math.min(heelRad + stepRad(heelRad - startRad), Math.PI / 2);
    let next = at(nextRad);
    if ((ended = marginM(next) <= 0)) {
      // GZ is zero at the start too, so the search for its other zero begins just beyond.
      const fromRad = heelRad + (heelRad === startRad ? 100 * TOLERANCE_RAD : 0);
      if (marginM(at(fromRad)) <= 0) break;
      nextRad = findRoot((rad) => marginM(at(rad)), fromRad, nextRad, TOLERANCE_RAD);
      next = at(nextRad);
    }
    if (next && last.gmM > 0 && next.gmM < 0) {
      const peakRad = findRoot((rad) => at(rad)?.gmM ?? -1, heelRad, nextRad, 100 * TOLERANCE_RAD);
      gzMaxM = Math.max(gzMaxM, side * (at(peakRad)?.gzM ?? 0));
    }
    [heelRad, last] = [nextRad, next ?? last];
    gzMaxM = Math.max(gzMaxM, side * last.gzM);
    points.push([(side * heelRad) / RAD_PER_DEG, last.gzM]);
  }
  return { ...soFar(), points };
}
