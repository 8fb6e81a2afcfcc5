import { availableParallelism } from 'node:os';
import { InputError } from '../../shared/errors.js';
import { Bus } from '../../shared/protocol/bus.js';
import { gigabytes, kernelKey } from '../../shared/protocol/task.js';
import { BUILT_IN, createNatsWorker, loadUserKernel, startThreadPool, type NatsWorker } from '../../worker/index.js';
import { Inputs } from '../input/files.js';
import { readKernelSource } from '../input/sweep/program-file.js';
import { serveMetrics } from '../report/http.js';
import { log } from './log.js';
import { memoryBytesOf, natsOptions, onStopSignals, type ClusterFlags } from './options.js';

export interface WorkerFlags extends ClusterFlags {
  kernel?: string[];
  idleExit?: number;
}

async function logOutages(bus: Bus): Promise<void> {
  for await (const { type } of bus.connection.status()) {
    if (type === 'disconnect') log.write('warning', `The server at ${bus.url} is away; waiting for it.`);
    if (type === 'reconnect') log.write('info', 'The server is back.');
  }
}

export async function worker(flags: WorkerFlags): Promise<void> {
  const options = natsOptions(flags);
  if (!options) throw new InputError('A worker needs a server. Give --nats nats://HOST:4222, or set NATS_URL.');
  let working = undefined as NatsWorker | undefined;
  onStopSignals((count) => {
    if (!working || count > 2) process.exit(count > 2 ? 130 : 0);
    log.write(
      'info',
      count === 1 ? 'Finishing the tasks in hand; signal again to hand them back.' : 'Handing the tasks back.',
    );
    if (count === 1) working.drain();
    else working.handBack();
  });
  const sources = (flags.kernel ?? []).map((path) => readKernelSource(new Inputs(path), path).source);
  const keys = [...BUILT_IN, ...(await Promise.all(sources.map(loadUserKernel)))].map(kernelKey);
  const bus = await Bus.connect(options);
  void logOutages(bus);
  const pool = await startThreadPool(flags.threads ?? availableParallelism(), sources, memoryBytesOf(flags));
  try {
    const joined = (working = await createNatsWorker(bus, pool, keys));
    const { counts } = joined;
    const metrics = (): Record<string, number> => ({
      worker_threads: pool.threads,
      worker_busy_threads: joined.busyThreads,
      worker_busy_seconds_total: counts.busyS,
      worker_tasks_done_total: counts.done,
      worker_tasks_failed_total: counts.failed,
    });
    if (flags.metrics) log.write('info', `Metrics: ${await serveMetrics(flags.metrics, metrics)}/metrics`);
    log.write(
      'info',
      `Worker ${joined.id} is ready on ${bus.url} with ${pool.threads} threads and ${gigabytes(pool.memoryBytes)} for tasks.`,
      { worker: joined.id },
    );
    await joined.work(flags.idleExit);
    log.write('info', `Worker ${joined.id} is done: ${counts.done} tasks computed, ${counts.failed} failed.`, {
      done: counts.done,
      failed: counts.failed,
      busy_s: counts.busyS,
    });
  } finally {
    await bus.close();
    await pool.close();
  }
}
