/** A liquid whose sloshing modes are solved, and what it does at one frequency. */
import { COMPLEX_DOF, DOF, RIGID_MODES } from '../../../shared/modes.js';
import { dot } from '../../../shared/numeric/arrays.js';
import { combine, complexAt, times, type Complex } from '../../../shared/numeric/complex.js';

/** Rows of values per unit of six displacements, six accelerations, and each mode's acceleration. Some are empty. */
type TankRows = Float64Array[];

export interface SloshingTank {
  /** A mode β obeys β''/ω² + 2ζβ'/ω + β = -(byTilt·displacement + byAcceleration·acceleration). */
  modes: { naturalRadS: number; byTilt: number[]; byAcceleration: number[] }[];
  /** Six rows for each span between the cuts, and one for each wall panel. */
  forces: TankRows;
  pressures: TankRows;
}

/** Each mode's six complex values per unit motion. */
function modeAccelerations({ modes }: SloshingTank, encounter: number, dampingRatio: number): Float64Array {
  const square = encounter ** 2;
  const accelerations = new Float64Array(COMPLEX_DOF * modes.length);
  modes.forEach(({ naturalRadS, byTilt, byAcceleration }, m) => {
    const [re, im] = [1 - square / naturalRadS ** 2, (2 * dampingRatio * encounter) / naturalRadS];
    for (let n = 0; n < DOF; n++) {
      const drive = (square * (byTilt[n] - square * byAcceleration[n])) / (re * re + im * im);
      accelerations[COMPLEX_DOF * m + 2 * n] = drive * re;
      accelerations[COMPLEX_DOF * m + 2 * n + 1] = -drive * im;
    }
  });
  return accelerations;
}

/** Adds each force's six complex values per unit motion to `out`, a row in every `stride`. */
export function addTankForces(
  tank: SloshingTank,
  encounter: number,
  dampingRatio: number,
  out: Float64Array,
  stride: number,
): void {
  const [{ modes, forces: rows }, square] = [tank, encounter ** 2];
  const accelerations = modeAccelerations(tank, encounter, dampingRatio);
  for (let r = 0; r < rows.length; r++) {
    const row = rows[r];
    if (row.length === 0) continue;
    for (let n = 0; n < DOF; n++) {
      let re = row[n] - square * row[DOF + n];
      let im = 0;
      for (let m = 0; m < modes.length; m++) {
        re += row[2 * DOF + m] * accelerations[COMPLEX_DOF * m + 2 * n];
        im += row[2 * DOF + m] * accelerations[COMPLEX_DOF * m + 2 * n + 1];
      }
      out[stride * r + 2 * n] += re;
      out[stride * r + 2 * n + 1] += im;
    }
  }
}

/** On each panel of its walls, for six complex motions. */
export function wallPressures(
  tank: SloshingTank,
  encounter: number,
  dampingRatio: number,
  motions: Float64Array,
): Float64Array {
  const accelerations = modeAccelerations(tank, encounter, dampingRatio);
  const moved = RIGID_MODES.map((n) => complexAt(motions, n));
  const columns = [
    ...moved,
    ...moved.map((motion) => times([-(encounter ** 2), 0], motion)),
    ...tank.modes.map((_, m) =>
      combine(...moved.map((motion, n): [Complex, Complex] => [complexAt(accelerations, DOF * m + n), motion])),
    ),
  ];
  const parts = [0, 1].map((part) => Float64Array.from(columns, (value) => value[part]));
  const pressures = new Float64Array(2 * tank.pressures.length);
  for (let n = 0; n < pressures.length; n++) pressures[n] = dot(tank.pressures[n >> 1], parts[n & 1]);
  return pressures;
}
