/** Inertia forces: on the model's own masses, and on what the loading has beyond them. */
import { evenlySpaced, sum } from '../../../shared/numeric/arrays.js';
import { type Vector, cross, inner, lengthOf, plus, scaled } from '../../../shared/ship/vectors.js';
import { forEachMassPoint } from '../../../shared/ship/mass.js';
import type { AppliedLoads, Solid } from './load-case.js';
import { fieldAt, solidsLoad } from './span-loads.js';
import type { Spread } from './spread.js';
import type { Structure } from './structure.js';
import { addAt, forceAt, Wrench } from './wrench.js';

const LEAST_BAYS = 20;

export class InertiaLoads {
  private readonly bays: { fromM: number; toM: number; shares: Map<number, number>; spread: Spread }[];
  private readonly couples: Spread[];

  /** Bays end at the cuts, so that each cut has the loading's mass on either side. */
  constructor(
    private readonly structure: Structure,
    cutsM: number[],
    private readonly centreM: Vector,
  ) {
    const { bounds, model } = structure;
    const endsM = [bounds.low[0], ...cutsM, bounds.high[0]];
    const longestM = (1.01 * (bounds.high[0] - bounds.low[0])) / LEAST_BAYS;
    const innerM = endsM
      .slice(1)
      .flatMap((toM, n) => evenlySpaced(endsM[n], toM, Math.ceil((toM - endsM[n]) / longestM) + 1).slice(1));
    const edgesM = [-Infinity, ...innerM.slice(0, -1), Infinity];
    this.bays = structure
      .sharesBetween(edgesM)
      .map((shares, n) => ({ fromM: edgesM[n], toM: edgesM[n + 1], shares, spread: structure.spreadOver(shares) }));
    this.couples = model.offsetMasses.map(({ node, offsetM }) =>
      structure.spreadNear(model.pointsM[node], lengthOf(offsetM)),
    );
  }

  /** Over all the plating of the bay that holds this x. */
  spreadAt(xM: number): Spread {
    return this.bays.find(({ toM }) => xM < toM)!.spread;
  }

  /** The mass that bays lack against the loading, and that which they have too much. */
  difference(solids: Solid[]): { addedT: number; removedT: number } {
    const lackingT = this.bays.map(({ fromM, toM, shares }) => {
      let massT = -sum([...shares].map(([node, share]) => share * this.structure.model.massesT[node]));
      forEachMassPoint(solids, fromM, toM, (partT, _, { onFloor }: Solid) => (massT += onFloor ? 0 : partT));
      return massT;
    });
    return { addedT: sum(lackingT.map((t) => Math.max(0, t))), removedT: sum(lackingT.map((t) => Math.max(0, -t))) };
  }

  /** An offset mass pulls at its node, and its moment goes to the plating nearby as forces. */
  modelForces({ field }: AppliedLoads): Float64Array {
    const { pointsM, massesT, offsetMasses } = this.structure.model;
    const [{ centreM }, { angular }] = [this, field];
    const forces = new Float64Array(3 * pointsM.length);
    pointsM.forEach((pointM, node) => addAt(forces, node, fieldAt(centreM, field, pointM), massesT[node]));
    offsetMasses.forEach(({ node, massT, offsetM, inertiaTM2 }, n) => {
      addAt(forces, node, cross(angular, offsetM), massT);
      const force = scaled(fieldAt(centreM, field, plus(pointsM[node], offsetM)), massT);
      const couple = plus(cross(offsetM, force), inertiaTM2.map((row) => inner(row, angular)) as Vector);
      this.couples[n].apply(forces, new Wrench().addCouple(couple));
    });
    return forces;
  }

  /** What brings each bay's force and moment from `modelForces` to those of the loading. */
  suppliedForces(loads: AppliedLoads, modelForces: Float64Array): Float64Array {
    const forces = new Float64Array(modelForces.length);
    for (const { fromM, toM, shares, spread } of this.bays) {
      const lacking = solidsLoad(this.centreM, loads, fromM, toM);
      for (const [node, share] of shares)
        lacking.addForce(forceAt(modelForces, node), this.structure.model.pointsM[node], -share);
      spread.apply(forces, lacking);
    }
    return forces;
  }
}
