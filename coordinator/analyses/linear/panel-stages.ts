/** The stages of the panel method: meshes, tanks, natural roll, and one solve for each frequency. */
import { intervalOf, largest, sortedUnique } from '../../../shared/numeric/arrays.js';
import type { Ref, WithRefs } from '../../../shared/protocol/task.js';
import { baseFrequencies } from '../../../shared/sea/frequency-grid.js';
import { type Wave } from '../../../shared/sea/wave.js';
import { waveLengthOfOmegaM } from '../../../shared/sea/dispersion.js';
import { PANELS_PER_SHORTEST_WAVE } from '../../../shared/ship/mesh.js';
import { kernels, solverBytes, type InputOf, type OutputOf } from '../../../worker/index.js';
import type { Job } from '../../dispatch/job.js';
import type { Run } from '../../dispatch/run.js';
import type { LinearSweep } from '../../input/sweep/linear-sweep.js';
import type { PanelOptions } from '../../input/sweep/panel-options.js';
import type { Row } from '../../../shared/table/table.js';
import { caseLabel, figure } from '../../../shared/wording.js';
import type { Course, Floating } from './courses.js';
import { reportMeshes, warnOfImbalance } from './panel-meshes.js';
import { frequencyOf, panelSizeM } from './panel-plan.js';

type Solved = OutputOf<'panelFrequency'>;
type BodyInput = InputOf<'panelMatrices'>;
type Inputs<Keys extends keyof BodyInput> = { [Key in Keys]: WithRefs<BodyInput[Key]> };

export class PanelStages {
  readonly sizeM: number;
  private readonly lattice: number[];
  private meshes = new Map<Floating, Job<OutputOf<'panelMesh'>>>();
  private readonly tanks = new Map<Floating, Job<OutputOf<'panelTank'>>[]>();
  private readonly frequencies = new Map<Floating, Map<number, Job<Solved>>>();

  constructor(
    private readonly run: Run,
    private readonly sweep: LinearSweep,
    readonly options: PanelOptions,
  ) {
    this.sizeM = panelSizeM(sweep, options);
    this.lattice = baseFrequencies(sweep.ship.hullForm.lengthM);
  }

  /** The same meshes, for loads at other cuts and no other responses. */
  withCuts(cutsM: number[]): PanelStages {
    return Object.assign(new PanelStages(this.run, { ...this.sweep, cutsM, named: [] }, this.options), {
      meshes: this.meshes,
    });
  }

  meshOf(floating: Floating): OutputOf<'panelMesh'> | undefined {
    return this.run.result(this.meshes.get(floating)!);
  }

  /** The most memory that a solve needs, with this many waves. */
  taskBytes(waves: number): number {
    const made = [...this.meshes.values()].flatMap((job) => this.run.result(job) ?? []);
    return Math.max(0, largest(made.map(({ hull }) => solverBytes(hull, 6 + waves))));
  }

  private isLong(omegaRadS: number): boolean {
    return waveLengthOfOmegaM(omegaRadS, this.options.depthM) >= PANELS_PER_SHORTEST_WAVE * this.sizeM;
  }

  resolves(wave: Wave): boolean {
    return this.isLong(Math.max(wave.omegaRadS, frequencyOf(wave)));
  }

  /** A listed frequency that she meets as it is gets a solve of its own; any other lies between two of the lattice. */
  private nodesOf(wave: Wave): number[] {
    const [{ lattice }, omegaRadS] = [this, frequencyOf(wave)];
    const i = intervalOf(lattice, omegaRadS);
    const between = omegaRadS > lattice[i] && omegaRadS < lattice[i + 1];
    return between && !(this.sweep.waves && omegaRadS === wave.omegaRadS) ? lattice.slice(i, i + 2) : [omegaRadS];
  }

  private geometryOf(floating: Floating): Inputs<'ship' | 'meshed' | 'cutsM' | 'named'> {
    const { run, sweep } = this;
    return {
      ship: floating.levelRef,
      meshed: run.ref(this.meshes.get(floating)!),
      cutsM: run.artifact(sweep.cutsM),
      named: run.artifact(sweep.named),
    };
  }

  bodyOf(floating: Floating): Inputs<keyof BodyInput> {
    const { run } = this;
    return {
      ...this.geometryOf(floating),
      sections: floating.sections.map((job) => run.ref(job)),
      liquids: {
        dampingRatio: this.options.sloshingDamping,
        tanks: this.tanks.get(floating)!.map((job) => run.ref(job)),
      },
    };
  }

  private frequencyJob(floating: Floating, omegaRadS: number, waves: Wave[], whole: boolean): Job<Solved> {
    const [{ depthM }, moving] = [this.options, largest(this.sweep.froudes) > 0];
    const input = (): WithRefs<InputOf<'panelFrequency'>> => ({
      ...this.geometryOf(floating),
      omegaRadS,
      depthM,
      waves,
      moving,
      whole,
    });
    return this.run.job(kernels.panelFrequency, { ...floating.case, omega_rad_s: omegaRadS }, input);
  }

  private async mesh(floatings: Floating[]): Promise<void> {
    const { run, sweep, sizeM, meshes, tanks } = this;
    const fixed = {
      hullForm: run.artifact(sweep.ship.hullForm),
      own: run.artifact(sweep.ship.mesh),
      flooding: sweep.flooding,
      sizeM,
      depthM: this.options.depthM,
    };
    for (const floating of floatings)
      meshes.set(
        floating,
        run.job(kernels.panelMesh, floating.case, () => ({
          ...fixed,
          loadingCondition: floating.loadingCondition,
          ship: floating.levelRef,
        })),
      );
    await run.stage('meshes', meshes.size, meshes.values());
    for (const floating of floatings) {
      const jobs = (this.meshOf(floating)?.liquids ?? []).map((_, liquid) =>
        run.job(kernels.panelTank, floating.case, () => ({ ...this.geometryOf(floating), liquid })),
      );
      tanks.set(floating, jobs);
    }
    const made = floatings.flatMap((floating) => {
      const meshed = this.meshOf(floating);
      return meshed ? [{ meshed, where: caseLabel(floating.case), damaged: floating.flooded.length > 0 }] : [];
    });
    reportMeshes(run, sweep, sizeM, made);
    const all = [...tanks.values()].flat();
    if (all.length > 0) await run.stage('tanks', all.length, all);
  }

  /** Returns the courses with this method's natural roll, which is looked for near strip theory's. */
  async prepare(courses: Course[]): Promise<Course[]> {
    const { run } = this;
    await this.mesh([...new Set(courses.map(({ floating }) => floating))]);
    const nearby = new Map<Floating, Job<Solved>>();
    for (const { floating, roll } of courses) {
      const naturalRadS = run.result(roll)?.resonance.naturalRadS;
      if (naturalRadS && this.isLong(naturalRadS) && !nearby.has(floating))
        nearby.set(floating, this.frequencyJob(floating, Number(naturalRadS.toPrecision(3)), [], false));
    }
    await run.stage('panels near roll', nearby.size, nearby.values(), this.taskBytes(0));
    const own = courses.map((course) => {
      const { floating, speedMS, rollDamping: model } = course;
      const input = (): WithRefs<InputOf<'panelRoll'>> => ({
        ...this.bodyOf(floating),
        solved: [run.ref(nearby.get(floating)!)],
        speedMS,
        model,
      });
      return nearby.has(floating) ? { ...course, roll: run.job(kernels.panelRoll, course.case, input) } : course;
    });
    const jobs = own.filter(({ floating }) => nearby.has(floating)).map(({ roll }) => roll);
    await run.stage('panel roll', jobs.length, jobs);
    return own;
  }

  /** For the time domain, every frequency of the lattice is solved, and the waves' forces are whole. */
  async solve(waves: Iterable<[Floating, Wave]>, forTime = false): Promise<void> {
    const { run, frequencies } = this;
    const long = forTime ? this.lattice.filter((omega) => this.isLong(omega)) : [];
    const lists = new Map(
      [...this.meshes.keys()].map((floating) => [floating, new Map(long.map((omega) => [omega, [] as Wave[]]))]),
    );
    for (const [floating, wave] of waves) {
      const own = lists.get(floating)!;
      if (this.resolves(wave))
        for (const node of this.nodesOf(wave)) (own.get(node) ?? own.set(node, []).get(node)!).push(wave);
      else if (this.sweep.waves)
        run.warn(
          'Some waves are too short for the mesh, and are solved by strip theory in deep water. A smaller panel.size takes them in.',
          `${figure(wave.omegaRadS)} rad/s`,
        );
    }
    for (const [floating, own] of lists)
      frequencies.set(
        floating,
        new Map(
          sortedUnique(own.keys()).map((node) => [node, this.frequencyJob(floating, node, own.get(node)!, forTime)]),
        ),
      );
    const jobs = [...frequencies.values()].flatMap((own) => [...own.values()]);
    const most = Math.max(
      0,
      largest([...lists.values()].flatMap((own) => [...own.values()].map((list) => list.length))),
    );
    await run.stage('panels', jobs.length, jobs, this.taskBytes(most));
    for (const [floating, own] of frequencies)
      for (const job of own.values()) warnOfImbalance(run, run.result(job), caseLabel(floating.case));
  }

  everyFrequency(floating: Floating): Ref<Solved>[] {
    return [...this.frequencies.get(floating)!.values()].map((job) => this.run.ref(job));
  }

  /** The waves have one speed and heading. */
  transferJob({ floating, roll }: Course, row: Row, waves: Wave[]): Job<OutputOf<'transfer'>> {
    const [{ run }, { omegaRadS: _, ...course }] = [this, waves[0]];
    return run.job(kernels.panelTransfer, row, () => ({
      ...this.bodyOf(floating),
      viscous: run.need(roll).viscous,
      solved: sortedUnique(waves.flatMap((wave) => this.nodesOf(wave))).map((node) =>
        run.ref(this.frequencies.get(floating)!.get(node)!),
      ),
      course: { ...course, omegasRadS: waves.map((wave) => wave.omegaRadS) },
    }));
  }
}
