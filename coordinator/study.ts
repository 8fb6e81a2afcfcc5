/** One pass of an analysis over its cases, to the parts of its tables. */
import { join } from 'node:path';
import { RunError } from '../shared/errors.js';
import { decode } from '../shared/protocol/codec.js';
import { makeTask, type TablePart, type WritingInput, type WritingResult } from '../shared/protocol/task.js';
import { kernels } from '../worker/index.js';
import type { Plan } from './analyses/analysis.js';
import { leftOutFirst } from './analyses/left-out.js';
import { Findings } from './dispatch/findings.js';
import { Replay } from './dispatch/replay.js';
import { Run } from './dispatch/run.js';
import { Stages } from './dispatch/stages.js';
import type { Merge } from './dispatch/table-parts.js';
import type { TaskSource } from './dispatch/task-source.js';
import { failureRows, FAILURES } from './store/failures.js';
import { Ledger } from './store/ledger/ledger.js';
import { LEDGER_FOLDER, type PartRecord, type StageRecord, type SummaryPart } from './store/manifest.js';
import { PartStore } from './store/part-store.js';
import { ResultStore } from './store/result-store.js';

export interface StudyResults {
  parts: Record<string, PartRecord[]>;
  files: Record<string, string>;
  warnings: string[];
  summary: SummaryPart[];
  missingShare: number;
}

function merger(source: TaskSource, store: ResultStore): Merge {
  return async ({ name, columns }, pieces) => {
    const input = { input: { name, columns: Object.entries(columns), pieces }, tables: [name] };
    const task = makeTask(kernels.merge, input satisfies WritingInput);
    const ending = await source.order(kernels.merge, task, 0);
    if (ending.state === 'failed')
      throw new RunError(`The table ${name} could not be written: ${ending.failure.cause}`);
    if (ending.state === 'pending') return [];
    const written = ending.state === 'provisional' ? decode(ending.result) : store.ledger.readDecoded(task.id);
    return (written as WritingResult).pieces.map(([, part]) => part as TablePart);
  };
}

/** `files` takes what the analysis keeps beside its tables. */
export async function study(
  plan: Plan,
  wantedTables: string[],
  { source, store, stages }: { source: TaskSource; store: ResultStore; stages: Stages },
  files: ConstructorParameters<typeof Findings>[2] = store.parts,
): Promise<StudyResults> {
  const leading = plan.variants?.columns ?? {};
  const findings = new Findings(leading, merger(source, store), files);
  const run = new Run({ source, store, stages, findings, wantedTables });
  await plan.execute(run);
  const records = stages.list(!source.partial);
  const order = records.map(({ name }) => name);
  run.table(FAILURES, failureRows(findings.failures, order, leading));
  return {
    ...(await findings.finish()),
    warnings: findings.warnings(),
    summary: leftOutFirst(run.summary, records),
    missingShare: Math.max(0, 1 - findings.casesDone / plan.cases),
  };
}

/** For a pass that is to write nothing. */
export const NOWHERE = { put: (): Promise<void> => Promise.resolve() };

/** The tasks of each stage that a folder has the results of, and whether they are all. */
export async function countHeld(
  plan: Plan,
  wantedTables: string[],
  folder: string,
  planned: Map<string, number>,
): Promise<{ held: StageRecord[]; isWhole: boolean }> {
  const store = new ResultStore(new Ledger(join(folder, LEDGER_FOLDER)), PartStore.asListed(folder));
  const [source, stages] = [new Replay(store, false), new Stages(planned)];
  try {
    const { missingShare } = await study(plan, wantedTables, { source, store, stages }, NOWHERE);
    const held = stages.list(true);
    return { held, isWhole: missingShare < 1e-9 && held.every(({ tasks, reused }) => reused === tasks) };
  } finally {
    await store.ledger.close();
  }
}
