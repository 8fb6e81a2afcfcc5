/** The stage of spectral moments. */
import { inRuns, sum } from '../../../shared/numeric/arrays.js';
import type { Ref } from '../../../shared/protocol/task.js';
import { spreadHeadings, type WeightedHeading } from '../../../shared/sea/headings.js';
import type { SeaState } from '../../../shared/sea/spectrum.js';
import { kernels, type OutputOf } from '../../../worker/index.js';
import type { Job } from '../../dispatch/job.js';
import type { SeaSweep } from '../../input/linear-sweep.js';
import type { Sea, WeightedSea } from '../../input/sea.js';
import type { Block } from '../../store/table.js';
import type { StageEstimate } from '../analysis.js';
import { solvedHeading, solvedHeadings } from './courses.js';
import { frequencyCount, solvedCount } from './estimates.js';
import { importedGrids } from './imported.js';
import type { TransferCourse as Course, Transfers } from './transfers.js';

export const SEAS_PER_TASK = 256;

/** A narrow spreading needs directions closer together. */
function directionsOf({ spreading }: Sea, mainDeg: number): WeightedHeading[] {
  return spreadHeadings(mainDeg, spreading, (spreading ?? 0) > 16 ? 5 : 15);
}

/** All directions in which waves travel when the sea has these main headings. */
export function spreadDirections(sea: Sea, mainsDeg: number[]): number[] {
  return [...new Set(mainsDeg.flatMap((mainDeg) => directionsOf(sea, mainDeg).map(({ headingDeg }) => headingDeg)))];
}

export function seaColumns({ hsM, tzS, tpS }: WeightedSea): Block {
  return { hs_m: hsM, tz_s: tzS, tp_s: tpS };
}

/** The moments of all responses in one sea state. */
export interface SeaMoments {
  state: WeightedSea;
  m0: Float64Array;
  m2: Float64Array;
}

export class SeaResponses {
  private readonly seaRuns: Ref<SeaState[]>[];
  private readonly jobs = new Map<Course, Map<number, Job<OutputOf<'moments'>>[]>>();

  constructor(
    readonly model: Transfers,
    readonly sweep: SeaSweep,
  ) {
    this.seaRuns = inRuns(sweep.sea.states, SEAS_PER_TASK).map((states) =>
      model.run.artifact(states.map(({ hsM, tpS }) => ({ hsM, tpS }))),
    );
  }

  async solve(mainsDeg: number[]): Promise<void> {
    const { run, courses } = this.model;
    const count = sum(courses.map(({ floating }) => solvedHeadings(floating, mainsDeg).length)) * this.seaRuns.length;
    await run.stage('spectral moments', count, this.allJobs(mainsDeg));
  }

  private *allJobs(mainsDeg: number[]): Generator<Job> {
    for (const course of this.model.courses) {
      for (const mainDeg of solvedHeadings(course.floating, mainsDeg)) yield* this.momentJobs(course, mainDeg);
    }
  }

  /** One job for each run of sea states. */
  momentJobs(course: Course, wantedDeg: number): Job<OutputOf<'moments'>>[] {
    const { model, sweep } = this;
    const { run } = model;
    const mainDeg = solvedHeading(course.floating, wantedDeg);
    // Only the last course's jobs are kept, since each table goes through the courses in turn.
    if (!this.jobs.has(course)) this.jobs.clear();
    const known = this.jobs.get(course) ?? this.jobs.set(course, new Map()).get(course)!;
    if (known.has(mainDeg)) return known.get(mainDeg)!;

    const weights = new Map<number, number>();
    for (const { headingDeg, weight } of directionsOf(sweep.sea, mainDeg)) {
      const solvedDeg = solvedHeading(course.floating, headingDeg);
      weights.set(solvedDeg, weight + (weights.get(solvedDeg) ?? 0));
    }
    const jobs = this.seaRuns.map((seas) =>
      run.job(kernels.moments, { ...course.case, heading_deg: mainDeg }, () => ({
        directions: [...weights].map(([headingDeg, weight]) => ({
          weight,
          runs: model.transferJobs(course, headingDeg).map((job) => run.ref(job)),
        })),
        quadraticDamping: course.roll ? run.need(course.roll).viscous.quadratic : 0,
        gamma: sweep.sea.gamma,
        seas,
        // Dirlik's fatigue needs two more.
        orders: sweep.named.some(({ kind }) => kind === 'stress') ? [0, 2, 1, 4] : [0, 2],
      })),
    );
    return known.set(mainDeg, jobs).get(mainDeg)!;
  }

  /** Sea states whose task failed are left out. */
  *momentsOf(course: Course, mainDeg: number): Generator<SeaMoments> {
    for (const [n, job] of this.momentJobs(course, mainDeg).entries()) {
      const moments = this.model.run.result(job);
      for (let s = 0; moments && s < moments.rollDamping.length; s++) {
        const [m0, m2] = moments.byOrder.map((values) =>
          values.subarray(s * moments.responseCount, (s + 1) * moments.responseCount),
        );
        yield { state: this.sweep.sea.states[n * SEAS_PER_TASK + s], m0, m2 };
      }
    }
  }
}

export function estimateMoments(sweep: SeaSweep, mainsDeg: number[]): StageEstimate {
  const runs = Math.ceil(sweep.sea.states.length / SEAS_PER_TASK);
  const values = (sweep.sea.states.length / runs) * sweep.responses.length;
  const waves = directionsOf(sweep.sea, 0).length * frequencyCount(sweep);
  return {
    name: 'spectral moments',
    tasks: ('imported' in sweep ? importedGrids(sweep, mainsDeg).length : solvedCount(sweep, mainsDeg)) * runs,
    seconds: 0.005 + 1.2e-9 * waves * values,
    bytes: 16 * values,
  };
}
