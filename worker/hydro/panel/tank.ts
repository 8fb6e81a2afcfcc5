/** A liquid whose sloshing modes are solved, and what it does at one frequency. */
import { COMPLEX_DOF, DOF } from '../../../shared/modes.js';

/** Rows of values per unit of six displacements, six accelerations, and each mode's acceleration. Some are empty. */
type TankRows = Float64Array[];

export interface SloshingTank {
  /** A mode β obeys β''/ω² + 2ζβ'/ω + β = -(byTilt·displacement + byAcceleration·acceleration). */
  modes: { naturalRadS: number; byTilt: number[]; byAcceleration: number[] }[];
  /** Six rows for each span between the cuts, and one for each wall panel. */
  forces: TankRows;
  pressures: TankRows;
}

/** Adds each row's six complex values per unit motion to `out`, a row in every `stride`. */
export function addTankRows(
  { modes }: SloshingTank,
  rows: TankRows,
  encounter: number,
  dampingRatio: number,
  out: Float64Array,
  stride: number,
): void {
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
