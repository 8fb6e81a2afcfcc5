// run --copy-to, on a real S3 server.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { PutObjectCommand } from '@aws-sdk/client-s3';
import { DuckDBInstance } from '@duckdb/node-api';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { plan, readTable } from '../index.js';
import { startProxy } from './chaos/proxy.js';
import { count } from './support/cluster.js';
import { fullHull, sandbox, solve } from './support/harness.js';
import { startS3, WEED } from './support/s3.js';
import { fingerprints, manifestOf, Sandbox, statusOf, until } from './support/sandbox.js';

if (!WEED) console.warn('The tests of --copy-to are skipped: they need SeaweedFS, as "weed" on the PATH or in WEED.');
const longTerm = (froude) => ({
  ship: fullHull(),
  analysis: 'long-term',
  cuts: 5,
  tables: ['rao', 'long_term', 'design_waves'],
  long_term: { profile: [{ weight: 1 }] },
  axes: { froude, heading: { from: 0, to: 180, step: 30 }, sea_state: 'iacs-rec34-rev2' },
});

describe.skipIf(!WEED)('a copy in a bucket', () => {
  let [home, s3] = [];
  beforeAll(async () => void (s3 = await startS3((home = new Sandbox()))));
  afterAll(() => home.close());

  const withBucket = () => Object.assign(sandbox(), { env: s3.env });
  const put = (Key, Body) => s3.client.send(new PutObjectCommand({ Bucket: 'yard', Key, Body }));

  /** As any tool would fetch it. */
  async function fetched(box, prefix) {
    const name = `fetched-${++box.names}`;
    for (const key of await s3.keys(`${prefix}/`)) box.write(name + key.slice(prefix.length), await s3.get(key));
    return box.path(name);
  }

  test('lets a study whose coordinator and folder are destroyed halfway end with the same bytes', async () => {
    const box = withBucket();
    const [sweep, server] = [box.write('sweep.yaml', longTerm({ from: 0, to: 0.2, count: 40 })), await box.server()];
    const calm = await solve(sweep);
    const args = (out) => ['run', sweep, '--nats', server.url, '--out', out, '--copy-to', 's3://yard/a night/ø'];
    const [first, worker] = [box.start(args('first')), await box.worker(server.url)];
    await until(() => statusOf(box.path('first')).computed >= calm.manifest.counts.tasks / 2);
    worker.kill('SIGTERM');
    await worker.ended;
    await until(() => statusOf(box.path('first')).quiet_s > 2);
    const { computed, state } = statusOf(box.path('first'));
    const inCopy = async () => (await plan(sweep, { out: await fetched(box, 'a night/ø') })).reused;
    await until(async () => (await inCopy().catch(() => 0)) === computed);
    first.kill('SIGKILL');
    await first.ended;
    rmSync(box.path('first'), { recursive: true });

    await box.worker(server.url);
    expect([state, await box.command(...args('second'))]).toMatchObject(['running', { code: 0 }]);
    expect(manifestOf(box.path('second')).counts.reused).toBe(computed);
    expect(fingerprints(box.path('second'))).toEqual(fingerprints(calm.out));

    // The copy is a results folder, with nothing stored twice.
    const copy = await fetched(box, 'a night/ø');
    expect(fingerprints(copy)).toEqual(fingerprints(calm.out));
    expect([existsSync(`${copy}/ledger/parts`), existsSync(`${copy}/report.html`)]).toEqual([false, true]);
    const duck = await (await DuckDBInstance.create()).connect();
    const read = await duck.runAndReadAll('SELECT value FROM read_parquet($1)', [`${copy}/long_term/*.parquet`]);
    expect(read.getRowsJS().flat()).toEqual((await calm.rows('long_term')).map(({ value }) => value));
    expect((await solve(sweep, { out: copy })).manifest.counts.computed).toBe(0);
  });

  test('follows a sweep that is cut down, and a damaged object in it costs only its own task', async () => {
    const box = withBucket();
    const [whole, half] = [[0, 0.1], [0.1]].map((froude, n) => box.write(`${n}.yaml`, longTerm(froude)));
    const run = async (sweep, out) => {
      expect(await box.command('run', sweep, '--out', out, '--no-report', '--copy-to', 's3://yard/b/')).toMatchObject({
        code: 0,
      });
      expect(fingerprints(await fetched(box, 'b'))).toEqual(fingerprints(box.path(out)));
      return manifestOf(box.path(out)).counts.computed;
    };
    await put('b/notes.txt', 'mine');
    await run(whole, 'one');
    const inOneFolder = (await solve(half, { out: box.path('one') })).manifest.counts.computed;
    expect([await run(half, 'two'), await run(whole, 'three')]).toEqual([inOneFolder, 0]);
    const part = await s3.get('b/rao/part-00001.parquet');
    part[999] ^= 1;
    await put('b/rao/part-00001.parquet', part);
    expect(await run(whole, 'four')).toBe(1);
    expect(fingerprints(box.path('four'))).toEqual(fingerprints(box.path('three')));
    expect(await s3.keys('b/notes')).toHaveLength(1);
  });

  test('has the tables so far of a stopped run, and catches up after the bucket was away', async () => {
    const box = withBucket();
    const proxy = await startProxy(s3.port);
    onTestFinished(() => proxy.close());
    const sweep = box.probeSweep({ kind: ['fine', 'waits'], i: count(100), ms: 50 });
    const args = ['run', sweep, '--out', 'out', '--threads', 1, '--batch-size', 1, '--copy-to', 's3://yard/c'];
    const child = box.start(args, { AWS_ENDPOINT_URL: proxy.url.replace('nats', 'http') });
    await until(() => box.begun().length > 5);
    proxy.alter = proxy.cut;
    await until(() => child.err.includes('The copy is behind') && box.begun().length > 100);
    proxy.alter = () => undefined;
    await until(() => child.err.includes('caught up'));
    child.kill('SIGINT');
    expect(await child.ended).toMatchObject({ code: 130 });
    const copy = await fetched(box, 'c');
    expect([manifestOf(copy).partial, (await readTable(copy, 'results')).length]).toEqual([
      { missing_share: 0.5 },
      100,
    ]);

    const last = box.start(args, { AWS_ENDPOINT_URL: proxy.url.replace('nats', 'http') });
    await until(() => box.begun().length > 101);
    proxy.alter = proxy.cut;
    box.write('mended', '');
    expect(await last.ended).toMatchObject({ code: 1, err: expect.stringContaining('whole, but their copy is not') });
    expect(await box.command(...args)).toMatchObject({ code: 0, out: expect.stringContaining(' 0 computed') });
    expect(await readTable(await fetched(box, 'c'), 'results')).toHaveLength(200);
  });

  test.each([
    ['s3://no-such-bucket/d', {}, 1, /bucket does not exist/],
    ['s3://yard/d', { AWS_SECRET_ACCESS_KEY: 'hush-hush' }, 1, /signature.*AWS_SECRET_ACCESS_KEY/i],
    ['yard/d', {}, 2, /s3:\/\/BUCKET\/PREFIX/],
    ['s3://key:hush-hush@yard/d', {}, 2, /AWS variables/],
  ])('at %s with %j is refused before anything is written', async (url, env, code, message) => {
    const box = withBucket();
    const refused = await box.start(['run', box.probeSweep({ i: 1 }), '--copy-to', url], env).ended;
    expect(refused).toMatchObject({ code, err: expect.stringMatching(message) });
    expect(refused.err).toMatch(/^error: (?!.*hush).*\n$/);
    expect(readdirSync(box.folder)).toHaveLength(1);
  });

  test("is joined with a folder that has another sweep's whole results, and nothing of it is lost", async () => {
    const box = withBucket();
    const [fine, coarse] = [[0, 0.1], [0.2]].map((froude, n) => box.write(`${n}.yaml`, longTerm(froude)));
    const run = (out) => box.command('run', fine, '--out', out, '--no-report', '--copy-to', 's3://yard/f');
    await Promise.all([run('vm'), solve(coarse, { out: box.path('laptop') })]);
    expect(await run('laptop')).toMatchObject({ code: 0, out: expect.stringContaining(' 0 computed') });
  });

  test.each(['manifest.json', 'report.html', 'rao/part-00000.parquet'])(
    "leaves another program's %s alone",
    async (name) => {
      const [box, prefix] = [withBucket(), `e-${name.slice(0, 3)}`];
      await put(`${prefix}/${name}`, '{"name":"theirs"}');
      expect(await box.command('run', box.probeSweep({ i: 1 }), '--copy-to', `s3://yard/${prefix}`)).toMatchObject({
        code: 2,
      });
      expect(Buffer.from(await s3.get(`${prefix}/${name}`)).toString()).toContain('theirs');
    },
  );
});
