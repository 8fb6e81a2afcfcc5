import { setTimeout as sleep } from 'node:timers/promises';
import { Bus } from '../dist/shared/protocol/bus.js';
import { encode } from '../dist/shared/protocol/codec.js';
import { kernelKey } from '../dist/shared/protocol/task.js';
import { createNatsWorker, loadUserKernel } from '../dist/worker/index.js';
import { cpuOf, here, show, timed, timedCommand } from './measure.js';

const KERNEL = here('spin-kernel.mjs');

function spin(box, server, tasks, rounds, ...flags) {
  const sweep = box.write('spin.yaml', {
    analysis: 'custom',
    kernel: KERNEL,
    axes: { i: { from: 1, to: tasks, step: 1 }, rounds },
  });
  return timedCommand(box, 'run', sweep, '--nats', server.url, '--no-report', '--out', box.path(), ...flags);
}

const startWorker = (box, server) => box.worker(server.url, ['--kernel', KERNEL]);

/** No-op tasks, beside Dask distributed in the Python that `DASK_PYTHON` names. */
export async function dispatch(box) {
  const server = await box.server();
  const workers = [await startWorker(box, server), await startWorker(box, server)];
  const tasks = 10_000;
  await spin(box, server, 200, 0, '--batch-size', 1);
  const daskS =
    process.env.DASK_PYTHON &&
    Number((await timed(box, process.env.DASK_PYTHON, [here('dask_noop.py'), tasks])).out.split('\n')[0]);
  if (daskS) show('Dask', { 'CPU ms per task': (1000 * daskS) / tasks });
  else console.log('Name a Python that has distributed in DASK_PYTHON to compare with Dask.');

  for (const [name, count, ...flags] of [
    ['batches of one', tasks, '--batch-size', 1],
    ['batched', tasks],
    ['batched, ten times the tasks', 10 * tasks],
  ]) {
    const before = [cpuOf([server.child]), cpuOf(workers)];
    const { cpuS, peakMB } = await spin(box, server, count, 0, ...flags);
    const [coordinator, own, working] = [cpuS, cpuOf([server.child]) - before[0], cpuOf(workers) - before[1]].map(
      (seconds) => (1000 * seconds) / count,
    );
    const total = coordinator + own + working;
    show(name, {
      'CPU ms per task': total,
      coordinator,
      server: own,
      workers: working,
      'coordinator MB': peakMB,
      ...(daskS && { 'share of Dask': total / ((1000 * daskS) / tasks) }),
    });
  }
}

export async function scaling(box) {
  const server = await box.server();
  const wallS = [];
  for (let workers = 1; workers <= 2; workers++) {
    await startWorker(box, server);
    wallS.push((await spin(box, server, 400, 1e7)).wallS);
  }
  show('compute-bound sweep', { 'one worker s': wallS[0], 'two workers s': wallS[1], 'speed-up': wallS[0] / wallS[1] });
}

/** Real workers with their own connections, in one process, whose threads are replaced by a sleep of 1 s. */
export async function fleet(box) {
  const [size, server, key] = [200, await box.server(), kernelKey(await loadUserKernel(KERNEL))];
  const spans = [];
  const pool = {
    threads: 1,
    async run({ tasks }) {
      const startMs = performance.now();
      await sleep(1000 * tasks.length);
      spans.push([startMs, performance.now()]);
      return tasks.map(({ id }) => ({ id, seconds: 1, result: encode([{ value: 0 }]) }));
    },
  };
  const buses = await Promise.all(Array.from({ length: size }, () => Bus.connect({ url: server.url })));
  const workers = await Promise.all(buses.map((bus) => createNatsWorker(bus, pool, [key])));
  const working = workers.map((worker) => worker.work());
  const { cpuS, wallS } = await spin(box, server, 30 * size, 0);
  const busyMs = spans.reduce((total, [from, to]) => total + to - from, 0);
  const spanMs = Math.max(...spans.map(([, to]) => to)) - Math.min(...spans.map(([from]) => from));
  const figures = {
    'busy %, first task to last': (100 * busyMs) / (size * spanMs),
    'busy % of the whole command': busyMs / (10 * size * wallS),
  };
  show(`${size} workers`, {
    ...figures,
    'coordinator % of a core': (100 * cpuS) / wallS,
    'server % of a core': (100 * cpuOf([server.child])) / wallS,
  });
  for (const worker of workers) worker.drain();
  await Promise.all(working);
  await Promise.all(buses.map((bus) => bus.close()));
}
