/** A model's shells, arranged for searching along the ship. */
import { clamp, intervalOf } from '../../../shared/numeric/arrays.js';
import { type Vector, boundsMeet, boundsOf, distanceM, type Bounds } from '../../../shared/ship/vectors.js';
import { facetOf, type Facet } from '../../../shared/ship/polygon.js';
import type { FeModel } from '../../input/fe/model.js';
import { Spread } from './spread.js';

interface Plate extends Facet, Bounds {
  nodes: number[];
}

const SLABS = 200;
/** A node this close to a cut lies on it. */
export const ON_CUT_M = 1e-3;

export class Structure {
  readonly bounds: Bounds;
  /** The plating that each node stands for. */
  readonly areasM2: Float64Array;
  /** The stretch of x that each node stands for: halfway to its neighbours. */
  private readonly fromM: Float64Array;
  private readonly toM: Float64Array;
  private readonly slabs: Plate[][] = Array.from({ length: SLABS }, () => []);

  constructor(readonly model: FeModel) {
    const { pointsM, shells } = model;
    this.bounds = boundsOf(shells.flat().map((node) => pointsM[node]));
    this.areasM2 = new Float64Array(pointsM.length);
    this.fromM = Float64Array.from(pointsM, ([xM]) => xM - ON_CUT_M);
    this.toM = Float64Array.from(pointsM, ([xM]) => xM + ON_CUT_M);
    for (const nodes of shells) {
      const corners = nodes.map((node) => pointsM[node]);
      const [{ centreM, normal, areaM2 }, { low, high }] = [facetOf(corners), boundsOf(corners)];
      const plate = { nodes, centreM, normal, areaM2, low, high };
      for (let slab = this.slabOf(low[0]); slab <= this.slabOf(high[0]); slab++) this.slabs[slab].push(plate);
      for (const node of nodes) {
        this.areasM2[node] += areaM2 / nodes.length;
        this.fromM[node] = Math.min(this.fromM[node], (pointsM[node][0] + low[0]) / 2);
        this.toM[node] = Math.max(this.toM[node], (pointsM[node][0] + high[0]) / 2);
      }
    }
  }

  private slabOf(xM: number): number {
    const { low, high } = this.bounds;
    return clamp(Math.floor((SLABS * (xM - low[0])) / (high[0] - low[0])) || 0, 0, SLABS - 1);
  }

  /** Those whose bounds come within `reachM` of these. */
  platesNear(bounds: Bounds, reachM: number): Plate[] {
    const { low, high } = bounds;
    const near = new Set<Plate>();
    for (let slab = this.slabOf(low[0] - reachM); slab <= this.slabOf(high[0] + reachM); slab++)
      for (const plate of this.slabs[slab]) if (boundsMeet(plate, bounds, reachM)) near.add(plate);
    return [...near];
  }

  /** The nodes nearest a point, as many as can take a moment without large forces. */
  spreadNear(pointM: Vector, leastRadiusM: number, allowed: (node: number) => boolean = () => true): Spread {
    const { pointsM } = this.model;
    const everythingM = distanceM(this.bounds.high, pointM) + distanceM(this.bounds.low, pointM);
    for (let radiusM = Math.max(leastRadiusM, 0.1); ; radiusM *= 1.5) {
      const weights = new Map<number, number>();
      for (const { nodes } of this.platesNear({ low: pointM, high: pointM }, radiusM)) {
        for (const node of nodes.filter(allowed)) {
          const closeness = 1 - distanceM(pointsM[node], pointM) / radiusM;
          if (closeness > 0) weights.set(node, closeness * this.areasM2[node]);
        }
      }
      const spread = new Spread(pointsM, weights);
      if (spread.leverM > 0.1 * radiusM || radiusM > 2 * everythingM) return spread;
    }
  }

  /** Three nodes far apart, with the six axes that hold the model and do not strain it. */
  supports(): [node: number, axes: number[]][] {
    const [{ pointsM }, { low, high }] = [this.model, this.bounds];
    const plated = [...pointsM.keys()].filter((node) => this.areasM2[node] > 0);
    const nearest = (along: number, across: number): number => {
      const aimM: Vector = [low[0] + along * (high[0] - low[0]), low[1] + across * (high[1] - low[1]), low[2]];
      return plated.reduce((a, b) => (distanceM(pointsM[b], aimM) < distanceM(pointsM[a], aimM) ? b : a));
    };
    return [
      [nearest(0, 0.5), [1, 2, 3]],
      [nearest(1, 0.5), [2, 3]],
      [nearest(0.5, 1), [3]],
    ];
  }

  /** The share of a node's stretch that lies aft of a cut. */
  shareAft(node: number, cutM: number): number {
    return clamp((cutM - this.fromM[node]) / (this.toM[node] - this.fromM[node]), 0, 1);
  }

  /** For each bay between rising edges, the nodes that have a share in it. */
  sharesBetween(edgesM: number[]): Map<number, number>[] {
    const bays = edgesM.slice(1).map(() => new Map<number, number>());
    this.model.pointsM.forEach((_, node) => {
      for (let bay = intervalOf(edgesM, this.fromM[node]); bay < bays.length && edgesM[bay] < this.toM[node]; bay++)
        bays[bay].set(node, this.shareAft(node, edgesM[bay + 1]) - this.shareAft(node, edgesM[bay]));
    });
    return bays;
  }

  /** Over these shares of nodes, in proportion to their plating. */
  spreadOver(shares: Map<number, number>): Spread {
    const weights = [...shares].map(([node, share]): [number, number] => [node, share * this.areasM2[node]]);
    return new Spread(this.model.pointsM, new Map(weights.filter(([, weight]) => weight > 0)));
  }
}
