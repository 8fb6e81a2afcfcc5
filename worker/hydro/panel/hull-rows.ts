import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { DOF } from '../../../shared/modes.js';
import { complexAt, type Complex } from '../../../shared/numeric/complex.js';
import { allPanels, facetsOf, type HullMesh, type Panels } from '../../../shared/ship/mesh.js';
import type { Facet } from '../../../shared/ship/polygon.js';
import { slopeWeights, type SlopeWeights } from './neighbours.js';
import { PartSlopes } from './part-slopes.js';
import { SurfaceSums, type Field } from './surface-sums.js';

/**
 * What is wanted of a pressure on the hull, as complex rows: six forces for each part of the ship, then the pressure
 * on some panels.
 */
export class HullRows {
  readonly facets: Facet[];
  readonly count: number;
  private readonly panels: Panels;
  private readonly sums: SurfaceSums;
  /** Only a ship at speed needs these. */
  private slopes: { ofParts: PartSlopes; ofProbes: SlopeWeights[] } | undefined;

  /** The cuts rise, and are in level axes. */
  constructor(
    mesh: HullMesh,
    private readonly cutsM: number[],
    readonly probes: number[],
    private readonly densityTM3: number,
  ) {
    this.panels = allPanels(mesh);
    this.sums = new SurfaceSums(this.panels, cutsM);
    this.facets = facetsOf(this.panels);
    this.count = DOF * (cutsM.length + 1) + probes.length;
  }

  /** `sums` are of a value on the parts, and `factor` times that value is the pressure. */
  private rowsOf(factor: number, sums: Float64Array, atProbe: (panel: number, probe: number) => Complex): Float64Array {
    const rows = new Float64Array(2 * this.count);
    for (let n = 0; n < sums.length; n++) rows[n] = -factor * sums[n];
    this.probes.forEach((panel, probe) => {
      const value = atProbe(panel, probe);
      rows[sums.length + 2 * probe] = factor * value[0];
      rows[sums.length + 2 * probe + 1] = factor * value[1];
    });
    return rows;
  }

  /** The rows of the pressure ρg·head. */
  ofHead(head: Field): Float64Array {
    const weight = this.densityTM3 * GRAVITY_M_S2;
    return this.rowsOf(weight, this.sums.ofField(head), (panel) => head(...this.facets[panel].centreM));
  }

  /** The rows of ρ times a value that is constant on each panel. */
  ofPanels(values: Float64Array, sums = this.sums.ofPanels(values)): Float64Array {
    return this.rowsOf(this.densityTM3, sums, (panel) => complexAt(values, panel));
  }

  /** The rows of ρφ, and of ρ·∂φ/∂x if `moving`. */
  ofPotential(potential: Float64Array, moving: boolean): [value: Float64Array, slope: Float64Array] {
    const sums = this.sums.ofPanels(potential);
    const value = this.ofPanels(potential, sums);
    if (!moving) return [value, new Float64Array()];
    const { ofParts, ofProbes } = (this.slopes ??= {
      ofParts: new PartSlopes(this.panels, this.cutsM),
      ofProbes: this.probes.map((panel) => slopeWeights(this.facets, panel)),
    });
    const slopeAt = (_: number, probe: number): Complex => {
      const slope: Complex = [0, 0];
      for (const [panel, weight] of ofProbes[probe]) {
        slope[0] += weight * potential[2 * panel];
        slope[1] += weight * potential[2 * panel + 1];
      }
      return slope;
    };
    return [value, this.rowsOf(this.densityTM3, ofParts.sumsOf(potential, sums), slopeAt)];
  }
}
