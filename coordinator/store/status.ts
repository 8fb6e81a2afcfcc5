import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readJson, writeJson } from './json-file.js';
import { lockHolder } from './lock.js';
import { readManifest, type StageRecord, type SummaryPart, type TaskCounts } from './manifest.js';

export interface WorkerStatus {
  id: string;
  host: string;
  threads: number;
  busy: number;
  state: string;
  /** Why it gets no task. */
  excluded: string | null;
}

export interface FailureGroup {
  cause: string;
  count: number;
  /** The first such case. */
  example: string;
}

/** `status.json`, which a coordinator rewrites every second. */
export interface Status extends TaskCounts {
  /** `interrupted` is any stop before the end; such a run resumes. */
  state: 'running' | 'done' | 'interrupted';
  activity: string;
  /** Finished, whether computed, reused or failed, and an estimate of all. */
  done: number;
  tasks: number;
  /** From 0 to 1. */
  progress: number;
  elapsed_s: number;
  left_s: number | null;
  obstacle: string | null;
  stages: StageRecord[];
  failures: FailureGroup[];
  workers: WorkerStatus[];
  /** The results so far. */
  tables: Record<string, number>;
  summary: SummaryPart[];
}

export const STATUS_FILE = 'status.json';
/** A coordinator stops when this file appears in its folder. */
export const CANCEL_FILE = 'cancel';

export function writeStatus(folder: string, status: Status): void {
  writeJson(join(folder, STATUS_FILE), status);
}

export function cancelRequested(folder: string): boolean {
  return existsSync(join(folder, CANCEL_FILE));
}

export function readStatus(folder: string): Status {
  const { counts, state, timings, tables, summary } = readManifest(folder);
  // Asked before the status is read, so that a run which ends in between is not taken for a dead one.
  const alive = lockHolder(folder) !== undefined;
  const status = (readJson(join(folder, STATUS_FILE)) as Status | undefined) ?? {
    ...counts,
    tables,
    summary,
    state: state === 'done' ? 'done' : 'running',
    activity: '',
    done: counts.computed + counts.reused + counts.failed,
    progress: +(state === 'done'),
    elapsed_s: timings.wall_s,
    left_s: null,
    obstacle: null,
    stages: timings.stages,
    failures: [],
    workers: [],
  };
  return status.state === 'running' && !alive
    ? { ...status, state: 'interrupted', left_s: null, obstacle: null, workers: [] }
    : status;
}
