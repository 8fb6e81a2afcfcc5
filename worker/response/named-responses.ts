/** The responses that a sweep defines, from a solved wave. */
import { GRAVITY_M_S2 } from '../../shared/conventions.js';
import { combine, complexAt, times, type Complex } from '../../shared/numeric/complex.js';
import type { NamedResponse } from '../../shared/responses.js';
import { encounterOf, fieldOf, type Wave } from '../../shared/sea/wave.js';
import { toLevel, type FloatingBody } from '../../shared/ship/floating-body.js';
import type { Vector } from '../../shared/ship/vectors.js';
import { partAt } from './rigid-body.js';
import type { EquationsOfMotion } from './equations-of-motion.js';
import { leversAt } from '../../shared/numeric/matrix6.js';
import { nearestPanel, type SolvedSection } from '../hydro/strip/section-solver.js';
import type { StripSolver } from '../hydro/strip/forces.js';

/** A section solved for the pressure of named response `response`, and its share in the blend along x. */
export interface Probe {
  response: number;
  share: number;
  section: SolvedSection;
}

/** `side` is 0 for the wave, and 1 for a unit roll moment in calm water. */
export type Reader = (wave: Wave, side: number) => Complex;

const elevation = (wave: Wave, side: number, point: Vector): Complex =>
  side === 0 ? fieldOf(wave).head(...point) : [0, 0];

export function moved(solver: EquationsOfMotion, side: number, levers: number[]): Complex {
  return combine(...levers.map((lever, n): [number, Complex] => [lever, complexAt(solver.motions, 6 * side + n)]));
}

/** The pressure over density of diffraction and radiation on the panel nearest a point, and that panel's middle. */
export function disturbanceReader(
  solver: StripSolver,
  [x, y, z]: Vector,
  probe: SolvedSection,
  index: number,
): { point: Vector; read: Reader } {
  const { lengthM, middle } = nearestPanel(probe, [y, z]);
  const flank = probe.symmetric && y < 0 ? -1 : 1;
  const point: Vector = [x, flank * middle[0], middle[1]];
  // The odd and the even mode together give one side's panel alone.
  const shares = probe.symmetric ? [flank / 2, 1 / 2] : [0, 1];
  const lineLevers = [leversAt(x, 0, 0)[1], leversAt(x, 0, 0)[2], [0, 0, 0, 1, 0, 0]];
  const slopeLevers = [
    [0, 0, 0, 0, 0, 1],
    [0, 0, 0, 0, -1, 0],
    [0, 0, 0, 0, 0, 0],
  ];
  const read: Reader = (wave, side) => {
    const [record, encounter, U] = [solver.sectionRecord(index), encounterOf(wave), wave.speedMS];
    // (iωe - U·∂/∂x)² of each mode's displacement.
    const accelerations = lineLevers.map((levers, k) =>
      combine(
        [-(encounter ** 2), moved(solver, side, levers)],
        [[0, -2 * encounter * U], moved(solver, side, slopeLevers[k])],
      ),
    );
    const passing = times([0, wave.omegaRadS], elevation(wave, side, [x, 0, 0]));
    const disturbed = shares.map((share, mode): [number, Complex] => [
      share / lengthM,
      combine(
        [passing, complexAt(record, 9 + mode)],
        ...accelerations.map((a, k): [Complex, Complex] => [a, complexAt(record, 3 * mode + k)]),
      ),
    ]);
    return combine(...disturbed);
  };
  return { point, read };
}

/** In kPa, moving with the hull: that, the undisturbed wave and the change of depth. */
function pressureReader(ship: FloatingBody, ...probed: Parameters<typeof disturbanceReader>): Reader {
  const [[solver], { point, read }] = [probed, disturbanceReader(...probed)];
  return (wave, side) => {
    const head = combine([1, elevation(wave, side, point)], [-1, moved(solver, side, leversAt(...point)[2])]);
    return times([ship.waterDensityTM3, 0], combine([GRAVITY_M_S2, head], [1, read(wave, side)]));
  };
}

/** The pressure of named response `place`. The probes' sections follow the `first` others in the solver. */
export function probeReader(solver: StripSolver, probes: Probe[], first: number, place: number, point: Vector): Reader {
  const readers = probes.flatMap(({ response, share, section }, n) =>
    response === place ? [{ share, read: pressureReader(solver.ship, solver, point, section, first + n) }] : [],
  );
  return (wave, side) => combine(...readers.map(({ share, read }): [number, Complex] => [share, read(wave, side)]));
}

export function namedReader(
  response: NamedResponse,
  solver: EquationsOfMotion,
  pressureAt: (point: Vector) => Reader,
): Reader {
  const { ship } = solver;
  if (response.kind === 'stress') {
    const part = partAt(ship, solver.parts, response.xM);
    const factors = part < 0 ? [] : response.factors;
    return (_, side) =>
      combine(
        ...factors.map((factor, n): [number, Complex] => [factor, complexAt(solver.loads, 12 * part + 6 * side + n)]),
      );
  }
  const point = toLevel(ship, response.pointM);
  const levers = leversAt(...point);
  if (response.kind === 'pressure') return pressureAt(point);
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
