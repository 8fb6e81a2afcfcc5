import { sum } from '../../shared/numeric/arrays.js';
import type { Failure } from '../store/failures.js';
import type { StageRecord, TaskCounts } from '../store/manifest.js';
import type { TaskEnding } from './task-source.js';

export function countTasks(stages: StageRecord[]): TaskCounts {
  const total = (key: keyof TaskCounts): number => sum(stages.map((stage) => stage[key]));
  return { computed: total('computed'), reused: total('reused'), failed: total('failed') };
}

/** Counts tasks by their stage. A stage is a kind of task, and any number of them are under way at once. */
export class Stages {
  /** As they come. */
  readonly failures: Failure[] = [];
  private readonly begun = new Map<string, { record: StageRecord; startMs: number }>();

  /** `planned` gives an estimate of each stage's tasks, in the order in which they are listed. */
  constructor(private readonly planned: Map<string, number>) {}

  /** Returns what counts the task's end. */
  begin(name: string): (ending: TaskEnding) => void {
    const { record, startMs } = this.begun.get(name) ?? {
      record: { name, tasks: 0, computed: 0, reused: 0, failed: 0, wall_s: 0, compute_s: 0 },
      startMs: performance.now(),
    };
    if (record.tasks++ === 0) this.begun.set(name, { record, startMs });
    return (ending) => {
      if (ending.state !== 'pending' && ending.state !== 'provisional') record[ending.state]++;
      if (ending.state === 'computed') record.compute_s += ending.seconds;
      record.wall_s = (performance.now() - startMs) / 1000;
    };
  }

  /** Those that have begun. Until the run is done, a stage has at least its planned tasks. */
  list(done: boolean): StageRecord[] {
    const names = new Set([...this.planned.keys(), ...[...this.begun.keys()].sort()]);
    return [...names].flatMap((name) => {
      const record = this.begun.get(name)?.record;
      return record ? { ...record, tasks: Math.max(record.tasks, done ? 0 : (this.planned.get(name) ?? 0)) } : [];
    });
  }
}
