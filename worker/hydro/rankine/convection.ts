import { SparseMatrix, weighted } from '../../../shared/numeric/sparse.js';
import type { Vector } from '../../../shared/ship/vectors.js';
import { nearestFacet } from '../panel/neighbours.js';
import { withStream, type BaseFlow } from './base-flow.js';
import type { FluidDomain } from './domain.js';
import { differenceOf, partsAlong, slopeAlong, type Difference } from './surface-grid.js';
import type { WettedSurface } from './wetted-surface.js';

const UPWIND = [-2, -1, 0];
/** Stands for the value at a cell's foot. */
const AT_HULL = -1;

/** Where a cell of the first ring takes up the flow from the hull: in the surface, and on a panel. */
interface Foot {
  panel: number;
  inSurfaceM: Vector;
  onHullM: Vector;
}

/**
 * Behind a transom that clears, the flow comes from the bottom, `aheadM` of the edge. Kutta's condition sets its speed
 * there, and the face has set it already: taken from the face, the two would fight, and results would jump with the mesh.
 */
function footOf({ facets }: WettedSurface, base: BaseFlow, panel: number, footM: Vector, aheadM: number): Foot {
  if (aheadM === 0 || !base.isTransom[panel]) return { panel, inSurfaceM: footM, onHullM: footM };
  const bottom = facets.filter((_, n) => !base.isTransom[n]);
  const edge = bottom[nearestFacet(bottom, [footM[0] + aheadM, footM[1], -base.transomDepthM])];
  const xM = Math.max(edge.centreM[0], footM[0] + aheadM);
  return { panel: facets.indexOf(edge), inSurfaceM: [xM, footM[1], 0], onHullM: [xM, footM[1], edge.centreM[2]] };
}

/** W·∇ on the free surface at unit speed, by upwind differences, which keep short waves from running ahead. */
export class Convection {
  /** Each cell's stencil on the surface, and its weight of the value at the hull, where the flow comes from there. */
  readonly onSurface: SparseMatrix;
  readonly inflows: number[] = [];
  readonly feet: Foot[] = [];
  /** Both together for the potential, which goes on from the hull into the surface. */
  readonly ofPotential: SparseMatrix;
  readonly roughness: SparseMatrix;

  constructor(
    hull: WettedSurface,
    private readonly domain: FluidDomain,
    base: BaseFlow,
    aheadM: number,
  ) {
    const { grid, hullCount } = domain;
    const rows = base.onSurface.map(withStream).map((velocity, cell) => {
      if (base.feet[cell] >= 0) this.feet[cell] = footOf(hull, base, base.feet[cell], grid.footM(cell), aheadM);
      const central = grid.central(cell);
      const [round, out] = partsAlong(central, velocity).map((part) => (part < 0 ? -1 : 1));
      const along = grid.difference(
        UPWIND.map((n) => grid.round(cell, n * round)),
        cell,
        hullCount,
      );
      const stencil = slopeAlong([along, this.acrossRings(cell, out) ?? { ...central[1], stencil: [] }], velocity);
      const [inflow, onSurface] = [
        stencil.find(([index]) => index === AT_HULL)?.[1] ?? 0,
        stencil.filter(([index]) => index !== AT_HULL),
      ];
      this.inflows.push(inflow);
      return {
        onSurface,
        onHull: inflow === 0 ? [] : weighted(hull.valueAt(this.feet[cell].panel, this.feet[cell].onHullM), inflow),
      };
    });
    this.onSurface = new SparseMatrix(rows.map(({ onSurface }) => onSurface));
    this.ofPotential = new SparseMatrix(rows.map(({ onSurface, onHull }) => [...onSurface, ...onHull]));
    this.roughness = new SparseMatrix(rows.map((_, cell) => grid.roughness(cell, hullCount)));
  }

  /** Null where the stream enters the grid. */
  private acrossRings(cell: number, way: number): Difference | null {
    const { grid, hullCount } = this.domain;
    const ring = grid.ringOf(cell);
    if (way < 0 && ring === grid.rings - 1) return null;
    if (way > 0 && ring === 0)
      return differenceOf([this.feet[cell].inSurfaceM, grid.centresM[cell]], [AT_HULL, hullCount + cell], 1);
    const steps = UPWIND.map((n) => n * way).filter((n) => ring + n >= 0 && ring + n < grid.rings);
    return grid.difference(
      steps.map((n) => cell + n * grid.columns),
      cell,
      hullCount,
    );
  }
}
