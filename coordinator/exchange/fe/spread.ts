import { sum } from '../../../shared/numeric/arrays.js';
import { type Vector, cross, inner, minus, plus, scaled } from '../../../shared/ship/vectors.js';
import { addAt, type Wrench } from './wrench.js';

/** Weighted nodes that take a force and a moment exactly, with the smallest nodal forces that can, as an RBE3 does. */
export class Spread {
  readonly nodes: number[];
  /** Close to the smallest radius of gyration. Nodes in a line have none, and can take no moment about it. */
  readonly leverM: number;
  private readonly shares: number[];
  private readonly centreM: Vector;
  private readonly inverse: Vector[];

  constructor(
    private readonly pointsM: Vector[],
    weights: Map<number, number>,
  ) {
    const total = sum(weights.values());
    this.nodes = [...weights.keys()];
    this.shares = [...weights.values()].map((weight) => weight / total);
    this.centreM = this.nodes.reduce<Vector>(
      (at, node, i) => plus(at, scaled(pointsM[node], this.shares[i])),
      [0, 0, 0],
    );
    const tensor = [0, 1, 2].map((): Vector => [0, 0, 0]);
    this.nodes.forEach((node, i) => {
      const arm = minus(pointsM[node], this.centreM);
      for (let r = 0; r < 3; r++)
        for (let c = 0; c < 3; c++)
          tensor[r][c] += this.shares[i] * ((r === c ? inner(arm, arm) : 0) - arm[r] * arm[c]);
    });
    const adjugate = [0, 1, 2].map((r) => cross(tensor[(r + 1) % 3], tensor[(r + 2) % 3]));
    const determinant = inner(tensor[0], adjugate[0]);
    this.inverse = adjugate.map((row) => scaled(row, 1 / determinant));
    this.leverM = Math.sqrt(determinant / (adjugate[0][0] + adjugate[1][1] + adjugate[2][2])) || 0;
  }

  apply(forces: Float64Array, load: Wrench): void {
    const moment = load.momentAbout(this.centreM);
    const turn = this.inverse.map((row) => inner(row, moment)) as Vector;
    this.nodes.forEach((node, i) => {
      const force = plus(load.force, cross(turn, minus(this.pointsM[node], this.centreM)));
      addAt(forces, node, force, this.shares[i]);
    });
  }
}
