// No sum or extreme is over fewer cases than were asked for without the summary saying so, first.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readTable } from '../index.js';
import { boxShip, sandbox, solve } from './support/harness.js';

const LEFT_OUT = 'Left out of the results below';
const ship = { length: 100, hull: { box: { breadth: 16, depth: 10 } }, loadings: { design: { draught: 4, kg: 5.5 } } };
const inSea = { heading: 120, sea_state: [{ hs: 5, tz: 8 }] };
/** She rolls 10° to 20° in this sea, so the angle that counts as a capsize sets how many runs are lost. */
const simulated = (capsizeDeg) => ({
  version: 1,
  ship,
  sea: { spreading: 'none' },
  cuts: [50],
  time_domain: { duration_s: 100, components: 30, whipping: false, capsize_deg: capsizeDeg },
});
const designSea = (capsizeDeg) => ({
  ...simulated(capsizeDeg),
  time_domain: { ...simulated(capsizeDeg).time_domain, duration_s: undefined },
  analysis: 'long-term',
  axes: { ...inSea, omega: { from: 0.3, to: 1.5, step: 0.1 } },
  long_term: { probability: 1e-2, nonlinear: { seeds: 4 } },
  tables: ['long_term', 'nonlinear_long_term'],
});

test('a design sea that too few runs survive is a failure, and the first thing that terminal and report say', async () => {
  const box = sandbox();
  const { code, out } = await box.command('run', box.write('sweep.yaml', designSea(5)), '--out', 'out', '--threads', 1);
  expect(code).toBe(1);
  const fate = /[4-8]\d of 80 runs capsized in the design seas/;
  const [title, , first] = out.split('\n');
  expect([title, first]).toEqual([LEFT_OUT, expect.stringMatching(fate)]);
  expect(out).toMatch(/Failed, and missing from the results below.*\n.*\n +design-sea fits +1 +1\n/);
  expect(await readTable(box.path('out'), 'nonlinear_long_term')).toEqual([]);
  expect(await readTable(box.path('out'), 'long_term', (row) => row.response === 'vbm')).toMatchObject([
    { basis: 'rule split' },
  ]);
  expect(await readTable(box.path('out'), 'failures')).toMatchObject([
    { loading: 'design', cause: expect.stringMatching(fate) },
  ]);
  expect(/<caption>(.*?)</.exec(readFileSync(join(box.path('out'), 'report.html'), 'utf8'))[1]).toBe(LEFT_OUT);
});

test('a nonlinear long-term value that stands on survivors says how many were lost', async () => {
  const run = await solve(designSea(17));
  const { runs, lost, missing } = await run.row('nonlinear_long_term', { response: 'vbm' });
  expect(lost).toBeGreaterThan(0);
  expect([runs + lost, missing]).toEqual([80, 0]);
  expect(run.manifest.summary[0]).toMatchObject({
    title: LEFT_OUT,
    rows: [
      [
        expect.any(String),
        expect.stringMatching(`^${lost} of 80 runs capsized.*the other ${runs}, and may be too low`),
      ],
    ],
  });
});

test('a fit of extremes over survivors says how many were lost', async () => {
  const axes = { ...inSea, seed: { from: 1, to: 8, step: 1 } };
  const run = await solve({ ...simulated(17), analysis: 'time-domain', axes });
  const lost = (await run.rows('runs', { outcome: 'capsized' })).length;
  expect(await run.row('extreme_fits', { response: 'vbm' })).toMatchObject({ runs: 8 - lost, lost, missing: 0 });
  expect(run.manifest.warnings.join()).toMatch(new RegExp(`over the runs that survive.*${lost} of 8 runs capsized`));
});

test.each([
  ['quasi-static', { wave_height: 2 }],
  ['short-term', { ...inSea, omega: [0.5, 0.7] }],
])('a %s summary starts with the ship that is lost in still water, in whichever variant', async (analysis, axes) => {
  const holed = boxShip({ compartments: { hold: { x: [45, 55] } }, damages: { holed: ['hold'] } });
  const lengths = { 'ship.compartments.hold.x.0': [45, 5], 'ship.compartments.hold.x.1': [55, 95] };
  const { manifest } = await solve({
    ship: holed,
    analysis,
    cuts: 3,
    axes: { ...axes, ...lengths, damage: ['intact', 'holed'] },
    zip: Object.keys(lengths),
  });
  expect(manifest.summary[0]).toMatchObject({
    title: LEFT_OUT,
    rows: [['2', 'even, holed', 'she sinks in still water']],
  });
});
