/** The stages of a linear analysis up to its transfer functions: sections, natural roll, then every wave. */
import { sinDeg, speedOfFroudeMS } from '../../../shared/conventions.js';
import { clamp, inRuns, intervalOf, sum } from '../../../shared/numeric/arrays.js';
import type { WithRefs } from '../../../shared/protocol/task.js';
import { RecentCache } from '../../../shared/recent.js';
import { mirrors } from '../../../shared/responses.js';
import { baseFrequencies, refineAtResonance } from '../../../shared/sea/frequency-grid.js';
import type { Wave } from '../../../shared/sea/wave.js';
import type { FloatingEquilibrium } from '../../../shared/ship/equilibrium.js';
import { ikedaShipOf, floatingBodyOf, toLevel } from '../../../shared/ship/floating-body.js';
import { kernels, type InputOf, type OutputOf } from '../../../worker/index.js';
import type { Job } from '../../dispatch/job.js';
import type { Run } from '../../dispatch/run.js';
import type { LinearSweep } from '../../input/sweep/linear-sweep.js';
import type { Condition } from '../conditions.js';
import { solvedHeading, solvedHeadings, type Course, type Floating } from './courses.js';
import { frequenciesPerRun, runsPerHeading } from './estimates.js';
import { PanelStages } from './panel-stages.js';

type TransferJob = Job<OutputOf<'transfer'>> & { byPanels: boolean };
type SharedKey = 'ship' | 'cutsM' | 'named' | 'sections' | 'probes';
/** What all transfer tasks of one floating condition have in common. */
type SharedInput = { [Key in SharedKey]: WithRefs<InputOf<'transfer'>[Key]> };

export class Hydrodynamics {
  courses: Course[] = [];
  /** Null for strip theory. It leaves to that theory the waves too short for its mesh. */
  readonly panel: PanelStages | null;
  private readonly transfers = new RecentCache<TransferJob[]>(2000);
  private readonly shared = new WeakMap<Floating, SharedInput>();

  constructor(
    readonly run: Run,
    readonly sweep: LinearSweep,
  ) {
    this.panel = sweep.panel && new PanelStages(run, sweep, sweep.panel);
  }

  private float(condition: Condition, equilibrium: FloatingEquilibrium): Floating {
    const { run, sweep } = this;
    const { level, shapes } = floatingBodyOf(sweep.ship, condition.loadingCondition, equilibrium, sweep.flooding);
    const solve = (shape: number, probe?: [number, number]): Floating['sections'][number] =>
      run.job(kernels.section, condition.case, () => ({ shape: shapes[shape], probe }));
    const xs = level.stations.map(({ xM }) => xM);
    const probes = sweep.named.flatMap((named, response) => {
      if (named.kind !== 'pressure') return [];
      const [[xM], [, y, z]] = [named.pointM, toLevel(level, named.pointM)];
      if (z > 0.01)
        run.warn(
          'A pressure point lies above the waterline, where linear theory has no pressure.',
          `${named.name}, ${condition.case.loading}`,
        );
      const i = intervalOf(xs, xM);
      const along = clamp((xM - xs[i]) / (xs[i + 1] - xs[i]), 0, 1);
      const ends = [1 - along, along].map((share, n) => ({ share, shape: level.stations[i + n].shape }));
      const wet = ends.filter(({ share, shape }) => share > 0 && shape >= 0 && z <= 0.01);
      return wet.map(({ share, shape }) => ({
        response,
        share: share / sum(wet.map((end) => end.share)),
        section: solve(shape, [y, z]),
      }));
    });
    const mirrored = level.symmetric && sweep.named.every(mirrors);
    return {
      ...condition,
      equilibrium,
      level,
      levelRef: run.artifact(level),
      centreM: level.centreM,
      mirrored,
      sections: shapes.map((_, i) => solve(i)),
      probes,
    };
  }

  /** Solves the sections of every condition that floats, and its natural roll at every speed. */
  async prepare(conditions: Condition[]): Promise<void> {
    const { run, sweep } = this;
    const { ship } = sweep;
    const floatings = conditions.flatMap((condition) =>
      condition.equilibrium.status === 'afloat' ? this.float(condition, condition.equilibrium) : [],
    );
    const sections = floatings.flatMap((floating) => [
      ...floating.sections,
      ...floating.probes.map((probe) => probe.section),
    ]);
    await run.stage('sections', sections.length, sections);

    this.courses = floatings.flatMap((floating) => {
      const model =
        ship.rollDamping.kind === 'ikeda'
          ? { kind: 'ikeda' as const, ship: ikedaShipOf(ship, floating.level) }
          : ship.rollDamping;
      return sweep.froudes.map((froude) => {
        const [row, speedMS] = [{ ...floating.case, froude }, speedOfFroudeMS(froude, ship.hullForm.lengthM)];
        const roll = run.job(kernels.roll, row, () => ({
          ship: floating.levelRef,
          speedMS,
          model,
          sections: floating.sections.map((job) => run.ref(job)),
        }));
        return { floating, case: row, speedMS, roll, rollDamping: model };
      });
    });
    await run.stage(
      'roll',
      this.courses.length,
      this.courses.map((course) => course.roll),
    );
    if (this.panel) this.courses = await this.panel.prepare(this.courses);
  }

  /** Then solves the waves from these headings. */
  async solve(headingsDeg: number[]): Promise<void> {
    const count = sum(this.courses.map(({ floating }) => solvedHeadings(floating, headingsDeg).length));
    const [{ run, panel }, tasks] = [this, count * runsPerHeading(this.sweep)];
    await panel?.solve(this.allWaves(headingsDeg));
    if (panel) await run.stage('panel transfer functions', tasks, this.allTransferJobs(headingsDeg, true));
    await run.stage('transfer functions', tasks, this.allTransferJobs(headingsDeg, false));
  }

  private *allWaves(headingsDeg: number[]): Generator<[Floating, Wave]> {
    for (const course of this.courses) {
      for (const headingDeg of solvedHeadings(course.floating, headingsDeg))
        for (const wave of this.wavesOf(course, headingDeg)) yield [course.floating, wave];
    }
  }

  /** A stage has one kernel. */
  private *allTransferJobs(headingsDeg: number[], byPanels: boolean): Generator<Job> {
    for (const course of this.courses) {
      for (const headingDeg of solvedHeadings(course.floating, headingsDeg))
        yield* this.transferJobs(course, headingDeg).filter((job) => job.byPanels === byPanels);
    }
  }

  private wavesOf({ floating, speedMS, roll }: Course, headingDeg: number): Wave[] {
    const course = { speedMS, headingDeg, depthM: this.sweep.panel?.depthM ?? null };
    const base = this.sweep.waves?.map((wave) => wave.omegaRadS) ?? baseFrequencies(floating.level.lengthM);
    const resonance = this.sweep.waves ? undefined : this.run.result(roll)?.resonance;
    const rolls = resonance && (sinDeg(headingDeg) !== 0 || !floating.level.symmetric);
    return (rolls ? refineAtResonance(base, course, resonance) : base).map((omegaRadS) => ({ ...course, omegaRadS }));
  }

  private shareInput(floating: Floating): SharedInput {
    const { run, sweep } = this;
    return {
      ship: floating.levelRef,
      cutsM: run.artifact(sweep.cutsM),
      named: run.artifact(sweep.named),
      sections: floating.sections.map((job) => run.ref(job)),
      probes: floating.probes.map((probe) => ({ ...probe, section: run.ref(probe.section) })),
    };
  }

  /** The jobs of one heading, in runs of rising frequency. For a mirrored heading they are its image's. */
  transferJobs(course: Course, wantedDeg: number): TransferJob[] {
    const { run, sweep, shared, panel } = this;
    const { floating, speedMS } = course;
    const headingDeg = solvedHeading(floating, wantedDeg);
    const [key, row] = [JSON.stringify([course.case, headingDeg]), { ...course.case, heading_deg: headingDeg }];
    const jobOf = (waves: Wave[]): TransferJob => {
      if (panel?.resolves(waves[0])) return { ...panel.transferJob(course, row, waves), byPanels: true };
      const job = run.job(kernels.transfer, row, () => ({
        ...(shared.get(floating) ?? shared.set(floating, this.shareInput(floating)).get(floating)!),
        viscous: run.need(course.roll).viscous,
        course: { speedMS, headingDeg, omegasRadS: waves.map((wave) => wave.omegaRadS) },
      }));
      return { ...job, byPanels: false };
    };
    const jobs =
      this.transfers.get(key) ??
      inAlikeRuns(this.wavesOf(course, headingDeg), (wave) => panel?.resolves(wave))
        .flatMap((waves) => inRuns(waves, frequenciesPerRun(sweep)))
        .map(jobOf);
    return this.transfers.set(key, jobs, jobs.length);
  }
}

/** Neighbours of one kind stay together. */
function inAlikeRuns<Item>(items: Item[], kindOf: (item: Item) => unknown): Item[][] {
  const starts = items.flatMap((item, i) => (i === 0 || kindOf(item) !== kindOf(items[i - 1]) ? [i] : []));
  return starts.map((start, n) => items.slice(start, starts[n + 1]));
}
