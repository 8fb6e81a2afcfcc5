import {
  appendFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { parse } from 'csv-parse/sync';
import { readSheet } from 'read-excel-file/node';
import { describe, expect, test } from 'vitest';
import { Ledger } from '../coordinator/store/ledger/ledger.js';
import { plan, readTable } from '../index.js';
import { ledgerRecords } from './stored/folders.js';
import { boxShip, fullHull, sandbox, solve } from './support/harness.js';
import { fingerprints, inProject, MAIN, manifestOf, statusOf, until } from './support/sandbox.js';

const longTerm = (froude = [0.1]) => ({
  ship: fullHull(),
  analysis: 'long-term',
  cuts: 5,
  responses: { deck: { kind: 'stress', x: 90, factors: { vbm: 5e-5 } } },
  axes: { froude, heading: { from: 0, to: 180, step: 30 }, sea_state: 'iacs-rec34-rev2' },
});

test('one thread, two threads and two workers over NATS give the same bytes, which DuckDB reads', async () => {
  const box = sandbox();
  const [sweep, server] = [box.write('sweep.yaml', longTerm()), await box.server()];
  const workers = [await box.worker(server.url), await box.worker(server.url)];
  const ways = [
    ['--threads', 1],
    ['--threads', 2],
    ['--nats', server.url],
  ];
  for (const [n, way] of ways.entries())
    expect(await box.command('run', sweep, '--no-report', '--out', n, ...way)).toMatchObject({ code: 0 });
  for (const other of ['1', '2']) expect(fingerprints(box.path(other))).toEqual(fingerprints(box.path('0')));
  for (const worker of workers) worker.kill('SIGTERM');
  for (const worker of workers) expect((await worker.ended).err).toMatch(/done: [1-9]\d* tasks/);

  const duck = await (await DuckDBInstance.create()).connect();
  for (const [table, count] of Object.entries(manifestOf(box.path('0')).tables)) {
    const theirs = (
      await duck.runAndReadAll('SELECT * FROM read_parquet($1)', [join(box.path('0'), table, '*.parquet')])
    ).getRowObjectsJS();
    const ours = await readTable(box.path('0'), table);
    expect(theirs).toHaveLength(count);
    const plain = (row) => JSON.stringify(row, (_, value) => (typeof value === 'bigint' ? Number(value) : value));
    expect(
      theirs.findIndex((row, i) => plain(row) !== plain(ours[i])),
      table,
    ).toBe(-1);
  }
});

test.each([
  ['no rows', '[]', 0],
  ['only nulls', '{ size: null, label: null }', 2],
])('a table with %s keeps its declared types in DuckDB', async (_, result, count) => {
  const source = `export default { name: 'k', columns: { size: 'number', label: 'text' }, run: () => (${result}) };`;
  const { out } = await solve({ analysis: 'custom', kernel: sandbox().write('k.mjs', source), axes: { i: [1, 2] } });
  const duck = await (await DuckDBInstance.create()).connect();
  const read = await duck.runAndReadAll('SELECT size, label FROM read_parquet($1)', [join(out, 'results/*.parquet')]);
  expect(read.columnTypes().map(String)).toEqual(['DOUBLE', 'VARCHAR']);
  expect(read.getRowsJS()).toEqual(Array(count).fill([null, null]));
});

test("the ro-pax's sampled breaches are the same on one thread and on four", async () => {
  const sweep = {
    ship: inProject('sweeps/ships/ropax/ship.yaml'),
    analysis: 'damage-index',
    axes: { loading: 'deepest', damage: { model: 'solas-collision', samples: 1000, seed: 1 } },
  };
  const [one, four] = [await solve(sweep, { threads: 1 }), await solve(sweep, { threads: 4 })];
  expect(one.manifest.counts).toMatchObject({ failed: 0, reused: 0 });
  expect(fingerprints(four.out)).toEqual(fingerprints(one.out));
});

test('a second run computes nothing, and a new speed only what is new; plan knows the tasks', async () => {
  const first = await solve(longTerm());
  const before = fingerprints(first.out);
  expect((await solve(longTerm(), { out: first.out })).manifest.counts.computed).toBe(0);
  expect(fingerprints(first.out)).toEqual(before);
  const { counts, timings } = (await solve(longTerm([0, 0.1]), { out: first.out })).manifest;
  expect(counts.reused).toBe(first.manifest.counts.tasks);
  expect(timings.stages.find(({ name }) => name === 'sections')).toMatchObject({ computed: 0 });
  expect(await plan(sandbox().write('sweep.yaml', longTerm([0, 0.1])))).toMatchObject({
    cases: 2 * 7 * 160,
    tasks: counts.tasks,
  });
});

test('an edited hull is never mixed with stale results, and a touched one reuses all', async () => {
  const box = sandbox();
  const offsets = (breadth) =>
    box.write(
      'offsets.csv',
      `x,y,z\n${[0, 100].map((x) => `${x},0,0\n${x},${breadth},0\n${x},${breadth},10`).join('\n')}`,
    );
  const sweep = (tables) =>
    box.write('sweep.yaml', {
      ship: boxShip({ hull: { offsets: 'offsets.csv' } }),
      analysis: 'rao',
      axes: { omega: 0.6 },
      tables,
    });
  offsets(10);
  const { out } = await solve(sweep());
  utimesSync(box.path('offsets.csv'), 1, 1);
  expect((await solve(sweep(), { out })).manifest.counts.computed).toBe(0);
  offsets(10.5);
  await solve(sweep(['rao']), { out });
  expect(existsSync(join(out, 'coefficients'))).toBe(false);
  expect(fingerprints(out)).toEqual(fingerprints((await solve(sweep(['rao']))).out));
});

test('a torn or corrupted ledger record is computed again', async () => {
  const box = sandbox();
  const run = () =>
    box.command('run', box.probeSweep({ i: { from: 1, to: 30, step: 1 } }), '--out', 'out', '--no-report');
  await run();
  const [before, segment] = [fingerprints(box.path('out')), box.path('out/ledger/segment-000001.log')];
  const bytes = readFileSync(segment);
  bytes[18 + 41 + 3] ^= 1;
  writeFileSync(segment, bytes);
  const lastCase = ledgerRecords(box.path('out'))[29];
  truncateSync(segment, lastCase.end - 5);
  expect((await run()).err).toContain('damaged records');
  expect(manifestOf(box.path('out')).counts.computed).toBe(2);
  expect(fingerprints(box.path('out'))).toEqual(before);
});

test('tasks that throw, hang, end their thread or give NaN become failures, and --retry-failed takes them up', async () => {
  const box = sandbox();
  const sweep = box.probeSweep({ kind: ['fine', 'throws', 'hangs', 'exits', 'nan'], i: [1, 2] });
  const run = (...more) =>
    box.command('run', sweep, '--out', 'out', '--task-timeout', 0.5, '--attempts', 2, '--threads', 2, ...more);
  expect(await run()).toMatchObject({ code: 1, err: expect.stringContaining('2 × the probe threw') });
  const failures = await readTable(box.path('out'), 'failures');
  expect(failures.map((row) => [JSON.parse(row.case).kind, row.attempts]).filter((_, i) => i % 2 === 0)).toEqual([
    ['throws', 2],
    ['hangs', 2],
    ['exits', 2],
    ['nan', 2],
  ]);
  expect(failures.map((row) => row.cause).join()).toMatch(/threw.*time limit.*thread died.*not finite/);
  expect(await readTable(box.path('out'), 'results')).toHaveLength(2);
  expect(JSON.parse((await box.command('status', 'out', '--json')).out)).toMatchObject({
    state: 'done',
    failed: 8,
    failures: Array(4).fill({ count: 2 }),
  });
  expect(readFileSync(box.path('out/report.html'), 'utf8')).toContain('8 of 10 tasks failed');

  box.write('mended', '');
  const begun = box.begun().length;
  expect(await run()).toMatchObject({ code: 1 });
  // A time limit may be the machine's fault, and is not remembered.
  expect(box.begun().slice(begun)).toMatchObject([{ kind: 'hangs' }, { kind: 'hangs' }]);
  expect(await run('--retry-failed')).toMatchObject({ code: 0 });
  expect(box.begun()).toHaveLength(begun + 8);
});

test('what depends on a failed task fails too, and no long-term value is summed over the gap', async () => {
  const box = sandbox();
  const ship = boxShip({ loadings: { a: { draught: 5, kg: 6 }, b: { draught: 4, kg: 6 } } });
  const sweep = box.write('sweep.yaml', {
    ship,
    analysis: 'long-term',
    axes: { sea_state: [{ hs: 3, tz: 8 }] },
    long_term: { profile: { a: 1, b: 3 } },
    cuts: 3,
  });
  const whole = await solve(sweep);
  const [stored, records] = [new Ledger(join(whole.out, 'ledger')), ledgerRecords(whole.out)];
  const { id } = records.find((record) => stored.sizeOf(record.id) > 0 && stored.readDecoded(record.id).resonance);
  await stored.close();
  const ledger = new Ledger(box.path('out/ledger'));
  ledger.recordFailure(id, { cause: 'as arranged', attempts: 3 });
  await ledger.close();
  expect(await box.command('run', sweep, '--out', 'out')).toMatchObject({
    code: 1,
    err: expect.stringContaining('a result that it needs has failed'),
  });
  expect(await readTable(box.path('out'), 'long_term')).toEqual(await whole.rows('long_term', { loading: 'b' }));
  expect((await readTable(box.path('out'), 'failures')).map(({ stage, loading }) => `${stage} ${loading}`)).toEqual([
    'roll a',
    'responses a',
    'profiles all',
  ]);
  expect(await box.command('run', sweep, '--out', 'out', '--retry-failed')).toMatchObject({ code: 0 });
  expect(fingerprints(box.path('out'))).toEqual(fingerprints(whole.out));
});

describe('a run that is stopped', () => {
  async function started(box) {
    const args = [
      'run',
      box.probeSweep({ i: { from: 1, to: 300, step: 1 }, ms: 10 }),
      '--out',
      'out',
      '--threads',
      2,
      '--batch-size',
      2,
      '--no-report',
    ];
    const child = box.start(args);
    await until(() => box.begun().length > 100);
    return { child, resume: () => box.command(...args) };
  }

  test.each([
    ['SIGINT', { code: 130 }],
    ['SIGKILL', { signal: 'SIGKILL' }],
    ['cancel', { code: 130 }],
  ])('by %s resumes, and repeats only what was in flight', async (how, ending) => {
    const box = sandbox();
    const { child, resume } = await started(box);
    if (how === 'cancel') expect(await box.command('cancel', 'out')).toMatchObject({ code: 0 });
    else child.kill(how);
    expect(await child.ended).toMatchObject(ending);
    expect((await box.command('status', 'out')).out).toContain('interrupted');
    expect(await box.command('export', 'out', 'results')).toMatchObject({
      code: how === 'SIGKILL' ? 2 : 0,
      err: expect.stringContaining('resume'),
    });
    expect(await resume()).toMatchObject({ code: 0 });
    expect((await readTable(box.path('out'), 'results')).map((row) => row.square)).toEqual(
      Array.from({ length: 300 }, (_, i) => (i + 1) ** 2),
    );
    // Two batches of two for each of two threads.
    expect(box.begun().length - 300).toBeLessThanOrEqual(8);
  });

  test.skipIf(process.platform === 'win32').each(['ledger/segment-000001.log', 'rao'])(
    'by a disk too full for %s says so, and resumes',
    async (file) => {
      const box = sandbox();
      const sweep = box.write('sweep.yaml', { ship: fullHull(), analysis: 'rao', cuts: 61 });
      const [args, calm] = [['run', sweep, '--out', 'out', '--no-report'], await solve(sweep)];
      const { size } = statSync(join(calm.out, calm.manifest.parts[file]?.[0].path ?? file));
      const limit = `ulimit -f ${Math.floor((0.9 * size) / 512)}; exec "$@"`;
      const limited = await box.spawn('sh', ['-c', limit, 'sh', process.execPath, MAIN, ...args]).ended;
      expect(limited).toMatchObject({ code: 1, err: expect.stringMatching(/is full.*resumes/) });
      expect(await box.command(...args)).toMatchObject({ code: 0 });
      expect(manifestOf(box.path('out')).counts.reused).toBeGreaterThan(1);
      expect(fingerprints(box.path('out'))).toEqual(fingerprints(calm.out));
    },
  );
});

test('a second coordinator on a folder is refused, and status --watch follows the first', async () => {
  const box = sandbox();
  const args = ['run', box.probeSweep({ kind: ['waits'] }), '--out', 'out', '--no-report', '--log', 'json'];
  const first = box.start([...args, '--metrics', 0]);
  await until(() => box.begun().length > 0 && statusOf(box.path('out')).state === 'running');
  expect(await box.command(...args)).toMatchObject({ code: 1, err: expect.stringContaining('already running') });
  const metrics = await (await fetch(/http:[^"]+/.exec(first.err)[0])).text();
  expect(metrics).toMatch(/^seasweep_tasks 1$/m);
  const watcher = box.start(['status', 'out', '--watch']);
  await until(() => watcher.out.includes('running'));
  box.write('mended', '');
  expect((await watcher.ended).out).toMatch(/done in/);
  for (const line of (await first.ended).err.trim().split('\n')) expect(JSON.parse(line)).toHaveProperty('level');
});

test('export prints every digit, filters, and keeps a name that looks like a formula as text', async () => {
  const box = sandbox();
  const ship = boxShip({ loadings: { '=1+1': { draught: 5, kg: 6 }, 'a,"b"': { draught: 4, kg: 6 } } });
  const { out, rows } = await solve({ ship, analysis: 'rao', axes: { heading: 150, omega: [0.5, 0.7] }, cuts: 3 });
  const exported = parse((await box.command('export', out, 'rao')).out, { columns: true });
  expect(exported.map((row) => Number(row.amplitude))).toEqual((await rows('rao')).map((row) => row.amplitude));
  expect([...new Set(exported.map((row) => row.loading))]).toEqual(["'=1+1", 'a,"b"']);
  const filter = [
    '--columns',
    'loading,x_m',
    '--where',
    'response=vbm,heave',
    '--where',
    'omega_rad_s>0.6',
    '--where',
    'x_m>=50',
  ];
  expect((await box.command('export', out, 'rao', ...filter)).out).toBe(
    `loading,x_m\n'=1+1,50\n'=1+1,100\n"a,""b""",50\n"a,""b""",100\n`,
  );
  await box.command('export', out, 'rao', ...filter, '--xlsx', 'rao.xlsx');
  expect((await readSheet(box.path('rao.xlsx'))).slice(0, 2)).toEqual([
    ['loading', 'x_m'],
    ['=1+1', 50],
  ]);
  expect(await box.command('export', out, 'rao', '--columns', 'amplitde')).toMatchObject({
    code: 2,
    err: expect.stringContaining('"amplitude"'),
  });
});

test('compare sets one run or damage case against another', async () => {
  const box = sandbox();
  const ship = boxShip({ compartments: { hold: { x: [40, 60], permeability: 1 } }, damages: { hold: ['hold'] } });
  const { out } = await solve({ ship, analysis: 'rao', axes: { damage: ['intact', 'hold'], omega: 0.7 } });
  const [still, peaks] = JSON.parse((await box.command('compare', out, out, '--damage', 'intact,hold', '--json')).out);
  expect(still.rows[0]).toMatchObject({
    quantity: 'draught_m',
    a: expect.closeTo(5),
    b: expect.closeTo(6.25),
    change: expect.closeTo(0.25),
  });
  expect(peaks.rows.map((row) => row.quantity)).toContain('vbm (kNm/m)');
  expect((await box.command('compare', out, out)).out).toMatch(/even, hold +draught_m +6.25 +6.25 +0.0/);
});

test('plan counts ten million cases by multiplication, writes nothing, and refuses far more', async () => {
  const box = sandbox();
  const axes = {
    froude: { from: 0, to: 0.3, count: 100 },
    heading: { from: 0, to: 356.4, count: 100 },
    omega: { from: 0.2, to: 2, count: 1000 },
  };
  const planned = await box.command(
    'plan',
    box.write('big.yaml', { ship: fullHull(), analysis: 'rao', axes }),
    '--json',
  );
  expect(JSON.parse(planned.out).cases).toBe(1e7);
  const huge = box.probeSweep(Object.fromEntries(Array.from({ length: 30 }, (_, i) => [`a${i}`, [0, 1]])));
  expect(await box.command('run', huge)).toMatchObject({ code: 2, err: expect.stringContaining('1,073,741,824') });
  expect(readdirSync(box.folder)).toHaveLength(2);
});

test.each(readdirSync(inProject('sweeps/templates')).flatMap((name) => /(.*)\.sweep/.exec(name)?.[1] ?? []))(
  'init %s writes a sweep that runs',
  async (analysis) => {
    const box = sandbox();
    expect(await box.command('init', analysis, 'new')).toMatchObject({ code: 0 });
    expect(await box.command('run', 'new/sweep.yaml')).toMatchObject({ code: 0 });
    expect(manifestOf(box.path('results/sweep')).analysis).toBe(analysis);
    appendFileSync(box.path('new/sweep.yaml'), '# mine');
    expect(await box.command('init', analysis, 'new')).toMatchObject({ code: 2 });
  },
);

test.each(readdirSync(inProject('sweeps')).filter((name) => name.endsWith('.yaml')))(
  'the example %s plans without a warning',
  async (name) => {
    const { cases, warnings } = await plan(inProject(`sweeps/${name}`));
    expect(cases).toBeGreaterThan(0);
    expect(warnings.filter((warning) => !warning.includes('steepest'))).toEqual([]);
  },
);
