import type { EquationsOfMotion } from '../response/equations-of-motion.js';
import * as registry from './registry.js';
import type { ForceSolver, LinearShip, Solved, Solver } from './solver.js';

export const SOLVERS: Record<string, Solver<unknown>> = registry;

/** Those that a sweep's key `solver` may name. */
export const FORCE_SOLVERS = Object.fromEntries(
  Object.entries(SOLVERS)
    .sort(([a], [b]) => a.localeCompare(b))
    .filter((entry): entry is [string, ForceSolver<unknown>] => 'forces' in entry[1]),
);

export const BY_STRIPS: Solved = { solver: 'strip', solution: null };

/** `keelShare` of the viscous roll moment acts along the bilge keels. */
export function forcesOf({ solver, solution }: Solved, ship: LinearShip, keelShare = 0): EquationsOfMotion {
  const forces = FORCE_SOLVERS[solver].forces(solution, ship);
  forces.spreadRollMoment(keelShare);
  return forces;
}
