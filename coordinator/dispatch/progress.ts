import { sum } from '../../shared/numeric/arrays.js';
import type { Manifest, StageRecord } from '../store/manifest.js';
import type { FailureGroup, Status } from '../store/status.js';
import type { Scheduler } from './scheduler.js';
import { countTasks, type Stages } from './stages.js';

const MOST_GROUPS = 50;
/** With no task ended for this long, and for twice as long as a task takes, no time left is shown; and the run says what it waits for. */
const QUIET_S = { unsure: 5, waiting: 30 };

const tasksLeft = ({ tasks, computed, reused, failed }: StageRecord): number =>
  Math.max(0, tasks - computed - reused - failed);

/** Works out a run's status from its stages so far and the plan's estimates for the rest. */
export class Progress {
  /** The results that the folder holds. */
  results: Pick<Manifest, 'tables' | 'summary'> = { tables: {}, summary: [] };
  /** Set when the coordinator has work of its own. */
  activity: string | undefined;
  latest: Status | undefined;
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
      const group = this.groups.get(cause) ?? { cause, count: 0, example, worker: failure.worker ?? null };
      this.groups.set(cause, { ...group, count: group.count + 1 });
    }
    this.grouped = this.stages.failures.length;
    return [...this.groups.values()].sort((a, b) => b.count - a.count);
  }

  /** By what a stage's tasks have taken so far, or else by the plan. */
  private taskSeconds(name: string, stages: StageRecord[]): number {
    const record = stages.find((stage) => stage.name === name);
    if (record?.computed) return record.compute_s / record.computed;
    const planned = this.planned.find((stage) => stage.name === name);
    return planned?.tasks ? planned.compute_s / planned.tasks : 0;
  }

  private obstacle(activity: string, stalls: boolean): string | null {
    const waiting = `Waiting for tasks that take longer than expected (${activity}). --task-timeout ends one that hangs.`;
    return this.activity ? null : (this.scheduler.executor?.obstacle() ?? (stalls ? waiting : null));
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
    const left = sum(stages.map((stage) => costOf(stage, tasksLeft(stage))));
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
    const quietS = (performance.now() - this.scheduler.pace.lastEndMs) / 1000;
    const usualS = 2 * Math.max(this.scheduler.pace.longestS, this.taskSeconds(activity, stages));
    const obstacle = running ? this.obstacle(activity, quietS > Math.max(QUIET_S.waiting, usualS)) : null;
    const moves = running && !obstacle && quietS < Math.max(QUIET_S.unsure, usualS);
    const waitingS = sum([
      ...stages.map((stage) => tasksLeft(stage) * this.taskSeconds(stage.name, stages)),
      ...waiting.map((stage) => stage.compute_s),
    ]);
    return (this.latest = {
      state,
      activity,
      ...counts,
      done: counts.computed + counts.reused + counts.failed,
      tasks: sum([...stages, ...waiting].map((stage) => stage.tasks)),
      progress: state === 'done' ? 1 : Math.max(0, 1 - ahead / whole) || 0,
      elapsed_s: elapsedS,
      // Reused results cost nothing, so they say nothing of the pace.
      left_s: moves && paceIsKnown ? (elapsedS * ahead) / spent : null,
      waiting_core_s: running ? waitingS : 0,
      quiet_s: running ? quietS : 0,
      obstacle,
      stages,
      tables,
      summary,
      failures: this.groupFailures(),
      workers: (executor?.workers() ?? []).map((worker) =>
        running ? worker : { ...worker, busy: 0, state: 'released' },
      ),
    });
  }
}
