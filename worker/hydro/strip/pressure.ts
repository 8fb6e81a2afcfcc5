/** Pressure at a point of the hull, by strip theory. */
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { combine, type Complex } from '../../../shared/numeric/complex.js';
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
  const onAxis: Vector = [x, 0, 0];
  const read: Reader = (wave, side) => {
    const [record, encounter, U] = [solver.sectionRecord(index), encounterOf(wave), wave.speedMS];
    const total: Complex = [0, 0];
    /** Times the potential of both modes, which lie `apart` in the record. */
    const add = (re: number, im: number, first: number, apart: number): void => {
      const a = (shares[0] * record[2 * first] + shares[1] * record[2 * (first + apart)]) / lengthM;
      const b = (shares[0] * record[2 * first + 1] + shares[1] * record[2 * (first + apart) + 1]) / lengthM;
      total[0] += re * a - im * b;
      total[1] += re * b + im * a;
    };
    const passing = elevation(wave, side, onAxis);
    add(-wave.omegaRadS * passing[1], wave.omegaRadS * passing[0], 9, 1);
    // (iωe - U·∂/∂x)² of each mode's displacement.
    for (let k = 0; k < lineLevers.length; k++) {
      const line = moved(solver, side, lineLevers[k]);
      const slope = moved(solver, side, slopeLevers[k]);
      add(
        encounter * (2 * U * slope[1] - encounter * line[0]),
        -encounter * (2 * U * slope[0] + encounter * line[1]),
        k,
        3,
      );
    }
    return total;
  };
  return { point, read };
}

/** In kPa, moving with the hull: that, the undisturbed wave and the change of depth. */
function pressureReader(ship: FloatingBody, ...probed: Parameters<typeof disturbanceReader>): Reader {
  const [[solver], { point, read }] = [probed, disturbanceReader(...probed)];
  const levers = leversAt(...point)[2];
  return (wave, side) => {
    const [head, rise, disturbed] = [elevation(wave, side, point), moved(solver, side, levers), read(wave, side)];
    for (let part = 0; part < 2; part++)
      disturbed[part] = ship.waterDensityTM3 * (GRAVITY_M_S2 * (head[part] - rise[part]) + disturbed[part]);
    return disturbed;
  };
}

/** The pressure at one of the points. The probes' sections follow the `first` others in the solver. */
export function probeReader(solver: Sections, probes: Probe[], first: number, wanted: number, pointM: Vector): Reader {
  const readers = probes.flatMap(({ point, share, section }, n) =>
    point === wanted ? [{ share, read: pressureReader(solver.ship, solver, pointM, section, first + n) }] : [],
  );
  return (wave, side) => combine(...readers.map(({ share, read }): [number, Complex] => [share, read(wave, side)]));
}
