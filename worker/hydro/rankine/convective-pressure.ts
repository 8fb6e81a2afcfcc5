/** The part of the pressure that goes with speed, and with it the hull's lift in sway, roll and yaw. */
import { clamp, largest, smallest } from '../../../shared/numeric/arrays.js';
import { SparseMatrix, type Stencil } from '../../../shared/numeric/sparse.js';
import { fromLevel, toLevel, type FloatingBody } from '../../../shared/ship/floating-body.js';
import { scaled } from '../../../shared/ship/vectors.js';
import { nearestFacet } from '../panel/neighbours.js';
import { withStream, type BaseFlow } from './base-flow.js';
import type { WettedSurface } from './wetted-surface.js';

/** The keel ends where the hull is less deep than this share of the afterbody's draught. */
const KEEL_SHARE = 0.5;

/**
 * The cross-flow leaves the hull as a wake and keeps its momentum, which is the lift of a slender wing (Jones 1946). So
 * the part that differs between her sides is dropped where the keel's end is felt, from a draught ahead of it.
 */
function wakeOf({ facets }: WettedSurface, ship: FloatingBody): SparseMatrix {
  const afterbody = facets.map(({ centreM }) => centreM).filter(([xM]) => xM < 0);
  const draughtM = largest(afterbody.map(([, , zM]) => -zM));
  const keelEndM = smallest(afterbody.flatMap(([xM, , zM]) => (-zM > KEEL_SHARE * draughtM ? xM : [])));
  return new SparseMatrix(
    facets.map(({ centreM }, panel): Stencil => {
      const inWake = clamp(1.5 - (centreM[0] - keelEndM) / draughtM, 0, 1);
      if (inWake === 0) return [[panel, 1]];
      const [xM, yM, zM] = fromLevel(ship, centreM);
      return [
        [panel, 1 - inWake / 2],
        [nearestFacet(facets, toLevel(ship, [xM, -yM, zM])), inWake / 2],
      ];
    }),
  );
}

/** Returns what gives the pressure over ρU: −W·∇ of a potential, plus what the base flow adds by itself. */
export function convectivePressure(
  hull: WettedSurface,
  { isTransom, onHull }: BaseFlow,
  ship: FloatingBody,
): (potential: Float64Array, ofBaseFlow: Float64Array) => Float64Array {
  const wake = wakeOf(hull, ship);
  const slopes = new SparseMatrix(
    onHull.map((velocity, panel) => {
      const upstream = scaled(withStream(velocity), -1);
      return isTransom[panel]
        ? []
        : [...hull.slope(panel, upstream), ...hull.edgeSlope(panel, upstream, (other) => !isTransom[other])];
    }),
  );
  return (potential, ofBaseFlow) => {
    const pressure = slopes.times(potential);
    for (let n = 0; n < pressure.length; n++) pressure[n] += ofBaseFlow[n];
    return wake.times(pressure);
  };
}
