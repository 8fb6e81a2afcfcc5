// Exact integrals of 1/r and its normal derivative over a flat panel (Hess and Smith 1964; Newman 1986).
import { get, set, skip } from './lanes';

// A panel is 32 doubles: four corners, then for each edge its outward normal in the plane and its length, then the
// panel's normal and its radius.
export const PANEL_DOUBLES = 32;
export const EDGES = 12;
export const NORMAL = 28;
const RADIUS = 31;

const DISTANCES = memory.data(32, 16);

/** Source, then dipole, for the point (x, y, z). The dipole is 0 in the panel's plane, and NaN on the panel itself. */
export function flatPanelIntegrals(panel: usize, x: f64, y: f64, z: f64): v128 {
  const ax = get(panel, 0) - x, ay = get(panel, 1) - y, az = get(panel, 2) - z;
  const bx = get(panel, 3) - x, by = get(panel, 4) - y, bz = get(panel, 5) - z;
  const cx = get(panel, 6) - x, cy = get(panel, 7) - y, cz = get(panel, 8) - z;
  const dx = get(panel, 9) - x, dy = get(panel, 10) - y, dz = get(panel, 11) - z;
  const a = sqrt(ax * ax + ay * ay + az * az), b = sqrt(bx * bx + by * by + bz * bz);
  const c = sqrt(cx * cx + cy * cy + cz * cz), d = sqrt(dx * dx + dy * dy + dz * dz);
  set(DISTANCES, 0, a);
  set(DISTANCES, 1, b);
  set(DISTANCES, 2, c);
  set(DISTANCES, 3, d);

  let source = 0.0, edgesFacing = 0, edges = 0;
  for (let n = 0; n < 4; n++) {
    const edge = skip(panel, EDGES + 4 * n), corner = skip(panel, 3 * n), length = get(edge, 3);
    const inside = (get(corner, 0) - x) * get(edge, 0) + (get(corner, 1) - y) * get(edge, 1) + (get(corner, 2) - z) * get(edge, 2);
    const around = get(DISTANCES, n) + get(DISTANCES, (n + 1) & 3);
    if (length == 0) continue;
    edges++;
    if (inside > 0) edgesFacing++;
    if (around > length) source += inside * Math.log((around + length) / (around - length));
  }
  const height = -(ax * get(panel, NORMAL) + ay * get(panel, NORMAL + 1) + az * get(panel, NORMAL + 2));
  if (abs(height) <= 1e-10 * get(panel, RADIUS)) return f64x2(source, edges > 0 && edgesFacing == edges ? NaN : 0);

  // Half the solid angle of a triangle is the argument of a complex number (Van Oosterom and Strackee 1983), so that
  // of the two triangles is the argument of a product.
  const px = ay * cz - az * cy, py = az * cx - ax * cz, pz = ax * cy - ay * cx, ac = a * c + ax * cx + ay * cy + az * cz;
  const im1 = px * bx + py * by + pz * bz, im2 = -(px * dx + py * dy + pz * dz);
  const re1 = ac * b + (ax * bx + ay * by + az * bz) * c + (bx * cx + by * cy + bz * cz) * a;
  const re2 = ac * d + (ax * dx + ay * dy + az * dz) * c + (dx * cx + dy * cy + dz * cz) * a;
  const dipole = 2 * Math.atan2(re1 * im2 + im1 * re2, re1 * re2 - im1 * im2);
  return f64x2(source - height * dipole, dipole);
}

/** The integrals of `count` panels at one point, as doubles. The dipole is 0 wherever the point lies in the plane. */
export function flatPanelRow(panels: usize, count: i32, x: f64, y: f64, z: f64, sources: usize, dipoles: usize): void {
  for (let j = 0; j < count; j++) {
    const integrals = flatPanelIntegrals(skip(panels, PANEL_DOUBLES * j), x, y, z), dipole = f64x2.extract_lane(integrals, 1);
    set(sources, j, f64x2.extract_lane(integrals, 0));
    set(dipoles, j, isNaN(dipole) ? 0 : dipole);
  }
}
