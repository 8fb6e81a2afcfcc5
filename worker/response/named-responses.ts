/** The responses that a sweep defines, from a solved wave. */
import { COMPLEX_DOF, DOF } from '../../shared/modes.js';
import { GRAVITY_M_S2 } from '../../shared/conventions.js';
import { combine, complexAt, times, type Complex } from '../../shared/numeric/complex.js';
import type { NamedResponse } from '../../shared/responses.js';
import { encounterOf, fieldOf, type Wave } from '../../shared/sea/wave.js';
import { toLevel } from '../../shared/ship/floating-body.js';
import type { Vector } from '../../shared/ship/vectors.js';
import { partAt } from './rigid-body.js';
import type { EquationsOfMotion, Reader } from './equations-of-motion.js';
import { leversAt } from '../../shared/numeric/matrix6.js';

export const elevation = (wave: Wave, side: number, point: Vector): Complex =>
  side === 0 ? fieldOf(wave).head(...point) : [0, 0];

export function moved(solver: EquationsOfMotion, side: number, levers: number[]): Complex {
  return combine(...levers.map((lever, n): [number, Complex] => [lever, complexAt(solver.motions, DOF * side + n)]));
}

export function namedReader(named: NamedResponse[], place: number, solver: EquationsOfMotion): Reader {
  const response = named[place];
  const { ship } = solver;
  if (response.kind === 'stress') {
    const part = partAt(ship, solver.parts, response.xM);
    const factors = part < 0 ? [] : response.factors;
    return (_, side) =>
      combine(
        ...factors.map((factor, n): [number, Complex] => [
          factor,
          complexAt(solver.loads, COMPLEX_DOF * part + DOF * side + n),
        ]),
      );
  }
  const point = toLevel(ship, response.pointM);
  const levers = leversAt(...point);
  if (response.kind === 'pressure')
    return solver.pressureAt(named.slice(0, place).filter(({ kind }) => kind === 'pressure').length, point);
  if (!('axis' in response)) {
    return (wave, side) =>
      combine([1, elevation(wave, side, [point[0], point[1], 0])], [-1, moved(solver, side, levers[2])]);
  }
  // An accelerometer also feels gravity tilt: -g·pitch along x, and g·roll along y.
  const tilt = [0, 0, 0, +(response.axis === 1), -(response.axis === 0), 0];
  return (wave, side) => {
    const [motion, encounter] = [moved(solver, side, levers[response.axis]), encounterOf(wave)];
    if (response.kind === 'motion') return motion;
    if (response.kind === 'velocity') return times([0, encounter], motion);
    return combine([-(encounter ** 2), motion], [GRAVITY_M_S2, moved(solver, side, tilt)]);
  };
}
