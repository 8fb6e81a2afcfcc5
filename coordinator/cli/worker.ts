import { availableParallelism } from 'node:os';
import { Bus } from '../../shared/protocol/bus.js';
import { gigabytes, kernelKey } from '../../shared/protocol/task.js';
import {
  BUILT_IN,
  createNatsWorker,
  loadUserKernel,
  startThreadPool,
  type NatsWorker,
  type WorkerEvents,
} from '../../worker/index.js';
import { Inputs } from '../input/files.js';
import { readKernelSource } from '../input/sweep/program-file.js';
import { serveMetrics } from '../report/http.js';
import { log } from './log.js';
import { memoryBytesOf, onStopSignals, requiredServer, type ClusterFlags } from './options.js';

export interface WorkerFlags extends ClusterFlags {
  kernel?: string[];
  idleExit?: number;
}

const MOST_CAUSES = 100;
/** However short `--idle-exit` and `--wait` are, a server that restarts is waited for. */
const LEAST_OUTAGE_S = 30;

const warn = (message: string): void => log.write('warning', message);

/** Each cause once, since a broken worker fails thousands of tasks alike. */
function failureLogger(): WorkerEvents['failed'] {
  const causes = new Set<string>();
  return (kernel, { id, error, stack }) => {
    if (causes.size >= MOST_CAUSES || causes.has(error)) return;
    causes.add(error);
    log.write('warning', `A task of kernel ${kernel.split('_')[0]} failed here: ${error}`, { task: id, stack });
  };
}

export async function worker(flags: WorkerFlags): Promise<void> {
  const options = requiredServer(flags, 'A worker needs a server');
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
  const bus = await Bus.connect(options, { warn });
  const pool = await startThreadPool(flags.threads ?? availableParallelism(), sources, memoryBytesOf(flags));
  try {
    const joined = (working = await createNatsWorker(bus, pool, keys, { failed: failureLogger(), warn }));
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
    const { idleExit: idleS = Infinity, wait } = flags;
    await joined.work({ idleS, outageS: idleS + Math.max(LEAST_OUTAGE_S, wait) });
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
