import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { nkeys } from 'nats';
import { describe, expect, onTestFinished, test } from 'vitest';
import YAML from 'yaml';
import { readTable } from '../index.js';
import { encode } from '../shared/protocol/codec.js';
import { chaosRun } from './chaos/campaign.js';
import { startProxy } from './chaos/proxy.js';
import { cluster, count, streamsOn, withConnection } from './support/cluster.js';
import { findProgram } from './support/find-server.js';
import { boxShip, sandbox, solve } from './support/harness.js';
import {
  filesIn,
  fingerprints,
  freePort,
  inProject,
  manifestOf,
  PROBE_KERNEL,
  statusOf,
  until,
} from './support/sandbox.js';

test('with no worker a run says how to start one; it ends when one comes, and leaves the server clean', async () => {
  const { box, server, start } = await cluster();
  const run = start({ i: [0, 1], bytes: 3e6 });
  await until(() => run.err.includes(`seasweep worker --nats ${server.url}`));
  expect(await streamsOn(server.url)).toHaveLength(1);
  const worker = await box.worker(server.url, ['--idle-exit', 2]);
  expect(await run.ended).toMatchObject({ code: 0 });
  expect((await readTable(box.path('out'), 'results'))[0].padding).toHaveLength(3e6);
  expect(await streamsOn(server.url)).toEqual([]);
  expect(await worker.ended).toMatchObject({ code: 0 });
});

test('tasks longer than the lease run once each, on both workers', async () => {
  const { box, server, start } = await cluster();
  await Promise.all([box.worker(server.url), box.worker(server.url)]);
  expect(await start({ i: count(4), ms: 1600 }).ended).toMatchObject({ code: 0 });
  expect(box.begun()).toHaveLength(4);
  expect(new Set(box.begun().map(({ pid }) => pid)).size).toBe(2);
});

test('a first signal drains a worker and a second hands its task back; neither uses up an attempt', async () => {
  const { box, server, start } = await cluster();
  const run = start({ kind: ['waits'], i: [1, 2] }, 'out', '--attempts', 1, '--lease', 60);
  for (let round = 1; round <= 7; round++) {
    const worker = await box.worker(server.url);
    await until(() => box.begun().length === round);
    worker.kill('SIGTERM');
    await until(() => worker.err.includes('Finishing'));
    if (round < 7) worker.kill('SIGTERM');
    else box.write('mended', '');
    expect(await worker.ended).toMatchObject({
      code: 0,
      err: expect.stringContaining(`done: ${+(round === 7)} tasks`),
    });
  }
  await box.worker(server.url);
  expect(await run.ended).toMatchObject({ code: 0 });
  expect(box.begun()).toHaveLength(8);
});

test('a hang-up ends no process that has no terminal, and a short outage is not idle time', async () => {
  const { box, server, start } = await cluster();
  const run = start({ kind: ['waits', 'fine'] });
  const worker = await box.worker(server.url, ['--idle-exit', 2]);
  await until(() => box.begun().length === 1);
  for (const child of [run, worker]) child.kill('SIGHUP');
  await server.stop();
  box.write('mended', '');
  await until(() => statusOf(box.path('out')).quiet_s > 6);
  expect(statusOf(box.path('out'))).toMatchObject({ obstacle: expect.stringContaining('is away'), left_s: null });
  await server.start();
  expect(await run.ended).toMatchObject({ code: 0 });
  expect(await worker.ended).toMatchObject({ code: 0, err: expect.stringMatching(/is away.*is back.*is done/s) });
});

test('a worker whose server never comes back ends, so that its VM can power off', async () => {
  const { box, server } = await cluster();
  const worker = await box.worker(server.url, ['--idle-exit', 3]);
  await server.stop();
  expect(await worker.ended).toMatchObject({ code: 0, err: expect.stringContaining('away for 33 s; giving up') });
});

test('a case that kills every worker it meets becomes a failure, and the rest is done', async () => {
  const { box, server, start } = await cluster();
  const run = start({ kind: ['kills', 'fine'] });
  while (run.exitCode === null) await Promise.race([(await box.worker(server.url)).ended, run.ended]);
  expect(run.exitCode).toBe(1);
  expect(await readTable(box.path('out'), 'failures')).toMatchObject([
    { case: '{"kind":"kills"}', cause: expect.stringContaining('worker was lost') },
  ]);
  expect(await readTable(box.path('out'), 'results')).toMatchObject([{ kind: 'fine' }]);
});

test('batches that the queue swallows count against no task', async () => {
  const { box, server, start } = await cluster();
  const run = start({ i: 1 });
  await until(() => run.err.includes('No worker'));
  await withConnection(server.url, async (connection) => {
    const manager = await connection.jetstreamManager();
    const stream = (await streamsOn(server.url)).find((name) => name.endsWith('tasks'));
    for (let purges = 0; purges < 7; purges++)
      await until(() =>
        manager.streams.purge(stream).then(
          ({ purged }) => purged > 0,
          () => false,
        ),
      );
  });
  await box.worker(server.url);
  expect(await run.ended).toMatchObject({ code: 0 });
});

test('the last slow task is offered to an idle worker', async () => {
  const { box, server, start } = await cluster();
  const run = start({ kind: ['stalls once', 'fine'] });
  await box.worker(server.url);
  await until(() => box.begun().length === 1);
  await box.worker(server.url);
  expect(await run.ended).toMatchObject({ code: 0 });
  expect(box.begun().filter(({ kind }) => kind === 'stalls once')).toHaveLength(2);
});

test('a run outlives a server that lost its store, and after its own SIGKILL repeats only what was in flight', async () => {
  const { box, server, start } = await cluster();
  await box.worker(server.url);
  const begin = () => start({ i: count(300), ms: 10 }, 'out', '--batch-size', 2, '--lease', 10);
  const first = begin();
  await until(() => box.begun().length > 60);
  first.kill('SIGKILL');
  const second = begin();
  await until(() => box.begun().length > 150);
  // Two batches of two for the one thread.
  expect(box.begun().length - new Set(box.begun().map(({ i }) => i)).size).toBeLessThanOrEqual(4);
  await server.stop({ loseStore: true });
  await server.start();
  expect(await second.ended).toMatchObject({ code: 0 });
  expect((await readTable(box.path('out'), 'results')).map(({ i }) => i)).toEqual(
    Array.from({ length: 300 }, (_, i) => i + 1),
  );
});

test('two runs share a worker by time, and cancel ends one and cleans up', async () => {
  const { box, server, start } = await cluster();
  const long = start({ i: count(5000), ms: 40 }, 'long');
  await box.worker(server.url);
  await until(() => box.begun().length > 20);
  expect(await start({ i: count(150), ms: 10 }, 'short').ended).toMatchObject({ code: 0 });
  const during = box.begun().slice(
    box.begun().findIndex(({ ms }) => ms === 10),
    box.begun().findLastIndex(({ ms }) => ms === 10),
  );
  const share = (40 * during.filter(({ ms }) => ms === 40).length) / (10 * 150);
  expect(share).toBeGreaterThan(0.5);
  expect(share).toBeLessThan(2.5);
  expect(await box.command('cancel', 'long')).toMatchObject({ code: 0 });
  expect(await long.ended).toMatchObject({ code: 130 });
  expect(await streamsOn(server.url)).toEqual([]);
});

test('a worker of another kernel or protocol version gets no task, status says why, and junk is ignored', async () => {
  const { box, server, start } = await cluster();
  const run = start({ i: 1 });
  const older = box.write('older.mjs', `${readFileSync(PROBE_KERNEL, 'utf8')}// an older text`);
  box.start(['worker', '--nats', server.url, '--kernel', older]);
  await until(async () => (await streamsOn(server.url)).length === 1);
  const runId = (await streamsOn(server.url))[0].split('-')[1];
  await withConnection(server.url, async (connection) => {
    for (const subject of [
      'seasweep.workers',
      'seasweep.runs',
      `seasweep.${runId}.notices`,
      `seasweep.${runId}.ranges`,
    ]) {
      for (const junk of [
        Buffer.from('junk'),
        encode({ batch: 'x', outcomes: [{ id: '0'.repeat(32), seconds: 0, result: encode(1) }] }),
      ])
        connection.publish(subject, junk);
    }
    await until(() => {
      connection.publish('seasweep.workers', encode({ protocol: 99, worker: 'future' }));
      return statusOf(box.path('out')).workers.filter(({ excluded }) => excluded).length === 2;
    });
    expect(
      statusOf(box.path('out'))
        .workers.map(({ excluded }) => excluded)
        .join(),
    ).toContain('protocol 99');
  });
  expect((await box.command('status', 'out')).out).toMatch(/gets no task: it has version \w+ of kernel user-probe/);
  expect(box.begun()).toEqual([]);
  await box.worker(server.url);
  expect(await run.ended).toMatchObject({ code: 0 });
  expect(manifestOf(box.path('out')).counts).toMatchObject({ tasks: 1, computed: 1 });
});

test('an artifact that comes damaged is fetched again', async () => {
  const { box, server } = await cluster();
  const proxy = await startProxy(server.port);
  onTestFinished(() => proxy.close());
  let spoilt = 0;
  proxy.alter = (chunk) => {
    const header = /^MSG _INBOX\S+ \d+ \d{3,}\r\n/m.exec(chunk.toString('latin1'));
    const at = header && header.index + header[0].length;
    if (at && chunk.length > at + 50 && spoilt++ === 0) chunk[at + 50] ^= 1;
  };
  await box.worker(proxy.url);
  const sweep = box.write('sweep.yaml', { ship: boxShip(), analysis: 'quasi-static', tables: ['girder_loads'] });
  expect(await box.command('run', sweep, '--nats', server.url, '--out', 'out', '--no-report')).toMatchObject({
    code: 0,
  });
  expect(spoilt).toBeGreaterThan(1);
  expect(fingerprints(box.path('out'))).toEqual(fingerprints((await solve(sweep)).out));
});

describe('credentials', () => {
  test('serve makes a token and a line to join with; a wrong token is refused; the right one is written nowhere', async () => {
    const box = sandbox();
    const server = box.start(['serve', '--port', 0]);
    const [, token, url] = await until(() =>
      /^NATS_TOKEN=(\w+) seasweep worker --nats (nats:\/\/127\.0\.0\.1:\d+)$/m.exec(server.out),
    );
    const sweep = box.probeSweep({ i: 1 });
    for (const command of [
      ['worker', '--wait', 600],
      ['run', sweep],
    ]) {
      const refused = await box.command(...command, '--nats', url, '--token', 'wrong-secret');
      expect(refused).toMatchObject({ code: 1, err: expect.stringContaining('refused the credentials') });
      expect(refused.err).not.toMatch(/wrong-secret|\n +at /);
    }
    const workers = [await box.worker(url, ['--token', token]), await box.worker(url.replace('//', `//${token}@`))];
    const run = await box.start(['run', sweep, '--nats', url, '--out', 'out'], { NATS_TOKEN: token }).ended;
    expect(run.code).toBe(0);
    const commandLines = workers.map(({ pid }) => `/proc/${pid}/cmdline`).filter(existsSync);
    const texts = [
      run.out,
      run.err,
      server.err,
      ...workers.map((worker) => worker.err),
      ...[...commandLines, ...filesIn(box.path('out'))].map((path) => readFileSync(path, 'latin1')),
    ];
    expect(texts.filter((text) => text.includes(token))).toEqual([]);
    server.kill('SIGTERM');
    expect(await server.ended).toMatchObject({ code: 0 });
  });

  test.each(['abc=', 'a=b/c+d=='])(
    'the token %s works in a URL, and is neither in the process list nor in the log',
    async (token) => {
      const { box, server } = await cluster({ authorization: { token } });
      const url = server.url.replace('//', `//${token}@`);
      const workers = [box.start(['worker', '--nats', url]), box.start(['worker', `--nats=${url}`])];
      for (const worker of workers) {
        await until(() => worker.err.includes('is ready') || worker.exitCode !== null);
        expect(worker.err).toContain(`is ready on ${server.url} `);
        if (existsSync(`/proc/${worker.pid}`))
          expect(readFileSync(`/proc/${worker.pid}/cmdline`, 'utf8')).toMatch(
            /^seasweep worker --nats[ =]nats:\/\/127/,
          );
      }
    },
  );

  test.each([
    ['worker', '--pasword=hush-hush'],
    ['worker', '--pasword', 'hush-hush'],
    ['worker', '-phush-hush'],
    ['--token=hush-hush', 'worker'],
    ['worker', '--threads', 'nats://hush-hush@127.0.0.1'],
    ['worker', 'nats://hush-hush@127.0.0.1'],
    ['run', 'nats://anna:hush-hush@127.0.0.1'],
  ])('the mistyped command %s %s is refused without its secret', async (...args) => {
    const { code, out, err } = await sandbox().command(...args);
    expect([code, err.startsWith('error: '), (out + err).includes('hush')]).toEqual([2, true, false]);
  });

  test('a user and password are taken', async () => {
    const { box, server } = await cluster({ authorization: { user: 'anna', password: 'pass@word' } });
    expect((await box.worker(server.url, ['--user', 'anna'], { NATS_PASSWORD: 'pass@word' })).err).toContain(
      'is ready',
    );
    expect((await box.worker(server.url.replace('//', '//anna:pass%40word@'))).err).toContain('is ready');
    expect((await box.worker(server.url, ['--user', 'anna', '--password', 'other'])).err).toContain('refused');
  });

  test('a creds file is taken', async () => {
    const [operator, account, system, user] = [
      nkeys.createOperator(),
      nkeys.createAccount(),
      nkeys.createAccount(),
      nkeys.createUser(),
    ];
    const base64 = (value) => Buffer.from(value).toString('base64url');
    const jwt = (issuer, subject, nats) => {
      const body = [
        { typ: 'JWT', alg: 'ed25519-nkey' },
        { iss: issuer.getPublicKey(), sub: subject.getPublicKey(), iat: 1, nats: { version: 2, ...nats } },
      ]
        .map((part) => base64(JSON.stringify(part)))
        .join('.');
      return `${body}.${base64(issuer.sign(Buffer.from(body)))}`;
    };
    const free = { subs: -1, data: -1, payload: -1 };
    const accountJwt = (pair, more) => [
      pair.getPublicKey(),
      jwt(operator, pair, {
        type: 'account',
        limits: { ...free, conn: -1, imports: -1, exports: -1, wildcards: true, ...more },
      }),
    ];
    const resolver_preload = Object.fromEntries([
      accountJwt(system),
      accountJwt(account, { disk_storage: -1, streams: -1, consumer: -1 }),
    ]);
    const { box, server, start } = await cluster({
      operator: jwt(operator, operator, { type: 'operator' }),
      system_account: system.getPublicKey(),
      resolver: 'MEMORY',
      resolver_preload,
    });
    const block = (name, text) => `-----BEGIN ${name}-----\n${text}\n------END ${name}------\n`;
    const creds = box.write(
      'user.creds',
      block('NATS USER JWT', jwt(account, user, { type: 'user', ...free })) +
        block('USER NKEY SEED', Buffer.from(user.getSeed()).toString()),
    );
    await box.worker(server.url, [], { NATS_CREDS: creds });
    expect(await start({ i: 1 }, 'out', '--creds', creds).ended).toMatchObject({ code: 0 });
  });

  test.skipIf(!findProgram('openssl'))(
    'TLS with client certificates works, and an untrusted certificate is refused at once',
    async () => {
      const box = sandbox();
      for (const name of ['server', 'client']) {
        const made = [
          '-keyout',
          `${name}.key`,
          '-out',
          `${name}.pem`,
          '-subj',
          `/CN=${name}`,
          '-addext',
          'subjectAltName=IP:127.0.0.1,DNS:localhost',
        ];
        execFileSync('openssl', ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', ...made], {
          cwd: box.folder,
          stdio: 'ignore',
        });
      }
      const env = { NATS_TOKEN: 'shared' };
      const server = box.start(
        ['serve', '--port', 0, '--tls-cert', 'server.pem', '--tls-key', 'server.key', '--tls-ca', 'client.pem'],
        env,
      );
      const [url] = await until(() => /tls:\S+/.exec(server.out));
      const own = ['--tls-cert', 'client.pem', '--tls-key', 'client.key'];
      for (const flags of [own, ['--tls-ca', 'client.pem', ...own], ['--tls-ca', 'server.pem']]) {
        expect(await box.start(['worker', '--wait', 600, '--nats', url, ...flags], env).ended).toMatchObject({
          code: 1,
          err: expect.stringContaining('No trusted TLS connection'),
        });
      }
      await box.worker(url, [], { ...env, NATS_CA: 'server.pem', NATS_CERT: 'client.pem', NATS_KEY: 'client.key' });
      expect(
        await box.start(['run', box.probeSweep({ i: 1 }), '--nats', url, '--tls-ca', 'server.pem', ...own], env).ended,
      ).toMatchObject({ code: 0 });
    },
  );
});

test('a server without JetStream, as apt starts it, is recognised by serve and by a worker', async () => {
  const { box, server } = await cluster({ jetstream: false });
  for (const args of [
    ['serve', '--port', server.port],
    ['worker', '--nats', server.url],
  ])
    expect(await box.command(...args)).toMatchObject({
      code: 1,
      err: expect.stringMatching(/without JetStream.*systemctl disable --now nats-server/),
    });
});

test('the recipes avoid the known traps of Compose, Slurm and systemd', () => {
  const textOf = (path) => readFileSync(inProject(path), 'utf8');
  const { services } = YAML.parse(textOf('docker-compose.yml'), { merge: true });
  const tags = Object.values(services).flatMap(({ build, image }) => (build && image) ?? []);
  expect(tags).toEqual([...new Set(tags)]);
  expect(new Set(textOf('Dockerfile').match(/(?<=FROM node:)\d+/g))).toEqual(new Set(['24']));
  expect(textOf('docs/slurm.md').match(/^srun .*/gm)).toEqual([expect.stringContaining('--cpus-per-task=')]);
  const { write_files: files, runcmd } = YAML.parse(/```yaml\n([^`]*)/.exec(textOf('docs/cloud.md'))[1]);
  for (const setting of ['SuccessAction=poweroff', 'StartLimitAction=poweroff', 'StartLimitBurst='])
    expect(files.at(-1).content).toContain(setting);
  for (const command of runcmd) expect(command).toMatch(/\|\| poweroff$/);
});

test("the compose file's commands and health checks work as plain processes", async () => {
  const box = sandbox();
  const { services } = YAML.parse(readFileSync(inProject('docker-compose.yml'), 'utf8'), { merge: true });
  const ports = Object.fromEntries(
    await Promise.all([4222, 8222, 9464, 9465].map(async (port) => [port, await freePort()])),
  );
  const places = { '/data': box.path('data'), '/results': box.path('results'), '/sweeps': inProject('sweeps') };
  const local = (word) =>
    word
      .replace(/\$\{SWEEP:-[^}]*\}/, 'barge-head-wave')
      .replace(/\$\{\w+:-([^}]*)\}/, '$1')
      .replace(/0\.0\.0\.0|(?<=\/\/)server/, '127.0.0.1')
      .replace(/\b\d{4}\b/, (port) => ports[port])
      .replace(/^\/\w+/, (folder) => places[folder]);
  const up = async ({ command, environment, healthcheck }) => {
    const child = box.start(command.split(' ').map(local), { ...environment, NATS_TOKEN: 'compose-token' });
    await until(async () => (await box.spawn(process.execPath, healthcheck.test.slice(2).map(local)).ended).code === 0);
    return child;
  };
  const [server, coordinator] = [await up(services.server), await up(services.coordinator)];
  await up(services.worker);
  expect(await coordinator.ended).toMatchObject({ code: 0 });
  expect(manifestOf(box.path('results/barge-head-wave')).tables.girder_loads).toBe(42);
  expect(server.out + server.err).not.toContain('compose-token');
});

test.each([1, 2, 4])('chaos with seed %s ends with the tables of an undisturbed run', async (seed) => {
  expect((await chaosRun(seed)).faults.length).toBeGreaterThan(0);
});
