import { panelCount, panelsOf, polygonsOf, type LiquidMesh } from '../../../../shared/ship/mesh.js';
import { boundsMeet, boundsOf } from '../../../../shared/ship/vectors.js';

const TOUCH_M = 1e-4;

/** The bodies of a liquid that do not meet. Panels whose extents touch belong to the same one. */
export function separatePools({ walls, surface }: LiquidMesh): LiquidMesh[] {
  const polygons = [walls, surface].flatMap(polygonsOf);
  const bounds = polygons.map(boundsOf);
  const [left, pools] = [new Set(bounds.keys()), [] as LiquidMesh[]];
  for (const seed of left) {
    const connected = new Set([seed]);
    for (const panel of connected) {
      left.delete(panel);
      for (const other of left)
        if (boundsMeet(bounds[panel], bounds[other], TOUCH_M) && left.delete(other)) connected.add(other);
    }
    const pick = (wall: boolean): Float64Array =>
      panelsOf(polygons.filter((_, panel) => connected.has(panel) && panel < panelCount(walls) === wall));
    pools.push({ walls: pick(true), surface: pick(false) });
  }
  return pools;
}
