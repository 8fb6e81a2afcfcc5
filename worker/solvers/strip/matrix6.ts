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
