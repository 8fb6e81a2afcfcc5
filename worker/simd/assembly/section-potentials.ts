// The radiation potentials of a section, from Green's theorem with a constant potential on each panel:
//   c·φ(p) + ∫ φ ∂G/∂n dl = ∫ G ∂φ/∂n dl,   c = π on the hull and 0 inside it.
// Field points on the inner waterplane add equations with c = 0, which removes the irregular frequencies.
//
// `outline` holds y, z and a wet flag for `nodes` nodes; a panel runs from a flagged node to the next.
// `field` holds y and z for `points` points: the panels' midpoints first, and for a symmetric section a second
// half with the mirror images. `nodes` and the number of points in a half are even.
import { at, imag, real } from './complex';
import { complexExponentials } from './exponential';
import { principalValue } from './green-2d';
import { add, addPair, both, get, madd, mul, pair, scale, set, setPair, skip, sub } from './lanes';
import { solveLeastSquares } from './least-squares';

/** ∫ ln r dl (first lane) and ∫ ∂(ln r)/∂n dl over a panel whose ends lie at (y0, z0) and (y1, z1) from the point. */
function logIntegrals(y0: f64, z0: f64, y1: f64, z1: f64): v128 {
  const length = Math.sqrt((y1 - y0) * (y1 - y0) + (z1 - z0) * (z1 - z0));
  const cross = y0 * z1 - z0 * y1;
  const angle = Math.atan2(cross, y0 * y1 + z0 * z1);
  const start = (y0 * (y1 - y0) + z0 * (z1 - z0)) / length;
  const logs = (start + length) * Math.log(y1 * y1 + z1 * z1) - start * Math.log(y0 * y0 + z0 * z0);
  return f64x2(logs / 2 - length + (cross / length) * angle, angle);
}

/**
 * What does not depend on frequency: for each node, four rows of `points` values. They are the single and double
 * layers of ln r - ln r' over its panel, and the real and imaginary parts of ln(-Z/k).
 */
export function rankineIntegrals(outline: usize, nodes: i32, field: usize, points: i32, out: usize): void {
  for (let j = 0, panel = 0; j < nodes; j++) {
    const y = get(outline, j), z = get(outline, nodes + j);
    const wet = get(outline, 2 * nodes + j) != 0;
    const rows = skip(out, 4 * points * j);
    for (let i = 0; i < points; i++) {
      const py = get(field, i), pz = get(field, points + i);
      set(rows, 2 * points + i, Math.log((y - py) * (y - py) + (z + pz) * (z + pz)) / 2);
      set(rows, 3 * points + i, Math.atan2(y - py, -z - pz));
      if (!wet) continue;
      const y1 = get(outline, j + 1), z1 = get(outline, nodes + j + 1);
      const direct = logIntegrals(y - py, z - pz, y1 - py, z1 - pz);
      const image = logIntegrals(y - py, z + pz, y1 - py, z1 + pz);
      set(rows, i, real(direct) - real(image));
      set(rows, points + i, (i == panel ? Math.PI : imag(direct)) - imag(image));
    }
    if (wet) panel++;
  }
}

/** Fills four rows for one node: P and e^Z, real and imaginary. */
function waveTerms(k: f64, y: f64, z: f64, nodeRe: f64, nodeIm: f64, field: usize, points: i32, waves: usize, logs: usize, out: usize): void {
  const logK = both(Math.log(k));
  for (let i = 0; i < points; i += 2) {
    const eRe = sub(scale(pair(waves, i), nodeRe), scale(pair(waves, points + i), nodeIm));
    const eIm = add(scale(pair(waves, i), nodeIm), scale(pair(waves, points + i), nodeRe));
    const zRe = scale(add(pair(field, points + i), both(z)), k);
    const zIm = scale(sub(pair(field, i), both(y)), k);
    principalValue(zRe, zIm, eRe, eIm, add(pair(logs, i), logK), pair(logs, points + i), skip(out, i), skip(out, points + i));
    setPair(out, 2 * points + i, eRe);
    setPair(out, 3 * points + i, eIm);
  }
}

/** One column per panel, then the right-hand sides of sway, heave and roll, or of a probe. */
function assemble(k: f64, outline: usize, nodes: i32, panels: i32, field: usize, points: i32, rankine: usize, probe: i32, matrix: usize, work: usize): void {
  const fieldWaves = work, nodeWaves = skip(work, 2 * points);
  let start = skip(nodeWaves, 2 * nodes);
  let end = skip(start, 4 * points);
  complexExponentials(k, skip(field, points), k, field, points, fieldWaves, skip(fieldWaves, points));
  complexExponentials(k, skip(outline, nodes), -k, outline, nodes, nodeWaves, skip(nodeWaves, nodes));
  const sides = skip(matrix, 2 * points * panels);
  memory.fill(sides, 0, 48 * points);

  for (let j = 0, panel = 0; panel < panels; j++) {
    const previous = start;
    start = end;
    end = previous;
    const y = get(outline, j), z = get(outline, nodes + j);
    const logs = skip(rankine, 4 * points * j + 2 * points);
    waveTerms(k, y, z, get(nodeWaves, j), get(nodeWaves, nodes + j), field, points, fieldWaves, logs, end);
    if (j == 0 || get(outline, 2 * nodes + j - 1) == 0) continue;

    const dy = y - get(outline, j - 1), dz = z - get(outline, nodes + j - 1);
    const length = Math.sqrt(dy * dy + dz * dz);
    const ny = dz / length, nz = -dy / length;
    const nRoll = (y - dy / 2) * nz - (z - dz / 2) * ny;
    const layers = skip(rankine, 4 * points * (j - 1));
    const column = skip(matrix, 2 * points * panel++);
    for (let i = 0; i < points; i += 2) {
      // dP/dZ = P - 1/Z, so both layers integrate exactly to differences between the panel's ends.
      const pRe = sub(pair(end, i), pair(start, i));
      const pIm = sub(pair(end, points + i), pair(start, points + i));
      const eRe = sub(pair(end, 2 * points + i), pair(start, 2 * points + i));
      const eIm = sub(pair(end, 3 * points + i), pair(start, 3 * points + i));
      const qRe = add(pRe, sub(pair(logs, i), pair(layers, 2 * points + i)));
      const qIm = add(pIm, sub(pair(logs, points + i), pair(layers, 3 * points + i)));
      setPair(column, i, madd(pIm, both(-2), pair(layers, points + i)));
      setPair(column, points + i, scale(eIm, 2 * Math.PI));
      const singleRe = madd(add(scale(qRe, ny), scale(qIm, nz)), both(-2 / k), pair(layers, i));
      const singleIm = mul(add(scale(eRe, ny), scale(eIm, nz)), both((2 * Math.PI) / k));
      for (let mode = 0; mode < 3; mode++) {
        let normal = mode == 0 ? ny : mode == 1 ? nz : nRoll;
        if (probe >= 0) normal = mode < 2 && j - 1 == probe ? 1 : 0;
        addPair(sides, 2 * mode * points + i, scale(singleRe, normal));
        addPair(sides, (2 * mode + 1) * points + i, scale(singleIm, normal));
      }
    }
  }
}

/** Each of `count` triples in `faces` is two rows, and a factor on their difference. */
function magnifyDifferences(matrix: usize, points: i32, columns: i32, faces: usize, count: i32): void {
  for (let n = 0; n < count; n++) {
    const first = <i32>get(faces, 3 * n), second = <i32>get(faces, 3 * n + 1), gain = (get(faces, 3 * n + 2) - 1) / 2;
    for (let at = 0; at < 2 * points * columns; at += points) {
      const a = get(matrix, at + first), b = get(matrix, at + second);
      set(matrix, at + first, a + gain * (a - b));
      set(matrix, at + second, b - gain * (a - b));
    }
  }
}

/** Adds the mirror images' equations to a column's own, with the sign of an even or an odd potential. */
function fold(from: usize, half: i32, sign: f64, to: usize, rows: i32): void {
  for (let i = 0; i < half; i += 2) {
    setPair(to, i, madd(pair(from, half + i), both(sign), pair(from, i)));
    setPair(to, rows + i, madd(pair(from, 3 * half + i), both(sign), pair(from, 2 * half + i)));
  }
}

/** Ends a column of `rows` with the anchors' real factors; a right-hand side has none, and gets zeros. */
function anchor(factors: usize, anchors: i32, column: usize, rows: i32): void {
  for (let i = 0; i < anchors; i++) {
    set(column, rows - anchors + i, factors ? get(factors, i) : 0);
    set(column, 2 * rows - anchors + i, 0);
  }
}

function storeMode(solution: usize, panels: i32, sides: i32, side: i32, outline: usize, nodes: i32, out: usize): void {
  for (let j = 0, panel = 0; j < nodes; j++) {
    const value = get(outline, 2 * nodes + j) != 0 ? at(solution, panel++ * (panels + sides) + panels + side) : both(0);
    set(out, j, real(value));
    set(out, nodes + j, imag(value));
  }
}

/**
 * Writes six rows of `nodes` values: the real and imaginary potential per unit velocity of sway, heave and roll.
 * With a `probe` of 0 or more, the first two modes are instead a unit flow through the panel that starts at that node.
 * `factors` has an even number of further equations, the `anchors`: a column for each panel, for an even potential and
 * then for an odd one. `work` holds 6 × (points + anchors) × (panels + 5) + 2 × nodes doubles.
 */
export function solvePotentials(
  k: f64, outline: usize, nodes: i32, panels: i32, field: usize, points: i32, symmetric: bool, rankine: usize,
  faces: usize, thin: i32, factors: usize, anchors: i32, probe: i32, work: usize, out: usize,
): void {
  const size = 2 * (points + anchors) * (panels + 3);
  const matrix = work, folded = skip(work, size), solution = skip(folded, size);
  assemble(k, outline, nodes, panels, field, points, rankine, probe, matrix, folded);
  magnifyDifferences(matrix, points, panels + 3, faces, thin);
  if (!symmetric) {
    const rows = points + anchors;
    for (let j = 0; anchors > 0 && j < panels + 3; j++) {
      const from = skip(matrix, 2 * points * j), to = skip(folded, 2 * rows * j);
      memory.copy(to, from, 8 * points);
      memory.copy(skip(to, rows), skip(from, points), 8 * points);
      anchor(j < panels ? skip(factors, anchors * j) : 0, anchors, to, rows);
    }
    solveLeastSquares(anchors > 0 ? folded : matrix, rows, panels, 3, solution);
    for (let mode = 0; mode < 3; mode++) storeMode(solution, panels, 3, mode, outline, nodes, skip(out, 2 * nodes * mode));
    return;
  }
  const half = points / 2, rows = half + anchors;
  for (let odd = 0; odd < 2; odd++) {
    // Heave is even; sway and roll are odd.
    const sides = 1 + odd;
    for (let j = 0; j < panels + sides; j++) {
      const source = j < panels ? j : panels + (odd ? 2 * (j - panels) : 1);
      const column = skip(folded, 2 * rows * j);
      fold(skip(matrix, 2 * points * source), half, odd ? -1 : 1, column, rows);
      anchor(j < panels ? skip(factors, anchors * (odd * panels + j)) : 0, anchors, column, rows);
    }
    solveLeastSquares(folded, rows, panels, sides, solution);
    for (let side = 0; side < sides; side++) {
      storeMode(solution, panels, sides, side, outline, nodes, skip(out, 2 * nodes * (odd ? 2 * side : 1)));
    }
  }
}
