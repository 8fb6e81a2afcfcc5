/** The eigenvalues and unit eigenvectors of a symmetric matrix, which is spoilt, by Jacobi's rotations. */
export function symmetricEigen(matrix: Float64Array, size: number): { value: number; vector: Float64Array }[] {
  const vectors = Array.from({ length: size }, (_, i) => Float64Array.from({ length: size }, (_, j) => +(i === j)));
  const rows = vectors.map((_, i) => matrix.subarray(size * i, size * (i + 1)));
  const turn = (a: Float64Array, b: Float64Array, cos: number, sin: number): void => {
    for (let k = 0; k < size; k++) {
      const kept = a[k];
      a[k] = cos * kept - sin * b[k];
      b[k] = sin * kept + cos * b[k];
    }
  };
  const negligible = 1e-10 * Math.hypot(...rows.map((row, i) => row[i]));
  for (let sweep = 0, turned = true; turned && sweep < 40; sweep++) {
    turned = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        const [first, off, second] = [rows[p][p], rows[p][q], rows[q][q]];
        if (Math.abs(off) <= negligible) continue;
        const ratio = (second - first) / (2 * off);
        const tan = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.sqrt(1 + ratio * ratio));
        const cos = 1 / Math.sqrt(1 + tan * tan);
        turn(rows[p], rows[q], cos, tan * cos);
        turn(vectors[p], vectors[q], cos, tan * cos);
        [rows[p][p], rows[q][q], rows[p][q], rows[q][p]] = [first - tan * off, second + tan * off, 0, 0];
        for (let k = 0; k < size; k++) {
          rows[k][p] = rows[p][k];
          rows[k][q] = rows[q][k];
        }
        turned = true;
      }
    }
  }
  return vectors.map((vector, i) => ({ value: rows[i][i], vector }));
}
