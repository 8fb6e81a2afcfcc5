import { sum } from '../../shared/numeric/arrays.js';
import type { Manifest, StageRecord } from '../store/manifest.js';
import type { FailureGroup, Status } from '../store/status.js';
import type { Scheduler } from './scheduler.js';
import { countTasks, type Stages } from './stages.js';

const MOST_GROUPS = 50;

/** Works out a run's status from its stages so far and the plan's estimates for the rest. */
export class Progress {
  /** The results that the folder holds. */
  results: Pick<Manifest, 'tables' | 'summary'> = { tables: {}, summary: [] };
  /** Set when the coordinator has work of its own. */
  activity: string | undefined;
  private readonly startMs = performance.now();
  private readonly groups = new Map<string, FailureGroup>();
  private grouped = 0;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly stages: Stages,
    private readonly planned: { name: string; tasks: number; compute_s: number }[],
  ) {}

  private groupFailures(): FailureGroup[] {
    for (const failure of this.stages.failures.slice(this.grouped)) {
      const cause = this.groups.has(failure.cause) || this.groups.size < MOST_GROUPS ? failure.cause : 'other causes';
      const example = Object.entries(failure.case)
        .map(([key, value]) => `${key} ${value}`)
        .join(', ');
      const group = this.groups.get(cause) ?? { cause, count: 0, example };
      this.groups.set(cause, { ...group, count: group.count + 1 });
    }
    this.grouped = this.stages.failures.length;
    return [...this.groups.values()].sort((a, b) => b.count - a.count);
  }

  status(state: Status['state']): Status {
    const [stages, { executor }, { tables, summary }] = [
      this.stages.list(state === 'done'),
      this.scheduler,
      this.results,
    ];
    const activity = this.activity ?? this.scheduler.activity ?? stages.at(-1)?.name ?? 'starting';
    const counts = countTasks(stages);
    const waiting =
      state === 'done' ? [] : this.planned.filter(({ name }) => !stages.some((stage) => stage.name === name));
    const costOf = (stage: StageRecord, tasks: number): number =>
      (tasks / Math.max(1, stage.tasks)) * (this.planned.find(({ name }) => name === stage.name)?.compute_s ?? 0);
    const left = sum(
      stages.map((stage) => costOf(stage, Math.max(0, stage.tasks - stage.computed - stage.reused - stage.failed))),
    );
    const [spent, ahead] = [
      sum(stages.map((stage) => costOf(stage, stage.computed))),
      left + sum(waiting.map((stage) => stage.compute_s)),
    ];
    // The pace of the set-up says little of a stage that is most of the work.
    const paceIsKnown =
      spent > 0 &&
      this.planned.every(
        ({ name, compute_s: costS }) =>
          costS < 10 * spent || stages.some((stage) => stage.name === name && stage.computed + stage.reused > 0),
      );
    const whole = sum(this.planned.map((stage) => stage.compute_s));
    const elapsedS = (performance.now() - this.startMs) / 1000;
    const running = state === 'running';
    return {
      state,
      activity,
      ...counts,
      done: counts.computed + counts.reused + counts.failed,
      tasks: sum([...stages, ...waiting].map((stage) => stage.tasks)),
      progress: state === 'done' ? 1 : Math.max(0, 1 - ahead / whole) || 0,
      elapsed_s: elapsedS,
      // Reused results cost nothing, so they say nothing of the pace.
      left_s: running && paceIsKnown ? (elapsedS * ahead) / spent : null,
      obstacle: running ? (executor?.obstacle() ?? null) : null,
      stages,
      tables,
      summary,
      failures: this.groupFailures(),
      workers: (executor?.workers() ?? []).map((worker) =>
        running ? worker : { ...worker, busy: 0, state: 'released' },
      ),
    };
  }
}
