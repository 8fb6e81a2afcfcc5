import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { addOuter, leversAt, type Matrix6 } from '../../../shared/numeric/matrix6.js';
import type { Vector } from '../../../shared/ship/level-ship.js';
import type { Motion } from './motion.js';
import type { PartSums } from './part-sums.js';
import type { Pool } from './pool.js';

/** In free fall a surface has no direction, so at least this share of gravity is taken to remain. */
const LEAST_GRAVITY = 0.2;
const TILTS = [
  [0, 0, 0, 1, 0, 0],
  [0, 0, 0, 0, -1, 0],
];

/** All liquids with a surface, each normal to the apparent gravity (Laskowski, section 5). */
export class Liquids {
  private readonly up: Vector = [0, 0, 1];
  /** For each pool that has a surface: where it lies in heeled axes, and the force per tilting acceleration. */
  private shifts: { pointM: Vector; weightsTM: number[] }[] = [];

  /** `dampings` give each pool's roll damping per second moment of its surface. */
  constructor(
    readonly pools: Pool[],
    private readonly dampings: number[],
    private readonly halfBreadthM: number,
  ) {}

  /** `felt` is the ship's acceleration in ship axes, a moment ago. */
  settle(motion: Motion, volumesM3: ArrayLike<number>, felt: Float64Array): void {
    const { up, pools } = this;
    const { sinTrim, cosTrim, sinHeel, cosHeel } = motion;
    const [upX, upY, upZ] = [-sinTrim, sinHeel * cosTrim, cosHeel * cosTrim];
    for (let n = 0; n < pools.length; n++) {
      const [x, y, z] = pools[n].middleM;
      const ax = felt[0] + felt[4] * z - felt[5] * y;
      const ay = felt[1] + felt[5] * x - felt[3] * z;
      const az = felt[2] + felt[3] * y - felt[4] * x;
      const gravity = Math.max(GRAVITY_M_S2, LEAST_GRAVITY * GRAVITY_M_S2 - (ax * upX + ay * upY + az * upZ));
      up[0] = gravity * upX + ax;
      up[1] = gravity * upY + ay;
      up[2] = gravity * upZ + az;
      const size = Math.sqrt(up[0] ** 2 + up[1] ** 2 + up[2] ** 2);
      for (let axis = 0; axis < 3; axis++) up[axis] /= size;
      pools[n].settle(volumesM3[n], up);
    }
  }

  /**
   * Adds the floodwater's damping to `sums`, and to `mass` the reaction of liquid that runs across as the ship tilts,
   * both in heeled axes. That reaction fades for a layer too thin to keep up, where it would grow without bound.
   */
  add(motion: Motion, sums: PartSums, mass: Matrix6): void {
    const { cosHeel, sinHeel } = motion;
    this.shifts = [];
    this.pools.forEach((pool, n) => {
      if (pool.wet.plane === 0) return;
      const [x, y, z] = pool.pivotM;
      const pointM: Vector = [x, y * cosHeel - z * sinHeel, y * sinHeel + z * cosHeel];
      const momentsM4 = [pool.surfaceMomentM4(false), pool.surfaceMomentM4(true)];
      const weightsTM = momentsM4.map(
        (moment) => (pool.densityTM3 * moment) / (1 + (moment / pool.wet.volume / this.halfBreadthM) ** 2),
      );
      const levers = leversAt(...pointM);
      weightsTM.forEach((weight, axis) => addOuter(mass, -weight, levers[1 - axis], TILTS[axis]));
      this.shifts.push({ pointM, weightsTM });
      sums.addPoint(x, 0, 0, 0, 0, 0, -this.dampings[n] * pool.densityTM3 * momentsM4[0] * motion.velocity[3]);
    });
  }

  addToLoads(acceleration: Float64Array, sums: PartSums): void {
    for (const { pointM, weightsTM } of this.shifts)
      sums.addPoint(...pointM, -weightsTM[1] * acceleration[4], weightsTM[0] * acceleration[3], 0);
  }
}
