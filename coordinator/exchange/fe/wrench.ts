import { type Vector, cross, minus } from '../../../shared/ship/vectors.js';

/** A force in kN with its moment in kNm about the origin of ship coordinates. */
export class Wrench {
  readonly force: Vector = [0, 0, 0];
  readonly moment: Vector = [0, 0, 0];

  addForce(force: Vector, atM: Vector, factor = 1): this {
    for (let n = 0; n < 3; n++) this.force[n] += factor * force[n];
    return this.addCouple(cross(atM, force), factor);
  }

  addCouple(moment: Vector, factor = 1): this {
    for (let n = 0; n < 3; n++) this.moment[n] += factor * moment[n];
    return this;
  }

  add({ force, moment }: Wrench, factor = 1): this {
    for (let n = 0; n < 3; n++) this.force[n] += factor * force[n];
    return this.addCouple(moment, factor);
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
