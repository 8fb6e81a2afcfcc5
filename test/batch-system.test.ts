// What lets a study run with nobody watching.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { deadlineOf } from '../coordinator/cli/running/deadline.js';
import { readTable, run } from '../index.js';
import { sweepsIn } from './stored/folders.js';
import { cluster, count, streamsOn, withConnection } from './support/cluster.js';
import { boxShip, expectNear, sandbox, solve, total } from './support/harness.js';
import { filesIn, fingerprints, inProject, statusOf, until } from './support/sandbox.js';

const codeOf = async (box, ...args) => (await box.command(...args)).code;

/** Returns the process's id, and ends it with the test. */
async function detached(box, ...args) {
  const started = await box.command('run', ...args, '--out', 'out', '--no-report', '--detach');
  expect(started).toMatchObject({ code: 0, out: expect.stringContaining('seasweep wait out') });
  const pid = Number(/process (\d+)/.exec(started.out)[1]);
  onTestFinished(
    () =>
      void (
        statusOf(box.path('out')).state === 'running' &&
        existsSync(`/proc/${pid}`) &&
        process.kill(pid, 'SIGKILL')
      ),
  );
  return pid;
}

describe('run --detach', () => {
  test('returns while the run goes on; wait and status give its exit code, and the log its words', async () => {
    const box = sandbox();
    const sweep = box.probeSweep({ kind: ['waits'] });
    await detached(box, sweep);
    expect([await codeOf(box, 'status', 'out'), await codeOf(box, 'status', 'out', '--exit-code')]).toEqual([0, 3]);
    expect(await box.command('run', sweep, '--out', 'out', '--detach')).toMatchObject({
      code: 1,
      err: expect.stringContaining('already running'),
    });
    const waiter = box.start(['wait', 'out']);
    await until(() => waiter.err.includes('0/1 tasks'));
    box.write('mended', '');
    expect(await waiter.ended).toMatchObject({ code: 0, out: expect.stringContaining('1 computed') });
    expect([await codeOf(box, 'wait', 'out'), await codeOf(box, 'status', 'out', '--exit-code')]).toEqual([0, 0]);
    expect(readFileSync(box.path('out/run.log'), 'utf8')).toMatch(/^\d{4}-\S+Z 0% .*1 computed/s);
  });

  test.each([
    ['fails', 'throws', 1, 'the probe threw', () => undefined],
    ['is cancelled', 'waits', 130, 'was stopped', (box) => box.command('cancel', 'out')],
    ['is killed', 'waits', 130, 'ended from outside', (_, pid) => process.kill(pid, 'SIGKILL')],
  ])('of a run that %s', async (_, kind, code, words, disturb) => {
    const box = sandbox();
    await disturb(box, await detached(box, box.probeSweep({ kind: [kind] })));
    expect(await box.command('wait', 'out')).toMatchObject({ code, err: expect.stringContaining(words) });
    const status = await box.command('status', 'out', '--exit-code', '--json');
    expect([status.code, JSON.parse(status.out).exit_code]).toEqual([code, code]);
  });

  test('shows bad input and a wrong token at once, and wait does not take earlier results for success', async () => {
    const { box, server } = await cluster({ authorization: { token: 'right-one' } });
    const bad = box.write('bad.yaml', { analysis: 'rao' });
    expect([await codeOf(box, 'run', bad, '--out', 'out', '--detach'), existsSync(box.path('out'))]).toEqual([
      2,
      false,
    ]);
    expect(await codeOf(box, 'wait', 'out')).toBe(2);
    const args = ['run', box.probeSweep({ i: 1 }), '--out', 'out', '--no-report'];
    await box.command(...args);
    const refusal = { code: 1, err: expect.stringContaining('refused the credentials') };
    expect(await box.command(...args, '--detach', '--nats', server.url, '--token', 'wrong-one')).toMatchObject(refusal);
    expect(await box.command('wait', 'out')).toMatchObject(refusal);
    expect(readFileSync(box.path('out/run.log'), 'utf8')).not.toContain('wrong-one');
  });
});

test('a run that still waits for its server says so, and can be asked and cancelled', async () => {
  const { box, server, start } = await cluster();
  await server.stop();
  const child = start({ i: 1 }, 'out', '--wait', 600);
  await until(() => child.err.includes('Waiting up to 600 s for the server'));
  expect(await codeOf(box, 'status', 'out', '--exit-code')).toBe(3);
  expect([await codeOf(box, 'cancel', 'out'), (await child.ended).code]).toEqual([0, 130]);
  expect(await codeOf(box, 'status', 'out', '--exit-code')).toBe(130);
});

test('a deadline stops the run in order, with its tables so far', async () => {
  const box = sandbox();
  const args = [
    'run',
    box.probeSweep({ kind: ['fine', 'waits'], i: [1, 2] }),
    '--out',
    'out',
    '--threads',
    1,
    '--batch-size',
    1,
  ];
  expect(await box.command(...args, '--deadline', '6s')).toMatchObject({
    code: 130,
    err: expect.stringMatching(/deadline has come.*50% of the cases missing/),
  });
  expect(await readTable(box.path('out'), 'results')).toMatchObject([{ kind: 'fine' }, { kind: 'fine' }]);
  expect((await box.command('status', 'out')).out).toContain('deadline');
});

test('a deadline is a duration, the next such time on the clock, or a date', () => {
  const now = new Date(2030, 0, 31, 22, 0);
  const hoursTo = (text) => (deadlineOf(text, now) - now.getTime()) / 3600e3;
  expect(['8h', '90m', '1800', '06:30', '23:15', '2030-02-02T22:00'].map(hoursTo)).toEqual([
    8, 1.5, 0.5, 8.5, 1.25, 48,
  ]);
  for (const text of ['soon', '25:00', '0', '2030-01-01T00:00', ''])
    expect(() => deadlineOf(text, now)).toThrow('time to come');
});

test.skipIf(process.platform === 'win32')(
  "a user's command hears of a stall once, and of each ending; no text of ours is run",
  async () => {
    const { box, server, start } = await cluster();
    const notify = [
      '--notify',
      'echo "$SEASWEEP_EVENT|$SEASWEEP_EXIT_CODE|$SEASWEEP_DIR|$SEASWEEP_MESSAGE" >> events; exit 7',
    ];
    const out = '$(touch ran)';
    const first = start({ i: 1 }, out, ...notify, '--stall-after', 1);
    await until(() => statusOf(box.path(out)).quiet_s > 4);
    first.kill('SIGINT');
    await first.ended;
    await box.worker(server.url);
    expect(await start({ i: 1 }, out, ...notify).ended).toMatchObject({
      code: 0,
      err: expect.stringContaining('ended with code 7'),
    });
    await start({ kind: ['fine', 'throws'] }, out, ...notify).ended;
    const events = readFileSync(box.path('events'), 'utf8').trim().split('\n');
    expect(events.map((line) => line.split('|'))).toEqual(
      [
        ['stalled', '', 'No worker'],
        ['stopped', '130', 'resume'],
        ['done', '0', '1 computed'],
        ['failed', '1', '1 failed'],
      ].map(([event, code, words]) => [event, code, expect.stringContaining(out), expect.stringContaining(words)]),
    );
    expect(existsSync(box.path('ran'))).toBe(false);
  },
);

test("a quick job with a priority passes the night's, which says what it waits for", async () => {
  const { box, server, start } = await cluster();
  const night = start({ i: count(5000), ms: 40 }, 'night');
  await box.worker(server.url);
  await until(() => box.begun().length > 20);
  expect(await start({ i: count(80), ms: 50 }, 'quick', '--priority', 1).ended).toMatchObject({ code: 0 });
  const order = box.begun().map(({ ms }) => ms);
  // With equal priorities it would be a hundred.
  expect(order.slice(order.indexOf(50), order.lastIndexOf(50)).filter((ms) => ms === 40).length).toBeLessThan(15);
  expect(night.err).toContain('busy with other runs');
  await until(() => box.begun().slice(order.length).length > 5);
});

test('the waiting core-seconds are known with no worker, and then follow the measured tasks', async () => {
  const { box, server } = await cluster();
  const sweep = box.write('sweep.yaml', { ship: boxShip(), analysis: 'rao', axes: { froude: [0, 0.1] } });
  const idle = box.start(['run', sweep, '--nats', server.url, '--out', 'idle', '--metrics', 0]);
  await until(() => idle.err.includes('No worker'));
  const waitingIn = async (out) => JSON.parse((await box.command('status', out, '--json')).out).waiting_core_s;
  const { stages } = JSON.parse((await box.command('plan', sweep, '--json')).out);
  expectNear(await waitingIn('idle'), total(stages.map((stage) => stage.compute_s)), 1e-9);
  const metrics = await (await fetch(/http:\S+/.exec(idle.err)[0])).text();
  expect(Number(/^seasweep_waiting_core_seconds (.*)/m.exec(metrics)[1])).toBe(await waitingIn('idle'));
  idle.kill('SIGKILL');
  await idle.ended;
  expect(await waitingIn('idle')).toBe(0);

  box.start(['run', box.probeSweep({ i: count(1000), ms: 200 }), '--out', 'out']);
  const status = await until(() => statusOf(box.path('out')).computed > 10 && statusOf(box.path('out')));
  expectNear(status.waiting_core_s, 0.2 * (1000 - status.computed), 0.25);
});

test('list shows runs and workers, and prune removes the streams of dead runs alone', async () => {
  const { box, server, start } = await cluster();
  const [live, frozen, dead] = ['live', 'frozen', 'dead'].map((out) =>
    start({ kind: ['waits'] }, out, '--priority', 5),
  );
  await until(() => [live, frozen, dead].every(({ err }) => err.includes('No worker')));
  frozen.kill('SIGSTOP');
  dead.kill('SIGKILL');
  await withConnection(server.url, async (connection) => {
    for (const name of ['other', 'seasweep-0123456789abcdef-objects'])
      await (await connection.jetstreamManager()).streams.add({ name });
  });
  await box.worker(server.url, ['--threads', 3]);
  const { runs, workers } = JSON.parse((await box.command('list', '--nats', server.url, '--json')).out);
  const states = runs.map(({ folder, state, priority }) => `${folder?.split('/').at(-1)} ${state} ${priority}`);
  expect(states.sort()).toEqual(['dead dead null', 'frozen silent null', 'live running 5', 'undefined dead null']);
  expect(workers).toMatchObject([{ threads: 3, busy: 1, state: 'working' }]);
  expect((await box.command('list', '--nats', server.url)).out).toMatch(/Runs.*sweep-\d+ +running +5 +0%.*Workers/s);

  expect((await box.command('prune', '--nats', server.url, '--dry-run')).out.match(/Would remove/g)).toHaveLength(2);
  expect(await streamsOn(server.url)).toHaveLength(5);
  expect(await codeOf(box, 'prune', '--nats', server.url)).toBe(0);
  const living = runs.filter(({ state }) => state !== 'dead').map(({ id }) => `seasweep-${id}-tasks`);
  expect((await streamsOn(server.url)).sort()).toEqual(['other', ...living]);
});

test('prune removes the results that no named sweep needs, and keeps all that they do', async () => {
  const box = sandbox();
  const axes = { heading: [0, 90, 180], sea_state: 'iacs-rec34-rev2' };
  const [a, b, c] = [4, 5, 6].map((draught) =>
    box.write(`${draught}.yaml`, {
      ship: boxShip({ loadings: { one: { draught, kg: 6 } } }),
      analysis: 'long-term',
      axes,
      long_term: { profile: [{ weight: 1 }] },
    }),
  );
  const out = box.path('out');
  for (const sweep of [a, b, c]) await solve(sweep, { out });
  const bytesIn = (folder) => total(filesIn(`${folder}/ledger`).map((path) => statSync(path).size));
  const [tables, before] = [fingerprints(out), bytesIn(out)];
  expect(await box.command('prune', a, '--out', out)).toMatchObject({
    code: 2,
    err: expect.stringContaining('6.yaml'),
  });
  expect(await codeOf(box, 'prune', c, '--out', out, '--dry-run')).toBe(0);
  expect(bytesIn(out)).toBe(before);

  expect(await box.command('prune', c, b, '--out', out)).toMatchObject({
    code: 0,
    out: expect.stringMatching(/Removed [1-9]/),
  });
  for (const sweep of [b, c]) expect((await solve(sweep, { out })).manifest.counts.computed).toBe(0);
  await box.command('prune', c, '--out', out);
  // Each further segment has its first line.
  expectNear(bytesIn(out), bytesIn((await solve(c)).out), 1, 2 * 18);
  expect([(await solve(c, { out })).manifest.counts.computed, fingerprints(out)]).toEqual([0, tables]);

  expect(await box.command('prune', c, a, '--out', out)).toMatchObject({
    code: 2,
    err: expect.stringContaining('lacks results of the sweep 4'),
  });
  await expect(run(a, { out, signal: AbortSignal.abort(), report: false })).rejects.toThrow('stopped');
  expect(await box.command('prune', c, '--out', out)).toMatchObject({
    code: 2,
    err: expect.stringContaining('not finished'),
  });
});

const STORED = inProject('test/data/stored/format-2');

test.each(sweepsIn(STORED))('prune finds nothing to remove from a fresh run of %s', async (name) => {
  const sweep = `${STORED}/${name}.yaml`;
  const { out } = await solve(sweep);
  expect((await sandbox().command('prune', sweep, '--out', out)).out).toContain('Removed 0 records and 0 parts');
  expect((await solve(sweep, { out })).manifest.counts.computed).toBe(0);
});

test('an address in place of a folder is refused with the remedy, and nothing is written', async () => {
  const box = sandbox();
  const sweep = box.probeSweep({ i: 1 });
  for (const args of [
    ['run', sweep, '--out'],
    ['init', 'rao'],
    ['wamit', 'results', '--out'],
  ])
    expect(await box.command(...args, 's3://bucket/night')).toMatchObject({
      code: 2,
      err: expect.stringContaining('--copy-to'),
    });
  await expect(run(sweep, { out: 's3://bucket/night' })).rejects.toThrow('--copy-to');
  expect(readdirSync(box.folder)).toHaveLength(1);
});
