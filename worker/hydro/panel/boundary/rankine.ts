import type { Panels } from '../../../../shared/ship/mesh.js';
import { Workspace } from '../../../simd/workspace.js';
import { flatten } from './flat-panels.js';

/**
 * Row-major matrices whose [i][j] are the exact integrals of 1/r and of ∂(1/r)/∂n over panel j, at the centre of panel
 * i. The dipole's diagonal is 0.
 */
export function rankineInfluence(panels: Panels): { source: Float64Array; dipole: Float64Array } {
  const { facets, records } = flatten(panels);
  const count = facets.length;
  const space = new Workspace('panel');
  const [stored, sources, dipoles] = [space.store(records), space.reserve(count), space.reserve(count)];
  const [source, dipole] = [new Float64Array(count * count), new Float64Array(count * count)];
  facets.forEach(({ centreM }, row) => {
    space.simd.flatPanelRow(stored, count, ...centreM, sources, dipoles);
    source.set(space.view(sources, count), row * count);
    dipole.set(space.view(dipoles, count), row * count);
    dipole[row * count + row] = 0;
  });
  return { source, dipole };
}
