/** A panel run's surfaces. */
import type { Vector } from '../../shared/ship/vectors.js';
import { polygonsOf } from '../../shared/ship/mesh.js';
import { wholeHull, type PanelCondition } from '../store/panel-model.js';

/** The hull, then the walls of each liquid, in level axes. */
export function surfacesOf(condition: PanelCondition): Vector[][][] {
  return [wholeHull(condition), ...condition.liquids.map(({ walls }) => Float64Array.from(walls))].map(polygonsOf);
}
