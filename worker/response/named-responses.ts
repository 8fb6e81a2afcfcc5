/** The responses that a sweep defines, from a solved wave. */
import { COMPLEX_DOF, DOF } from '../../shared/modes.js';
import { GRAVITY_M_S2 } from '../../shared/conventions.js';
import { onceEach } from '../../shared/memo.js';
import { combine, times, type Complex } from '../../shared/numeric/complex.js';
import type { NamedResponse } from '../../shared/responses.js';
import { encounterOf, fieldOf, type Wave } from '../../shared/sea/wave.js';
import { toLevel } from '../../shared/ship/floating-body.js';
import type { Vector } from '../../shared/ship/vectors.js';
import { partAt } from './rigid-body.js';
import type { EquationsOfMotion, Reader } from './equations-of-motion.js';
import { leversAt } from '../../shared/numeric/matrix6.js';

const fieldOnce = onceEach(fieldOf);

export const elevation = (wave: Wave, side: number, point: Vector): Complex =>
  side === 0 ? fieldOnce(wave).head(point[0], point[1], point[2]) : [0, 0];

export function moved(solver: EquationsOfMotion, side: number, levers: number[]): Complex {
  let [re, im] = [0, 0];
  for (let n = 0, at = COMPLEX_DOF * side; n < DOF; n++, at += 2) {
    re += levers[n] * solver.motions[at];
    im += levers[n] * solver.motions[at + 1];
  }
  return [re, im];
}

export function namedReader(named: NamedResponse[], place: number, solver: EquationsOfMotion): Reader {
  const response = named[place];
  const { ship } = solver;
  if (response.kind === 'stress') {
    const part = partAt(ship, solver.parts, response.xM);
    const terms = response.factors.flatMap((factor, n) => (part < 0 || factor === 0 ? [] : { factor, n }));
    return (_, side) => {
      const total: Complex = [0, 0];
      for (const { factor, n } of terms) {
        const at = 2 * (COMPLEX_DOF * part + DOF * side + n);
        total[0] += factor * solver.loads[at];
        total[1] += factor * solver.loads[at + 1];
      }
      return total;
    };
  }
  const point = toLevel(ship, response.pointM);
  const levers = leversAt(...point);
  if (response.kind === 'pressure')
    return solver.pressureAt(
      named.slice(0, place).filter(({ kind }) => kind === 'pressure').length,
      point,
      response.around !== undefined,
    );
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
