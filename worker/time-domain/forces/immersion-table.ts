/** Each section's added mass and damping in heave as it sinks in and lifts out. */
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { waveNumberRadM } from '../../../shared/sea/dispersion.js';
import { onceEach } from '../../../shared/memo.js';
import { evenlySpaced, sum } from '../../../shared/numeric/arrays.js';
import { hullExtent } from '../../../shared/ship/hull.js';
import { hydrostatics } from '../../../shared/ship/hydrostatics.js';
import { waterlineAtM, type FloatingPosition } from '../../../shared/ship/position.js';
import type { HullForm } from '../../../shared/ship/ship.js';
import { wetHull, type WettedShape } from '../../../shared/ship/wetted.js';
import { checkSections } from '../../hydro/strip/hull-balance.js';
import { LOG_WAVE_NUMBERS } from '../../hydro/strip/lattice.js';
import { shapeSizeM } from '../../hydro/strip/panels.js';
import type { SectionBalance } from '../../hydro/strip/section-balance.js';
import { solveSection } from '../../hydro/strip/section-solver.js';

export interface ImmersionInput {
  hullForm: HullForm;
  position: FloatingPosition;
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
/** Where heave by heave lies in a section's complex 3 × 3 coefficients. */
const HEAVE_HEAVE = 8;

const waterlineBreadthM = ({ chains, symmetric }: WettedShape): number =>
  (symmetric ? 2 : 1) * sum(chains.map((chain) => chain[chain.length - 2] - chain[0]));

export function tabulateImmersion({ hullForm, position, withDamping }: ImmersionInput): ImmersionTable {
  const { halfBreadthM, bottomM, topM } = hullExtent(hullForm.hull);
  const stepM = (topM - bottomM) / LEVELS;
  const waterlinesM = [-1, 1].map((end) => waterlineAtM(position, (end * hullForm.lengthM) / 2));
  const first = Math.floor((bottomM - Math.max(...waterlinesM)) / stepM) - 1;
  const last = Math.ceil((topM - Math.min(...waterlinesM)) / stepM) + 1;
  const risesM = Array.from({ length: last - first + 1 }, (_, n) => (first + n) * stepM);
  const omegasRadS = withDamping ? evenlySpaced(0.2, 2, 10).map((n) => n * Math.sqrt(GRAVITY_M_S2 / halfBreadthM)) : [];
  const dry: { row: number[]; balance?: SectionBalance } = { row: [0, 0, ...omegasRadS.map(() => 0)] };
  const isSpeck = (shape: WettedShape): boolean => shapeSizeM(shape) < 0.01 * stepM;

  const solve = onceEach((shape: WettedShape): typeof dry => {
    if (isSpeck(shape)) return dry;
    const sizeM = shapeSizeM(shape);
    const lattice = [LOG_WAVE_NUMBERS.at(-1)!, ...omegasRadS.map((omega) => Math.log(waveNumberRadM(omega) * sizeM))];
    const { potentials, nodes, moments, balance } = solveSection(shape, 1, undefined, lattice);
    const heave = (n: number): number => (6 * nodes + 18) * n + 6 * nodes + HEAVE_HEAVE;
    const dampings = omegasRadS.map((omega, n) => -omega * potentials[heave(n + 1) + 1] * hullForm.waterDensityTM3);
    return { row: [potentials[heave(0)] * hullForm.waterDensityTM3, moments.breadth, ...dampings], balance };
  });
  const levels = risesM.map((riseM) => wetHull(hullForm, { ...position, immersionM: position.immersionM + riseM }, 0));
  const columns = levels[0].stations.map((_, s) => {
    const shapes = levels.map((level) => level.shapes[level.stations[s].shape] as WettedShape | undefined);
    // Water on deck adds no momentum, so a section keeps the values that it had as its deck went under.
    const deck = shapes.findLastIndex((shape) => shape && !isSpeck(shape) && waterlineBreadthM(shape) > 1e-6);
    return shapes
      .map((shape, n) => (deck >= 0 && n > deck ? shapes[deck] : shape))
      .map((shape) => (shape ? solve(shape) : dry));
  });

  const { volumeM3 } = hydrostatics(hullForm, position);
  const stations = levels[0].stations.map(({ xM }, shape) => ({ xM, shape }));
  risesM.forEach((riseM, n) => {
    const when = `, with the water ${Math.abs(riseM).toFixed(2)} m ${riseM < 0 ? 'under' : 'over'} her waterline`;
    checkSections(
      stations,
      columns.map((column) => column[n].balance),
      volumeM3,
      when,
    );
  });
  return {
    risesM,
    omegasRadS,
    stations: stations.map(({ xM }, s) => ({ xM, rows: columns[s].map(({ row }) => row) })),
  };
}
