/** Pressure at a point of the hull, by strip theory. */
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { combine, complexAt, times, type Complex } from '../../../shared/numeric/complex.js';
import { leversAt } from '../../../shared/numeric/matrix6.js';
import { encounterOf } from '../../../shared/sea/wave.js';
import type { FloatingBody } from '../../../shared/ship/floating-body.js';
import type { Vector } from '../../../shared/ship/vectors.js';
import type { EquationsOfMotion, Reader } from '../../response/equations-of-motion.js';
import { elevation, moved } from '../../response/named-responses.js';
import { nearestPanel, type SolvedSection } from './section-solver.js';

/** A section solved for the pressure at one of the points, and its share in the blend along x. */
export interface Probe {
  point: number;
  share: number;
  section: SolvedSection;
}

type Sections = EquationsOfMotion & { sectionRecord(section: number): Float64Array };

/** The pressure over density of diffraction and radiation on the panel nearest a point, and that panel's middle. */
export function disturbanceReader(
  solver: Sections,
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

/** The pressure at one of the points. The probes' sections follow the `first` others in the solver. */
export function probeReader(solver: Sections, probes: Probe[], first: number, wanted: number, pointM: Vector): Reader {
  const readers = probes.flatMap(({ point, share, section }, n) =>
    point === wanted ? [{ share, read: pressureReader(solver.ship, solver, pointM, section, first + n) }] : [],
  );
  return (wave, side) => combine(...readers.map(({ share, read }): [number, Complex] => [share, read(wave, side)]));
}
