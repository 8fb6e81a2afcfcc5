import { describe, expect, onTestFinished, test } from 'vitest';
import { LocalExecutor } from '../coordinator/dispatch/local-executor.js';
import { NatsExecutor } from '../coordinator/dispatch/cluster/nats-executor.js';
import { Run } from '../coordinator/dispatch/run.js';
import { Scheduler } from '../coordinator/dispatch/scheduler.js';
import { Stages } from '../coordinator/dispatch/stages.js';
import { Ledger } from '../coordinator/store/ledger/ledger.js';
import { PartStore } from '../coordinator/store/part-store.js';
import { ResultStore } from '../coordinator/store/result-store.js';
import { Bus } from '../shared/protocol/bus.js';
import { encode } from '../shared/protocol/codec.js';
import { kernelKey } from '../shared/protocol/task.js';
import { loadUserKernel } from '../worker/index.js';
import { cgroupLimitBytes } from '../worker/runtime/memory.js';
import { ThreadPool } from '../worker/runtime/pool.js';
import { sandbox } from './support/harness.js';
import { until } from './support/sandbox.js';

const GB = 1e9;

/** Says where and when it ran. */
const WITNESS = `
import { threadId } from 'node:worker_threads';
export default {
  name: 'witness',
  columns: { pid: 'number', thread: 'number', from: 'number', to: 'number' },
  async run() {
    const from = Date.now();
    await new Promise((resolve) => setTimeout(resolve, 400));
    return { pid: process.pid, thread: threadId, from, to: Date.now() };
  },
};`;

async function openRun(box, openExecutor) {
  const file = box.write('witness.mjs', WITNESS);
  const kernel = await loadUserKernel(file);
  const store = new ResultStore(new Ledger(box.path('ledger')), await PartStore.open(box.folder, []));
  const scheduler = new Scheduler(store, { attempts: 1, taskLimitS: 60, retryFailed: false, batchSize: 1 });
  const executor = (scheduler.executor = await openExecutor(scheduler, file, kernelKey(kernel)));
  const timer = setInterval(() => scheduler.poke(), 250);
  onTestFinished(() => (clearInterval(timer), executor.close().then(() => store.ledger.close())));
  const run = new Run({ source: scheduler, store, stages: new Stages(new Map()) });
  let made = 0;
  async function stage(count, bytes) {
    const solved = run.map(Array(count).keys(), (own) => own.task(kernel, {}, () => ({ i: made++ }), { bytes }));
    return (await Promise.race([scheduler.stopped, solved])).flatMap((job) => job.need());
  }
  return { executor, file, stage };
}

const localRun = (threads, memoryBytes) =>
  openRun(sandbox(), (host, file) => new LocalExecutor(host, threads, [file], memoryBytes));
const mostAtOnce = (spans) =>
  Math.max(...spans.map(({ from }) => spans.filter((other) => other.from <= from && from < other.to).length));
const threadsOf = (spans) => [...new Set(spans.map(({ thread }) => thread))];

test('a view of a larger buffer can go to a thread twice, and its neighbours stay', async () => {
  const file = sandbox().write('witness.mjs', WITNESS);
  const pool = new ThreadPool(1, [file]);
  onTestFinished(() => pool.close());
  const packed = encode({ i: 1 });
  const whole = Uint8Array.from([7, ...packed, 9]);
  const tasks = [{ id: 'a', input: whole.subarray(1, -1) }];
  const batch = { id: 'b', kernel: kernelKey(await loadUserKernel(file)), limitS: 60, bytesPerTask: 0, tasks };
  for (let time = 0; time < 2; time++) {
    const [outcome] = await pool.run({ ...batch, artifacts: [] }, new Map(), new AbortController().signal);
    expect(outcome.result).toBeInstanceOf(Uint8Array);
  }
  expect([...whole]).toEqual([7, ...packed, 9]);
});

describe('local threads', () => {
  test('run as many large tasks as fit, always on the same threads, and small tasks on all', async () => {
    const { stage } = await localRun(3, 7 * GB);
    const first = await stage(6, 3 * GB);
    expect(mostAtOnce(first)).toBe(2);
    expect(mostAtOnce(await stage(9, 0))).toBe(3);
    expect(threadsOf([...first, ...(await stage(4, 3 * GB))])).toHaveLength(2);
  });

  test('are replaced when the memory that they keep is needed', async () => {
    const { stage } = await localRun(2, 4 * GB);
    const small = await stage(4, 2 * GB);
    const large = await stage(2, 4 * GB);
    expect(threadsOf(small)).toEqual(expect.arrayContaining(threadsOf(large)));
    expect(mostAtOnce(large)).toBe(1);
    const again = await stage(8, 2 * GB);
    expect(mostAtOnce(again)).toBe(2);
    expect(threadsOf([...small, ...again])).toHaveLength(4);
  });

  test('refuse a task that cannot fit', async () => {
    const { stage } = await localRun(2, 2 * GB);
    await expect(stage(1, 3 * GB)).rejects.toThrow(/needs 3 GB of memory.*has 2 GB.*--memory/);
  });
});

test('a small worker leaves large tasks to others, and the run says why it waits', async () => {
  const box = sandbox();
  const { url } = await box.server();
  const { executor, file, stage } = await openRun(box, (host, _, key) =>
    Bus.connect({ url }).then(
      (bus) =>
        new NatsExecutor(host, bus, {
          id: 'run',
          name: '',
          folder: '',
          kernels: [key],
          priority: 0,
          leaseS: 4,
          status() {},
        }),
    ),
  );
  const small = await box.worker(url, ['--kernel', file, '--memory', 2]);
  const staged = stage(6, 3 * GB);
  await until(() => executor.obstacle()?.includes('needs 3 GB of memory and it has 2 GB'));
  const large = await box.worker(url, ['--kernel', file, '--memory', 7, '--threads', 3]);
  const spans = await staged;
  expect(spans.map(({ pid }) => pid)).toEqual(Array(6).fill(large.pid));
  expect(mostAtOnce(spans)).toBe(2);
  expect(threadsOf(spans)).toHaveLength(2);
  expect((await stage(12, 1 * GB)).map(({ pid }) => pid)).toContain(small.pid);
});

test.each([
  [
    '0::/job/step\n',
    { '/sys/fs/cgroup/job/memory.max': '4000\n', '/sys/fs/cgroup/job/step/memory.max': 'max\n' },
    4000,
  ],
  ['3:cpu:/a\n2:memory:/b\n', { '/sys/fs/cgroup/memory/memory.limit_in_bytes': '5000\n' }, 5000],
  ['', {}, Infinity],
])('the limit of cgroup %j is the least on the way up', (own, files, limitBytes) => {
  expect(cgroupLimitBytes((path) => ({ '/proc/self/cgroup': own, ...files })[path] ?? '')).toBe(limitBytes);
});
