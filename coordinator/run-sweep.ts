import { realpathSync, rmSync } from 'node:fs';
import { availableParallelism, hostname } from 'node:os';
import { join } from 'node:path';
import { codeOf, Interrupted, RunError } from '../shared/errors.js';
import { hashOf } from '../shared/protocol/codec.js';
import type { NatsOptions } from '../shared/protocol/connection.js';
import { kernelKey } from '../shared/protocol/task.js';
import { ANALYSES } from './analyses/registry.js';
import type { Executor, ExecutorHost } from './dispatch/executor.js';
import { LocalExecutor } from './dispatch/local-executor.js';
import { Progress } from './dispatch/progress.js';
import { Replay } from './dispatch/replay.js';
import { Scheduler } from './dispatch/scheduler.js';
import { Stages } from './dispatch/stages.js';
import { kernelsOf, outFolder, plannedTasks, type PlannedSweep } from './plan-sweep.js';
import { Publisher } from './publisher.js';
import { Snapshots } from './snapshots.js';
import { FAILURES } from './store/failures.js';
import { LEDGER_FOLDER, prepareFolder } from './store/folder.js';
import { Ledger } from './store/ledger.js';
import { lockFolder } from './store/lock.js';
import type { Manifest } from './store/manifest.js';
import { PartStore } from './store/part-store.js';
import { ResultStore } from './store/result-store.js';
import { CANCEL_FILE, cancelRequested, writeStatus, type Status } from './store/status.js';
import { study } from './study.js';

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
  /** Stops the run, which leaves its results so far and can then be resumed. */
  signal?: AbortSignal;
  onStatus?: (status: Status) => void;
}

const DEFAULTS = { attempts: 3, taskTimeoutS: 3600, leaseS: 10 };
const STATUS_MS = 250;
const EVERY_TABLE = [...Object.values(ANALYSES).flatMap(({ tables }) => tables), 'equilibrium', FAILURES.name];

async function openExecutor(
  host: ExecutorHost,
  folder: string,
  planned: PlannedSweep,
  options: RunOptions,
): Promise<Executor> {
  if (!options.nats)
    return new LocalExecutor(
      host,
      options.threads ?? availableParallelism(),
      planned.plan.userKernel ? [planned.plan.userKernel.source] : [],
      options.memoryBytes,
    );
  const { NatsExecutor } = await import('./dispatch/nats-executor.js');
  // A resumed run takes over the streams that it left on the server.
  const runId = hashOf(`${hostname()}\n${realpathSync(folder)}`).slice(0, 16);
  return NatsExecutor.connect(
    host,
    options.nats,
    runId,
    options.leaseS ?? DEFAULTS.leaseS,
    kernelsOf(planned.plan).map(kernelKey),
  );
}

/** Publishes the status, and looks for a request to stop. Returns what publishes the last. */
function watch(
  scheduler: Scheduler,
  progress: Progress,
  folder: string,
  options: RunOptions,
): (state: Status['state']) => void {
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
      scheduler.poke();
    } catch (error) {
      scheduler.abort(error);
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
  const { plan, sweep, estimate } = planned;
  const parts = await PartStore.open(folder, EVERY_TABLE);
  const store = new ResultStore(new Ledger(join(folder, LEDGER_FOLDER)), parts);
  const policy = {
    attempts: options.attempts ?? DEFAULTS.attempts,
    // A program's own limit comes first, since its failure tells more.
    taskLimitS: options.taskTimeoutS ?? Math.max(DEFAULTS.taskTimeoutS, 2 * (plan.taskLimitS ?? 0)),
    retryFailed: options.retryFailed ?? false,
    batchSize: options.batchSize,
  };
  const [scheduler, stages] = [
    new Scheduler(store, policy, plannedTasks(estimate)),
    new Stages(plannedTasks(estimate)),
  ];
  const progress = new Progress(scheduler, stages, estimate.stages);
  const publisher = new Publisher(folder, planned, store, stages, options.report !== false);
  const publishSoFar = async (abandon?: AbortSignal): Promise<void> => {
    const replay = { source: new Replay(store, true, abandon), store, stages: new Stages(plannedTasks(estimate)) };
    const results = await study(plan, sweep.tables, replay);
    abandon?.throwIfAborted();
    progress.results = await publisher.soFar(results);
  };

  let [endWatch, snapshots]: [ReturnType<typeof watch>?, Snapshots?] = [];
  const release = async (): Promise<void> => {
    await Promise.all([snapshots?.end(), scheduler.executor?.close()]);
    await parts.settled();
  };
  try {
    // Connecting comes first, so that a wrong token leaves earlier results as they are.
    scheduler.executor = await openExecutor(scheduler, folder, planned, options);
    publisher.begin();
    [endWatch, snapshots] = [watch(scheduler, progress, folder, options), new Snapshots(publishSoFar)];
    const results = await Promise.race([
      scheduler.stopped,
      study(plan, sweep.tables, { source: scheduler, store, stages }),
    ]);
    scheduler.abort(new Interrupted('The run is done.'));
    await Promise.all([release(), store.ledger.durable(0)]);
    const manifest = (progress.results = publisher.whole(results));
    progress.activity = 'writing the report';
    await publisher.report();
    endWatch('done');
    return manifest;
  } catch (error) {
    scheduler.abort(error);
    await release();
    if (error instanceof Interrupted) await publishSoFar().finally(() => endWatch?.('interrupted'));
    else endWatch?.('interrupted');
    throw error;
  } finally {
    await store.ledger.close();
    rmSync(join(folder, CANCEL_FILE), { force: true });
  }
}

/** Computes what the folder lacks. Failed tasks do not make it throw. */
export async function runPlanned(planned: PlannedSweep, options: RunOptions = {}): Promise<Manifest> {
  const folder = outFolder(planned, options.out);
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
