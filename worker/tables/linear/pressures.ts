/** Pressure on every panel of the hull. */
import { directionInShip, fromLevel, type FloatingBody } from '../../../shared/ship/floating-body.js';
import { allPanels, facetsOf, type HullMesh } from '../../../shared/ship/mesh.js';
import { caseColumns, realColumns, type Block, type Row, type TableSchema } from '../../../shared/table/table.js';
import { toPolar } from '../responses.js';

export const PANELS: TableSchema = {
  name: 'panels',
  columns: {
    ...caseColumns('loading', 'damage'),
    panel: 'integer',
    ...realColumns('x_m', 'y_m', 'z_m', 'normal_x', 'normal_y', 'normal_z', 'area_m2'),
  },
};
export const PRESSURE_RAO: TableSchema = {
  name: 'pressure_rao',
  columns: {
    ...caseColumns('loading', 'damage', 'froude', 'heading_deg', 'wave_height_m', 'wave_length_m', 'omega_rad_s'),
    omega_e_rad_s: 'key',
    panel: 'integer',
    ...realColumns('amplitude', 'phase_deg'),
    unit: 'text',
  },
};

export function panelBlock(row: Row, body: FloatingBody, hull: HullMesh): Block {
  const facets = facetsOf(allPanels(hull));
  const points = facets.map(({ centreM }) => fromLevel(body, centreM));
  const normals = facets.map(({ normal }) => directionInShip(body, normal));
  const columns = [...'xyz'].flatMap((axis, n) => [
    [`${axis}_m`, points.map((point) => point[n])],
    [`normal_${axis}`, normals.map((normal) => normal[n])],
  ]);
  return {
    ...row,
    panel: facets.map((_, n) => n + 1),
    area_m2: facets.map(({ areaM2 }) => areaM2),
    ...(Object.fromEntries(columns) as Block),
  };
}

/** From the complex pressure on each panel. */
export function pressureBlock(row: Row, hullKPa: Float64Array): Block {
  const [amplitude, phase_deg, ones] = [0, 0, 1].map((value) => new Float64Array(hullKPa.length / 2).fill(value));
  toPolar(hullKPa, ones, amplitude, phase_deg);
  return { ...row, panel: Array.from(ones, (_, i) => i + 1), amplitude, phase_deg, unit: 'kPa/m' };
}
