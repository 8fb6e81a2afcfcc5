/**
 * What drives each problem: the flow through the hull, and the forcing of the free surface. She carries the base flow Φ
 * along as she moves by δ, so the potential that is solved is φ + δ·∇Φ. That takes the place of the m-terms and of the
 * steady pressure's stiffness, which are large and opposite on a bulb or a bilge, and leaves no second derivative on the hull.
 */
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { isRotation, PITCH, ROLL, YAW } from '../../../shared/modes.js';
import { encounterOf, fieldOf, type Wave } from '../../../shared/sea/wave.js';
import { inner, type Vector } from '../../../shared/ship/vectors.js';
import type { FreeSurfaceCondition } from './free-surface.js';
import type { PanelledFlow } from './panelled-flow.js';
import { AXES } from './wetted-surface.js';

/** Complex values. */
export interface Problem {
  /** Into the water, as `FluidDomain.solve` takes it. */
  flow: Float64Array;
  /** On the hull: the pressure over ρU that comes from the base flow, and not from the solved potential. */
  slope: Float64Array;
}

/** How a unit motion turns a vector. */
export function turnOf(mode: number, vector: Vector): Vector {
  const { 0: x, 1: y, 2: z } = vector;
  return mode === ROLL ? [0, -z, y] : mode === PITCH ? [z, 0, -x] : mode === YAW ? [-y, x, 0] : [0, 0, 0];
}

/** How it moves a point. */
export const displacementOf = (mode: number, pointM: Vector): Vector =>
  isRotation(mode) ? turnOf(mode, pointM) : AXES[mode];

/** The hull moves through the water at this velocity. */
function moving(
  { hull, domain, base }: PanelledFlow,
  surface: FreeSurfaceCondition,
  velocityAt: (pointM: Vector) => Vector,
): Problem {
  const [flow, dynamic, slope] = [domain.count, domain.count, domain.hullCount].map(
    (count) => new Float64Array(2 * count),
  );
  hull.facets.forEach(({ centreM, normal }, panel) => {
    const velocity = velocityAt(centreM);
    flow[2 * panel] = inner(velocity, normal);
    slope[2 * panel] = inner(velocity, base.onHull[panel]);
  });
  domain.grid.centresM.forEach((centreM, cell) => {
    dynamic[2 * (domain.hullCount + cell)] = surface.speedMS * inner(velocityAt(centreM), base.onSurface[cell]);
  });
  surface.addDynamic(flow, dynamic);
  return { flow, slope };
}

/** Per unit velocity in a mode. */
export const radiationProblem = (panelled: PanelledFlow, surface: FreeSurfaceCondition, mode: number): Problem =>
  moving(panelled, surface, (pointM) => displacementOf(mode, pointM));

/** ∂(δ·∇Φ)/∂z on a cell. */
export const raisedFlow = ({ domain, base }: PanelledFlow, mode: number, cell: number): number =>
  displacementOf(mode, domain.grid.centresM[cell])[2] * base.stretching[cell] +
  inner(turnOf(mode, [0, 0, 1]), base.onSurface[cell]);

/** Per unit displacement in a mode, at unit speed: its angle of attack, and the base flow raised through the surface. */
export function displacementProblem(panelled: PanelledFlow, surface: FreeSurfaceCondition, mode: number): Problem {
  const attack = turnOf(mode, [-1, 0, 0]);
  const problem = moving(panelled, surface, () => attack);
  surface.held.forEach((held, cell) => {
    const atTransom = held && held * displacementOf(mode, surface.convection.feet[cell].onHullM)[2];
    problem.flow[2 * (panelled.domain.hullCount + cell)] -= raisedFlow(panelled, mode, cell) + atTransom;
  });
  return problem;
}

/** The undisturbed wave's velocity on the hull's panels, axis by axis. */
export type IncidentFlow = Float64Array[];

/** A wave that she overtakes is met at a negative frequency, so its conjugate is solved. */
export function diffractionProblem(
  { hull, domain, base }: PanelledFlow,
  surface: FreeSurfaceCondition,
  wave: Wave,
): Problem & { incident: IncidentFlow } {
  const [{ kx, ky }, { speedMS }, { hullCount, count, grid }] = [fieldOf(wave), wave, domain];
  const [k, scale, sign] = [Math.hypot(kx, ky), GRAVITY_M_S2 / wave.omegaRadS, encounterOf(wave) < 0 ? -1 : 1];
  const [flow, dynamic] = [new Float64Array(2 * count), new Float64Array(2 * count)];
  const [slope, elevation, potential, u, v, w] = [0, 1, 2, 3, 4, 5].map(() => new Float64Array(2 * hullCount));
  for (let panel = 0, n = 0; panel < hullCount; panel++, n += 2) {
    const { centreM, normal } = hull.facets[panel];
    const phase = -kx * centreM[0] - ky * centreM[1];
    const size = scale * Math.exp(k * centreM[2]);
    const cos = (elevation[n] = Math.cos(phase));
    const sin = (elevation[n + 1] = sign * Math.sin(phase));
    // The potential is i·g/ω times the head.
    potential[n] = -sign * size * sin;
    potential[n + 1] = sign * size * cos;
    for (let part = n; part < n + 2; part++) {
      u[part] = kx * size * elevation[part];
      v[part] = ky * size * elevation[part];
      w[part] = k * potential[part];
      flow[part] = -(normal[0] * u[part] + normal[1] * v[part] + normal[2] * w[part]);
      slope[part] = -(
        base.onHull[panel][0] * u[part] +
        base.onHull[panel][1] * v[part] +
        base.onHull[panel][2] * w[part]
      );
    }
  }
  for (let cell = 0, n = 2 * hullCount; speedMS > 0 && n < flow.length; cell++, n += 2) {
    const phase = -kx * grid.centresM[cell][0] - ky * grid.centresM[cell][1];
    const cos = Math.cos(phase);
    const sin = sign * Math.sin(phase);
    const along = speedMS * (kx * base.onSurface[cell][0] + ky * base.onSurface[cell][1]);
    const stretching = speedMS * base.stretching[cell];
    const held = speedMS * surface.held[cell];
    const atHull = held === 0 ? 0 : 2 * surface.convection.feet[cell].panel;
    dynamic[n] = -scale * along * cos;
    dynamic[n + 1] = -scale * along * sin;
    flow[n] = stretching * cos - sign * along * sin + held * elevation[atHull];
    flow[n + 1] = stretching * sin + sign * along * cos + held * elevation[atHull + 1];
  }
  surface.addDynamic(flow, dynamic);
  return { flow, slope, incident: [u, v, w] };
}
