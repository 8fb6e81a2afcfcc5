import { largest } from '../../../shared/numeric/arrays.js';
import type { Slice } from '../../../shared/ship/hull.js';
import { loopsOf } from '../../../shared/ship/immersed-section.js';
import { boundsOf, lengthOf, type Bounds, type Vector } from '../../../shared/ship/vectors.js';

/** The corners of a space, measured from G. Where a section runs on unchanged, only its ends can be extreme. */
function cornersOf(slices: Slice[], [xG, yG, zG]: Vector): Vector[] {
  const holds = (slice: Slice | undefined, section: Slice['aft']): boolean =>
    slice?.aft === section || slice?.fore === section;
  return slices.flatMap(({ xM, aft, fore }, n) =>
    [aft, fore]
      .filter((section) => !holds(slices[n - 1], section) || !holds(slices[n + 1], section))
      .flatMap((section) => loopsOf(section))
      .flatMap(({ points }) =>
        Array.from({ length: points.length / 2 }, (_, i): Vector => [
          xM - xG,
          points[2 * i] - yG,
          points[2 * i + 1] - zG,
        ]),
      ),
  );
}

/** How far a space reaches from G. */
export class Corners {
  readonly bounds: Bounds;
  readonly radiusM: number;
  private readonly pointsM: Float64Array;

  constructor(parts: Slice[][], centreM: Vector) {
    const corners = parts.flatMap((slices) => cornersOf(slices, centreM));
    this.bounds = boundsOf(corners);
    this.radiusM = largest(corners.map(lengthOf));
    this.pointsM = Float64Array.from(corners.flat());
  }

  /** The height along `up` of the highest corner, or for a sign of -1 of the lowest. */
  furthestM(up: Float64Array, sign: number): number {
    const { pointsM } = this;
    let most = -Infinity;
    for (let i = 0; i < pointsM.length; i += 3) {
      const heightM = sign * (up[0] * pointsM[i] + up[1] * pointsM[i + 1] + up[2] * pointsM[i + 2]);
      if (heightM > most) most = heightM;
    }
    return sign * most;
  }
}
