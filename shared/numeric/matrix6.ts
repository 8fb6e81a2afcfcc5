/** A row-major 6 × 6 matrix: the row is the force and the column the motion, surge to yaw. */
export type Matrix6 = Float64Array;

/** matrix += weight × force ⊗ motion */
export function addOuter(matrix: Matrix6, weight: number, force: number[], motion: number[]): void {
  for (let i = 0; i < 6; i++) for (let j = 0; j < 6; j++) matrix[6 * i + j] += weight * force[i] * motion[j];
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
  for (let i = 0; i < 6; i++) {
    let total = 0;
    for (let j = 0; j < 6; j++) total += matrix[6 * i + j] * vector[j];
    out[at + i] += weight * total;
  }
}

/** out[at…] += matrixᵀ·vector */
export function addTransposed(out: Float64Array, at: number, matrix: Matrix6, vector: Float64Array): void {
  for (let i = 0; i < 6; i++) for (let j = 0; j < 6; j++) out[at + j] += matrix[6 * i + j] * vector[i];
}

const half = new Float64Array(36);

/** out += mapᵀ·matrix·map: the same matrix for the motions that `map` turns into its own. */
export function addMapped(out: Matrix6, matrix: Matrix6, map: Matrix6): Matrix6 {
  for (let n = 0; n < 36; n++) {
    const j = n % 6;
    let total = 0;
    for (let k = 0; k < 6; k++) total += matrix[n - j + k] * map[6 * k + j];
    half[n] = total;
  }
  for (let i = 0; i < 6; i++)
    for (let k = 0; k < 6; k++) for (let j = 0; j < 6; j++) out[6 * i + j] += map[6 * k + i] * half[6 * k + j];
  return out;
}
