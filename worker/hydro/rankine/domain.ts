/** The panels round a ship for one band of frequencies, and flows on them. Values are on all of the hull's, then all of the surface's. */
import { allFinite } from '../../../shared/numeric/arrays.js';
import { panelCount, panelsOf, type HullMesh } from '../../../shared/ship/mesh.js';
import { Workspace } from '../../simd/workspace.js';
import { NeumannMap, type SurfaceCondition } from './neumann-map.js';
import type { SurfaceGrid } from './surface-grid.js';

/** Of a flow's greatest value: a smaller part of either parity is rounding. */
const NEGLIGIBLE = 1e-9;

export class FluidDomain {
  readonly hullCount: number;
  readonly count: number;
  /** The panels and cells that are unknowns: those to port of a symmetric ship, or all. */
  private readonly own: [hull: number, surface: number];
  private readonly unknowns: Int32Array;
  private readonly space = new Workspace('rankine');
  private readonly maps = new Map<number, NeumannMap>();

  /** The mesh has no mirror plane but y = 0. */
  constructor(
    private readonly mesh: HullMesh,
    readonly grid: SurfaceGrid,
  ) {
    const copies = mesh.mirrorY ? 2 : 1;
    this.own = [panelCount(mesh.panels), grid.centresM.length / copies];
    this.hullCount = copies * this.own[0];
    this.count = this.hullCount + grid.centresM.length;
    this.unknowns = Int32Array.from({ length: this.count }, (_, index) => this.unknownOf(index));
  }

  private mapOf(parity: number): NeumannMap {
    const { maps, space, mesh, grid, own } = this;
    if (!maps.has(parity))
      maps.set(parity, new NeumannMap(space, [mesh.panels, panelsOf(grid.polygons.slice(0, own[1]))], parity));
    return maps.get(parity)!;
  }

  /** The even or the odd part, on the unknowns. Null if there is none. */
  private partOf(flow: Float64Array, parity: number): Float64Array | null {
    if (parity === 0) return flow;
    const [hull, surface] = this.own.map((count) => 2 * count);
    const part = new Float64Array(hull + surface);
    let [most, mostOfPart] = [0, 0];
    for (let n = 0; n < part.length; n++) {
      const at = n < hull ? n : n + hull;
      part[n] = (flow[at] + parity * flow[at + (n < hull ? hull : surface)]) / 2;
      most = Math.max(most, Math.abs(flow[at]));
      mostOfPart = Math.max(mostOfPart, Math.abs(part[n]));
    }
    return mostOfPart > NEGLIGIBLE * most ? part : null;
  }

  /** The unknown that stands for a panel or a cell, or its complement if that is its mirror image. */
  private unknownOf(index: number): number {
    const [hull, surface] = this.own;
    if (index < this.hullCount) return index < hull ? index : ~(index - hull);
    const cell = index - this.hullCount;
    return cell < surface ? hull + cell : ~(hull + cell - surface);
  }

  /** The potential of a real flow through the hull that is the same on both sides, under a rigid lid. */
  doubleBody(normalMS: number[]): number[] {
    const flow = Float64Array.from(normalMS.flatMap((value) => [value, 0]));
    const potential = this.mapOf(+this.mesh.mirrorY).doubleBody(flow);
    return Array.from(this.unknowns, (unknown) => potential[2 * Math.max(unknown, ~unknown)]);
  }

  /** As `NeumannMap.solve`. Without `lateral`, the odd parts of a symmetric ship's flows are left out. The potentials reach over so many `rings` of the surface. */
  solve(condition: SurfaceCondition, flows: Float64Array[], lateral: boolean, rings: number): Float64Array[] {
    const potentials = flows.map(() => new Float64Array(2 * (rings > 0 ? this.count : this.hullCount)));
    const [hull, surface] = this.own.map((count) => 2 * count);
    const cells = rings === 0 ? 0 : this.own[1] - (this.grid.rings - rings) * this.grid.columns;
    for (const parity of !this.mesh.mirrorY ? [0] : lateral ? [1, -1] : [1]) {
      const parts = flows.flatMap((flow, n) => ({ values: this.partOf(flow, parity), whole: potentials[n] }));
      const present = parts.filter(({ values }) => values);
      const folded: SurfaceCondition = (cell, visit) =>
        condition(cell, (index, re, im) => {
          const unknown = this.unknowns[index];
          if (unknown >= 0) visit(unknown, re, im);
          else visit(~unknown, parity * re, parity * im);
        });
      const solved = this.mapOf(parity).solve(
        folded,
        present.map(({ values }) => values!),
        cells,
      );
      solved.forEach((values, n) => {
        if (!allFinite(values)) throw new Error('the Rankine equations are singular: panels lie on each other');
        const { whole } = present[n];
        for (let n = 0; n < values.length; n++) {
          const at = n < hull || parity === 0 ? n : n + hull;
          whole[at] += values[n];
          if (parity !== 0) whole[at + (n < hull ? hull : surface)] += parity * values[n];
        }
      });
    }
    return potentials;
  }
}
