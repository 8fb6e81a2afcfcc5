// The graph of tasks, and the parts that it leaves.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CaseOrder } from '../coordinator/dispatch/case-order.js';
import { plan, readTable } from '../index.js';
import { boxShip, expectNear, fullHull, peak, sandbox, solve, total } from './support/harness.js';
import { fingerprints, manifestOf } from './support/sandbox.js';

const SEAS = { heading: { from: 0, to: 180, step: 30 }, sea_state: 'iacs-rec34-rev2' };
const LONG_TERM = { ship: boxShip(), analysis: 'long-term', cuts: 5, axes: { ...SEAS, froude: [0, 0.1] } };

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => ({ name, ...statSync(join(folder, name)) }))
    .filter(({ name }) => statSync(join(folder, name)).isFile());
const partsIn = (out) =>
  filesIn(out).flatMap(({ name, ino, mtimeMs }) => (name.endsWith('.parquet') ? `${name} ${ino} ${mtimeMs}` : []));

test('what nested cases do counts in the order of the code, in whatever order they end', async () => {
  const { scope } = fc.letrec((tie) => ({
    scope: fc.array(fc.oneof({ maxDepth: 3 }, fc.constant(null), tie('scope')), { maxLength: 5 }),
  }));
  const property = fc.asyncProperty(scope, fc.scheduler(), async (tree, scheduler) => {
    const [seen, pathsOf] = [
      [],
      (items, path) => items.flatMap((item, n) => (item ? pathsOf(item, `${path}.${n}`) : `${path}.${n}`)),
    ];
    async function visit(order, items, path) {
      const inner = [];
      for (const [n, item] of items.entries()) {
        await scheduler.schedule(Promise.resolve());
        if (item) inner.push(visit(order.open(), item, `${path}.${n}`));
        else order.add(() => seen.push(`${path}.${n}`));
      }
      await Promise.all(inner);
      order.close();
    }
    await scheduler.waitFor(visit(new CaseOrder(), tree, ''));
    expect(seen).toEqual(pathsOf(tree, ''));
  });
  await fc.assert(property, { seed: 16, numRuns: 300 });
});

test('no stage waits for another: the first loading has its statistics before the last has its sections', async () => {
  const loadings = Object.fromEntries(Array.from({ length: 12 }, (_, n) => [`l${n}`, { draught: 3 + n / 4, kg: 5 }]));
  let overlapped = false;
  const onStatus = ({ stages }) => {
    const done = (name) => stages.find((stage) => stage.name === name)?.computed ?? 0;
    overlapped ||= done('responses') > 0 && done('sections') < 12;
  };
  await solve({ ...LONG_TERM, ship: boxShip({ loadings }), axes: SEAS, tables: ['long_term'] }, { onStatus });
  expect(overlapped).toBe(true);
});

test('the manifest lists each part with its checksum, nothing is stored twice, and a rerun touches no part', async () => {
  const sweep = sandbox().write('sweep.yaml', { ...LONG_TERM, cuts: 21 });
  const { out, manifest } = await solve(sweep, { report: true });
  for (const [table, parts] of Object.entries(manifest.parts)) {
    expect(readdirSync(join(out, table)).map((file) => `${table}/${file}`)).toEqual(parts.map(({ path }) => path));
    expect(total(parts.map(({ rows }) => rows))).toBe(manifest.tables[table]);
    for (const { path, checksum } of parts)
      expect(
        createHash('sha256')
          .update(readFileSync(join(out, path)))
          .digest('hex')
          .slice(0, 32),
      ).toBe(checksum);
  }
  const tableBytes = total(Object.values(manifest.parts).flatMap((parts) => parts.map(({ bytes }) => bytes)));
  expect(total(filesIn(join(out, 'ledger')).map(({ size }) => size))).toBeLessThan(0.05 * tableBytes);

  const [before, report] = [partsIn(out), statSync(join(out, 'report.html')).mtimeMs];
  expect((await solve(sweep, { out, report: true })).manifest.counts.computed).toBe(0);
  expect(partsIn(out)).toEqual(before);
  expect(statSync(join(out, 'report.html')).mtimeMs).toBe(report);
});

test('a part that is changed or deleted is computed again, and until then a deleted one is refused', async () => {
  const { out } = await solve(LONG_TERM);
  const before = fingerprints(out);
  const bytes = readFileSync(join(out, 'rao/part-00001.parquet'));
  bytes[bytes.length >> 1] ^= 1;
  writeFileSync(join(out, 'rao/part-00001.parquet'), bytes);
  rmSync(join(out, 'long_term'), { recursive: true });
  await expect(readTable(out, 'long_term')).rejects.toThrow(/long_term.*is missing.*Run the sweep again/);
  expect((await solve(LONG_TERM, { out })).manifest.counts.computed).toBe(1);
  expect(fingerprints(out)).toEqual(before);
  expect(readdirSync(join(out, 'ledger/parts'))).toEqual([]);
});

test('a sweep that is cut down keeps the parts that it drops, and plan counts what the folder holds', async () => {
  const box = sandbox();
  const [whole, half] = [[0, 0.1], [0.1]].map((froude, n) =>
    box.write(`${n}.yaml`, { ...LONG_TERM, axes: { ...SEAS, froude } }),
  );
  const { out, manifest } = await solve(half);
  const held = await plan(whole, { out });
  expect(held).toMatchObject({ reused: manifest.counts.tasks, changed_stages: [] });
  expect(held.left_s).toBeLessThan(0.6 * held.compute_s);
  expect((await box.command('plan', whole, '--out', out)).out).toMatch(/memory: about [\d.]+ MB.*4 tasks are done/s);

  expect((await solve(whole, { out })).manifest.counts).toMatchObject({ reused: held.reused, tasks: held.tasks });
  const before = fingerprints(out);
  await solve(half, { out });
  expect(await plan(whole, { out })).toMatchObject({ reused: held.tasks, left_s: 0 });
  expect((await solve(whole, { out })).manifest.counts.computed).toBe(0);
  expect(fingerprints(out)).toEqual(before);
});

test('responses that are shared among several tasks have the values that one task gives them', async () => {
  const sweep = (tables) => ({
    ship: fullHull(),
    analysis: 'long-term',
    cuts: 121,
    responses: { deck: { kind: 'stress', x: 90, factors: { vbm: 5e-5, hbm: 2e-5 } } },
    axes: {
      ...SEAS,
      heading: { from: 0, to: 330, step: 30 },
      sea_state: [
        { hs: 9, tz: 9 },
        { hs: 4, tz: 9 },
        { hs: 5, tz: 7 },
      ],
      wave_height: { from: 1, to: 16, step: 1 },
      omega: { from: 0.2, to: 1.4, step: 0.05 },
    },
    long_term: { profile: [{ weight: 1 }] },
    tables: ['long_term', 'design_waves', 'load_combination', 'contributions', 'fatigue', ...tables],
  });
  const [one, several] = [await solve(sweep([])), await solve(sweep(['rao']))];
  const tasksOf = ({ manifest }) => manifest.timings.stages.find(({ name }) => name === 'responses').tasks;
  expect([tasksOf(one), tasksOf(several) > 1]).toEqual([1, true]);
  const sorted = async (run, table) => (await run.rows(table)).map((row) => JSON.stringify(row)).sort();
  for (const table of Object.keys(one.manifest.tables))
    expect(await sorted(several, table), table).toEqual(await sorted(one, table));
  expect(several.manifest.summary).toEqual(one.manifest.summary);
  expect(several.manifest.tables.rao).toBe(12 * 16 * 25 * (7 + 6 * 121 + 1));

  // A profile of one course is that course, though its moments come from the ledger.
  const [course, profile] = [
    await one.rows('long_term', { loading: 'design' }),
    await one.rows('long_term', { loading: 'all' }),
  ];
  expect(profile).toHaveLength(course.length);
  const scale = peak(course.map(({ value }) => value));
  profile.forEach(({ value }, n) => expectNear(value, course[n].value, 1e-12, course[n].value + 1e-9 * scale));
});

test("a kernel's error keeps its stack, from a worker too", async () => {
  const box = sandbox();
  const [sweep, { url }] = [box.probeSweep({ kind: ['throws'] }), await box.server()];
  await box.worker(url);
  for (const [out, ...way] of [['here'], ['there', '--nats', url]]) {
    expect(await box.command('run', sweep, '--out', out, '--no-report', ...way)).toMatchObject({ code: 1 });
    const [{ cause, stack }] = await readTable(box.path(out), 'failures');
    expect(cause).toBe('the probe threw');
    expect(stack).toMatch(/^Error: the probe threw\n +at .*probe-kernel\.mjs:\d+/);
    expect(manifestOf(box.path(out)).state).toBe('done');
  }
});
