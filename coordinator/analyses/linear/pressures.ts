/** The tasks that give pressure on every panel. The solver says which waves share one. */
import type { Job } from '../../../shared/graph.js';
import { groupBy } from '../../../shared/groups.js';
import { inRuns } from '../../../shared/numeric/arrays.js';
import type { Wave } from '../../../shared/sea/wave.js';
import type { Row } from '../../../shared/table/table.js';
import {
  kernels,
  PRESSURE_RAO,
  type FieldRefs,
  type Hydrodynamics,
  type InputOf,
  type OutputOf,
} from '../../../worker/index.js';
import type { Run } from '../../dispatch/run.js';
import { findingsOf, type SolvedCourse } from './courses.js';

export interface PressureRequest {
  speed: Hydrodynamics['speeds'][number];
  wave: Wave;
  /** Beyond the linear part. */
  rollDamping: number;
  row: Row;
}

/** Keeps a task's result to some megabytes. */
const WAVES_PER_TASK = 48;

const rowOf = ({ condition }: Hydrodynamics, [{ wave }]: PressureRequest[]): Row => ({
  ...condition.case,
  omega_rad_s: wave.omegaRadS,
});

/** Each group of requests, with what makes its task's input. */
async function inGroups(
  run: Run,
  { surface, condition }: Hydrodynamics,
  requests: PressureRequest[],
): Promise<{ group: PressureRequest[]; input(): FieldRefs<InputOf<'pressures'>> }[]> {
  const wavesOf = (some: PressureRequest[]): Wave[] => some.map(({ wave }) => wave);
  const solutionOf = await surface!.solve(run, wavesOf(requests));
  return [...groupBy(requests, ({ wave }) => surface!.groupOf(wave)).values()]
    .flatMap((alike) => inRuns(alike, WAVES_PER_TASK))
    .map((group) => ({
      group,
      input() {
        const cases = group.map(({ speed, wave, rollDamping }) => {
          const { linear, keelShare } = speed.roll.need().viscous;
          return { wave, rollDamping: linear + rollDamping, keelShare };
        });
        return {
          ...surface!.input(),
          cases,
          solved: { solver: condition.solver, solution: solutionOf(wavesOf(group)) },
        };
      },
    }));
}

/** Those whose task has a result. */
export async function solvePressures(
  run: Run,
  hull: Hydrodynamics,
  requests: PressureRequest[],
): Promise<Map<PressureRequest, OutputOf<'pressures'>[number]>> {
  const [groups, bytes] = [await inGroups(run, hull, requests), hull.surface!.bytes(WAVES_PER_TASK)];
  const jobs: Job<OutputOf<'pressures'>>[] = await Promise.all(
    groups.map(({ group, input }) => run.task(kernels.pressures, rowOf(hull, group), input, { bytes })),
  );
  return new Map(
    jobs.flatMap((job, n) => (job.result() ?? []).map((pressures, i) => [groups[n].group[i], pressures] as const)),
  );
}

/** `courses` are those of her speeds. */
export async function writePressureTable(run: Run, hull: Hydrodynamics, courses: SolvedCourse[]): Promise<void> {
  const requests = courses
    .flatMap((course, n) =>
      findingsOf(course)
        .flatMap(({ rollDampings }) => rollDampings)
        .map(({ columns: row, rollDamping }): PressureRequest => {
          const [speed, { depthM }] = [hull.speeds[n], hull.condition];
          const wave = {
            omegaRadS: Number(row.omega_rad_s),
            headingDeg: Number(row.heading_deg),
            speedMS: speed.speedMS,
            depthM,
          };
          return { speed, wave, rollDamping, row };
        }),
    )
    .filter(({ wave }) => hull.surface!.covers(wave));
  const options = { bytes: hull.surface!.bytes(WAVES_PER_TASK), tables: [PRESSURE_RAO] };
  await run.each(await inGroups(run, hull, requests), (run, { group, input }) =>
    run.task(
      kernels.pressureTable,
      rowOf(hull, group),
      () => ({ ...input(), rows: group.map(({ row }) => row) }),
      options,
    ),
  );
}
