// The wave term of the 3-D Green function, read from the tables of boundary/wave-grid.ts and integrated over panels.
// An influence is one vector: the source integral, real and imaginary, then the dipole integral.
import { NORMAL } from './flat-panel';
import { get } from './lanes';
import { add, addTo, all, lane0, lane1, lane2, lane3, logarithm, madd, mul, sub } from './singles';

// Four points make a group. These are the byte offsets of its vectors.
export const X = 0, Y = 16, Z = 32, NX = 48, NY = 64, NZ = 80, AREA = 96;
export const POINTS_BYTES = 112;

const NODE_BYTES = 32;
let sumTable: usize = 0, differenceTable: usize = 0;
let radii = 0, sums = 0, differences = 0;
let perScale: f32 = 0, radiusLog: f32 = 0, radiusLinear: f32 = 0, sumLog: f32 = 0, differenceLinear: f32 = 0;

/** Gives each node the vertical derivative of the next as well, so that one load fetches two. */
function pairVerticals(table: usize, nodes: i32): void {
  for (let n = 1; n < nodes; n++, table += NODE_BYTES) store<u64>(table, load<u64>(table, NODE_BYTES + 24), 16);
}

/** The arguments are the tables and the fields of `WaveGrid`. There is no table of differences (0) in deep water. */
export function useWaveTables(
  ofSums: usize, ofDifferences: usize, radiusCount: i32, sumCount: i32, differenceCount: i32,
  scaleM: f32, radiusNodesPerLog: f32, radiusNodesPerM: f32, sumNodesPerLog: f32, differenceNodesPerM: f32,
): void {
  sumTable = ofSums;
  differenceTable = ofDifferences;
  radii = radiusCount;
  sums = sumCount;
  differences = differenceCount;
  perScale = 1 / scaleM;
  radiusLog = radiusNodesPerLog;
  radiusLinear = radiusNodesPerM;
  sumLog = sumNodesPerLog;
  differenceLinear = differenceNodesPerM;
  pairVerticals(ofSums, radii * sums);
  if (ofDifferences != 0) pairVerticals(ofDifferences, radii * differences);
}

// What is prepared for four points at once and then read point by point.
const PREPARED = memory.data(192, 16);
const RADIUS_WEIGHTS = 0, HEIGHT_WEIGHTS = 64, OFFSET = 128, HORIZONTAL = 144, VERTICAL = 160;

/** Stores Lagrange's weights for the four nodes around each position, and returns the first of those nodes. */
@inline
function stencil(position: v128, count: i32, weights: usize): v128 {
  const first = f32x4.pmin(f32x4.pmax(sub(f32x4.floor(position), all(1)), all(0)), all(<f32>(count - 4)));
  const t0 = sub(position, first), t1 = sub(t0, all(1)), t2 = sub(t0, all(2)), t3 = sub(t0, all(3));
  const low = mul(t0, t1), high = mul(t2, t3);
  v128.store(weights, mul(mul(t1, high), all(-1.0 / 6)));
  v128.store(weights, mul(mul(t0, high), all(0.5)), 16);
  v128.store(weights, mul(mul(low, t3), all(-0.5)), 32);
  v128.store(weights, mul(mul(low, t2), all(1.0 / 6)), 48);
  return i32x4.trunc_sat_f32x4_s(first);
}

@inline
function alongHeight(node: usize, w0: v128, w1: v128, w2: v128, w3: v128): v128 {
  return add(
    madd(v128.load(node), w0, mul(v128.load(node, NODE_BYTES), w1)),
    madd(v128.load(node, 2 * NODE_BYTES), w2, mul(v128.load(node, 3 * NODE_BYTES), w3)),
  );
}

function addFromTable(table: usize, heights: i32, firstRadius: v128, height: v128, group: usize, out: usize): void {
  const firstHeight = stencil(height, heights, PREPARED + HEIGHT_WEIGHTS), columnBytes = <usize>(heights * NODE_BYTES);
  v128.store(PREPARED, i32x4.shl(i32x4.add(i32x4.mul(firstRadius, i32x4.splat(heights)), firstHeight), 5), OFFSET);
  for (let lane: usize = 0; lane < 16; lane += 4, out += 16) {
    const own = PREPARED + lane;
    const w0 = v128.load32_splat(own, HEIGHT_WEIGHTS), w1 = v128.load32_splat(own, HEIGHT_WEIGHTS + 16);
    const w2 = v128.load32_splat(own, HEIGHT_WEIGHTS + 32), w3 = v128.load32_splat(own, HEIGHT_WEIGHTS + 48);
    const w10 = v128.shuffle<f32>(w1, w0, 0, 1, 4, 5), w32 = v128.shuffle<f32>(w3, w2, 0, 1, 4, 5);
    let node = table + load<u32>(own, OFFSET), valueAndRadial = all(0), vertical = all(0);
    for (let n: usize = 0; n < 64; n += 16, node += columnBytes) {
      const weight = v128.load32_splat(own + n, RADIUS_WEIGHTS);
      valueAndRadial = madd(alongHeight(node, w0, w1, w2, w3), weight, valueAndRadial);
      vertical = madd(madd(v128.load(node, 16), w10, mul(v128.load(node, 2 * NODE_BYTES + 16), w32)), weight, vertical);
    }
    vertical = v128.shuffle<f32>(all(0), add(vertical, v128.shuffle<f32>(vertical, vertical, 2, 3, 0, 1)), 0, 1, 4, 5);
    const factors = v128.shuffle<f32>(v128.load32_splat(group + lane, AREA), v128.load32_splat(own, HORIZONTAL), 0, 1, 4, 5);
    addTo(out, madd(valueAndRadial, factors, mul(vertical, v128.load32_splat(own, VERTICAL))));
  }
}

/** Sets four influences to the wave term between (x, y, z) and the points of a group, times their areas. */
export function setWaveTerms(group: usize, x: f32, y: f32, z: f32, out: usize): void {
  for (let at: usize = 0; at < 64; at += 16) v128.store(out + at, all(0));
  const dx = sub(v128.load(group, X), all(x)), dy = sub(v128.load(group, Y), all(y)), area = v128.load(group, AREA);
  const radius = f32x4.sqrt(madd(dx, dx, mul(dy, dy))), zeta = v128.load(group, Z), upward = mul(v128.load(group, NZ), area);
  const position = madd(logarithm(madd(radius, all(perScale), all(1))), all(radiusLog), mul(radius, all(radiusLinear)));
  const firstRadius = stencil(position, radii, PREPARED + RADIUS_WEIGHTS);
  v128.store(PREPARED, mul(madd(dx, v128.load(group, NX), mul(dy, v128.load(group, NY))), area), HORIZONTAL);

  const sum = f32x4.pmax(sub(all(-z), zeta), all(0));
  v128.store(PREPARED, f32x4.neg(upward), VERTICAL);
  addFromTable(sumTable, sums, firstRadius, mul(logarithm(madd(sum, all(perScale), all(1))), all(sumLog)), group, out);
  if (differenceTable == 0) return;
  const difference = sub(zeta, all(z));
  v128.store(PREPARED, v128.xor(upward, v128.and(difference, i32x4.splat(1 << 31))), VERTICAL);
  addFromTable(differenceTable, differences, firstRadius, mul(f32x4.abs(difference), all(differenceLinear)), group, out);
}

const TERMS = memory.data(64, 16);

export function sumWaveTerms(group: usize, x: f32, y: f32, z: f32): v128 {
  setWaveTerms(group, x, y, z, TERMS);
  return add(add(v128.load(TERMS), v128.load(TERMS, 16)), add(v128.load(TERMS, 32), v128.load(TERMS, 48)));
}

const GAUSS_GROUP = memory.data(POINTS_BYTES, 16);
const NEAR: f32 = 0.78867513, FAR: f32 = 1 - NEAR;
/** Four Gauss points serve a cell when the singular point is more than this many of its diagonals away. */
const CLEAR_DIAGONALS: f32 = 1.25;
const MOST_HALVINGS = 14;

@inline function squared(v: v128): f32 {
  const s = mul(v, v);
  return f32x4.extract_lane(s, 0) + f32x4.extract_lane(s, 1) + f32x4.extract_lane(s, 2);
}
@inline function between(a: v128, b: v128): v128 { return mul(add(a, b), all(0.5)); }
@inline function atGaussPoints(a: v128, b: v128, c: v128, d: v128): v128 {
  const own = NEAR * NEAR, beside = NEAR * FAR, across = FAR * FAR;
  return add(
    madd(a, f32x4(own, beside, across, beside), mul(b, f32x4(beside, own, beside, across))),
    madd(c, f32x4(across, beside, own, beside), mul(d, f32x4(beside, across, beside, own))),
  );
}

/** Corners are x, y, z and the Jacobian of the whole panel; the field point is at (0, 0, z). */
function overCell(a: v128, b: v128, c: v128, d: v128, z: f32, halvings: i32): v128 {
  const toImage = add(between(between(a, b), between(c, d)), f32x4(0, 0, z, 0));
  const diagonal = max(squared(sub(a, c)), squared(sub(b, d)));
  if (halvings < MOST_HALVINGS && squared(toImage) < CLEAR_DIAGONALS * CLEAR_DIAGONALS * diagonal) {
    if (squared(sub(a, b)) + squared(sub(c, d)) > squared(sub(b, c)) + squared(sub(d, a))) {
      const ab = between(a, b), cd = between(c, d);
      return add(overCell(a, ab, cd, d, z, halvings + 1), overCell(ab, b, c, cd, z, halvings + 1));
    }
    const bc = between(b, c), da = between(d, a);
    return add(overCell(a, b, bc, da, z, halvings + 1), overCell(da, bc, c, d, z, halvings + 1));
  }
  v128.store(GAUSS_GROUP, atGaussPoints(lane0(a), lane0(b), lane0(c), lane0(d)), X);
  v128.store(GAUSS_GROUP, atGaussPoints(lane1(a), lane1(b), lane1(c), lane1(d)), Y);
  v128.store(GAUSS_GROUP, atGaussPoints(lane2(a), lane2(b), lane2(c), lane2(d)), Z);
  v128.store(GAUSS_GROUP, mul(atGaussPoints(lane3(a), lane3(b), lane3(c), lane3(d)), all(1 / <f32>(4 << halvings))), AREA);
  return sumWaveTerms(GAUSS_GROUP, 0, 0, z);
}

function cornerOf(panel: usize, n: i32, x: f64, y: f64): v128 {
  const here = 3 * n, next = 3 * ((n + 1) & 3), last = 3 * ((n + 3) & 3);
  const px = get(panel, here), py = get(panel, here + 1), pz = get(panel, here + 2);
  const ux = get(panel, next) - px, uy = get(panel, next + 1) - py, uz = get(panel, next + 2) - pz;
  const vx = get(panel, last) - px, vy = get(panel, last + 1) - py, vz = get(panel, last + 2) - pz;
  const jacobian =
    (uy * vz - uz * vy) * get(panel, NORMAL) + (uz * vx - ux * vz) * get(panel, NORMAL + 1) + (ux * vy - uy * vx) * get(panel, NORMAL + 2);
  return f32x4(<f32>(px - x), <f32>(py - y), <f32>pz, <f32>jacobian);
}

/** The influence of a panel near the point's image in the surface, where the wave term is singular. */
export function nearWaveIntegrals(panel: usize, x: f64, y: f64, z: f64): v128 {
  v128.store(GAUSS_GROUP, all(<f32>get(panel, NORMAL)), NX);
  v128.store(GAUSS_GROUP, all(<f32>get(panel, NORMAL + 1)), NY);
  v128.store(GAUSS_GROUP, all(<f32>get(panel, NORMAL + 2)), NZ);
  return overCell(cornerOf(panel, 0, x, y), cornerOf(panel, 1, x, y), cornerOf(panel, 2, x, y), cornerOf(panel, 3, x, y), <f32>z, 0);
}
