/** Long-term values over the loadings and speeds of a profile, for each damage case. */
import {
  FATIGUE_TABLES,
  kernels,
  leadingResponses,
  LONG_TERM,
  PROFILE_DESIGN_TABLES,
  type InputOf,
  type LinearStudy,
  type OutputOf,
} from '../../../worker/index.js';
import type { WithRefs } from '../../../shared/graph.js';
import type { Run } from '../../dispatch/run.js';
import type { StageEstimate } from '../analysis.js';
import type { SolvedCourse } from '../linear/courses.js';
import type { ProfilePart } from './keys.js';

type Kept = NonNullable<OutputOf<'responses'>['forProfile']>;

const isOf = ({ loading, froude }: ProfilePart, row: SolvedCourse['case']): boolean =>
  row.loading === loading && row.froude === froude;

/** The sea states in which a profile counts a course; null if it does not name it. */
export function seasOf(profile: ProfilePart[], row: SolvedCourse['case']): number[] | null {
  const parts = profile.filter((part) => isOf(part, row));
  return parts.length > 0
    ? [...parts[0].shares.keys()].filter((sea) => parts.some(({ shares }) => shares[sea] > 0))
    : null;
}

/** One task sums up to 16 responses, and holds their moments, kept and restored, for every part. */
export function estimateProfiles(
  { responses, seas }: LinearStudy,
  profile: ProfilePart[],
  damages: number,
): StageEstimate {
  const leading = leadingResponses(seas!.longTerm!).length;
  const terms = profile.length * seas!.headings.length * seas!.climate.states.length;
  const tasks = 2 + Math.ceil((responses.length - leading) / 16);
  const memoryBytes = 60e6 + terms * (100 + 2 * 8 * Math.max(2 * 16, 4 * leading));
  return {
    name: 'profiles',
    tasks: damages * tasks,
    seconds: (4e-7 * terms * responses.length) / tasks,
    bytes: (8 * terms * responses.length) / tasks,
    memoryBytes,
  };
}

/** Undefined unless each of its courses has its results: no sum is taken over a gap. */
export async function solveProfile(
  run: Run,
  study: LinearStudy,
  profile: ProfilePart[],
  damage: string,
  solved: SolvedCourse[],
): Promise<OutputOf<'profileTables'> | undefined> {
  const courses = profile.map((part) => solved.find(({ case: row }) => row.damage === damage && isOf(part, row)));
  if (!courses.every((course) => !!course)) {
    if (!run.partial)
      run.warn(
        'The profile has no long-term values, since the ship has no floating position in one of its loadings.',
        damage,
      );
    return undefined;
  }
  const row = { loading: 'all', damage, froude: null };
  let known: Kept[] | undefined;
  const kept = (): Kept[] =>
    (known ??= courses.map(({ jobs }) => {
      const shares = jobs.map((job) => job.need().forProfile!);
      return { ...shares[0], moments: shares.flatMap(({ moments }) => moments) };
    }));
  const inputOf = (
    group: number | null,
  ): { study: WithRefs<LinearStudy>; parts: WithRefs<InputOf<'profileLevels'>['parts']> } => ({
    study: run.artifact(study),
    parts: profile.map(({ loading, froude, shares }, n) => ({
      ...{ loading, froude, shares, mirrored: courses[n].mirrored },
      kept: group === null ? null : kept()[n].moments[group].kept,
    })),
  });
  const isWhole = courses.every(({ jobs }) => jobs.every(({ state }) => state === 'done'));
  const { memoryBytes: bytes } = estimateProfiles(study, profile, 1);
  const groups = await run.map(isWhole ? kept()[0].moments : [], async (run, { responses }, group) => ({
    responses,
    job: await run.task(kernels.profileLevels, row, () => inputOf(group), { bytes }),
  }));
  if (isWhole && groups.length < kept()[0].moments.length) return undefined;

  const needsMoments = run.wants(...PROFILE_DESIGN_TABLES, ...FATIGUE_TABLES);
  const input = (): WithRefs<InputOf<'profileTables'>> => ({
    ...inputOf(needsMoments ? 0 : null),
    case: row,
    held: kept()[0].moments[0].responses,
    stills: kept().flatMap(({ stills }) => stills),
    weightKN: kept()[0].weightKN,
    groups: groups.map(({ responses, job }) => ({ responses, levels: job.packed() })),
  });
  const tables = [LONG_TERM, ...PROFILE_DESIGN_TABLES, ...FATIGUE_TABLES];
  return (await run.task(kernels.profileTables, row, input, { bytes: needsMoments ? bytes : 0, tables })).result();
}
