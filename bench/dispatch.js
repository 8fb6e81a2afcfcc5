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
