import { waveNumberRadM } from '../../../../shared/sea/dispersion.js';
import type { Vector } from '../../../../shared/ship/vectors.js';
import type { Address, Workspace } from '../../../simd/workspace.js';
import { tabulateDeepWater } from './deep-water.js';
import { tabulateFiniteDepth } from './finite-depth.js';
import { NEAR_RADII } from './flat-panels.js';
import type { HullPart } from './hull-part.js';
import { inFours, reserveSingles, storeSingles, viewSingles } from '../../../simd/singles.js';
import { NODE_VALUES, waveGrid } from './wave-grid.js';

/**
 * Up to this phase across its radius, a far panel's centre stands for it in the wave term. More is not safe: under a
 * flat bottom in shallow draught or water, a mix of that rule with Gauss's has errors that are much amplified.
 */
const ONE_POINT_RAD = 0.1;

function loadWaveTables(space: Workspace, part: HullPart, omegaRadS: number, depthM: number | null): void {
  const water = { deepRadM: waveNumberRadM(omegaRadS), waveNumberRadM: waveNumberRadM(omegaRadS, depthM) };
  const grid = waveGrid(part, water.waveNumberRadM);
  const { radiiM, sumsM, differencesM } = grid;
  const sizes = [sumsM, differencesM].map((heightsM) => NODE_VALUES * radiiM.length * heightsM.length);
  const [ofSums, ofDifferences] = [
    reserveSingles(space, sizes[0]),
    depthM === null ? 0 : reserveSingles(space, sizes[1]),
  ];
  const table = viewSingles(space, ofSums, sizes[0]);
  if (depthM === null) tabulateDeepWater(table, radiiM, sumsM, water.deepRadM);
  else tabulateFiniteDepth(table, viewSingles(space, ofDifferences, sizes[1]), grid, { ...water, depthM });
  space.simd.useWaveTables(
    ...[ofSums, ofDifferences, radiiM.length, sumsM.length, differencesM.length, grid.scaleM],
    ...[grid.radiusNodesPerLog, grid.radiusNodesPerM, grid.sumNodesPerLog, grid.differenceNodesPerM, water.deepRadM],
  );
}

/** Integrals of the Green function, which is 1/r near the source, and of its normal derivative over a hull's panels. */
export class Influence {
  /** For each copy of the part and each of `columns` panels: source and dipole, as single-precision complex numbers. */
  readonly rows: Address;
  readonly columns: number;
  private readonly records: Address;
  private readonly groups: Address;
  private readonly hasWaves: boolean;
  private readonly smallReachM: number;

  constructor(
    private readonly space: Workspace,
    private readonly part: HullPart,
    private readonly omegaRadS: number,
    private readonly depthM: number | null,
  ) {
    this.columns = inFours(part.facets.length);
    this.rows = reserveSingles(space, 4 * this.columns * part.mirrors.length);
    this.records = space.store(part.records);
    this.groups = storeSingles(space, part.groups);
    this.hasWaves = omegaRadS > 0 && omegaRadS < Infinity;
    this.smallReachM = (NEAR_RADII * ONE_POINT_RAD) / waveNumberRadM(omegaRadS, depthM);
    if (this.hasWaves) loadWaveTables(space, part, omegaRadS, depthM);
  }

  /** Fills `rows` for a point, which is the centre of panel `selfPanel` of the part, or −1. */
  evaluate([xM, yM, zM]: Vector, selfPanel: number): void {
    const { space, records, groups, columns, depthM } = this;
    const surfaceSign = this.omegaRadS === Infinity ? -1 : 1;
    // A mirrored panel acts on a point as the panel itself acts on the mirrored point.
    this.part.mirrors.forEach(([signX, signY], copy) => {
      const [x, y, row] = [signX * xM, signY * yM, this.rows + 16 * columns * copy];
      if (this.hasWaves) space.simd.setWaveRow(records, groups, columns, x, y, zM, this.smallReachM, row);
      else viewSingles(space, row, 4 * columns).fill(0);
      space.simd.addRankineRow(records, groups, columns, x, y, zM, 1, copy === 0 ? selfPanel : -1, row);
      space.simd.addRankineRow(records, groups, columns, x, y, -zM, surfaceSign, -1, row);
      if (depthM !== null) space.simd.addRankineRow(records, groups, columns, x, y, -2 * depthM - zM, 1, -1, row);
    });
  }

  /** Writes the sources, and minus the dipoles, of the last point for a symmetry class, as two complex rows. */
  fold(symmetry: number, sources: Address, dipoles: Address): void {
    this.space.simd.foldRows(this.rows, this.part.mirrors.length, this.columns, symmetry, sources, dipoles);
  }
}
