/**
 * The loads, pressures and accelerations that are solved for the details, after the study's own responses. They lie on
 * fixed lattices, so thousands of details need some hundreds, and no detail's life depends on the others.
 */
import { clamp, intervalOf } from '../../shared/numeric/arrays.js';
import { SECTION_LOADS, type NamedResponse } from '../../shared/responses.js';
import type { Vector } from '../../shared/ship/vectors.js';
import type { FatigueDetail, StressTerm } from './details.js';

/** In her length. A bending moment is 0.1% low between two cuts; stations are as close as her panels are long. */
const [CUTS, STATIONS] = [80, 40];
/** Round a section, as `ShellLine` measures it: closest under the waterline, where the pressure falls fastest. */
const AROUND = [0, 0.1, 0.22, 0.38, 0.6, 1, 1.45, 2];
/** Accelerations are linear in space. */
const CORNERS_M: Vector[] = [
  [0, 1, 0],
  [0, -1, 0],
  [1, 0, 0],
  [0, 0, 1],
];

export class FatigueProbes {
  readonly list: NamedResponse[] = [];
  private readonly responses = new Map<string, number>();
  /** Each probe's value in the mirrored wave. */
  readonly images = new Map<number, StressTerm>();

  /** `first` is the count of the study's responses. */
  constructor(
    details: FatigueDetail[],
    private readonly lengthM: number,
    private readonly first: number,
  ) {
    for (const detail of details) {
      this.fixedTerms(detail);
      for (const xM of detail.pressure === 0 ? [] : this.stationsM(detail.pointM!))
        for (const around of AROUND) this.pressure(xM, 1, around);
      if (detail.tank) this.accelerations([1, 1, 1], [1, 1, 1]);
    }
  }

  /** `probeAt` gives it on a side, of which 0 is the centreline. `sign` is its factor in the mirrored wave. */
  private responseOf(key: string, side: number, sign: number, probeAt: (side: number) => NamedResponse): number {
    if (!this.responses.has(key)) {
      const first = this.first + this.list.length;
      const sides = side === 0 ? [0] : [1, -1];
      this.responses.set(key, first);
      sides.forEach((one, n) => {
        this.list.push({ ...probeAt(one), paired: true });
        this.images.set(first + n, { response: first + sides.length - 1 - n, factor: sign });
      });
    }
    return this.responses.get(key)! + +(side < 0);
  }

  private loads(xM: number, factors: number[]): StressTerm[] {
    const place = (CUTS * xM) / this.lengthM;
    const aft = Math.floor(place + 1e-9);
    return [aft, aft + 1].flatMap((cut) =>
      factors.flatMap((factor, load) => {
        const share = 1 - Math.abs(place - cut);
        if (factor === 0 || share < 1e-9) return [];
        const response = this.responseOf(`load ${cut} ${load}`, 0, load % 2 === 1 ? -1 : 1, () => ({
          ...{ name: 'probe', kind: 'stress', xM: (cut * this.lengthM) / CUTS },
          factors: SECTION_LOADS.map((_, n) => +(n === load)),
        }));
        return { response, factor: share * factor };
      }),
    );
  }

  /** Of what an accelerometer reads along each axis. */
  accelerations([xM, yM, zM]: Vector, factors: number[]): StressTerm[] {
    const shares = [(1 - xM - zM + yM) / 2, (1 - xM - zM - yM) / 2, xM, zM];
    return factors.flatMap((factor, axis) =>
      (factor === 0 ? [] : shares).map((share, corner) => {
        const [x, y, z] = CORNERS_M[corner];
        const response = this.responseOf(`acceleration ${x} ${z} ${axis}`, y, axis === 1 ? -1 : 1, (side) => ({
          ...{ name: 'probe', kind: 'acceleration', axis },
          pointM: [x, side, z],
        }));
        return { response, factor: share * factor };
      }),
    );
  }

  /** The nearest, then near her ends, where that may be dry, the next towards midships. */
  stationsM([xM]: Vector): number[] {
    const nearest = Math.round((STATIONS * xM) / this.lengthM);
    const inwards = nearest <= STATIONS / 10 ? [nearest + 1] : nearest >= 0.9 * STATIONS ? [nearest - 1] : [];
    return [nearest, ...inwards].map((station) => (station * this.lengthM) / STATIONS);
  }

  /** Of the sea's pressure on one side of a station. */
  pressure(xM: number, side: number, around: number): StressTerm[] {
    const low = intervalOf(AROUND, around);
    const share = clamp((around - AROUND[low]) / (AROUND[low + 1] - AROUND[low]), 0, 1);
    return [1 - share, share].flatMap((factor, n) => {
      const place = AROUND[low + n];
      const response = this.responseOf(`pressure ${xM} ${place}`, side, 1, (own) => ({
        ...{ name: 'probe', kind: 'pressure', around: place },
        pointM: [xM, own, 0],
      }));
      return factor > 0 ? { response, factor } : [];
    });
  }

  /** Those that are the same in every loading. */
  fixedTerms({ xM, pointM, girder, held, acceleration }: FatigueDetail): StressTerm[] {
    return [...(held ?? this.loads(xM!, girder)), ...(pointM ? this.accelerations(pointM, acceleration) : [])];
  }
}
