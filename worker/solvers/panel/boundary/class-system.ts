import type { Address, Workspace } from '../../../simd/workspace.js';
import type { HullPart } from './hull-part.js';
import type { Influence } from './influence.js';
import { setLidWeights } from './lid.js';
import { inFours, reserveSingles, viewSingles } from './singles.js';
import { addOverCopies, type Share } from './symmetry.js';

/** The source matrix is never held whole: this many rows at a time are multiplied by the velocities. */
export const BLOCK_ROWS = 64;
/** What `subtractProduct` needs. */
export const SCRATCH_DOUBLES = 32768;
const COMPLEX_BYTES = 8;

/** An odd number of cache lines, so that a column does not crowd into a few cache sets. */
const rowLength = (entries: number): number => 8 * (Math.ceil(entries / 8) | 1);

/** Complex numbers in each array of a system. */
function sizesOf(panels: number, lidPoints: number, inputs: number): number[] {
  const [unknowns, lidRows, sides] = [panels, lidPoints, inputs].map(inFours);
  const matrix = (unknowns + lidRows) * rowLength(unknowns + sides);
  return [matrix, BLOCK_ROWS * unknowns, unknowns * sides, unknowns * lidRows, SCRATCH_DOUBLES];
}

export const systemBytes = (panels: number, lidPoints: number, inputs: number): number =>
  sizesOf(panels, lidPoints, inputs).reduce((total, size) => total + COMPLEX_BYTES * size, 0);

/**
 * Green's identity for one symmetry class: 2π·φ − ∫ φ·∂G/∂n dS = −∫ G·∂φ/∂n dS at each panel centre. Rows for the lid
 * points follow, without the 2π·φ, and each row ends with its right-hand sides.
 */
export class ClassSystem {
  private readonly unknowns: number;
  private readonly lidRows: number;
  private readonly sides: number;
  private readonly rowBytes: number;
  private readonly matrix: Address;
  private readonly sources: Address;
  private readonly velocities: Address;
  private readonly lidWeights: Address;
  private readonly scratch: Address;

  constructor(
    private readonly space: Workspace,
    private readonly part: HullPart,
    private readonly symmetry: number,
    private readonly shares: Share[],
    private readonly lidStrengthRadM: number,
  ) {
    const counts = [part.facets.length, lidStrengthRadM > 0 ? part.lid.length / 3 : 0, shares.length] as const;
    [this.unknowns, this.lidRows, this.sides] = counts.map(inFours);
    this.rowBytes = COMPLEX_BYTES * rowLength(this.unknowns + this.sides);
    [this.matrix, this.sources, this.velocities, this.lidWeights, this.scratch] = sizesOf(...counts).map((size) =>
      reserveSingles(space, 2 * size),
    );
    const velocities = viewSingles(space, this.velocities, 2 * this.unknowns * this.sides);
    shares.forEach(({ values }, side) => {
      for (let from = 0, to = 2 * side; from < values.length; from += 2, to += 2 * this.sides) {
        velocities[to] = values[from];
        velocities[to + 1] = values[from + 1];
      }
    });
  }

  get rows(): number {
    return this.unknowns + this.lidRows;
  }

  private entry(row: number, column: number): Address {
    return this.matrix + row * this.rowBytes + COMPLEX_BYTES * column;
  }

  /** Rows must come in order. One that only fills up, or whose panel has no area, has no influence and gives φ = 0. */
  setRow(row: number, influence: Influence | null): void {
    const { space, part, unknowns, sides } = this;
    const inBlock = row % BLOCK_ROWS;
    const sources = this.sources + COMPLEX_BYTES * unknowns * inBlock;
    if (influence)
      space.simd.foldRows(influence.rows, part.mirrors.length, unknowns, this.symmetry, sources, this.entry(row, 0));
    else viewSingles(space, sources, 2 * unknowns).fill(0);

    if (row < unknowns) {
      viewSingles(space, this.entry(row, row), 1)[0] += 2 * Math.PI;
    } else if (influence) {
      const weights = viewSingles(space, this.lidWeights, 2 * unknowns * this.lidRows);
      const integrals = viewSingles(space, sources, 2 * unknowns);
      setLidWeights(weights, this.lidRows, row - unknowns, integrals, part, this.lidStrengthRadM);
    }

    if (inBlock < BLOCK_ROWS - 1 && row < this.rows - 1) return;
    space.simd.subtractProduct(
      ...[this.sources, COMPLEX_BYTES * unknowns, this.velocities, COMPLEX_BYTES * sides],
      ...[this.entry(row - inBlock, unknowns), this.rowBytes, inBlock + 1, unknowns, sides, this.scratch],
    );
  }

  /** Solves, and adds this class's part to the potentials of the whole hull, one for each input. */
  solveInto(potentials: Float64Array[]): void {
    const { space, matrix, rowBytes, unknowns, lidRows, sides, scratch } = this;
    space.simd.subtractProduct(
      ...[this.lidWeights, COMPLEX_BYTES * lidRows, this.entry(unknowns, 0), rowBytes],
      ...[matrix, rowBytes, unknowns, lidRows, unknowns + sides, scratch],
    );
    space.simd.solveComplexSystem(matrix, rowBytes, unknowns, sides, scratch);
    const solved = viewSingles(space, matrix, (unknowns * rowBytes) / 4);
    const values = new Float32Array(2 * this.part.facets.length);
    this.shares.forEach(({ input, scale }, side) => {
      for (let to = 0, from = 2 * (unknowns + side); to < values.length; to += 2, from += rowBytes / 4) {
        values[to] = solved[from];
        values[to + 1] = solved[from + 1];
        if (!Number.isFinite(values[to] + values[to + 1]))
          throw new Error('the panel equations are singular: panels lie on each other, or in a mirror plane');
      }
      addOverCopies(potentials[input], values, this.symmetry, scale);
    });
  }
}
