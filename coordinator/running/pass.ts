/** One pass of a sweep over its locked folder. */
import { realpathSync } from 'node:fs';
import { availableParallelism, hostname } from 'node:os';
import { Interrupted } from '../../shared/errors.js';
import { hashOf } from '../../shared/protocol/codec.js';
import { kernelKey } from '../../shared/protocol/task.js';
import type { Executor, ExecutorHost } from '../dispatch/executor.js';
import { LocalExecutor } from '../dispatch/local-executor.js';
import { Progress } from '../dispatch/progress.js';
import { Replay } from '../dispatch/replay.js';
import { Scheduler } from '../dispatch/scheduler.js';
import { Stages } from '../dispatch/stages.js';
import { kernelsOf, plannedTasks, type PlannedSweep } from '../plan-sweep.js';
import type { Bucket } from '../store/copy/bucket.js';
import { layoutOf, type Manifest } from '../store/manifest.js';
import type { ResultStore } from '../store/result-store.js';
import type { Status } from '../store/status.js';
import { study } from '../study.js';
import { Backup } from './backup.js';
import type { Incidents } from './incidents.js';
import { RUN_DEFAULTS, type RunOptions } from './options.js';
import { Periodic } from './periodic.js';
import { Publisher } from './publisher.js';
import { throwIfStopped, watchRun } from './watch.js';

export interface LockedRun {
  planned: PlannedSweep;
  folder: string;
  options: RunOptions;
  incidents: Incidents;
  bucket: Bucket | undefined;
}

/** The results so far are written often at first, and then so seldom that it takes little of the coordinator's time. */
const snapshotPauseS = (elapsedS: number, costS: number): number => Math.max(10, Math.min(elapsedS, 300), 50 * costS);

async function openExecutor(host: ExecutorHost, run: LockedRun, status: () => Status | undefined): Promise<Executor> {
  const { planned, folder, options, incidents } = run;
  const { plan, sweep } = planned;
  if (!options.nats) {
    const userKernels = plan.userKernel ? [plan.userKernel.source] : [];
    return new LocalExecutor(host, options.threads ?? availableParallelism(), userKernels, options.memoryBytes);
  }
  const [{ Bus }, { NatsExecutor }] = await Promise.all([
    import('../../shared/protocol/bus.js'),
    import('../dispatch/cluster/nats-executor.js'),
  ]);
  const bus = await Bus.connect(options.nats, {
    warn: options.onWarning,
    check: () => throwIfStopped(folder, options),
  });
  return new NatsExecutor(host, bus, {
    // A resumed run takes over the queue that it left on the server.
    id: hashOf(`${hostname()}\n${realpathSync(folder)}`).slice(0, 16),
    name: sweep.name,
    folder: realpathSync(folder),
    kernels: kernelsOf(plan).map(kernelKey),
    priority: options.priority ?? RUN_DEFAULTS.priority,
    leaseS: options.leaseS ?? RUN_DEFAULTS.leaseS,
    status,
    warn: (message) => incidents.add(message),
  });
}

export async function runPass(run: LockedRun, store: ResultStore): Promise<Manifest> {
  const { planned, folder, options, incidents, bucket } = run;
  const { plan, sweep, estimate } = planned;
  const policy = {
    attempts: options.attempts ?? RUN_DEFAULTS.attempts,
    // A program's own limit comes first, since its failure tells more.
    taskLimitS: options.taskTimeoutS ?? Math.max(RUN_DEFAULTS.taskTimeoutS, 2 * (plan.taskLimitS ?? 0)),
    retryFailed: options.retryFailed ?? false,
    batchSize: options.batchSize,
  };
  const [scheduler, stages] = [
    new Scheduler(store, policy, plannedTasks(estimate)),
    new Stages(plannedTasks(estimate)),
  ];
  const backup =
    bucket &&
    (await Backup.start(bucket, folder, store, {
      warn: (message) => options.onWarning?.(message),
      check: () => throwIfStopped(folder, options),
      abort: (error) => scheduler.abort(error),
    }));
  const progress = new Progress(scheduler, stages, estimate.stages);
  const publisher = new Publisher(folder, planned, store, stages, options.report !== false, incidents.messages);
  const publishSoFar = async (abandon?: AbortSignal): Promise<void> => {
    const source = new Replay(store, true, abandon, scheduler.failedNow);
    const replay = { source, store, stages: new Stages(plannedTasks(estimate)) };
    const results = await study(plan, sweep.tables, replay);
    abandon?.throwIfAborted();
    progress.results = await publisher.soFar(results);
  };

  let [endWatch, snapshots]: [ReturnType<typeof watchRun>?, Periodic?] = [];
  let state: Status['state'] = 'interrupted';
  const release = async (): Promise<void> => {
    await Promise.all([snapshots?.end(), backup?.pause(), scheduler.executor?.close()]);
    await store.parts.settled();
  };
  try {
    // Connecting comes first, so that a wrong token leaves earlier results as they are.
    scheduler.executor = await openExecutor(scheduler, run, () => progress.latest);
    publisher.begin();
    [endWatch, snapshots] = [
      watchRun(scheduler, progress, folder, options),
      new Periodic(publishSoFar, snapshotPauseS),
    ];
    const results = await Promise.race([
      scheduler.stopped,
      study(plan, sweep.tables, { source: scheduler, store, stages }),
    ]);
    scheduler.abort(new Interrupted('The run is done.'));
    progress.activity = 'checking the tables';
    await Promise.all([release(), store.ledger.durable(0)]);
    await store.parts.check(layoutOf(results));
    const manifest = (progress.results = publisher.whole(results));
    progress.activity = 'writing the report';
    await publisher.report();
    [state, progress.activity] = ['done', backup ? 'completing the copy' : progress.activity];
    await backup?.complete();
    return manifest;
  } catch (error) {
    scheduler.abort(error);
    await release();
    if (error instanceof Interrupted && endWatch) await publishSoFar();
    if (state !== 'done' && endWatch) await backup?.attempt();
    throw error;
  } finally {
    endWatch?.(state);
  }
}
