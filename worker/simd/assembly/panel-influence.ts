// One row of the 3-D influence matrices. Influences and groups are those of wave-term.ts, panels those of flat-panel.ts.
import { flatPanelIntegrals, PANEL_DOUBLES } from './flat-panel';
import { skip } from './lanes';
import { nearWaveIntegrals } from './near-wave-term';
import { add, addTo, all, div, madd, mul, sub } from './singles';
import { AREA, NX, NY, NZ, POINTS_BYTES, prepareWaveTerms, storeWaveTerms, sumWaveTerms, X, Y, Z } from './wave-term';

// A group of panel centres goes on with the square of their reach, the distance that counts as near,
// and with their second moments of area.
const REACH = 112, XX = 128, YY = 144, ZZ = 160, XY = 176, XZ = 192, YZ = 208;
// Then comes a group of Gauss points for each of its panels.
const GAUSS_GROUPS = 224;
const GROUP_BYTES = GAUSS_GROUPS + 4 * POINTS_BYTES;
const FAR_REACHES: f32 = 2;

/** Adds `sign` times the Rankine influence of `count` panels (a multiple of 4) at a point, which is on panel `selfPanel` or −1. */
export function addRankineRow(
  panels: usize, groups: usize, count: i32, x: f64, y: f64, z: f64, sign: f32, selfPanel: i32, out: usize,
): void {
  for (let j = 0, group = groups; j < count; j += 4, group += GROUP_BYTES, out += 64) {
    const dx = sub(all(<f32>x), v128.load(group, X)), dy = sub(all(<f32>y), v128.load(group, Y)), dz = sub(all(<f32>z), v128.load(group, Z));
    const r2 = madd(dx, dx, madd(dy, dy, mul(dz, dz))), near = f32x4.le(r2, v128.load(group, REACH));
    const perR2 = v128.andnot(div(all(1), r2), near), perR = mul(f32x4.sqrt(perR2), all(sign));

    // Far away, the expansion about the centre as far as the quadrupole.
    const xx = v128.load(group, XX), yy = v128.load(group, YY), zz = v128.load(group, ZZ), area = v128.load(group, AREA);
    const mixed = madd(dx, madd(dy, v128.load(group, XY), mul(dz, v128.load(group, XZ))), mul(mul(dy, dz), v128.load(group, YZ)));
    const along = mul(madd(mul(dx, dx), xx, madd(mul(dy, dy), yy, madd(mul(dz, dz), zz, add(mixed, mixed)))), perR2);
    const trace = add(xx, add(yy, zz));
    const height = madd(dx, v128.load(group, NX), madd(dy, v128.load(group, NY), mul(dz, v128.load(group, NZ))));
    const source = mul(madd(sub(mul(along, all(1.5)), mul(trace, all(0.5))), perR2, area), perR);
    const dipole = mul(madd(sub(mul(along, all(7.5)), mul(trace, all(1.5))), perR2, area), mul(mul(height, perR), perR2));
    const low = v128.shuffle<f32>(source, dipole, 0, 4, 1, 5), high = v128.shuffle<f32>(source, dipole, 2, 6, 3, 7);
    addTo(out, i64x2.extend_low_i32x4_u(low));
    addTo(out + 16, i64x2.extend_high_i32x4_u(low));
    addTo(out + 32, i64x2.extend_low_i32x4_u(high));
    addTo(out + 48, i64x2.extend_high_i32x4_u(high));

    for (let lanes = i32x4.bitmask(near); lanes != 0; lanes &= lanes - 1) {
      const lane = ctz(lanes), exact = flatPanelIntegrals(skip(panels, PANEL_DOUBLES * (j + lane)), x, y, z);
      const solidAngle = j + lane == selfPanel ? 0 : f64x2.extract_lane(exact, 1);
      addTo(out + (<usize>lane << 4), mul(f32x4(<f32>f64x2.extract_lane(exact, 0), 0, <f32>solidAngle, 0), all(sign)));
    }
  }
}

/**
 * Sets the influences of `count` panels (a multiple of 4) at a point to those of the wave term. A panel's centre stands
 * for it only if it is far away and its reach is within `smallReach`.
 */
export function setWaveRow(panels: usize, groups: usize, count: i32, x: f64, y: f64, z: f64, smallReach: f32, out: usize): void {
  for (let j = 0, group = groups; j < count; j += 4, group += GROUP_BYTES, out += 64) {
    const dx = sub(all(<f32>x), v128.load(group, X)), dy = sub(all(<f32>y), v128.load(group, Y)), dz = add(all(<f32>z), v128.load(group, Z));
    const r2 = madd(dx, dx, madd(dy, dy, mul(dz, dz))), reach = v128.load(group, REACH);
    const near = i32x4.bitmask(f32x4.le(r2, reach));
    const large = f32x4.gt(reach, f32x4.pmin(all(smallReach * smallReach), mul(r2, all(1 / (FAR_REACHES * FAR_REACHES)))));
    const gauss = i32x4.bitmask(large) & ~near;
    if ((near | gauss) != 15) {
      prepareWaveTerms(group, <f32>x, <f32>y, <f32>z, 0);
      storeWaveTerms(0, out);
    }
    for (let lanes = gauss; lanes != 0; lanes &= lanes - 1)
      prepareWaveTerms(group + GAUSS_GROUPS + <usize>ctz(lanes) * POINTS_BYTES, <f32>x, <f32>y, <f32>z, ctz(lanes));
    for (let lanes = gauss; lanes != 0; lanes &= lanes - 1) v128.store(out + (<usize>ctz(lanes) << 4), sumWaveTerms(ctz(lanes)));
    for (let lanes = near; lanes != 0; lanes &= lanes - 1)
      v128.store(out + (<usize>ctz(lanes) << 4), nearWaveIntegrals(skip(panels, PANEL_DOUBLES * (j + ctz(lanes))), x, y, z));
  }
}

/**
 * Sums `copies` rows of `count` influences, one for each mirror image of the hull, with the signs of a symmetry class.
 * Writes the sources, and minus the dipoles, as rows of complex numbers.
 */
export function foldRows(rows: usize, copies: i32, count: i32, symmetry: i32, sources: usize, dipoles: usize): void {
  for (let j = 0; j < count; j += 2) {
    let first = all(0), second = all(0);
    for (let copy = 0; copy < copies; copy++) {
      const at = rows + (<usize>(copy * count + j) << 4), sign = i32x4.splat(popcnt(copy & symmetry) << 31);
      first = add(first, v128.xor(v128.load(at), sign));
      second = add(second, v128.xor(v128.load(at, 16), sign));
    }
    v128.store(sources + (<usize>j << 3), v128.shuffle<f32>(first, second, 0, 1, 4, 5));
    v128.store(dipoles + (<usize>j << 3), f32x4.neg(v128.shuffle<f32>(first, second, 2, 3, 6, 7)));
  }
}

/** Adds the real parts of `count` influences to a real row of sources, and of dipoles unless that is 0, each times its factor. */
export function addRealRows(influences: usize, count: i32, ofSources: f32, sources: usize, ofDipoles: f32, dipoles: usize): void {
  for (let at: usize = 0; at < <usize>count << 2; at += 16, influences += 64) {
    const low = v128.shuffle<f32>(v128.load(influences), v128.load(influences, 16), 0, 4, 2, 6);
    const high = v128.shuffle<f32>(v128.load(influences, 32), v128.load(influences, 48), 0, 4, 2, 6);
    addTo(sources + at, mul(v128.shuffle<f32>(low, high, 0, 1, 4, 5), all(ofSources)));
    if (dipoles != 0) addTo(dipoles + at, mul(v128.shuffle<f32>(low, high, 2, 3, 6, 7), all(ofDipoles)));
  }
}
