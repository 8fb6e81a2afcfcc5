/** The seas in which limits on responses hold, and the share of the time that they do. */
import { inRuns, largest, smallest, sum } from '../../../shared/numeric/arrays.js';
import { groupBy } from '../../../shared/groups.js';
import type { WeightedHeading } from '../../../shared/sea/headings.js';
import { utilisation, type Criterion } from '../../../shared/sea/operability.js';
import { kernels, type OutputOf } from '../../../worker/index.js';
import type { Job } from '../../dispatch/job.js';
import type { SeaSweep } from '../../input/sweep/linear-sweep.js';
import { directionsOf, type WeightedSea } from '../../input/seas/sea.js';
import { caseColumns, type Block, type Row, type TableSchema } from '../../../shared/table/table.js';
import type { StageEstimate } from '../analysis.js';
import { caseLabel, headingsLabel } from '../../../shared/wording.js';
import { solvedHeading, solvedHeadings } from './courses.js';
import { frequencyCount } from './estimates.js';
import { thresholdOf } from './events.js';
import { solvedMainCount, type SeaResponses } from './sea-responses.js';
import type { TransferCourse as Course } from './transfers.js';

const COURSE = ['loading', 'damage', 'froude', 'heading_deg'] as const;

export const OPERABILITY: TableSchema = {
  name: 'operability',
  columns: { ...caseColumns(...COURSE, 'tz_s', 'tp_s'), hs_limit_m: 'real', response: 'text', extrapolated: 'flag' },
};

export const OPERABLE_TIME: TableSchema = {
  name: 'operable_time',
  columns: { ...caseColumns(...COURSE), share: 'real', heading_weight: 'real' },
};

const LIMITS_STAGE = 'limiting heights';
const PERIODS_PER_TASK = 64;

const criteriaOf = (sweep: SeaSweep, course: Course): Criterion[] =>
  sweep.limits.map((limit) => ({
    ...limit,
    threshold: thresholdOf(sweep, course, limit.response),
    durationH: sweep.durationH,
  }));

/** The sea states of each period, by rising period, in runs of one task each. None if no height is asked for. */
function periodRuns({ sea, limits, tables }: SeaSweep): WeightedSea[][][] {
  if (limits.length === 0 || !tables.includes(OPERABILITY.name)) return [];
  const byPeriod = [...groupBy(sea.states, ({ tpS }) => tpS).values()];
  return inRuns(
    byPeriod.sort(([a], [b]) => a.tpS - b.tpS),
    PERIODS_PER_TASK,
  );
}

export function estimateLimitingHeights(sweep: SeaSweep): StageEstimate[] {
  const runs = periodRuns(sweep);
  if (runs.length === 0) return [];
  const [periods, waves] = [runs[0].length, directionsOf(sweep.sea, 0).length * frequencyCount(sweep)];
  const tasks = solvedMainCount(sweep, sweep.headingsDeg) * runs.length;
  return [{ name: LIMITS_STAGE, tasks, seconds: 0.005 + 1e-6 * waves * periods, bytes: 30 * periods }];
}

export async function writeLimitingHeights(seas: SeaResponses): Promise<void> {
  const { sweep, model } = seas;
  const { run, courses } = model;
  const runs = periodRuns(sweep);
  const jobsOf = (course: Course, mainDeg: number): Job<OutputOf<'limitingHeights'>>[] =>
    runs.map((periods) =>
      run.job(kernels.limitingHeights, { ...course.case, heading_deg: mainDeg }, () => ({
        ...seas.shipInSea(course, mainDeg),
        periodsS: periods.map(([{ tpS }]) => tpS),
        criteria: criteriaOf(sweep, course),
      })),
    );
  const mainsOf = ({ floating }: Course): number[] => solvedHeadings(floating, sweep.headingsDeg);
  function* jobs(): Generator<Job> {
    for (const course of courses) for (const mainDeg of mainsOf(course)) yield* jobsOf(course, mainDeg);
  }
  function* blocks(): Generator<Block> {
    for (const course of courses) {
      for (const headingDeg of sweep.headingsDeg) {
        for (const [n, job] of jobsOf(course, solvedHeading(course.floating, headingDeg)).entries()) {
          for (const [period, limit] of run.result(job)?.entries() ?? []) {
            const [states, heightsM] = [runs[n][period], runs[n][period].map(({ hsM }) => hsM)];
            yield {
              ...course.case,
              heading_deg: headingDeg,
              tz_s: states[0].tzS,
              tp_s: states[0].tpS,
              hs_limit_m: limit && limit.hsM,
              response: limit && sweep.responses[sweep.limits[limit.criterion].response].name,
              extrapolated: !limit || limit.hsM > largest(heightsM) || limit.hsM < smallest(heightsM),
            };
          }
        }
      }
    }
  }
  if (runs.length > 0)
    await run.stage(LIMITS_STAGE, sum(courses.map((course) => mainsOf(course).length)) * runs.length, jobs());
  await run.table(OPERABILITY, blocks());
}

/** A row for each heading, and one with no heading for their weighted mean. Nothing is written over a failed sea state. */
function operableTimeRows(seas: SeaResponses, course: Course, headings: WeightedHeading[]): Row[] {
  const { sweep } = seas;
  const criteria = criteriaOf(sweep, course);
  const rows = headings.map(({ headingDeg, weight }) => {
    const all = [...seas.momentsOf(course, headingDeg)];
    const operable = all.filter(({ m0, m2 }) =>
      criteria.every((criterion) => utilisation(criterion, m0[criterion.response], m2[criterion.response]) <= 1),
    );
    const share = all.length < sweep.sea.states.length ? NaN : sum(operable.map(({ state }) => state.share));
    return { ...course.case, heading_deg: headingDeg, share, heading_weight: weight };
  });
  const overall = sum(rows.map((row) => row.share * row.heading_weight));
  return [...rows, { ...course.case, heading_deg: null, share: overall, heading_weight: 1 }].filter(
    ({ share }) => !Number.isNaN(share),
  );
}

export async function writeOperableTime(seas: SeaResponses, headings: WeightedHeading[]): Promise<void> {
  const { run, courses } = seas.model;
  const rows: Row[] = [];
  const limited = seas.sweep.limits.length > 0 && run.wants(OPERABLE_TIME) ? courses : [];
  await run.forEach('summing the operable time', limited, (course) =>
    rows.push(...operableTimeRows(seas, course, headings)),
  );
  await run.table(OPERABLE_TIME, rows);
  const overall = rows.filter((row) => row.heading_deg === null);
  if (overall.length === 0) return;
  run.summary.push({
    title: `Time operable, over ${headingsLabel(headings)}`,
    columns: ['case', 'share %'],
    rows: overall.map(({ loading, damage, froude, share }) => [
      caseLabel({ loading, damage, froude }),
      (100 * Number(share)).toFixed(1),
    ]),
  });
}
