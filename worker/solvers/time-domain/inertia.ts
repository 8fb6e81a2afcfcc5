import type { Matrix6 } from '../../../shared/numeric/matrix6.js';

/** Adds a mass to a matrix about G. `ownM2` is its squared radius about its own line, and counts in roll only. */
export function addMass(matrix: Matrix6, massT: number, x: number, y: number, z: number, ownM2: number): void {
  const mx = massT * x;
  const my = massT * y;
  const mz = massT * z;
  for (let n = 0; n < 3; n++) matrix[7 * n] += massT;
  matrix[21] += my * y + mz * z + massT * ownM2;
  matrix[28] += mx * x + mz * z;
  matrix[35] += mx * x + my * y;
  addPair(matrix, 0, 4, mz);
  addPair(matrix, 0, 5, -my);
  addPair(matrix, 1, 3, -mz);
  addPair(matrix, 1, 5, mx);
  addPair(matrix, 2, 3, my);
  addPair(matrix, 2, 4, -mx);
  addPair(matrix, 3, 4, -mx * y);
  addPair(matrix, 3, 5, -mx * z);
  addPair(matrix, 4, 5, -my * z);
}

function addPair(matrix: Matrix6, i: number, j: number, value: number): void {
  matrix[6 * i + j] += value;
  matrix[6 * j + i] += value;
}

/** Adds the centrifugal force and the gyroscopic moment of a body that turns with the angular part of `velocity`. */
export function addCentrifugal(out: Float64Array, at: number, matrix: Matrix6, velocity: Float64Array): void {
  for (let i = 0; i < 6; i++) {
    const momentum =
      matrix[6 * i + 3] * velocity[3] + matrix[6 * i + 4] * velocity[4] + matrix[6 * i + 5] * velocity[5];
    const first = i < 3 ? at : at + 3;
    out[first + ((i + 1) % 3)] -= momentum * velocity[3 + ((i + 2) % 3)];
    out[first + ((i + 2) % 3)] += momentum * velocity[3 + ((i + 1) % 3)];
  }
}
