/** Each floating condition at each speed, from its solver to its tables. */
import type { Job, WithRefs } from '../../../shared/graph.js';
import type { TableSchema } from '../../../shared/table/table.js';
import { kernels, type InputOf, type LinearStudy, type OutputOf } from '../../../worker/index.js';
import type { Run } from '../../dispatch/run.js';
import type { CourseShare } from './shares.js';

type Input = InputOf<'responses'>;

/** What a sweep asks of every course. */
export interface CoursePlan {
  study: LinearStudy;
  /** All directions that are solved. */
  directionsDeg: number[];
  shares: CourseShare[];
  taskBytes: number;
  tables: TableSchema[];
  /** Of the plan's cases. */
  cases: number;
  gives(row: Input['case']): Input['gives'];
  fatigue?(run: Run, row: Input['case']): WithRefs<Input['fatigue']>;
}

export interface SolvedCourse {
  case: Input['case'];
  mirrored: boolean;
  /** What its solver and floating condition put in a task's input. */
  ship: () => { [Key in 'source' | 'centreM' | 'afloat']: WithRefs<Input[Key]> };
  /** One for each share. */
  jobs: Job<OutputOf<'responses'>>[];
}

export async function solveCourse(
  run: Run,
  plan: CoursePlan,
  { case: row, mirrored }: Pick<SolvedCourse, 'case' | 'mirrored'>,
  ship: SolvedCourse['ship'],
): Promise<SolvedCourse> {
  const { study, shares, tables, taskBytes: bytes } = plan;
  const jobs = await Promise.all(
    shares.map((share) => {
      const input = (): WithRefs<Input> => ({
        study: run.artifact(study),
        case: row,
        mirrored,
        gives: plan.gives(row),
        fatigue: (share.group[0] === 0 && plan.fatigue?.(run, row)) || null,
        ...share,
        ...ship(),
      });
      return run.task(kernels.responses, row, input, { bytes, tables });
    }),
  );
  run.countDone((plan.cases * jobs.filter(({ state }) => state === 'done').length) / jobs.length);
  return { case: row, mirrored, ship, jobs };
}

/** Of its shares that are done. */
export const findingsOf = ({ jobs }: SolvedCourse): OutputOf<'responses'>[] =>
  jobs.flatMap((job) => job.result() ?? []);
