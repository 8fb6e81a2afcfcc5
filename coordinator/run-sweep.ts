import { realpathSync, rmSync } from 'node:fs';
import { availableParallelism, hostname } from 'node:os';
import { join } from 'node:path';
import { CONVENTIONS } from '../shared/conventions.js';
import { codeOf, Interrupted, RunError } from '../shared/errors.js';
import { PROGRAM_VERSION } from '../shared/package.js';
import { hashOf } from '../shared/protocol/codec.js';
import type { NatsOptions } from '../shared/protocol/connection.js';
import { leftOutFirst } from './analyses/left-out.js';
import { ANALYSES } from './analyses/registry.js';
import type { Executor } from './dispatch/executor.js';
import { LocalExecutor } from './dispatch/local-executor.js';
import { countTasks, Progress } from './dispatch/progress.js';
import { Run } from './dispatch/run.js';
import type { PlannedSweep } from './plan-sweep.js';
import { failureRows, FAILURES } from './store/failures.js';
import { clearDerived, LEDGER_FOLDER, prepareFolder } from './store/folder.js';
import { Ledger } from './store/ledger.js';
import { lockFolder } from './store/lock.js';
import { FORMAT_VERSION, writeManifest, type Manifest } from './store/manifest.js';
import { CANCEL_FILE, cancelRequested, writeStatus, type Status } from './store/status.js';

export interface RunOptions {
  /** Default: `results/` and the sweep file's name. */
  out?: string;
  /** Local threads. Default: one for each core. */
  threads?: number;
  /** Memory for local tasks. Default: the machine's or the cgroup's, less a reserve. */
  memoryBytes?: number;
  /** Sends the tasks to a cluster's workers in place of local threads. */
  nats?: NatsOptions;
  /** Whether to write `report.html`. Default: true. */
  report?: boolean;
  retryFailed?: boolean;
  attempts?: number;
  taskTimeoutS?: number;
  /** How long a silent worker keeps its tasks. */
  leaseS?: number;
  /** Tasks that travel together. Default: enough for 0.1 s. */
  batchSize?: number;
  /** Stops the run, which can then be resumed. */
  signal?: AbortSignal;
  onStatus?: (status: Status) => void;
}

const DEFAULTS = { attempts: 3, taskTimeoutS: 3600, leaseS: 10 };
const STATUS_MS = 250;
const EVERY_TABLE = [...Object.values(ANALYSES).flatMap(({ tables }) => tables), 'equilibrium', FAILURES.name];

export const outFolder = ({ sweep }: PlannedSweep, options: RunOptions): string =>
  options.out ?? join('results', sweep.name);

async function openExecutor(run: Run, folder: string, planned: PlannedSweep, options: RunOptions): Promise<Executor> {
  if (!options.nats)
    return new LocalExecutor(
      run.host,
      options.threads ?? availableParallelism(),
      planned.plan.userKernels ?? [],
      options.memoryBytes,
    );
  const { NatsExecutor } = await import('./dispatch/nats-executor.js');
  // A resumed run takes over the streams that it left on the server.
  const runId = hashOf(`${hostname()}\n${realpathSync(folder)}`).slice(0, 16);
  return NatsExecutor.connect(run.host, options.nats, runId, options.leaseS ?? DEFAULTS.leaseS);
}

function manifestOf(
  { sweep, plan, estimate }: PlannedSweep,
  run: Run,
  started: Date,
  state: Manifest['state'],
): Manifest {
  const counts = countTasks(run.stages);
  const { files, warnings } = sweep.inputs;
  return {
    format_version: FORMAT_VERSION,
    program_version: PROGRAM_VERSION,
    node_version: process.version,
    name: sweep.name,
    analysis: sweep.analysis,
    state,
    input_hash: hashOf(...files.map((file) => file.sha256)),
    counts: {
      cases: estimate.cases,
      tasks: state === 'done' ? counts.computed + counts.reused + counts.failed : estimate.tasks,
      ...counts,
    },
    timings: { started: started.toISOString(), wall_s: (Date.now() - started.getTime()) / 1000, stages: run.stages },
    tables: run.tables,
    warnings: [...warnings, ...run.warnings()],
    summary: run.summary,
    variants: plan.variants,
    conventions: CONVENTIONS,
    inputs: files,
  };
}

/** Publishes the status, and looks for a request to stop. Returns what publishes the last. */
function watch(run: Run, folder: string, planned: PlannedSweep, options: RunOptions): (state: Status['state']) => void {
  const progress = new Progress(run, planned.estimate.stages);
  const publish = (state: Status['state'], store: boolean): void => {
    const status = progress.status(state);
    options.onStatus?.(status);
    try {
      if (store) writeStatus(folder, status);
    } catch {
      // A full disk stops the run at its next result; a status is not worth stopping for.
    }
  };
  let ticks = 0;
  const tick = (): void => {
    try {
      if (options.signal?.aborted || cancelRequested(folder)) throw new Interrupted('The run was stopped.');
      publish('running', ticks++ % 4 === 0);
    } catch (error) {
      run.host.abort(error);
    }
  };
  tick();
  options.signal?.addEventListener('abort', tick);
  const timer = setInterval(tick, STATUS_MS);
  return (state) => {
    clearInterval(timer);
    options.signal?.removeEventListener('abort', tick);
    publish(state, true);
  };
}

async function runLocked(planned: PlannedSweep, folder: string, options: RunOptions): Promise<Manifest> {
  const started = new Date();
  const ledger = new Ledger(join(folder, LEDGER_FOLDER));
  // A program's own limit comes first, since its failure tells more.
  const taskLimitS = options.taskTimeoutS ?? Math.max(DEFAULTS.taskTimeoutS, 2 * (planned.plan.taskLimitS ?? 0));
  const policy = {
    attempts: options.attempts ?? DEFAULTS.attempts,
    taskLimitS,
    retryFailed: options.retryFailed ?? false,
    batchSize: options.batchSize,
  };
  const run = new Run(folder, ledger, policy, planned.sweep.tables);
  if (ledger.damagedRecords > 0) run.warn('The ledger holds damaged records. They were not used; check the disk.');
  let endWatch: ReturnType<typeof watch> | undefined;
  try {
    // Connecting comes first, so that a wrong token leaves earlier results as they are.
    run.executor = await openExecutor(run, folder, planned, options);
    writeManifest(folder, manifestOf(planned, run, started, 'unfinished'));
    clearDerived(folder, EVERY_TABLE);
    endWatch = watch(run, folder, planned, options);
    await planned.plan.execute(run);
    const columns = { ...planned.plan.variants?.columns, ...FAILURES.columns };
    await run.table({ ...FAILURES, columns }, failureRows(run.failures, run.stages, planned.plan.variants?.columns));
    await ledger.durable(0);
    run.summary.splice(0, Infinity, ...leftOutFirst(run));
    const manifest = manifestOf(planned, run, started, 'done');
    writeManifest(folder, manifest);
    run.activity = 'writing the report';
    if (options.report !== false) await (await import('./report/html/report.js')).writeReport(folder);
    endWatch('done');
    return manifest;
  } catch (error) {
    run.host.abort(error);
    endWatch?.('interrupted');
    throw error;
  } finally {
    await run.executor?.close();
    await ledger.close();
    rmSync(join(folder, CANCEL_FILE), { force: true });
  }
}

/** Computes what the folder's ledger lacks, and writes all tables anew. Failed tasks do not make it throw. */
export async function runPlanned(planned: PlannedSweep, options: RunOptions = {}): Promise<Manifest> {
  const folder = outFolder(planned, options);
  if (options.nats) (await import('../shared/protocol/connection.js')).connectionOptions(options.nats);
  let release: (() => void) | undefined;
  try {
    prepareFolder(folder);
    release = lockFolder(folder);
    return await runLocked(planned, folder, options);
  } catch (error) {
    if (!['ENOSPC', 'EDQUOT', 'EFBIG'].includes(codeOf(error) ?? '')) throw error;
    throw new RunError(
      `The disk that holds ${folder} is full (${codeOf(error)}). Free some space and run the same command: it resumes.`,
    );
  } finally {
    release?.();
  }
}
