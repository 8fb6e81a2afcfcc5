/** Weights that lie in a hold, as pressure on its floor. */
import { groupBy } from '../../../../shared/groups.js';
import { clamp, sum } from '../../../../shared/numeric/arrays.js';
import { forEachMassPoint, type MassBlock } from '../../../../shared/ship/mass.js';
import { facetOf, type Polygon } from '../../../../shared/ship/polygon.js';
import { boundsOf, type Vector } from '../../../../shared/ship/vectors.js';
import type { LoadedSurface } from '../load-case.js';

/** Only level plating carries it, since a pressure on a slope would push sideways too. */
const LEAST_UPWARD = 0.995;

export class Cargo implements LoadedSurface {
  readonly panels: Polygon[];
  readonly isLoaded: boolean[];
  /** Those that have a floor under their whole length. */
  readonly weights: MassBlock[] = [];
  /** For each panel, the tonnes on a square metre of its plan, and where each weight's lie. */
  private readonly stacks: { massTM2: number; atM: Vector }[][];

  /** Each weight covers as much of the breadth as keeps its centre where it is. */
  constructor(
    readonly name: string,
    walls: Polygon[],
    weights: MassBlock[],
  ) {
    this.panels = walls.filter((panel) => facetOf(panel).normal[2] > LEAST_UPWARD);
    this.stacks = this.panels.map(() => []);
    const floor = this.panels.map((panel) => ({ ...facetOf(panel), ...boundsOf(panel) }));
    const { low, high } = boundsOf(this.panels.flat());
    const covered = (fromM: number, toM: number, lowM: number, highM: number): number =>
      clamp((Math.min(toM, highM) - Math.max(fromM, lowM)) / (highM - lowM), 0, 1);
    for (const weight of weights) {
      const halfM = Math.min(weight.yM - low[1], high[1] - weight.yM);
      const plansM2 = floor.map(({ low, high, centreM, areaM2, normal }) =>
        centreM[2] < weight.zM && high[0] >= weight.xAftM && low[0] <= weight.xFwdM
          ? covered(weight.yM - halfM, weight.yM + halfM, low[1], high[1]) * areaM2 * normal[2]
          : 0,
      );
      // Each row of panels across the hold takes the mass that lies over it.
      const rows = [...groupBy(floor.keys(), (n) => `${floor[n].low[0]} ${floor[n].high[0]}`).values()].flatMap(
        (row) => {
          let massT = 0;
          forEachMassPoint([weight], floor[row[0]].low[0], floor[row[0]].high[0], (partT) => (massT += partT));
          const planM2 = sum(row.map((n) => plansM2[n]));
          return planM2 > 0 ? { row, massT, planM2 } : [];
        },
      );
      if (Math.abs(sum(rows.map(({ massT }) => massT)) / weight.massT - 1) > 1e-6) continue;
      this.weights.push(weight);
      for (const { row, massT, planM2 } of rows) {
        for (const n of row.filter((panel) => massT * plansM2[panel] > 0)) {
          const { centreM, areaM2, normal } = floor[n];
          const massTM2 = (massT * plansM2[n]) / planM2 / (areaM2 * normal[2]);
          this.stacks[n].push({ massTM2, atM: [centreM[0], weight.yM, weight.zM] });
        }
      }
    }
    this.isLoaded = this.stacks.map((stack) => stack.length > 0);
  }

  /** Cargo that would lift off is taken as lashed. */
  pressuresKPa(feltAt: (pointM: Vector) => Vector): Float64Array {
    return Float64Array.from(this.stacks, (stack) => -sum(stack.map(({ massTM2, atM }) => massTM2 * feltAt(atM)[2])));
  }
}
