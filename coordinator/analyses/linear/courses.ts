/** The ship's floating conditions and speeds, and the headings that are solved for them. */
import { sortedUnique } from '../../../shared/numeric/arrays.js';
import type { Ref } from '../../../shared/protocol/task.js';
import type { FloatingEquilibrium } from '../../../shared/ship/equilibrium.js';
import type { FloatingBody } from '../../../shared/ship/floating-body.js';
import type { Vector } from '../../../shared/ship/vectors.js';
import type { InputOf, OutputOf } from '../../../worker/index.js';
import type { Job } from '../../dispatch/job.js';
import type { Condition } from '../conditions.js';

/** A condition that floats, with its sections. */
export interface Floating extends Condition {
  equilibrium: FloatingEquilibrium;
  level: FloatingBody;
  levelRef: Ref<FloatingBody>;
  centreM: Vector;
  /** Headings beyond 180° are mirror images, and are not solved. */
  mirrored: boolean;
  sections: Job<OutputOf<'section'>>[];
  probes: { response: number; share: number; section: Job<OutputOf<'section'>> }[];
}

/** A floating condition at one speed. */
export interface Course {
  floating: Floating;
  case: { loading: string; damage: string; froude: number };
  speedMS: number;
  rollDamping: InputOf<'roll'>['model'];
  roll: Job<OutputOf<'roll'>>;
}

const mirrorOf = (headingDeg: number): number => Math.min(headingDeg, Math.round((360 - headingDeg) * 1e9) / 1e9);

export function solvedHeading({ mirrored }: Pick<Floating, 'mirrored'>, headingDeg: number): number {
  return mirrored ? mirrorOf(headingDeg) : headingDeg;
}

export function solvedHeadings(floating: Pick<Floating, 'mirrored'>, headingsDeg: number[]): number[] {
  return sortedUnique(headingsDeg.map((headingDeg) => solvedHeading(floating, headingDeg)));
}
