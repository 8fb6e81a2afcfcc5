// The wave term over a panel near its singular point, by halving the panel until Gauss points serve.
import { NORMAL } from './flat-panel';
import { get } from './lanes';
import { add, all, lane0, lane1, lane2, lane3, madd, mul, sub } from './singles';
import { AREA, NX, NY, NZ, POINTS_BYTES, prepareWaveTerms, sumWaveTerms, X, Y, Z } from './wave-term';

const GAUSS_GROUP = memory.data(POINTS_BYTES, 16);
const NEAR: f32 = 0.78867513, FAR: f32 = 1 - NEAR;
/** Four Gauss points serve a cell when the singular point is more than this many of its diagonals away. */
const CLEAR_DIAGONALS: f32 = 1.25;
const MOST_HALVINGS = 14;

@inline function squared(v: v128): f32 {
  const s = mul(v, v);
  return f32x4.extract_lane(s, 0) + f32x4.extract_lane(s, 1) + f32x4.extract_lane(s, 2);
}
@inline function midway(a: v128, b: v128): v128 { return mul(add(a, b), all(0.5)); }
@inline function atGaussPoints(a: v128, b: v128, c: v128, d: v128): v128 {
  const nearest = NEAR * NEAR, beside = NEAR * FAR, across = FAR * FAR;
  return add(
    madd(a, f32x4(nearest, beside, across, beside), mul(b, f32x4(beside, nearest, beside, across))),
    madd(c, f32x4(across, beside, nearest, beside), mul(d, f32x4(beside, across, beside, nearest))),
  );
}

/** Corners are x, y, z and the Jacobian of the whole panel; the field point is at (0, 0, z). */
function overCell(a: v128, b: v128, c: v128, d: v128, z: f32, halvings: i32): v128 {
  const toImage = add(midway(midway(a, b), midway(c, d)), f32x4(0, 0, z, 0));
  const diagonal = max(squared(sub(a, c)), squared(sub(b, d)));
  if (halvings < MOST_HALVINGS && squared(toImage) < CLEAR_DIAGONALS * CLEAR_DIAGONALS * diagonal) {
    if (squared(sub(a, b)) + squared(sub(c, d)) > squared(sub(b, c)) + squared(sub(d, a))) {
      const ab = midway(a, b), cd = midway(c, d);
      return add(overCell(a, ab, cd, d, z, halvings + 1), overCell(ab, b, c, cd, z, halvings + 1));
    }
    const bc = midway(b, c), da = midway(d, a);
    return add(overCell(a, b, bc, da, z, halvings + 1), overCell(da, bc, c, d, z, halvings + 1));
  }
  v128.store(GAUSS_GROUP, atGaussPoints(lane0(a), lane0(b), lane0(c), lane0(d)), X);
  v128.store(GAUSS_GROUP, atGaussPoints(lane1(a), lane1(b), lane1(c), lane1(d)), Y);
  v128.store(GAUSS_GROUP, atGaussPoints(lane2(a), lane2(b), lane2(c), lane2(d)), Z);
  v128.store(GAUSS_GROUP, mul(atGaussPoints(lane3(a), lane3(b), lane3(c), lane3(d)), all(1 / <f32>(4 << halvings))), AREA);
  prepareWaveTerms(GAUSS_GROUP, 0, 0, z, 0);
  return sumWaveTerms(0);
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
