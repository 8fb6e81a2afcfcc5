// Damage on the disk is never read as numbers, and the same run mends it.
import { cpSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { storedReport } from '../coordinator/store/kept-files.js';
import { Ledger } from '../coordinator/store/ledger/ledger.js';
import { readManifest } from '../coordinator/store/manifest.js';
import { readPanelModel } from '../coordinator/store/panel-model.js';
import { readEnding, readStatus } from '../coordinator/store/status.js';
import { writeReport } from '../coordinator/write-report.js';
import { InputError, plan, readTable, run } from '../index.js';
import { ledgerRecords } from './stored/folders.js';
import { boxShip, sandbox, solve } from './support/harness.js';
import { seeded } from './support/random.js';
import { filesIn, fingerprints, flipBits, inProject, manifestOf } from './support/sandbox.js';

const SWEEP = {
  ship: boxShip(),
  analysis: 'long-term',
  cuts: 3,
  axes: { froude: [0, 0.1], heading: [0, 90, 180], sea_state: [{ hs: 4, tz: 8 }] },
};
const SEGMENT = 'ledger/segment-000001.log';

async function finished(box, options) {
  const sweep = box.write('sweep.yaml', SWEEP);
  return { sweep, ...(await solve(sweep, { out: box.path('out'), ...options })) };
}

test('a flipped byte at 200 seeded places is never a wrong number or a stack trace, and is always mended', async () => {
  const box = sandbox();
  const { sweep, out, manifest } = await finished(box, { report: true });
  cpSync(out, box.path('whole'), { recursive: true });
  const readers = [
    ...Object.keys(manifest.tables).map((table) => () => readTable(out, table)),
    () => readManifest(out).summary,
    () => readStatus(out).summary,
    () => readEnding(out),
    () => readPanelModel(out),
    async () => (await plan(sweep, { out })).cases,
  ];
  const right = await Promise.all(readers.map((read) => read()));
  const [random, files, tables] = [seeded(17), filesIn(out), fingerprints(out)];
  const reportOf = (folder) => readFileSync(join(folder, 'report.html'), 'utf8');

  for (let flip = 0; flip < 200; flip++) {
    rmSync(out, { recursive: true });
    cpSync(box.path('whole'), out, { recursive: true });
    const path = files[flip % files.length];
    const at = Math.floor(random.between(0, statSync(path).size));
    const place = `${relative(out, path)} at ${at}`;
    flipBits(path, at, Math.floor(random.between(1, 256)));
    const refused = (error) =>
      expect([error instanceof InputError, error.message], place).toEqual([true, expect.stringContaining(path)]);
    for (const [n, read] of readers.entries())
      await (async () => read())().then(
        (value) => expect(JSON.stringify(value) === JSON.stringify(right[n]), place).toBe(true),
        refused,
      );
    if (!path.endsWith('report.html'))
      await writeReport(out).then(
        () => expect(reportOf(out) === reportOf(box.path('whole')), place).toBe(true),
        refused,
      );

    const { counts } = await run(sweep, { out, threads: 1 });
    expect(counts.computed, place).toBeLessThanOrEqual(1);
    expect(fingerprints(out), place).toEqual(tables);
    for (const name of Object.keys(manifest.files))
      expect(readFileSync(join(out, name)).equals(readFileSync(box.path(`whole/${name}`))), place).toBe(true);
    const ledger = new Ledger(join(out, 'ledger'));
    expect([ledger.damaged, !!storedReport(out), readStatus(out).state], place).toEqual([[], true, 'done']);
    await ledger.close();
  }
}, 900_000);

test("one wrong bit anywhere in a segment's first line or a record's header costs that record at most", async () => {
  const { out } = await finished(sandbox());
  const [records, path] = [ledgerRecords(out), join(out, SEGMENT)];
  for (let at = 0; at < 18 + 41; at++) {
    for (const mask of [1, 2, 128]) {
      flipBits(path, at, mask);
      const ledger = new Ledger(join(out, 'ledger'));
      expect(records.filter(({ id }) => !ledger.has(id))).toEqual(at < 18 ? [] : [records[0]]);
      expect(ledger.damaged).toHaveLength(1);
      await ledger.close();
      flipBits(path, at, mask);
    }
  }
});

test.each([
  [
    'changed',
    'long_term/part-00000.parquet',
    (path) => [40, 41, 42, 43].forEach((at) => flipBits(path, at, 255)),
    'is damaged',
  ],
  ['cut', 'long_term/part-00000.parquet', (path) => truncateSync(path, 100), 'is damaged'],
  ['missing', 'long_term/part-00000.parquet', rmSync, 'is missing'],
  ['cut', 'manifest.json', (path) => truncateSync(path, 100), 'is damaged'],
  ['missing', 'manifest.json', rmSync, 'is missing'],
  ['changed', 'manifest.json', (path) => flipBits(path, readFileSync(path).indexOf('2')), 'is damaged'],
])('the commands name a %s %s and print no number, and run mends it', async (_, file, spoil, fault) => {
  const box = sandbox();
  const { sweep, out } = await finished(box);
  const before = fingerprints(out);
  spoil(join(out, file));
  for (const args of [
    ['export', 'out', 'long_term'],
    ['report', 'out'],
    ['compare', 'out', 'out'],
  ])
    expect(await box.command(...args)).toMatchObject({
      code: 2,
      out: '',
      err: `error: ${join('out', file)} ${fault}. Run the sweep again: it mends the folder, and computes only what was lost.\n`,
    });
  expect(await box.command('run', sweep, '--out', 'out')).toMatchObject({ code: 0 });
  expect([fingerprints(out), manifestOf(out).counts.computed]).toEqual([before, 0]);
  expect((await box.command('run', sweep, '--out', 'out')).err).not.toContain('damaged');
});

test.each([
  ['hydrostar', 'rao-points.json'],
  ['wamit', 'level-axes.json'],
  ['report', 'report-data.json'],
])('%s refuses a wrong digit in %s', async (command, file) => {
  const box = sandbox();
  const path = join((await finished(box)).out, file);
  flipBits(path, readFileSync(path).indexOf('100'), 2);
  expect(await box.command(command, 'out', ...(command === 'report' ? [] : ['--out', 'files']))).toMatchObject({
    code: 2,
    err: expect.stringContaining(`${file} is damaged`),
  });
});

test('a part that is damaged while the run goes on is made again before it ends', async () => {
  const box = sandbox();
  const axes = { ...SWEEP.axes, froude: { from: 0, to: 0.2, count: 30 } };
  const sweep = box.write('sweep.yaml', { ...SWEEP, axes, tables: ['rao'] });
  let part;
  const onStatus = ({ state, done, tasks }) => {
    if (part || state !== 'running' || done === tasks) return;
    part = filesIn(box.path('out')).find((path) => /parts.[0-9a-f]{32}$/.test(path));
    if (part) flipBits(part, 5000);
  };
  const { out, manifest } = await solve(sweep, { out: box.path('out'), onStatus });
  expect(manifest.warnings.join()).toContain('is damaged. What was lost is made again');
  expect(manifest.counts.computed).toBeLessThanOrEqual(1);
  expect(fingerprints(out)).toEqual(fingerprints((await solve(sweep)).out));
});

test.each([
  ['cut', (path) => truncateSync(path, 100)],
  ['missing', rmSync],
  ['garbled', (path) => writeFileSync(path, readFileSync(path).fill(255, 4, 200))],
])('a %s part of format 1, which has no checksums, is named without a stack trace', async (_, spoil) => {
  const box = sandbox();
  cpSync(inProject('test/data/stored/format-1/rao/finished'), box.path('out'), { recursive: true });
  spoil(filesIn(box.path('out/rao'))[0]);
  expect(await box.command('export', 'out', 'rao')).toMatchObject({
    code: 2,
    err: expect.stringMatching(/^error: out.rao.* Run the sweep again.*\n$/),
  });
});

test('a folder of a later format is refused, and left as it is', async () => {
  const box = sandbox();
  const { sweep, out } = await finished(box);
  const text = JSON.stringify({ ...manifestOf(out), format_version: 3 });
  writeFileSync(join(out, 'manifest.json'), text);
  await expect(run(sweep, { out })).rejects.toThrow('later seasweep');
  expect(readFileSync(join(out, 'manifest.json'), 'utf8')).toBe(text);
});
