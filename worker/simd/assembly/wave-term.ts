// The wave term of the 3-D Green function, read from the tables of boundary/wave-grid.ts.
// An influence is one vector: the source integral, real and imaginary, then the dipole integral.
import { add, all, div, logarithm, lowHalves, madd, mul, sub } from './singles';

// Four points make a group. These are the byte offsets of its vectors.
export const X = 0, Y = 16, Z = 32, NX = 48, NY = 64, NZ = 80, AREA = 96;
export const POINTS_BYTES = 112;

const NODE_BYTES = 32;
let sumTable: usize = 0, differenceTable: usize = 0;
let radii = 0, sums = 0, differences = 0;
let perScale: f32 = 0, radiusLog: f32 = 0, radiusLinear: f32 = 0, sumLog: f32 = 0, differenceLinear: f32 = 0;
/** K = ω²/g */
let deepRadM: f32 = 0;

/** Gives each node the vertical derivative of the next as well, so that one load fetches two. */
function pairVerticals(table: usize, nodes: i32): void {
  for (let n = 1; n < nodes; n++, table += NODE_BYTES) store<u64>(table, load<u64>(table, NODE_BYTES + 24), 16);
}

/** The arguments are the tables, the fields of `WaveGrid`, and K. There is no table of differences (0) in deep water. */
export function useWaveTables(
  ofSums: usize, ofDifferences: usize, radiusCount: i32, sumCount: i32, differenceCount: i32,
  scaleM: f32, radiusNodesPerLog: f32, radiusNodesPerM: f32, sumNodesPerLog: f32, differenceNodesPerM: f32, deepWaveNumberRadM: f32,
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
  deepRadM = deepWaveNumberRadM;
  if (ofDifferences == 0) return;
  pairVerticals(ofSums, radii * sums);
  pairVerticals(ofDifferences, radii * differences);
}

// What is prepared for the four points of a group at once, and then read point by point. Preparing is one long chain
// of operations, so several groups are prepared, each in a slot, before any is read.
const RADIUS_WEIGHTS = 0, AREAS = 64, HORIZONTAL = 80, IMAGE = 96, BY_SUM = 112;
// Then for each table.
const HEIGHT_WEIGHTS = 0, NODE = 64, VERTICAL = 80, TABLE_BYTES = 96;
const BY_DIFFERENCE = BY_SUM + TABLE_BYTES, SLOT_BYTES = BY_DIFFERENCE + TABLE_BYTES;
const SLOTS = memory.data(4 * SLOT_BYTES, 16);

/** V8 takes four instructions to make a constant vector, and one to load it. */
const CONSTANTS = memory.data<f32>([1, 1.0 / 6, 0.5]);

/** Stores Lagrange's weights for the four nodes around each position, and returns the first of those nodes. */
@inline
function stencil(position: v128, count: i32, weights: usize): v128 {
  const one = v128.load32_splat(CONSTANTS), sixth = v128.load32_splat(CONSTANTS, 4), half = v128.load32_splat(CONSTANTS, 8);
  const first = i32x4.min_s(i32x4.max_s(i32x4.trunc_sat_f32x4_s(sub(position, one)), all(0)), i32x4.splat(count - 4));
  const t0 = sub(position, f32x4.convert_i32x4_s(first)), t1 = sub(t0, one), minusT2 = sub(one, t1), minusT3 = add(minusT2, one);
  const low = mul(t0, t1), high = mul(minusT2, minusT3);
  v128.store(weights, mul(mul(sub(one, t0), high), sixth));
  v128.store(weights, mul(mul(t0, high), half), 16);
  v128.store(weights, mul(mul(low, minusT3), half), 32);
  v128.store(weights, mul(mul(low, sub(t1, one)), sixth), 48);
  return first;
}

@inline
function prepareTable(table: usize, heights: i32, firstRadius: v128, height: v128, vertical: v128, to: usize): void {
  const node = i32x4.add(i32x4.mul(firstRadius, i32x4.splat(heights)), stencil(height, heights, to + HEIGHT_WEIGHTS));
  v128.store(to, i32x4.add(i32x4.shl(node, 5), i32x4.splat(<i32>table)), NODE);
  v128.store(to, vertical, VERTICAL);
}

/** Prepares the wave term between (x, y, z) and the points of a group, in one of four slots. */
export function prepareWaveTerms(group: usize, x: f32, y: f32, z: f32, slot: i32): void {
  const to = SLOTS + <usize>slot * SLOT_BYTES, one = v128.load32_splat(CONSTANTS);
  const dx = sub(v128.load(group, X), all(x)), dy = sub(v128.load(group, Y), all(y)), area = v128.load(group, AREA);
  const square = madd(dx, dx, mul(dy, dy)), radius = f32x4.sqrt(square);
  const zeta = v128.load(group, Z), upward = mul(v128.load(group, NZ), area), sum = f32x4.pmax(sub(all(-z), zeta), all(0));
  const position = madd(logarithm(madd(radius, all(perScale), one)), all(radiusLog), mul(radius, all(radiusLinear)));
  const height = mul(logarithm(madd(sum, all(perScale), one)), all(sumLog));
  const firstRadius = stencil(position, radii, to + RADIUS_WEIGHTS);
  v128.store(to, area, AREAS);
  v128.store(to, mul(madd(dx, v128.load(group, NX), mul(dy, v128.load(group, NY))), area), HORIZONTAL);
  if (differenceTable == 0) {
    const vertical = mul(upward, all(deepRadM));
    prepareTable(sumTable, sums, firstRadius, height, vertical, to + BY_SUM);
    // The points that fill up a group have no area, and may be at no distance.
    v128.store(to, v128.and(div(add(vertical, vertical), f32x4.sqrt(madd(sum, sum, square))), f32x4.ne(area, all(0))), IMAGE);
    return;
  }
  prepareTable(sumTable, sums, firstRadius, height, f32x4.neg(upward), to + BY_SUM);
  const difference = sub(zeta, all(z)), signed = v128.xor(upward, v128.and(difference, i32x4.splat(1 << 31)));
  prepareTable(differenceTable, differences, firstRadius, mul(f32x4.abs(difference), all(differenceLinear)), signed, to + BY_DIFFERENCE);
}

@inline
function alongRadius(node: usize, step: usize, r0: v128, r1: v128, r2: v128, r3: v128): v128 {
  return add(madd(v128.load(node), r0, mul(v128.load(node + step), r1)), madd(v128.load(node + 2 * step), r2, mul(v128.load(node + 3 * step), r3)));
}

/** The influence of one point of a slot from one table. `point` is the slot's address plus the point's lane. */
@inline
function fromTable(point: usize, table: usize, heights: i32, deep: bool): v128 {
  const node = <usize>load<u32>(table, NODE), step = <usize>(heights * NODE_BYTES);
  const r0 = v128.load32_splat(point, RADIUS_WEIGHTS), r1 = v128.load32_splat(point, RADIUS_WEIGHTS + 16);
  const r2 = v128.load32_splat(point, RADIUS_WEIGHTS + 32), r3 = v128.load32_splat(point, RADIUS_WEIGHTS + 48);
  const h0 = v128.load32_splat(table, HEIGHT_WEIGHTS), h1 = v128.load32_splat(table, HEIGHT_WEIGHTS + 16);
  const h2 = v128.load32_splat(table, HEIGHT_WEIGHTS + 32), h3 = v128.load32_splat(table, HEIGHT_WEIGHTS + 48);
  let valueAndRadial = mul(alongRadius(node, step, r0, r1, r2, r3), h0);
  valueAndRadial = madd(alongRadius(node + NODE_BYTES, step, r0, r1, r2, r3), h1, valueAndRadial);
  valueAndRadial = madd(alongRadius(node + 2 * NODE_BYTES, step, r0, r1, r2, r3), h2, valueAndRadial);
  valueAndRadial = madd(alongRadius(node + 3 * NODE_BYTES, step, r0, r1, r2, r3), h3, valueAndRadial);
  let vertical: v128;
  if (deep) {
    // The wave term W has ∂W/∂ζ = K·(W + 2/r₁), which saves a third of the reading.
    vertical = madd(valueAndRadial, v128.load32_splat(table, VERTICAL), v128.load32_zero(point, IMAGE));
  } else {
    const pairs = madd(
      alongRadius(node + 16, step, r0, r1, r2, r3), lowHalves(h1, h0),
      mul(alongRadius(node + 2 * NODE_BYTES + 16, step, r0, r1, r2, r3), lowHalves(h3, h2)),
    );
    vertical = mul(add(pairs, v128.shuffle<f32>(pairs, pairs, 2, 3, 0, 1)), v128.load32_splat(table, VERTICAL));
  }
  return madd(valueAndRadial, lowHalves(v128.load32_splat(point, AREAS), v128.load32_splat(point, HORIZONTAL)), lowHalves(all(0), vertical));
}

@inline
function influenceAt(point: usize): v128 {
  if (differenceTable == 0) return fromTable(point, point + BY_SUM, sums, true);
  return add(fromTable(point, point + BY_SUM, sums, false), fromTable(point, point + BY_DIFFERENCE, differences, false));
}

/** Writes the four influences of a slot's points, each times its area. */
export function storeWaveTerms(slot: i32, out: usize): void {
  const first = SLOTS + <usize>slot * SLOT_BYTES;
  for (let point = first; point < first + 16; point += 4, out += 16) v128.store(out, influenceAt(point));
}

/** Their sum. */
export function sumWaveTerms(slot: i32): v128 {
  const first = SLOTS + <usize>slot * SLOT_BYTES;
  let total = all(0);
  for (let point = first; point < first + 16; point += 4) total = add(total, influenceAt(point));
  return total;
}
