import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ANALYSES } from '../coordinator/analyses/registry.js';
import { compareRuns } from '../coordinator/report/comparison.js';
import { writeReport } from '../coordinator/write-report.js';
import { statusText } from '../coordinator/report/terminal.js';
import { readStatus } from '../coordinator/store/status.js';
import { Interrupted, run } from '../index.js';
import { boxShip, sandbox, solve } from './support/harness.js';

test("init keeps a user's own ship, and writes a sweep for it", async () => {
  const box = sandbox();
  const own = readFileSync(box.write('mine/ship.yaml', boxShip({ compartments: { hold: { x: [0, 100] } } })), 'utf8');
  expect(await box.command('init', 'damage-index', 'mine')).toMatchObject({ code: 0 });
  expect(readFileSync(box.path('mine/ship.yaml'), 'utf8')).toBe(own);
  expect(await box.command('plan', 'mine/sweep.yaml')).toMatchObject({ code: 0 });
});

test('a capsize study that was cut short says how far it came, and fewer samples reuse its runs', async () => {
  const box = sandbox();
  const out = box.path('out');
  const compartments = { aft: { x: [0, 45] }, middle: { x: [45, 55] }, fore: { x: [55, 100] } };
  const study = (samples) => ({
    ship: boxShip({ compartments }),
    analysis: 'time-domain',
    axes: { damage: { model: 'solas-collision', samples }, heading: 'breach-side', sea_state: { sample: 'solas' } },
    cuts: [50],
    time_domain: { duration_s: 10, components: 20 },
  });
  const simulations = (stages) => stages.find(({ name }) => name === 'simulations');
  const stop = new AbortController();
  const onStatus = ({ stages }) => simulations(stages)?.computed >= 2 && setImmediate(() => stop.abort());
  await expect(
    run(box.write('night.yaml', study(500)), { out, threads: 1, signal: stop.signal, onStatus }),
  ).rejects.toThrow(Interrupted);
  expect(statusText(readStatus(out))).toMatch(/interrupted.*simulations +500 +[1-9]/s);
  expect(readFileSync(await writeReport(out), 'utf8')).toMatch(/has not finished.*cases are missing.*simulations/s);

  const { manifest, row } = await solve(study(2), { out });
  expect(simulations(manifest.timings.stages)).toMatchObject({ computed: 0, reused: 2 });
  const { probability } = await row('capsize', { damage: 'all' });
  expect((await compareRuns(out, out, {})).at(-1)).toMatchObject({ table: 'capsize', rows: [{ a: probability }] });
  const paired = await compareRuns(out, out, { damage: ['sample-1', 'sample-2'] });
  expect(paired[0].rows).toContainEqual(expect.objectContaining({ quantity: 'displacement_t' }));
  expect(await box.command('export', out, 'runs', '--where', 'outcome=Survived')).toMatchObject({
    code: 0,
    err: expect.stringContaining('none of the 2 rows'),
  });
});

test("compare keeps a user's damage that is named like a sampled breach", async () => {
  const ship = boxShip({ compartments: { hold: { x: [45, 55] } }, damages: { 'sample-1': ['hold'] } });
  const { out } = await solve({ ship, analysis: 'quasi-static', axes: { damage: ['intact', 'sample-1'] } });
  const [{ rows }] = await compareRuns(out, out, {});
  expect(rows.filter(({ quantity }) => quantity === 'draught_m')).toHaveLength(2);
});

test('a ship file given as a sweep, and an export with no table, say what to do; the help of init lists every analysis', async () => {
  const box = sandbox();
  expect(await box.command('run', box.write('ship.yaml', boxShip()))).toMatchObject({
    code: 2,
    err: expect.stringContaining('this is a ship file'),
  });
  const { out } = await solve({ ship: boxShip(), analysis: 'rao', axes: { omega: 0.5 } });
  expect(await box.command('export', out)).toMatchObject({
    code: 2,
    err: expect.stringContaining('are: equilibrium, rao'),
  });
  const help = (await box.command('init', '--help')).out;
  expect(Object.keys(ANALYSES).filter((name) => !help.includes(name))).toEqual([]);
});
