import { DOF, PITCH, ROLL, YAW } from '../../shared/modes.js';
import type { Matrix6 } from '../../shared/numeric/matrix6.js';

/** Masses with their first and second moments about G. */
export class InertiaSums {
  private readonly sums = new Float64Array(10);

  clear(): void {
    for (let n = 0; n < 10; n++) this.sums[n] = 0;
  }

  /** `gyradiusM2` is the mass's squared radius about its own line, and counts in roll only. */
  add(massT: number, x: number, y: number, z: number, gyradiusM2: number): void {
    const { sums } = this;
    sums[0] += massT;
    sums[1] += massT * x;
    sums[2] += massT * y;
    sums[3] += massT * z;
    sums[4] += massT * (y * y + z * z + gyradiusM2);
    sums[5] += massT * (x * x + z * z);
    sums[6] += massT * (x * x + y * y);
    sums[7] += massT * x * y;
    sums[8] += massT * x * z;
    sums[9] += massT * y * z;
  }

  /** Adds `share` of them to a mass matrix. */
  addTo(matrix: Matrix6, share: number): Matrix6 {
    const { sums } = this;
    for (let n = 0; n < 3; n++) {
      const next = (n + 1) % 3;
      const last = (n + 2) % 3;
      matrix[(DOF + 1) * n] += share * sums[0];
      matrix[(DOF + 1) * (ROLL + n)] += share * sums[4 + n];
      addPair(matrix, next, ROLL + last, share * sums[1 + n]);
      addPair(matrix, last, ROLL + next, -share * sums[1 + n]);
      addPair(matrix, ROLL + next, ROLL + last, -share * sums[9 - n]);
    }
    return matrix;
  }
}

function addPair(matrix: Matrix6, i: number, j: number, value: number): void {
  matrix[DOF * i + j] += value;
  matrix[DOF * j + i] += value;
}

/** Adds the centrifugal force and the gyroscopic moment of a body that turns with the angular part of `velocity`. */
export function addCentrifugal(out: Float64Array, at: number, matrix: Matrix6, velocity: Float64Array): void {
  for (let i = 0; i < DOF; i++) {
    const momentum =
      matrix[DOF * i + ROLL] * velocity[ROLL] +
      matrix[DOF * i + PITCH] * velocity[PITCH] +
      matrix[DOF * i + YAW] * velocity[YAW];
    const first = i < ROLL ? at : at + ROLL;
    out[first + ((i + 1) % 3)] -= momentum * velocity[ROLL + ((i + 2) % 3)];
    out[first + ((i + 2) % 3)] += momentum * velocity[ROLL + ((i + 1) % 3)];
  }
}
