import { toLevel, type FloatingBody } from '../../../shared/ship/floating-body.js';
import type { Vector } from '../../../shared/ship/vectors.js';
import type { Hydrodynamics } from '../../../worker/index.js';

/** What it takes to move a condition's results from G to the water surface, and to scale them. */
export interface LevelAxes extends Pick<FloatingBody, 'lengthM' | 'waterDensityTM3' | 'position'> {
  loading: string;
  damage: string;
  centreM: Vector;
}

/** G's height over the water surface. */
export const centreHeightM = (axes: LevelAxes): number => toLevel(axes, axes.centreM)[2];

export const levelAxesOf = ({ condition, axes }: Hydrodynamics): LevelAxes => ({ ...condition.case, ...axes });
