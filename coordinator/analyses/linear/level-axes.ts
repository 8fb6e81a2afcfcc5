import type { LevelShip } from '../../../shared/ship/level-ship.js';
import type { Vector } from '../../../shared/ship/vectors.js';
import { toHeeled, waterlineAtM } from '../../../shared/ship/position.js';
import type { Course } from './courses.js';

/** What it takes to move a condition's results from G to the water surface, and to scale them. */
export interface LevelAxes extends Pick<LevelShip, 'lengthM' | 'waterDensityTM3' | 'position'> {
  loading: string;
  damage: string;
  centreM: Vector;
}

/** G's height over the water surface. */
export function centreHeightM({ position, centreM: [xM, yM, zM], lengthM }: LevelAxes): number {
  return toHeeled(position.heelRad, yM, zM)[1] - waterlineAtM(position, xM - lengthM / 2);
}

/** A direction in level axes, in ship axes. */
export function directionInShip({ position }: Pick<LevelAxes, 'position'>, [x, y, z]: Vector): Vector {
  return [x, ...toHeeled(-position.heelRad, y, z)];
}

export function levelAxesOf(courses: Course[]): LevelAxes[] {
  return [...new Set(courses.map(({ floating }) => floating))].map((floating) => {
    const { lengthM, waterDensityTM3, position, centreM } = floating.level;
    return { ...floating.case, lengthM, waterDensityTM3, position, centreM };
  });
}
