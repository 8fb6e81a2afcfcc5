// What real fleets have: broken machines, small stores, slow links and accounts with limits.
import { readFileSync, truncateSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { TrackRecords } from '../coordinator/dispatch/cluster/track-records.js';
import { readTable } from '../index.js';
import { startProxy } from './chaos/proxy.js';
import { cluster, count, streamsOn, withConnection } from './support/cluster.js';
import { boxShip, fullHull, sandbox, solve } from './support/harness.js';
import { BROKEN, fingerprints, MAIN, manifestOf, statusOf, until } from './support/sandbox.js';

const idOf = (worker) => /Worker (\w+) is ready/.exec(worker.err)[1];
const RAOS = { ship: fullHull(), analysis: 'rao', cuts: 5, axes: { froude: [0, 0.1], heading: [90, 180] } };

async function proxied(server, bitsPerS) {
  const proxy = Object.assign(await startProxy(server.port), { bitsPerS });
  onTestFinished(() => proxy.close());
  return proxy.url;
}

describe('a broken worker', () => {
  test.each([3, 1])(
    'with %s attempts fails no task beside two sound ones, is set aside, and logs the cause',
    async (attempts) => {
      const { box, server, start } = await cluster();
      const [broken] = await Promise.all([BROKEN, {}, {}].map((env) => box.worker(server.url, ['--threads', 2], env)));
      const run = await start({ i: count(200), ms: 30 }, 'out', '--lease', 10, '--attempts', attempts).ended;
      const said = new RegExp(`Worker ${idOf(broken)} on \\S+ was set aside.*this machine is broken`);
      expect(run).toMatchObject({ code: 0, err: expect.stringMatching(said) });
      expect(manifestOf(box.path('out'))).toMatchObject({
        counts: { computed: 200, failed: 0 },
        warnings: [expect.stringMatching(said)],
      });
      expect(box.begun().filter(({ pid }) => pid === broken.pid).length).toBeLessThan(50);
      expect(broken.err.match(/failed here: this machine is broken/g)).toHaveLength(1);
      expect(broken.err).toContain('has set this worker aside');
    },
  );

  test.skipIf(process.platform !== 'linux')('with too little address space fails no simulation', async () => {
    const { box, server } = await cluster();
    const limited = ['-c', 'ulimit -v 3000000; exec "$@"', 'sh', process.execPath, MAIN];
    const small = box.spawn('sh', [...limited, 'worker', '--nats', server.url, '--threads', 1]);
    await until(() => small.err.includes('is ready'));
    await box.worker(server.url);
    const sweep = box.write('sweep.yaml', {
      ship: boxShip(),
      analysis: 'time-domain',
      axes: { sea_state: [{ hs: 2, tz: 8 }], seed: count(12) },
      time_domain: { duration_s: 30, components: 20 },
    });
    expect(await box.command('run', sweep, '--nats', server.url, '--out', 'out')).toMatchObject({ code: 0 });
    expect(small.err).toMatch(/failed here: .*memory/i);
    expect(fingerprints(box.path('out'))).toEqual(fingerprints((await solve(sweep)).out));
  });

  test('that is left alone makes the run wait, and say why', async () => {
    const { box, server, start } = await cluster();
    const [sound] = await Promise.all([{}, BROKEN].map((env) => box.worker(server.url, [], env)));
    const run = start({ i: count(300), ms: 20 });
    await until(() => run.err.includes('set aside'));
    sound.kill('SIGTERM');
    await until(() => /No worker can take these tasks.*set aside.*is broken/.test(statusOf(box.path('out')).obstacle));
    await box.worker(server.url);
    expect(await run.ended).toMatchObject({ code: 0 });
  });

  test('that was the only one is named in failures, and the next run takes its tasks up again', async () => {
    const { box, server, start } = await cluster();
    const broken = await box.worker(server.url, [], BROKEN);
    const run = await start({ i: count(3) }).ended;
    expect(run).toMatchObject({ code: 1, err: expect.stringContaining(`worker ${idOf(broken)} on`) });
    await box.worker(server.url);
    expect(await start({ i: count(3) }).ended).toMatchObject({ code: 0 });
  });

  test('is told from a task that fails everywhere, which sets no worker aside and is remembered', async () => {
    const { box, server, start } = await cluster();
    const workers = await Promise.all([box.worker(server.url), box.worker(server.url)]);
    const axes = { kind: ['fine', 'throws', 'too large'], i: count(6), ms: 100 };
    expect((await start(axes).ended).err).not.toContain('set aside');
    const failures = await readTable(box.path('out'), 'failures');
    expect(failures).toHaveLength(12);
    for (const { worker } of failures) expect(workers.map(idOf)).toContain(worker.split(' on ')[0]);
    const first = box.begun().filter(({ kind, i }) => kind === 'throws' && i === 1);
    expect([first.length, new Set(first.map(({ pid }) => pid)).size]).toEqual([3, 2]);

    // Memory is the machine's matter.
    const begun = box.begun().length;
    box.write('mended', '');
    expect(await start(axes).ended).toMatchObject({ code: 1 });
    expect(box.begun().slice(begun)).toMatchObject(Array(6).fill({ kind: 'too large' }));
  });

  test('is judged by its failures in a row, in each kernel by itself', () => {
    const records = new TrackRecords(() => undefined);
    const [fail, compute] = [{ error: 'no' }, { result: 1 }].map(
      (outcome) => (worker, kernel, ids) =>
        records.judge(
          worker,
          kernel,
          ids.map((id) => ({ id, ...outcome })),
        ),
    );
    fail('a', 'large', [1, 2]);
    compute('a', 'large', [3]);
    fail('a', 'large', [4, 5, 6]);
    compute('a', 'small', [7]);
    compute('b', 'large', [1, 2, 4, 5]);
    expect([...records.resting()]).toEqual([]);
    compute('b', 'large', [6]);
    expect([[...records.resting()], fail('a', 'large', [8])]).toEqual([[['a', 'no']], []]);
    compute('a', 'large', [9]);
    expect([...records.resting()]).toEqual([]);
  });
});

test('a store smaller than one result serves run after run, and is left with nothing counted', async () => {
  const { box, server, start } = await cluster({ jetstream: { max_file_store: 1e6 } });
  await box.worker(server.url);
  for (let n = 0; n < 7; n++) {
    expect(await start({ i: [0, 50, 100, 150], bytes: 3e6 }, `out-${n}`).ended).toMatchObject({ code: 0 });
    const account = await withConnection(server.url, async (connection) =>
      (await connection.jetstreamManager()).getAccountInfo(),
    );
    expect(account).toMatchObject({ storage: 0, streams: 0 });
  }
  expect((await readTable(box.path('out-6'), 'results')).map(({ padding }) => padding.length)).toEqual(
    Array(4).fill(3e6),
  );
});

describe('a link of 2 Mbit/s', () => {
  test.each(['worker', 'coordinator'])('to the %s brings each result once', async (slow) => {
    const { box, server } = await cluster();
    const [link, sweep] = [await proxied(server, 2e6), box.probeSweep({ i: [0, 1, 50, 100], bytes: 850e3 })];
    await box.worker(slow === 'worker' ? link : server.url, ['--threads', 2]);
    const url = slow === 'worker' ? server.url : link;
    expect(await box.command('run', sweep, '--nats', url, '--out', 'out', '--no-report')).toMatchObject({ code: 0 });
    expect(box.begun()).toHaveLength(4);
    expect((await readTable(box.path('out'), 'results')).map(({ padding }) => padding.length)).toEqual([
      850e3, 0, 850e3, 850e3,
    ]);
  });

  test('carries artifacts and parts', async () => {
    const { box, server } = await cluster();
    const [url, sweep] = [await proxied(server, 2e6), box.write('sweep.yaml', RAOS)];
    await Promise.all([box.worker(url), box.worker(url)]);
    expect(await box.command('run', sweep, '--nats', url, '--out', 'out', '--no-report')).toMatchObject({ code: 0 });
    expect(fingerprints(box.path('out'))).toEqual(fingerprints((await solve(sweep)).out));
  });

  test('to one worker does not hold up the others', async () => {
    const { box, server, start } = await cluster();
    const [slow] = await Promise.all([box.worker(await proxied(server, 2e6)), box.worker(server.url)]);
    const axes = { i: { from: 0, to: 2950, step: 50 }, bytes: 400e3, ms: 20 };
    expect(await start(axes, 'out', '--batch-size', 1, '--lease', 10).ended).toMatchObject({ code: 0 });
    expect(box.begun().filter(({ pid }) => pid === slow.pid).length).toBeLessThan(15);
  });
});

describe('a server with limits', () => {
  const user = { user: 'anna', password: 'secret' };
  const account = (jetstream, more = {}) => ({
    accounts: { yard: { jetstream, users: [{ ...user, ...more }] } },
    no_auth_user: user.user,
  });

  test.each([
    ['max_ack_pending', account({ max_ack_pending: 1 })],
    [
      "the server's max_ack_pending and duplicate_window",
      { jetstream: { limits: { max_ack_pending: 2, duplicate_window: '1s' } } },
    ],
    ['max_bytes_required', account({ max_bytes_required: true, max_file: 500e3 })],
    ['one stream and one consumer', account({ max_streams: 1, max_consumers: 1 })],
    ['a max_payload of 2 kB', { max_payload: 2048 }],
  ])('of %s is worked within', async (_, settings) => {
    const { box, server } = await cluster(settings);
    await Promise.all([box.worker(server.url), box.worker(server.url)]);
    const sweep = box.write('sweep.yaml', RAOS);
    expect(await box.command('run', sweep, '--nats', server.url, '--out', 'out', '--no-report')).toMatchObject({
      code: 0,
    });
    expect(fingerprints(box.path('out'))).toEqual(fingerprints((await solve(sweep)).out));
  });

  test.each([
    [/max_payload of 512 bytes/, { max_payload: 512 }],
    [/maximum number of streams reached. Raise max_streams/, account({ max_streams: 1 }), true],
    [/Raise disk_max_stream_bytes/, account({ max_bytes_required: true, disk_max_stream_bytes: 1000 })],
    [/Raise max_file_store/, account({ max_file: 50 })],
    [/Raise max_subscriptions/, { max_subscriptions: 2 }],
    [/not enabled for account/i, account(undefined)],
    [/deny us the subject seasweep/, account({}, { permissions: { publish: { deny: 'seasweep.>' } } })],
  ])('that cannot be met stops the run with %s', async (message, settings, isTaken = false) => {
    const { server, start } = await cluster(settings);
    if (isTaken)
      await withConnection(server.url, async (connection) =>
        (await connection.jetstreamManager()).streams.add({ name: 'other' }),
      );
    const { code, err } = await start({ i: 1 }).ended;
    expect([code, err.trim().split('\n').at(-1)]).toEqual([1, expect.stringMatching(message)]);
  });

  test('whose store another program fills for a while holds the run up, which says so', async () => {
    const { box, server, start } = await cluster({ jetstream: { max_file_store: 1e6 } });
    await box.worker(server.url);
    const run = start({ i: count(200), ms: 20 });
    await until(() => box.begun().length > 5);
    await withConnection(server.url, async (connection) => {
      const { streams } = await connection.jetstreamManager();
      await streams.add({ name: 'other', subjects: ['other'] });
      for (const size of [1e5, 1e3, 1])
        while (
          await connection
            .jetstream()
            .publish('other', new Uint8Array(size))
            .catch(() => false)
        );
      const status = await until(
        () => /resources/.test(statusOf(box.path('out')).obstacle) && statusOf(box.path('out')),
      );
      expect(status.left_s).toBeNull();
      await streams.delete('other');
    });
    expect(await run.ended).toMatchObject({ code: 0 });
  });
});

test('an artifact that the coordinator cannot read from its ledger is computed again, in the same run', async () => {
  const { box, server } = await cluster();
  const sweep = box.write('sweep.yaml', { ...RAOS, axes: { ...RAOS.axes, froude: 0.05 } });
  await solve(RAOS, { out: box.path('out') });
  const run = box.start(['run', sweep, '--nats', server.url, '--out', 'out', '--no-report']);
  await until(() => run.err.includes('No worker'));
  const segment = box.path('out/ledger/segment-000001.log');
  truncateSync(segment, readFileSync(segment).length >> 2);
  await box.worker(server.url);
  expect(await run.ended).toMatchObject({ code: 0, err: expect.stringContaining('segment-000001.log is damaged') });
  expect(fingerprints(box.path('out'))).toEqual(fingerprints((await solve(sweep)).out));
  expect(await streamsOn(server.url)).toEqual([]);
});

test('while a task hangs, no time left is shown, and the run says what it waits for', async () => {
  const box = sandbox();
  box.start(['run', box.probeSweep({ kind: ['fine', 'waits'], i: count(4) }), '--out', 'out', '--threads', 1]);
  const status = await until(() => statusOf(box.path('out')).quiet_s > 6 && statusOf(box.path('out')));
  expect(status).toMatchObject({ computed: expect.toSatisfy((tasks) => tasks > 0), left_s: null });
  await until(() => /Waiting for tasks that take longer/.test(statusOf(box.path('out')).obstacle));
});
