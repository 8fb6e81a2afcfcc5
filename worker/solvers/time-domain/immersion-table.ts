/** Each section's added mass and damping in heave as it sinks in and lifts out. */
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { waveNumberRadM } from '../../../shared/sea/dispersion.js';
import { evenlySpaced } from '../../../shared/numeric/arrays.js';
import { hullExtent } from '../../../shared/ship/hull.js';
import { waterlineAtM, type Position } from '../../../shared/ship/position.js';
import type { Vessel } from '../../../shared/ship/ship.js';
import { wetHull, type WettedShape } from '../../../shared/ship/wetted.js';
import { LOG_WAVE_NUMBERS } from '../strip/lattice.js';
import { shapeSizeM } from '../strip/panels.js';
import { solveSection } from '../strip/section-solver.js';

export interface ImmersionInput {
  vessel: Vessel;
  position: Position;
  withDamping: boolean;
}

export interface ImmersionTable {
  /** Of the water over the floating position's waterline; evenly spaced, with zero among them. */
  risesM: number[];
  omegasRadS: number[];
  /** For each rise: the added mass at infinite frequency, the waterline's breadth, and the damping at each frequency. */
  stations: { xM: number; rows: number[][] }[];
}

const LEVELS = 14;
const HEAVE = 8;

export function tabulateImmersion({ vessel, position, withDamping }: ImmersionInput): ImmersionTable {
  const { halfBreadthM, bottomM, topM } = hullExtent(vessel.hull);
  const stepM = (topM - bottomM) / LEVELS;
  const waterlinesM = [-1, 1].map((end) => waterlineAtM(position, (end * vessel.lengthM) / 2));
  const first = Math.floor((bottomM - Math.max(...waterlinesM)) / stepM) - 1;
  const last = Math.ceil((topM - Math.min(...waterlinesM)) / stepM) + 1;
  const risesM = Array.from({ length: last - first + 1 }, (_, n) => (first + n) * stepM);
  const omegasRadS = withDamping ? evenlySpaced(0.2, 2, 10).map((n) => n * Math.sqrt(GRAVITY_M_S2 / halfBreadthM)) : [];
  const dry = [0, 0, ...omegasRadS.map(() => 0)];

  const rowOf = (shape: WettedShape): number[] => {
    const [sizeM, highest] = [shapeSizeM(shape), LOG_WAVE_NUMBERS.at(-1)!];
    if (sizeM < 0.01 * stepM) return dry;
    const lattice = [highest, ...omegasRadS.map((omega) => Math.log(waveNumberRadM(omega) * sizeM))];
    const { potentials, nodes, moments } = solveSection(shape, 1, undefined, lattice);
    const heave = (n: number): number => (6 * nodes + 18) * n + 6 * nodes + HEAVE;
    const dampings = omegasRadS.map((omega, n) => -omega * potentials[heave(n + 1) + 1] * vessel.waterDensityTM3);
    return [potentials[heave(0)] * vessel.waterDensityTM3, moments.breadth, ...dampings];
  };
  const levels = risesM.map((riseM) => {
    const { shapes, stations } = wetHull(vessel, { ...position, immersionM: position.immersionM + riseM }, 0);
    const rows = shapes.map(rowOf);
    return stations.map(({ xM, shape }) => ({ xM, row: rows[shape] ?? dry }));
  });
  const stations = levels[0].map(({ xM }, s) => {
    const rows = levels.map((level) => level[s].row);
    // Water on deck adds no momentum, so a section keeps the values that it had as its deck went under.
    const deck = rows.findLastIndex(([, breadthM]) => breadthM > 1e-6);
    return { xM, rows: rows.map((row, n) => (deck >= 0 && n > deck ? rows[deck] : row)) };
  });
  return { risesM, omegasRadS, stations };
}
