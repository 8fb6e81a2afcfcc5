/** What tables and statistics take from a source of transfer functions: a solver, or another program's files. */
import type { Transfer } from '../../../shared/sea/transfer.js';
import type { FloatingEquilibrium } from '../../../shared/ship/equilibrium.js';
import type { Vector } from '../../../shared/ship/vectors.js';
import type { LoadingCondition } from '../../../shared/ship/ship.js';
import type { OutputOf } from '../../../worker/index.js';
import type { Job } from '../../dispatch/job.js';
import type { Run } from '../../dispatch/run.js';
import type { WaveSweep } from '../../input/sweep/wave-sweep.js';

export interface TransferCourse {
  case: { loading: string; damage: string; froude: number };
  floating: {
    /** Headings beyond 180° are mirror images, and are not solved. */
    mirrored: boolean;
    /** G in ship coordinates, if it is known. */
    centreM: Vector | null;
    /** A ship without hull and weights has neither. */
    loadingCondition?: LoadingCondition;
    equilibrium?: FloatingEquilibrium;
  };
  /** Null where all roll damping is in the transfer functions. */
  roll: Job<OutputOf<'roll'>> | null;
}

export interface Transfers<Course extends TransferCourse = TransferCourse, Result extends Transfer = Transfer> {
  run: Run;
  sweep: WaveSweep;
  courses: Course[];
  /** The jobs of one heading, in runs of rising frequency. For a mirrored heading they are its image's. */
  transferJobs(course: Course, headingDeg: number): Job<Result>[];
}
