import { DOF, DOF_SQUARED } from '../modes.js';

/** A row-major 6 × 6 matrix: the row is the force and the column the motion, surge to yaw. */
export type Matrix6 = Float64Array;

/** matrix += weight × force ⊗ motion */
export function addOuter(matrix: Matrix6, weight: number, force: number[], motion: number[]): void {
  for (let i = 0; i < DOF; i++) for (let j = 0; j < DOF; j++) matrix[DOF * i + j] += weight * force[i] * motion[j];
}

/** For x, y and z: the displacement of a point per unit motion, which is also the force and moment of a unit force. */
export function leversAt(x: number, y: number, z: number): number[][] {
  return [
    [1, 0, 0, 0, z, -y],
    [0, 1, 0, -z, 0, x],
    [0, 0, 1, y, -x, 0],
  ];
}

/** out[at…] += weight × matrix·vector */
export function addProduct(out: Float64Array, at: number, weight: number, matrix: Matrix6, vector: Float64Array): void {
  for (let i = 0; i < DOF; i++) {
    let total = 0;
    for (let j = 0; j < DOF; j++) total += matrix[DOF * i + j] * vector[j];
    out[at + i] += weight * total;
  }
}

/** out[at…] += matrixᵀ·vector */
export function addTransposed(out: Float64Array, at: number, matrix: Matrix6, vector: Float64Array): void {
  for (let i = 0; i < DOF; i++) for (let j = 0; j < DOF; j++) out[at + j] += matrix[DOF * i + j] * vector[i];
}

const half = new Float64Array(DOF_SQUARED);

/** out += mapᵀ·matrix·map: the same matrix for the motions that `map` turns into its own. */
export function addMapped(out: Matrix6, matrix: Matrix6, map: Matrix6): Matrix6 {
  for (let n = 0; n < DOF_SQUARED; n++) {
    const j = n % DOF;
    let total = 0;
    for (let k = 0; k < DOF; k++) total += matrix[n - j + k] * map[DOF * k + j];
    half[n] = total;
  }
  for (let i = 0; i < DOF; i++)
    for (let k = 0; k < DOF; k++)
      for (let j = 0; j < DOF; j++) out[DOF * i + j] += map[DOF * k + i] * half[DOF * k + j];
  return out;
}
