import type { Workspace } from '../../../simd/workspace.js';
import { matrixBytes, newMatrix, SCRATCH_BYTES, type ComplexMatrix } from './complex-matrix.js';
import type { HullPart } from './hull-part.js';
import type { Influence } from './influence.js';
import { lidBytes, yieldToLid } from './lid.js';
import { inFours } from '../../../simd/singles.js';
import { addOverCopies, type Share } from './symmetry.js';

/** The source matrix is never held whole: this many rows at a time are multiplied by the velocities. */
const BLOCK_ROWS = 64;

export function systemBytes(panels: number, lidPoints: number, inputs: number): number {
  const [unknowns, lidRows, sides] = [panels, lidPoints, inputs].map(inFours);
  const rightSideBytes = matrixBytes(BLOCK_ROWS, unknowns) + matrixBytes(unknowns, sides);
  const wholeBytes = matrixBytes(unknowns + lidRows, unknowns + sides + 1);
  return wholeBytes + rightSideBytes + lidBytes(unknowns, lidRows, sides) + SCRATCH_BYTES;
}

/**
 * Green's identity for one symmetry class: 2π·φ − ∫ φ·∂G/∂n dS = −∫ G·∂φ/∂n dS at each panel centre. Rows for the lid
 * points follow, without the 2π·φ. A row ends with its right-hand sides and its panel's area, which pivoting takes along.
 */
export class ClassSystem {
  private readonly unknowns: number;
  private readonly sides: number;
  private readonly matrix: ComplexMatrix;
  private readonly sources: ComplexMatrix;
  private readonly velocities: ComplexMatrix;

  constructor(
    space: Workspace,
    private readonly part: HullPart,
    private readonly symmetry: number,
    private readonly shares: Share[],
    /** Times the lid's weight. */
    private readonly lidAreasM2: number[],
  ) {
    const [unknowns, lidRows, sides] = [part.facets.length, lidAreasM2.length, shares.length].map(inFours);
    [this.unknowns, this.sides] = [unknowns, sides];
    this.matrix = newMatrix(space, unknowns + lidRows, unknowns + sides + 1);
    this.sources = this.matrix.another(BLOCK_ROWS, unknowns);
    this.velocities = this.matrix.another(unknowns, sides);
    const entries = this.velocities.view();
    shares.forEach(({ values }, side) => {
      for (let panel = 0; panel < part.facets.length; panel++) {
        entries[this.velocities.indexOf(panel, side)] = values[2 * panel];
        entries[this.velocities.indexOf(panel, side) + 1] = values[2 * panel + 1];
      }
    });
  }

  get rows(): number {
    return this.matrix.rows;
  }

  /** Rows must come in order. One that only fills up, or whose panel has no area, has no influence and gives φ = 0. */
  setRow(row: number, influence: Influence | null): void {
    const { matrix, sources, unknowns, sides } = this;
    const inBlock = row % BLOCK_ROWS;
    if (influence) influence.fold(this.symmetry, sources.addressOf(inBlock), matrix.addressOf(row));
    else sources.block(inBlock, 0, 1, unknowns).view().fill(0);
    if (row < unknowns) {
      const entries = matrix.view();
      entries[matrix.indexOf(row, row)] += 2 * Math.PI;
      entries[matrix.indexOf(row, unknowns + sides)] = this.part.facets.at(row)?.areaM2 ?? 0;
    }
    if (inBlock === BLOCK_ROWS - 1 || row === matrix.rows - 1)
      matrix.block(row - inBlock, unknowns, inBlock + 1, sides).subtractProduct(sources, this.velocities);
  }

  /** Solves, and adds this class's part to the potentials of the whole hull, one for each input. */
  solveInto(potentials: Float64Array[]): void {
    const { matrix, unknowns, sides, lidAreasM2 } = this;
    matrix.factor(unknowns);
    if (lidAreasM2.length > 0) {
      const factored = matrix.view();
      const areasM2 = Array.from({ length: unknowns }, (_, row) => factored[matrix.indexOf(row, unknowns + sides)]);
      yieldToLid(matrix, sides, areasM2, lidAreasM2);
    }
    matrix.solve(unknowns, sides);
    const solved = matrix.view();
    const values = new Float32Array(2 * this.part.facets.length);
    this.shares.forEach(({ input, scale }, side) => {
      for (let panel = 0; 2 * panel < values.length; panel++) {
        values[2 * panel] = solved[matrix.indexOf(panel, unknowns + side)];
        values[2 * panel + 1] = solved[matrix.indexOf(panel, unknowns + side) + 1];
        if (!Number.isFinite(values[2 * panel] + values[2 * panel + 1]))
          throw new Error('the panel equations are singular: panels lie on each other, or in a mirror plane');
      }
      addOverCopies(potentials[input], values, this.symmetry, scale);
    });
  }
}
