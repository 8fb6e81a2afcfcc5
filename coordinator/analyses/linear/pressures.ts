/** The tasks that give pressure on every panel. The solver says which waves share one. */
import { groupBy } from '../../../shared/groups.js';
import { inRuns, sum } from '../../../shared/numeric/arrays.js';
import { times } from '../../../shared/numeric/complex.js';
import type { Wave } from '../../../shared/sea/wave.js';
import type { Row } from '../../../shared/table/table.js';
import { caseLabel } from '../../../shared/wording.js';
import {
  kernels,
  PRESSURE_RAO,
  type DesignCase,
  type FieldRefs,
  type Hydrodynamics,
  type InputOf,
  type OutputOf,
} from '../../../worker/index.js';
import type { Run } from '../../dispatch/run.js';
import { findingsOf, type SolvedCourse } from './courses.js';

interface PressureRequest {
  speed: Hydrodynamics['speeds'][number];
  wave: Wave;
  /** Beyond the linear part. */
  rollDamping: number;
}

/** These keep a task's table to some megabytes, and its sums to a second or so. */
const [WAVES_PER_TASK, COMPONENTS_PER_TASK] = [48, 5000];
const LEAST_RESOLVED_SHARE = 0.9;

const rowOf = ({ condition }: Hydrodynamics, [{ wave }]: PressureRequest[]): Row => ({
  ...condition.case,
  omega_rad_s: wave.omegaRadS,
});

/** Each group of requests, with what makes its task's input. */
async function inGroups<Request extends PressureRequest>(
  run: Run,
  { surface, condition }: Hydrodynamics,
  requests: Request[],
  most: number,
): Promise<{ group: Request[]; input(): FieldRefs<Omit<InputOf<'pressureTable'>, 'rows'>> }[]> {
  const wavesOf = (some: Request[]): Wave[] => [
    ...new Map(some.map(({ wave }) => [`${wave.omegaRadS} ${wave.headingDeg} ${wave.speedMS}`, wave])).values(),
  ];
  const solutionOf = await surface!.solve(run, wavesOf(requests));
  return [...groupBy(requests, ({ wave }) => surface!.groupOf(wave)).values()]
    .flatMap((alike) => inRuns(alike, most))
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

/** For each design wave, the sums over its components that the tasks give; none unless all have a result. */
export async function solvePressures(
  run: Run,
  hull: Hydrodynamics,
  designs: (DesignCase & Pick<PressureRequest, 'speed'>)[],
): Promise<OutputOf<'pressures'>[number][1][][]> {
  const [surface, { depthM }] = [hull.surface!, hull.condition];
  const requests = designs.flatMap(({ speed, row, wave: { components, rollDamping } }, of) => {
    const all = components.map(({ amplitudeM, share, ...wave }) => ({
      amplitudeM,
      share,
      wave: { ...wave, speedMS: speed.speedMS, depthM },
    }));
    // An irregular wave goes without the ripples that the mesh does not resolve, and the others make up for them.
    const kept = all.length > 1 ? all.filter(({ wave }) => surface.covers(wave)) : all;
    const held = sum(kept.map(({ share }) => share));
    if (held < LEAST_RESOLVED_SHARE)
      run.warn(
        `Over ${Math.round(100 * (1 - LEAST_RESOLVED_SHARE))}% of a conditioned wave's value comes from waves too short for the mesh, which its load case lacks. Use a smaller panel.size.`,
        `${row.response} (${caseLabel(speed.case)})`,
      );
    return kept.map(({ wave, amplitudeM }) => ({
      speed,
      rollDamping,
      of,
      wave,
      amplitudeM: times([1 / held, 0], amplitudeM),
    }));
  });
  const [groups, bytes] = [await inGroups(run, hull, requests, COMPONENTS_PER_TASK), surface.bytes(WAVES_PER_TASK)];
  const results = await Promise.all(
    groups.map(async ({ group, input }) => {
      const components = group.map(({ of, amplitudeM }) => ({ of, amplitudeM }));
      const job = await run.task(kernels.pressures, rowOf(hull, group), () => ({ ...input(), components }), { bytes });
      return new Map(job.result());
    }),
  );
  return designs.map((_, n) => {
    const parts = groups.flatMap(({ group }, g) => (group.some(({ of }) => of === n) ? [results[g].get(n)] : []));
    return parts.every((part) => !!part) ? parts : [];
  });
}

/** `courses` are those of her speeds. */
export async function writePressureTable(run: Run, hull: Hydrodynamics, courses: SolvedCourse[]): Promise<void> {
  const requests = courses
    .flatMap((course, n) =>
      findingsOf(course)
        .flatMap(({ rollDampings }) => rollDampings)
        .map(({ columns: row, rollDamping }) => {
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
  await run.each(await inGroups(run, hull, requests, WAVES_PER_TASK), (run, { group, input }) =>
    run.task(
      kernels.pressureTable,
      rowOf(hull, group),
      () => ({ ...input(), rows: group.map(({ row }) => row) }),
      options,
    ),
  );
}
