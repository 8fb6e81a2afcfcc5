/** Imported RAOs in the place of a solver's stages. */
import { inRuns, largest, sum } from '../../../shared/numeric/arrays.js';
import type { Ref } from '../../../shared/protocol/task.js';
import { RecentCache } from '../../../shared/recent.js';
import { mirrors } from '../../../shared/responses.js';
import type { Tabulated } from '../../../shared/sea/interpolation.js';
import { isLowEncounter, type Transfer } from '../../../shared/sea/transfer.js';
import { encounterOf } from '../../../shared/sea/wave.js';
import { kernels } from '../../../worker/index.js';
import type { Job } from '../../dispatch/job.js';
import type { Run } from '../../dispatch/run.js';
import { responseLabel } from '../../input/raos/convert.js';
import { coverageOf, isMirrored } from '../../input/raos/coverage.js';
import type { ImportedSweep } from '../../input/raos/imported-sweep.js';
import type { SummaryPart } from '../../store/manifest.js';
import type { StageEstimate } from '../analysis.js';
import { caseLabel, figure } from '../../../shared/wording.js';
import { solvedHeading, solvedHeadings } from './courses.js';
import { frequenciesPerRun } from './estimates.js';
import type { TransferCourse, Transfers } from './transfers.js';

const IMPORT_STAGE = 'imported transfer functions';
const WIDE_GAP_DEG = 30.01;

type Source = ImportedSweep['imported'][number];
type Course = TransferCourse & { source: Source };

function importedCourses(sweep: ImportedSweep): Course[] {
  return sweep.imported.map((source) => ({
    source,
    case: source.case,
    roll: null,
    floating: {
      loadingCondition: source.still?.loadingCondition,
      equilibrium: source.still?.equilibrium,
      centreM: source.frame.centreInShipM,
      mirrored: isMirrored(source) && sweep.named.every(mirrors),
    },
  }));
}

/** The frequencies of each course and heading that is computed. It refuses waves that the files do not cover. */
export function importedGrids(sweep: ImportedSweep, headingsDeg: number[]): number[][] {
  return importedCourses(sweep).flatMap(({ source, floating }) =>
    solvedHeadings(floating, headingsDeg).map((headingDeg) => coverageOf(sweep, source, headingDeg).omegasRadS),
  );
}

export function estimateImport(sweep: ImportedSweep, headingsDeg: number[]): StageEstimate {
  const counts = importedGrids(sweep, headingsDeg).map((grid) => grid.length);
  const tasks = sum(counts.map((count) => Math.ceil(count / frequenciesPerRun(sweep))));
  const values = (sum(counts) * sweep.responses.length) / tasks;
  return { name: IMPORT_STAGE, tasks, seconds: 0.001 + 1e-6 * values, bytes: 16 * values };
}

export class ImportedTransfers implements Transfers<Course> {
  readonly courses: Course[];
  private readonly tables = new Map<Source['set']['grids'][number], Ref<Tabulated>>();
  private readonly jobs = new RecentCache<Job<Transfer>[]>(2000);

  constructor(
    readonly run: Run,
    readonly sweep: ImportedSweep,
  ) {
    this.courses = importedCourses(sweep);
  }

  async solve(headingsDeg: number[]): Promise<void> {
    const jobs = this.courses.flatMap((course) =>
      solvedHeadings(course.floating, headingsDeg).flatMap((headingDeg) => this.transferJobs(course, headingDeg)),
    );
    await this.run.stage(IMPORT_STAGE, jobs.length, jobs);
    for (const { source } of this.courses) this.warn(source, headingsDeg);
    this.run.summary.push(summariseFiles(this.sweep));
  }

  private warn(source: Source, headingsDeg: number[]): void {
    const [{ run, sweep }, { speedMS }] = [this, source];
    for (const [cause, places] of source.findings) for (const place of places) run.warn(cause, place);
    for (const headingDeg of headingsDeg) {
      const { gapDeg, omegasRadS } = coverageOf(sweep, source, headingDeg);
      if (gapDeg > WIDE_GAP_DEG)
        run.warn('RAOs are interpolated between headings over 30° apart, which is rough.', caseLabel(source.case));
      const course = { speedMS, headingDeg, depthM: sweep.depthM };
      if (omegasRadS.some((omegaRadS) => isLowEncounter(omegaRadS, encounterOf({ ...course, omegaRadS }))))
        run.warn(
          'The ship nearly keeps pace with some waves, where linear theory fails; imported values are used there as they are (see low_encounter in rao).',
          `Fn ${figure(source.case.froude)}`,
        );
    }
  }

  private tableOf({ set }: Source, heading: number): Ref<Tabulated> {
    const [{ held }, grid] = [this.sweep, set.grids[heading]];
    if (this.tables.has(grid)) return this.tables.get(grid)!;
    const byLabel = new Map(set.raos.map((rao) => [responseLabel(rao), rao.values[heading]]));
    const values = new Float64Array(2 * held.length * grid.omegasRadS.length);
    held.forEach((response, r) => {
      const own = byLabel.get(responseLabel(response));
      for (let f = 0; f < grid.omegasRadS.length; f++)
        values.set(response.name === 'wave' ? [1, 0] : own!.subarray(2 * f, 2 * f + 2), 2 * (f * held.length + r));
    });
    return this.tables.set(grid, this.run.artifact({ omegasRadS: grid.omegasRadS, values })).get(grid)!;
  }

  transferJobs({ source, floating }: Course, wantedDeg: number): Job<Transfer>[] {
    const { run, sweep } = this;
    const headingDeg = solvedHeading(floating, wantedDeg);
    const key = JSON.stringify([source.case, headingDeg]);
    const known = this.jobs.get(key);
    if (known) return known;
    const { sides, share, mirrored, omegasRadS } = coverageOf(sweep, source, headingDeg);
    const jobs = inRuns(omegasRadS, frequenciesPerRun(sweep)).map((part) =>
      run.job(kernels.imported, { ...source.case, heading_deg: headingDeg }, () => ({
        course: { speedMS: source.speedMS, headingDeg, depthM: sweep.depthM },
        omegasRadS: part,
        sides: sides.map((heading) => this.tableOf(source, heading)),
        share,
        signs: sweep.held.map(({ lateral }) => (lateral && mirrored ? -1 : 1)),
        recipes: source.recipes,
      })),
    );
    return this.jobs.set(key, jobs, jobs.length);
  }
}

function summariseFiles({ imported, depthM }: ImportedSweep): SummaryPart {
  return {
    title: `Imported RAOs, in ${depthM === null ? 'deep water' : `${figure(depthM)} m of water`}`,
    columns: ['case', 'format', 'responses', 'headings', 'frequencies', 'from rad/s', 'to rad/s', 'G at x m'],
    rows: imported.map((source) => {
      const { grids, raos } = source.set;
      return [
        ...[caseLabel(source.case), source.format, String(raos.length)],
        `${grids.length}${isMirrored(source) ? ', mirrored' : ''}`,
        String(largest(grids.map(({ omegasRadS }) => omegasRadS.length))),
        ...[grids[0].omegasRadS[0], grids[0].omegasRadS.at(-1), source.frame.centreInShipM?.[0]].map(figure),
      ];
    }),
  };
}
