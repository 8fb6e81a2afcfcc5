/** Liquid with a free surface as potential flow inside its tank, in the tank's own sloshing modes. */
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { dot, sum } from '../../../shared/numeric/arrays.js';
import { symmetricEigen } from '../../../shared/numeric/eigen.js';
import { solveLinear } from '../../../shared/numeric/linear-solve.js';
import { leversAt } from '../../../shared/numeric/matrix6.js';
import type { Vector } from '../../../shared/ship/level-ship.js';
import { facetsOf, joinPanels, panelCount, type Facet, type Panels } from '../../../shared/ship/mesh.js';
import { rankineInfluence } from './boundary/rankine.js';
import type { MeshedLiquid } from './panel-ship.js';
import { SurfaceSums } from './surface-sums.js';

/** Rows of values per unit of six displacements, six accelerations, and each mode's acceleration. */
export type TankRows = Float64Array[];

export interface Tank {
  /** A mode β obeys β''/ω² + 2ζβ'/ω + β = -(byTilt·displacement + byAcceleration·acceleration). */
  modes: { naturalRadS: number; byTilt: number[]; byAcceleration: number[] }[];
  /** Six rows for each part of the ship, and one for each wall panel. */
  forces: TankRows;
  pressures: TankRows;
}

/** Those that the ship's motions excite most. The others follow her without inertia. */
const MODES = 16;

/** Potentials on all panels from these normal velocities, each with a mean of zero over the surface. */
function solveInside(panels: Panels, shares: Float64Array, velocities: Float64Array[]): Float64Array[] {
  const [size, count] = [shares.length, velocities.length];
  const { source, dipole } = rankineInfluence(panels);
  const right = new Float64Array(size * count);
  for (let i = 0; i < size; i++) {
    const [sources, row] = [source, dipole].map((matrix) => matrix.subarray(size * i, size * (i + 1)));
    velocities.forEach((velocity, c) => (right[count * i + c] = dot(sources, velocity)));
    // A constant potential has no flow, which sets the diagonal; the mean that is added then fixes that constant.
    row[i] = -sum(row);
    for (let j = 0; j < size; j++) row[j] -= 2 * Math.PI * shares[j];
  }
  solveLinear(dipole, right, size, count);
  return velocities.map((_, c) => {
    const potential = shares.map((_, i) => right[count * i + c]);
    const mean = dot(shares, potential);
    return potential.map((value) => value - mean);
  });
}

export const normalVelocity = ({ centreM, normal }: Facet, mode: number): number =>
  sum(leversAt(...centreM).map((levers, axis) => levers[mode] * normal[axis]));

/** `cutsM` are in level axes. */
export function solveTank({ walls, surface, densityTM3 }: MeshedLiquid, cutsM: number[]): Tank {
  const panels = joinPanels([walls, surface]);
  const [facets, first] = [facetsOf(panels), panelCount(walls)];
  const tops = facets.slice(first);
  // Pressure is measured from its mean over the surface, or over the walls of a pool that has none.
  const from = tops.length > 0 ? first : 0;
  const areaM2 = sum(facets.slice(from).map((facet) => facet.areaM2));
  const shares = Float64Array.from(facets, (facet, i) => (i < from ? 0 : facet.areaM2 / areaM2));
  const centreM = [0, 1, 2].map((axis) => sum(facets.map((facet, i) => shares[i] * facet.centreM[axis])));
  const rise = ([x, y]: Vector, mode: number): number =>
    mode === 3 ? y - centreM[1] : mode === 4 ? centreM[0] - x : 0;

  // Under a rigid lid the liquid follows a translation, but not a rotation. Each surface panel is then lifted alone.
  const turning = [3, 4, 5].map((mode) => Float64Array.from(facets, (facet) => normalVelocity(facet, mode)));
  const lifting = tops.map((_, j) => shares.map((_, i) => (i < first ? 0 : shares[first + j] - +(i === first + j))));
  const solved = solveInside(panels, shares, [...turning, ...lifting]);
  const rigid = [
    ...centreM.map((middleM, axis) => Float64Array.from(facets, (facet) => facet.centreM[axis] - middleM)),
    ...solved.slice(0, 3),
  ];
  const roots = tops.map((top) => Math.sqrt(top.areaM2));
  const lifted = (i: number, j: number): number => (solved[3 + j][first + i] * roots[i]) / roots[j];
  const count = tops.length;
  const operator = Float64Array.from(
    { length: count ** 2 },
    (_, n) => (lifted(n % count, Math.floor(n / count)) + lifted(Math.floor(n / count), n % count)) / 2,
  );
  const modes = symmetricEigen(operator, count)
    .filter(({ value }) => value > 1e-6 * Math.sqrt(areaM2))
    .map(({ value, vector }) => {
      const project = (of: (i: number) => number): number => sum(vector.map((part, i) => part * roots[i] * of(i)));
      const byAcceleration = rigid.map((potential) => project((i) => potential[first + i]) / GRAVITY_M_S2);
      const byTilt = rigid.map((_, mode) => project((i) => rise(tops[i].centreM, mode)));
      const yawAlone = byAcceleration[5] + centreM[1] * byAcceleration[0] - centreM[0] * byAcceleration[1];
      const weight = value * (byAcceleration[0] ** 2 + byAcceleration[1] ** 2 + yawAlone ** 2 / areaM2);
      return { naturalRadS: Math.sqrt(GRAVITY_M_S2 / value), byTilt, byAcceleration, vector, weight };
    })
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MODES);
  const modal = modes.map(({ vector }) =>
    shares.map((_, i) => sum(vector.map((part, j) => (part / roots[j]) * solved[3 + j][i]))),
  );

  // The pressure is -ρ·(g·rise + ∂φ/∂t). Where it is linear it is integrated exactly, so that tilt and acceleration cancel.
  const sums = new SurfaceSums(walls, cutsM);
  const linear = (of: (pointM: Vector) => number): Float64Array[] => [
    sums.ofField((...pointM) => [of(pointM), 0]),
    Float64Array.from(facets, (facet) => of(facet.centreM)),
  ];
  const panelled = (values: Float64Array): Float64Array[] => [
    sums.ofPanels(Float64Array.from([...values].flatMap((value) => [value, 0]))),
    values,
  ];
  const columns = [
    ...rigid.map((_, mode) => linear((pointM) => GRAVITY_M_S2 * rise(pointM, mode))),
    ...centreM.map((middleM, axis) => linear((pointM) => pointM[axis] - middleM)),
    ...[...rigid.slice(3), ...modal].map(panelled),
  ];
  return {
    modes: modes.map(({ naturalRadS, byTilt, byAcceleration }) => ({ naturalRadS, byTilt, byAcceleration })),
    forces: Array.from({ length: 6 * (cutsM.length + 1) }, (_, row) =>
      Float64Array.from(columns, ([forces]) => densityTM3 * forces[2 * row]),
    ),
    pressures: Array.from({ length: first }, (_, row) =>
      Float64Array.from(columns, ([, values]) => -densityTM3 * values[row]),
    ),
  };
}

/** Adds each row's six complex values per unit motion to `out`, a row in every `stride`. */
export function addTankRows(
  { modes }: Tank,
  rows: TankRows,
  encounter: number,
  dampingRatio: number,
  out: Float64Array,
  stride: number,
): void {
  const square = encounter ** 2;
  const accelerations = new Float64Array(12 * modes.length);
  modes.forEach(({ naturalRadS, byTilt, byAcceleration }, m) => {
    const [re, im] = [1 - square / naturalRadS ** 2, (2 * dampingRatio * encounter) / naturalRadS];
    for (let n = 0; n < 6; n++) {
      const drive = (square * (byTilt[n] - square * byAcceleration[n])) / (re * re + im * im);
      accelerations[12 * m + 2 * n] = drive * re;
      accelerations[12 * m + 2 * n + 1] = -drive * im;
    }
  });
  for (let r = 0; r < rows.length; r++) {
    const row = rows[r];
    for (let n = 0; n < 6; n++) out[stride * r + 2 * n] += row[n] - square * row[6 + n];
    for (let m = 0; m < modes.length; m++) {
      const factor = row[12 + m];
      if (factor !== 0) for (let n = 0; n < 12; n++) out[stride * r + n] += factor * accelerations[12 * m + n];
    }
  }
}
