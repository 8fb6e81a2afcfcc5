import type { Address, Workspace } from '../../../simd/workspace.js';
import { viewSingles } from '../../../simd/singles.js';

const COMPLEX_BYTES = 8;
/** What `subtractProduct` needs for itself. */
export const SCRATCH_BYTES = 384 * 1024;

/** An odd number of cache lines, so that a column does not crowd into a few cache sets. */
const strideOf = (columns: number): number => 8 * (Math.ceil(columns / 8) | 1);

export const matrixBytes = (rows: number, columns: number): number => COMPLEX_BYTES * rows * strideOf(columns);

/** A row-major matrix of single-precision complex numbers in a workspace. To be multiplied, its sizes come in fours. */
export class ComplexMatrix {
  constructor(
    private readonly space: Workspace,
    private readonly scratch: Address,
    readonly rows: number,
    readonly columns: number,
    private readonly stride = strideOf(columns),
    private readonly address = space.reserve(rows * stride),
  ) {}

  /** A new matrix of zeros in the same workspace. */
  another(rows: number, columns: number): ComplexMatrix {
    return new ComplexMatrix(this.space, this.scratch, rows, columns);
  }

  /** Shares this matrix's memory. */
  block(row: number, column: number, rows: number, columns: number): ComplexMatrix {
    return new ComplexMatrix(this.space, this.scratch, rows, columns, this.stride, this.addressOf(row, column));
  }

  addressOf(row: number, column = 0): Address {
    return this.address + COMPLEX_BYTES * (row * this.stride + column);
  }

  /** The entries, valid until the workspace next grows. */
  view(): Float32Array {
    return viewSingles(this.space, this.address, this.indexOf(this.rows - 1, this.columns));
  }

  /** Where an entry's real part is in the view. The imaginary part follows. */
  indexOf(row: number, column: number): number {
    return 2 * (row * this.stride + column);
  }

  get placement(): [Address, number] {
    return [this.address, COMPLEX_BYTES * this.stride];
  }

  subtractProduct(left: ComplexMatrix, right: ComplexMatrix): void {
    const sizes = [this.rows, left.columns, this.columns];
    this.space.simd.subtractProduct(...left.placement, ...right.placement, ...this.placement, ...sizes, this.scratch);
  }

  /**
   * Adds a product whose left factor is real. Such a matrix is held as a complex one of half the columns, and so may
   * the other two be.
   */
  addRealProduct(left: ComplexMatrix, right: ComplexMatrix): void {
    const sizes = [this.rows, right.rows, 2 * this.columns];
    this.space.simd.addRealProduct(...left.placement, ...right.placement, ...this.placement, ...sizes, this.scratch);
  }

  /** LU of the top left square, with whole rows swapped. Rows below it are multiplied by its inverse from the right. */
  factor(unknowns: number): void {
    this.space.simd.factorComplex(...this.placement, unknowns, this.rows - unknowns, this.scratch);
  }

  /** Turns the `sides` columns beside the factored square into solutions. */
  solve(unknowns: number, sides: number): void {
    this.space.simd.solveFactored(...this.placement, unknowns, sides, this.scratch);
  }
}

/** Of zeros, with scratch space that the matrices made from it share. */
export const newMatrix = (space: Workspace, rows: number, columns: number): ComplexMatrix =>
  new ComplexMatrix(space, space.reserve(SCRATCH_BYTES / 8), rows, columns);
