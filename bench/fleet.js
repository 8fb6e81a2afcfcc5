// How busy a large fleet is kept. Its workers are real, with a connection each, but their threads only sleep.
import { setTimeout as sleep } from 'node:timers/promises';
import { Bus } from '../dist/shared/protocol/bus.js';
import { kernelKey } from '../dist/shared/protocol/task.js';
import { BUILT_IN, createNatsWorker, startThreadPool } from '../dist/worker/index.js';
import { cpuOf, show, timedCommand } from './measure.js';
import { example, longTermStudy } from './studies.js';

/** Of these kernels only so many tasks are computed. Their times and results stand in turn for all others. */
const SAMPLED = { responses: 24, simulation: 40 };

async function withWorkers(server, pools, work) {
  const buses = await Promise.all(pools.map(() => Bus.connect({ url: server.url })));
  const workers = await Promise.all(buses.map((bus, n) => createNatsWorker(bus, pools[n], BUILT_IN.map(kernelKey))));
  const working = workers.map((worker) => worker.work());
  const result = await work();
  for (const worker of workers) worker.drain();
  await Promise.all(working);
  await Promise.all(buses.map((bus) => bus.close()));
  return result;
}

/** The outcome of every task, by its id. */
async function record(server, run) {
  const [recorded, samples, real] = [new Map(), [], await startThreadPool(2, [])];
  async function outcomesOf(batch, ...rest) {
    const most = SAMPLED[batch.kernel.split('_')[0]];
    if (samples.length >= most)
      return batch.tasks.map(({ id }) => ({ ...samples[parseInt(id.slice(0, 6), 16) % most], id }));
    const outcomes = await real.run(batch, ...rest);
    if (most) samples.push(...outcomes);
    return outcomes;
  }
  const pool = {
    threads: 2,
    memoryBytes: 8e9,
    async run(...order) {
      const outcomes = await outcomesOf(...order);
      for (const outcome of outcomes) if (!recorded.has(outcome.id)) recorded.set(outcome.id, outcome);
      return outcomes.map(({ id }) => recorded.get(id));
    },
  };
  await withWorkers(server, [pool], run);
  await real.close();
  return recorded;
}

async function replay(server, run, recorded, machines, threads) {
  const spans = [];
  const pool = {
    threads,
    memoryBytes: 2e9 * threads,
    async run({ tasks, kernel }) {
      const [startMs, outcomes] = [performance.now(), tasks.map(({ id }) => recorded.get(id))];
      const seconds = outcomes.reduce((total, outcome) => total + outcome.seconds, 0);
      await sleep(1000 * seconds);
      spans.push({ startMs, endMs: performance.now(), seconds, kernel });
      return outcomes;
    },
  };
  const [serverS, usage] = [cpuOf([server.child]), process.cpuUsage()];
  const { cpuS, wallS } = await withWorkers(server, Array(machines).fill(pool), run);
  const busyS = spans.reduce((total, { seconds }) => total + seconds, 0) / (machines * threads);
  const spanS = (spans.at(-1).endMs - spans.reduce((first, { startMs }) => Math.min(first, startMs), Infinity)) / 1000;
  const { user, system } = process.cpuUsage(usage);
  return {
    'busy %, first task to last': (100 * busyS) / spanS,
    'busy % of the whole command': (100 * busyS) / wallS,
    'wall s': wallS,
    'coordinator CPU s': cpuS,
    'server CPU s': cpuOf([server.child]) - serverS,
    'simulation CPU s': (user + system) / 1e6,
  };
}

export async function fleet(box) {
  const server = await box.server();
  const { damage } = example('ropax-sampled-capsize').axes;
  const night = example('ropax-sampled-capsize', { axes: { damage: { ...damage, samples: 10_000 } } });
  for (const [name, sweep, fleets] of [
    ['2,000 conditions', longTermStudy(250, ['long_term', 'design_waves']), ['256x1', '32x8', '8x8', '4x8']],
    ['10,000 capsize runs', night, ['256x1']],
  ]) {
    if (!name.includes(process.env.ONLY ?? '')) continue;
    const path = box.write('study.yaml', sweep);
    const run = () => timedCommand(box, 'run', path, '--nats', server.url, '--no-report', '--out', box.path());
    const recorded = await record(server, run);
    for (const [machines, threads] of fleets.map((size) => size.split('x').map(Number)))
      show(`${name}, ${machines} workers of ${threads}`, await replay(server, run, recorded, machines, threads));
  }
}
