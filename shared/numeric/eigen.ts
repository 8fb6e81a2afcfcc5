import { dot } from './arrays.js';

/** row += factor × other, over the length of `other`. */
function addMultiple(row: Float64Array, factor: number, other: Float64Array): void {
  for (let n = 0; n < other.length; n++) row[n] += factor * other[n];
}

/** Householder's reflections. `off[i]` couples rows i and i + 1, and `basis` has a vector for each row. */
function tridiagonal(rows: Float64Array[]): { diagonal: Float64Array; off: Float64Array; basis: Float64Array[] } {
  const size = rows.length;
  const off = new Float64Array(size);
  const basis = rows.map((_, i) => new Float64Array(size).fill(1, i, i + 1));
  for (let last = size - 1; last > 0; last--) {
    const normal = rows[last].slice(0, last);
    const length = Math.sqrt(dot(normal, normal));
    off[last - 1] = normal[last - 1] > 0 ? -length : length;
    if (length === 0) continue;
    normal[last - 1] -= off[last - 1];
    const scale = 2 / dot(normal, normal);
    const image = normal.map((_, i) => scale * dot(normal, rows[i]));
    addMultiple(image, (-scale / 2) * dot(normal, image), normal);
    const along = new Float64Array(size);
    for (let i = 0; i < last; i++) {
      addMultiple(rows[i], -normal[i], image);
      addMultiple(rows[i], -image[i], normal);
      addMultiple(along, normal[i], basis[i]);
    }
    for (let i = 0; i < last; i++) addMultiple(basis[i], -scale * normal[i], along);
  }
  return { diagonal: Float64Array.from(rows, (row, i) => row[i]), off, basis };
}

function rotate(a: Float64Array, b: Float64Array, cos: number, sin: number): void {
  for (let n = 0; n < a.length; n++) {
    const kept = b[n];
    b[n] = sin * a[n] + cos * kept;
    a[n] = cos * a[n] - sin * kept;
  }
}

const MOST_SWEEPS = 60;

/**
 * The eigenvalues and unit eigenvectors of a symmetric matrix, which is spoilt, by the QL method with implicit shifts
 * (Bowdler, Martin, Reinsch and Wilkinson 1968). That of ml-matrix is no faster, and would add 9 ms to every start.
 */
export function symmetricEigen(matrix: Float64Array, size: number): { value: number; vector: Float64Array }[] {
  const negligible = Number.EPSILON * Math.sqrt(dot(matrix, matrix));
  const rows = Array.from({ length: size }, (_, i) => matrix.subarray(size * i, size * (i + 1)));
  const { diagonal, off, basis } = tridiagonal(rows);
  for (let first = 0; first < size; first++) {
    for (let sweep = 0; Math.abs(off[first]) > negligible; sweep++) {
      if (sweep === MOST_SWEEPS) throw new Error('the eigenvalues do not converge');
      let last = first + 1;
      while (Math.abs(off[last]) > negligible) last++;
      const ratio = (diagonal[first + 1] - diagonal[first]) / (2 * off[first]);
      let lead = diagonal[last] - diagonal[first] + off[first] / (ratio + (ratio < 0 ? -1 : 1) * Math.hypot(ratio, 1));
      let [sin, cos, change] = [1, 1, 0];
      for (let i = last - 1; i >= first; i--) {
        const [bulge, kept] = [sin * off[i], cos * off[i]];
        off[i + 1] = Math.hypot(bulge, lead);
        [sin, cos] = [bulge / off[i + 1], lead / off[i + 1]];
        const below = diagonal[i + 1] - change;
        const mixed = (diagonal[i] - below) * sin + 2 * cos * kept;
        change = sin * mixed;
        diagonal[i + 1] = below + change;
        lead = cos * mixed - kept;
        rotate(basis[i], basis[i + 1], cos, sin);
      }
      diagonal[first] -= change;
      [off[first], off[last]] = [lead, 0];
    }
  }
  return basis.map((vector, i) => ({ value: diagonal[i], vector }));
}
