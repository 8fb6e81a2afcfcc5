/** Rows of our tables, which are about G, as WAMIT's numeric output about the origin below or above it. */
import { RAD_PER_DEG } from '../../../shared/conventions.js';
import { DOF, DOF_SQUARED, isRotation, PITCH, ROLL, YAW } from '../../../shared/modes.js';
import { polar } from '../../../shared/numeric/complex.js';
import { addMapped, addProduct, addTransposed, leversAt, type Matrix6 } from '../../../shared/numeric/matrix6.js';
import { MOTIONS } from '../../../shared/responses.js';
import type { Cell, Row } from '../../../shared/table/table.js';
import { unitOf, WAMIT, type Scales } from '../../input/raos/wamit-format.js';
import { modeField, periodOfS, realField } from './fields.js';

interface Reference extends Scales {
  /** G's height over the origin. */
  centreHeightM: number;
}

const modeOf = (name: Cell): number => MOTIONS.findIndex((motion) => motion === name);
const PAIRS = MOTIONS.flatMap((_, i) => MOTIONS.map((_, j) => [i, j]));

/** Turns the motions of a point into those of one `upM` above it. */
function shift(upM: number): Matrix6 {
  const map = new Float64Array(DOF_SQUARED);
  map.set(leversAt(0, 0, upM).flat());
  for (const rotation of [ROLL, PITCH, YAW]) map[DOF * rotation + rotation] = 1;
  return map;
}

/** By rising period, then heading. */
function byWave(rows: Row[]): { omegaRadS: number; headingDeg: number; rows: Row[] }[] {
  const waves = new Map<string, { omegaRadS: number; headingDeg: number; rows: Row[] }>();
  for (const row of rows) {
    const key = `${row.omega_rad_s} ${row.heading_deg}`;
    if (!waves.has(key))
      waves.set(key, { omegaRadS: Number(row.omega_rad_s), headingDeg: Number(row.heading_deg), rows: [] });
    waves.get(key)!.rows.push(row);
  }
  return [...waves.values()].sort((a, b) => b.omegaRadS - a.omegaRadS || a.headingDeg - b.headingDeg);
}

/** The .1 file. At rest every heading has the same coefficients. */
export function coefficientFile(coefficients: Row[], reference: Reference): string {
  return byWave(coefficients)
    .filter(({ omegaRadS }, n, waves) => omegaRadS !== waves[n - 1]?.omegaRadS)
    .flatMap(({ omegaRadS, rows }) => {
      const [added, damping] = ['added_mass', 'damping'].map((column) => {
        const matrix = new Float64Array(DOF_SQUARED);
        for (const row of rows) matrix[DOF * modeOf(row.force) + modeOf(row.motion)] = Number(row[column]);
        return addMapped(new Float64Array(DOF_SQUARED), matrix, shift(reference.centreHeightM));
      });
      return PAIRS.map((modes, n) => {
        const values = [
          added[n] / unitOf('addedMass', reference, modes),
          damping[n] / unitOf('damping', reference, modes, omegaRadS),
        ];
        return `${realField(periodOfS(omegaRadS))}${modes.map(modeField).join('')}${values.map(realField).join('')}\n`;
      });
    })
    .join('');
}

/** The .3 file from rows of `wave_forces`, or the .4 file from the motions in `rao`. The origin has G's wave. */
export function waveFile(quantity: 'force' | 'motion', table: Row[], reference: Reference): string {
  return byWave(table)
    .flatMap(({ omegaRadS, headingDeg, rows }) => {
      const [re, im] = [0, 1].map((part) => {
        const [atG, moved] = [new Float64Array(DOF), new Float64Array(DOF)];
        for (const { force, response, amplitude, phase_deg: phaseDeg } of rows) {
          const mode = modeOf(force ?? response);
          const size = Number(amplitude) * (quantity === 'motion' && isRotation(mode) ? RAD_PER_DEG : 1);
          atG[mode] = polar(size, WAMIT.phaseSign * Number(phaseDeg) * RAD_PER_DEG)[part];
        }
        if (quantity === 'force') addTransposed(moved, 0, shift(reference.centreHeightM), atG);
        else addProduct(moved, 0, 1, shift(-reference.centreHeightM), atG);
        return moved.map((value, mode) => value / unitOf(quantity, reference, [mode]));
      });
      const wave = [periodOfS(omegaRadS), headingDeg].map(realField).join('');
      return MOTIONS.map((_, mode) => {
        const values = [
          Math.hypot(re[mode], im[mode]),
          Math.atan2(im[mode], re[mode]) / RAD_PER_DEG,
          re[mode],
          im[mode],
        ];
        return `${wave}${modeField(mode)}${values.map(realField).join('')}\n`;
      });
    })
    .join('');
}

/** The .hst file, from a stiffness that is already about the origin. */
export function stiffnessFile(stiffness: number[], scales: Scales): string {
  return PAIRS.map(
    (modes, n) => `${modes.map(modeField).join('')} ${realField(stiffness[n] / unitOf('stiffness', scales, modes))}\n`,
  ).join('');
}
