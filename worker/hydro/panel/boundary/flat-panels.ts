import { type Vector, cross, inner, lengthOf, minus, plus } from '../../../../shared/ship/vectors.js';
import { cornersOf, panelCount, type Panels } from '../../../../shared/ship/mesh.js';
import { facetOf, gaussPointsOf, type Facet } from '../../../../shared/ship/polygon.js';
import { inFours } from '../../../simd/singles.js';

// The layouts of assembly/flat-panel.ts and assembly/panel-influence.ts.
const [RECORD_DOUBLES, EDGES, NORMAL] = [32, 12, 28];
const [CENTRE_VECTORS, POINT_VECTORS] = [14, 7];
const GROUP_VECTORS = CENTRE_VECTORS + 4 * POINT_VECTORS;
const MOMENT_AXES = [
  [0, 0],
  [1, 1],
  [2, 2],
  [0, 1],
  [0, 2],
  [1, 2],
];

/** Within this many of its radii a panel is integrated exactly. Beyond, the expansion is good to about 3e-4. */
export const NEAR_RADII = 5;
/** A panel with less area than this share of its radius squared has no normal to speak of, and is left out. */
const LEAST_AREA_SHARE = 1e-9;

/** Panels laid out for the SIMD routines, and filled up to a multiple of four with ones of no area. */
export interface FlatPanels {
  facets: Facet[];
  records: Float64Array;
  groups: Float32Array;
}

/** Projects each panel on the plane through its centre. */
export function flatten(panels: Panels): FlatPanels {
  const count = panelCount(panels);
  const records = new Float64Array(RECORD_DOUBLES * inFours(count));
  const groups = new Float32Array(GROUP_VECTORS * inFours(count));
  const facets = Array.from({ length: count }, (_, panel) => {
    const corners = cornersOf(panels, panel);
    const facet = facetOf(corners);
    const { centreM, normal, areaM2 } = facet;
    const arms = corners.map((corner): Vector => {
      const arm = minus(corner, centreM);
      const warpM = inner(arm, normal);
      return [arm[0] - warpM * normal[0], arm[1] - warpM * normal[1], arm[2] - warpM * normal[2]];
    });
    const radiusM = Math.max(...arms.map(lengthOf));
    if (areaM2 <= LEAST_AREA_SHARE * radiusM ** 2) return { ...facet, areaM2: 0 };

    const at = RECORD_DOUBLES * panel;
    const momentsM4 = [0, 0, 0, 0, 0, 0];
    arms.forEach((a, n) => {
      const b = arms[(n + 1) % 4];
      const outward = cross(minus(b, a), normal);
      const lengthM = lengthOf(outward);
      for (let axis = 0; axis < 3; axis++) {
        records[at + 3 * n + axis] = centreM[axis] + a[axis];
        records[at + EDGES + 4 * n + axis] = lengthM > 0 ? outward[axis] / lengthM : 0;
      }
      records[at + EDGES + 4 * n + 3] = lengthM;
      const triangleM2 = inner(cross(a, b), normal) / 2;
      MOMENT_AXES.forEach(([i, j], m) => {
        momentsM4[m] += (triangleM2 / 12) * (a[i] * a[j] + b[i] * b[j] + (a[i] + b[i]) * (a[j] + b[j]));
      });
    });
    records.set([...normal, radiusM], at + NORMAL);
    const [lane, group] = [panel % 4, GROUP_VECTORS * (panel - (panel % 4))];
    [...centreM, ...normal, areaM2, (NEAR_RADII * radiusM) ** 2, ...momentsM4].forEach((value, vector) => {
      groups[group + 4 * vector + lane] = value;
    });
    gaussPointsOf(arms).forEach((point, n) => {
      [...plus(centreM, point.pointM), ...normal, inner(point.areaM2, normal)].forEach((value, vector) => {
        groups[group + 4 * (CENTRE_VECTORS + POINT_VECTORS * lane + vector) + n] = value;
      });
    });
    return facet;
  });
  return { facets, records, groups };
}
