/** Liquid with a free surface as potential flow inside its tank, in the tank's own sloshing modes. */
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { COMPLEX_DOF, DOF, PITCH, ROLL, SURGE, SWAY, YAW } from '../../../shared/modes.js';
import { dot, sum } from '../../../shared/numeric/arrays.js';
import { symmetricEigen } from '../../../shared/numeric/eigen.js';
import type { Vector } from '../../../shared/ship/vectors.js';
import { facetsOf, joinPanels, panelCount } from '../../../shared/ship/mesh.js';
import type { Facet } from '../../../shared/ship/polygon.js';
import { solveInside } from './boundary/inside.js';
import type { MeshedLiquid } from './panel-ship.js';
import { normalVelocities, SurfaceSums } from './surface-sums.js';
import type { SloshingTank } from './tank.js';

/** Those that the ship's motions excite most. The others follow her without inertia. */
const MODES = 16;
/** Of the ship's mass: the most that a liquid's momentum may be out by. One tank that fills her reaches 0.02. */
const MOST_ERROR = 0.2;

/** The surface's potential for its lift. With both scaled by `roots`, those of the panels' areas, it is symmetric. */
function surfaceOperator(lifted: Float64Array[], roots: Float64Array): Float64Array {
  const count = roots.length;
  const operator = new Float64Array(count * count);
  lifted.forEach((potential, j) => {
    for (let i = 0; i < count; i++) {
      const half = (potential[potential.length - count + i] * roots[i]) / roots[j] / 2;
      operator[count * i + j] += half;
      operator[count * j + i] += half;
    }
  });
  return operator;
}

/**
 * The momentum of a flow is its mass times the speed of its centre, ∮ φ·n dS = ∮ r·(∂φ/∂n) dS, which the panel equations
 * do not use. Returns the volume that would carry the difference, at the flow's root-mean-square speed.
 */
function momentumErrorM3(facets: Facet[], centreM: number[], velocity: Float64Array, potential: Float64Array): number {
  const gap = [0, 0, 0];
  let [twiceEnergy, volumeM3] = [0, 0];
  facets.forEach(({ centreM: pointM, normal, areaM2 }, i) => {
    for (let axis = 0; axis < 3; axis++)
      gap[axis] += areaM2 * (potential[i] * normal[axis] - (pointM[axis] - centreM[axis]) * velocity[i]);
    twiceEnergy += areaM2 * potential[i] * velocity[i];
    volumeM3 += areaM2 * (pointM[2] - centreM[2]) * normal[2];
  });
  return twiceEnergy === 0 ? 0 : Math.hypot(...gap) * Math.sqrt(Math.abs(volumeM3 / twiceEnergy));
}

/** `cutsM` are in level axes. It throws if its error could matter to a ship of this mass. */
export function solveTank(
  { walls, surface, densityTM3 }: MeshedLiquid,
  cutsM: number[],
  shipMassT = Infinity,
): SloshingTank {
  const panels = joinPanels([walls, surface]);
  const [facets, first] = [facetsOf(panels), panelCount(walls)];
  const tops = facets.slice(first);
  // Pressure is measured from its mean over the surface, or over the walls of a pool that has none.
  const from = tops.length > 0 ? first : 0;
  const areaM2 = sum(facets.slice(from).map((facet) => facet.areaM2));
  const shares = Float64Array.from(facets, (facet, i) => (i < from ? 0 : facet.areaM2 / areaM2));
  const centreM = [0, 1, 2].map((axis) => sum(facets.map((facet, i) => shares[i] * facet.centreM[axis])));
  const rise = ([x, y]: Vector, mode: number): number =>
    mode === ROLL ? y - centreM[1] : mode === PITCH ? centreM[0] - x : 0;

  // Under a rigid lid the liquid follows a translation, but not a rotation. Each surface panel is then lifted alone.
  const turning = normalVelocities(facets)
    .slice(3)
    .map((velocity) => velocity.filter((_, at) => at % 2 === 0));
  const solved = solveInside(panels, shares, turning, first);
  const rigid = [
    ...centreM.map((middleM, axis) => Float64Array.from(facets, (facet) => facet.centreM[axis] - middleM)),
    ...solved.slice(0, 3),
  ];
  const lifted = solved.slice(3);
  const roots = Float64Array.from(tops, (top) => Math.sqrt(top.areaM2));
  const onSurface = (of: (top: Facet, i: number) => number): Float64Array =>
    roots.map((root, i) => root * of(tops[i], i));
  const potentials = rigid.map((potential) => onSurface((_, i) => potential[first + i] / GRAVITY_M_S2));
  const rises = rigid.map((_, mode) => onSurface((top) => rise(top.centreM, mode)));
  const modes = symmetricEigen(surfaceOperator(lifted, roots), tops.length)
    .filter(({ value }) => value > 1e-6 * Math.sqrt(areaM2))
    .map(({ value, vector }) => {
      const [byAcceleration, byTilt] = [potentials, rises].map((shapes) => shapes.map((shape) => dot(vector, shape)));
      const yawAlone = byAcceleration[YAW] + centreM[1] * byAcceleration[SURGE] - centreM[0] * byAcceleration[SWAY];
      const weight = value * (byAcceleration[SURGE] ** 2 + byAcceleration[SWAY] ** 2 + yawAlone ** 2 / areaM2);
      return { naturalRadS: Math.sqrt(GRAVITY_M_S2 / value), byTilt, byAcceleration, vector, weight };
    })
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MODES);
  const modal = modes.map(({ vector }) => {
    const potential = new Float64Array(facets.length);
    lifted.forEach((unitPotential, j) => {
      for (let i = 0; i < unitPotential.length; i++) potential[i] += (vector[j] / roots[j]) * unitPotential[i];
    });
    return potential;
  });
  const lifts = modes.map(({ vector }) =>
    Float64Array.from(facets, (_, i) => (i < first ? 0 : -vector[i - first] / roots[i - first])),
  );
  const flows = [...rigid.slice(ROLL), ...modal];
  const errorsM3 = [...turning, ...lifts].map((velocity, n) => momentumErrorM3(facets, centreM, velocity, flows[n]));
  if (!(densityTM3 * Math.max(...errorsM3) <= MOST_ERROR * shipMassT))
    throw new Error(
      `the panel method cannot solve the liquid about ${Math.abs(centreM[0]).toFixed(1)} m ${centreM[0] < 0 ? 'aft' : 'forward'} of G: ` +
        'its momentum is not that of its mass. Simplify the compartment, or use solver: strip',
    );

  // The pressure is -ρ·(g·rise + ∂φ/∂t). Where it is linear it is integrated exactly, so that tilt and acceleration cancel.
  const sums = new SurfaceSums(walls, cutsM);
  const linear = (of: (pointM: Vector) => number): Float64Array[] => [
    sums.ofField((...pointM) => [of(pointM), 0]),
    Float64Array.from(facets, (facet) => of(facet.centreM)),
  ];
  const panelled = (values: Float64Array): Float64Array[] => [
    sums.ofPanels(new Float64Array(2 * values.length).map((_, at) => (at % 2 === 0 ? values[at / 2] : 0))),
    values,
  ];
  const columns = [
    ...rigid.map((_, mode) => linear((pointM) => GRAVITY_M_S2 * rise(pointM, mode))),
    ...centreM.map((middleM, axis) => linear((pointM) => pointM[axis] - middleM)),
    ...flows.map(panelled),
  ];
  return {
    modes: modes.map(({ naturalRadS, byTilt, byAcceleration }) => ({ naturalRadS, byTilt, byAcceleration })),
    forces: Array.from({ length: DOF * (cutsM.length + 1) }, (_, row) => {
      const coefficients = Float64Array.from(
        columns,
        ([aft]) => densityTM3 * (aft[2 * row] - (row < DOF ? 0 : aft[2 * row - COMPLEX_DOF])),
      );
      return coefficients.some((value) => value !== 0) ? coefficients : new Float64Array();
    }),
    pressures: Array.from({ length: first }, (_, row) =>
      Float64Array.from(columns, ([, values]) => -densityTM3 * values[row]),
    ),
  };
}
