/**
 * Gaussian elimination with row pivoting, for small real systems. `matrix` is `size` × `size` and is spoilt;
 * `right` is `size` × `columns` and becomes the solution. Both are row-major.
 */
export function solveLinear(matrix: Float64Array, right: Float64Array, size: number, columns = 1): Float64Array {
  for (let i = 0; i < size; i++) {
    let best = i;
    for (let r = i + 1; r < size; r++) if (Math.abs(matrix[size * r + i]) > Math.abs(matrix[size * best + i])) best = r;
    if (best !== i) {
      swapRows(matrix, size, i, best);
      swapRows(right, columns, i, best);
    }
    for (let r = i + 1; r < size; r++) {
      const factor = matrix[size * r + i] / matrix[size * i + i];
      if (factor === 0) continue;
      for (let j = i + 1; j < size; j++) matrix[size * r + j] -= factor * matrix[size * i + j];
      for (let j = 0; j < columns; j++) right[columns * r + j] -= factor * right[columns * i + j];
    }
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let j = 0; j < columns; j++) {
      let total = right[columns * i + j];
      for (let r = i + 1; r < size; r++) total -= matrix[size * i + r] * right[columns * r + j];
      right[columns * i + j] = total / matrix[size * i + i];
    }
  }
  return right;
}

function swapRows(values: Float64Array, width: number, a: number, b: number): void {
  for (let j = 0; j < width; j++) {
    const kept = values[width * a + j];
    values[width * a + j] = values[width * b + j];
    values[width * b + j] = kept;
  }
}

/**
 * For each unknown, the weights that turn data into its least-squares value. A row of `design` holds the basis
 * functions at one datum. `ridge`, a share of the diagonal, keeps functions that are nearly alike from cancelling.
 */
export function leastSquaresWeights(design: number[][], ridge = 0): Float64Array[] {
  const [count, size] = [design.length, design[0].length];
  const [normal, right] = [new Float64Array(size * size), new Float64Array(size * count)];
  design.forEach((row, n) => {
    for (let i = 0; i < size; i++) {
      right[count * i + n] = row[i];
      for (let j = 0; j < size; j++) normal[size * i + j] += row[i] * row[j] * (i === j ? 1 + ridge : 1);
    }
  });
  solveLinear(normal, right, size, count);
  return Array.from({ length: size }, (_, i) => right.subarray(count * i, count * (i + 1)));
}
