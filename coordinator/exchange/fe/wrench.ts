import type { Vector } from '../../../shared/ship/level-ship.js';
import { cross, minus, plus, scaled } from '../vectors.js';

/** A force in kN with its moment in kNm about the origin of ship coordinates. */
export class Wrench {
  force: Vector = [0, 0, 0];
  moment: Vector = [0, 0, 0];

  addForce(force: Vector, atM: Vector): this {
    this.force = plus(this.force, force);
    return this.addCouple(cross(atM, force));
  }

  addCouple(moment: Vector): this {
    this.moment = plus(this.moment, moment);
    return this;
  }

  add(other: Wrench, factor = 1): this {
    this.force = plus(this.force, scaled(other.force, factor));
    return this.addCouple(scaled(other.moment, factor));
  }

  momentAbout(pointM: Vector): Vector {
    return minus(this.moment, cross(pointM, this.force));
  }
}

/** Nodal forces are x, y and z for each node, in kN. */
export const forceAt = (forces: Float64Array, node: number): Vector => [
  forces[3 * node],
  forces[3 * node + 1],
  forces[3 * node + 2],
];

export function addAt(forces: Float64Array, node: number, force: Vector, factor = 1): void {
  for (let n = 0; n < 3; n++) forces[3 * node + n] += factor * force[n];
}
