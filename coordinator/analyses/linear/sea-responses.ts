/** The stage of spectral moments. */
import { inRuns, sum } from '../../../shared/numeric/arrays.js';
import type { Ref, WithRefs } from '../../../shared/protocol/task.js';
import type { SeaState } from '../../../shared/sea/spectrum.js';
import { kernels, type InputOf, type OutputOf } from '../../../worker/index.js';
import type { Job } from '../../dispatch/job.js';
import type { SeaSweep } from '../../input/sweep/linear-sweep.js';
import { directionsOf, type WeightedSea } from '../../input/seas/sea.js';
import type { Block } from '../../../shared/table/table.js';
import type { StageEstimate } from '../analysis.js';
import { solvedHeading, solvedHeadings } from './courses.js';
import { frequencyCount, solvedCount } from './estimates.js';
import { importedGrids } from './imported.js';
import type { TransferCourse as Course, Transfers } from './transfers.js';

export const SEAS_PER_TASK = 256;

export function seaColumns({ hsM, tzS, tpS }: WeightedSea): Block {
  return { hs_m: hsM, tz_s: tzS, tp_s: tpS };
}

/** The moments of all responses in one sea state. */
export interface SeaMoments {
  state: WeightedSea;
  m0: Float64Array;
  m2: Float64Array;
}

type SharedKey = 'directions' | 'quadraticDamping' | 'gamma';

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

  /** What a kernel needs to find her responses in any sea state from one main heading. */
  shipInSea(course: Course, mainDeg: number): { [Key in SharedKey]: WithRefs<InputOf<'moments'>[Key]> } {
    const { model, sweep } = this;
    const { run } = model;
    const weights = new Map<number, number>();
    for (const { headingDeg, weight } of directionsOf(sweep.sea, mainDeg)) {
      const solvedDeg = solvedHeading(course.floating, headingDeg);
      weights.set(solvedDeg, weight + (weights.get(solvedDeg) ?? 0));
    }
    return {
      directions: [...weights].map(([headingDeg, weight]) => ({
        weight,
        runs: model.transferJobs(course, headingDeg).map((job) => run.ref(job)),
      })),
      quadraticDamping: course.roll ? run.need(course.roll).viscous.quadratic : 0,
      gamma: sweep.sea.gamma,
    };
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

    const jobs = this.seaRuns.map((seas) =>
      run.job(kernels.moments, { ...course.case, heading_deg: mainDeg }, () => ({
        ...this.shipInSea(course, mainDeg),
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

/** How many of these main headings are solved, over all courses. */
export const solvedMainCount = (sweep: SeaSweep, mainsDeg: number[]): number =>
  'imported' in sweep ? importedGrids(sweep, mainsDeg).length : solvedCount(sweep, mainsDeg);

export function estimateMoments(sweep: SeaSweep, mainsDeg: number[]): StageEstimate {
  const runs = Math.ceil(sweep.sea.states.length / SEAS_PER_TASK);
  const values = (sweep.sea.states.length / runs) * sweep.responses.length;
  const waves = directionsOf(sweep.sea, 0).length * frequencyCount(sweep);
  return {
    name: 'spectral moments',
    tasks: solvedMainCount(sweep, mainsDeg) * runs,
    seconds: 0.005 + 1.2e-9 * waves * values,
    bytes: 16 * values,
  };
}
