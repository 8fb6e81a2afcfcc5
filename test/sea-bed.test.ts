import { expect, test } from 'vitest';
import { plan, readTable } from '../index.js';
import { sandbox, writeShared } from './support/harness.js';

const barge = (changes) => ({
  length: 40,
  hull: { box: { breadth: 10, depth: 8 } },
  roll_damping: 'none',
  loadings: { a: { draught: 5, kg: 3 } },
  ...changes,
});
const sweepOf = (ship, water_depth, axes) => ({
  ship,
  analysis: 'rao',
  solver: 'panel',
  panel: { size: 5 },
  water_depth,
  axes: { heading: 150, omega: [1], ...axes },
});
const planOf = (ship, depthM) => plan(writeShared('shoal.yaml', sweepOf(ship, depthM)));

test('a depth that equals the draught is bad input', async () => {
  const box = sandbox();
  const { code, err } = await box.command('run', box.write('sweep.yaml', sweepOf(barge(), 5)), '--out', 'out');
  expect(err).toMatch(/water_depth: is no more than the 5.00 m that loading a draws\. Raise it/);
  expect(code).toBe(2);
});

test('so is one that is a hair more, but a centimetre is taken with a warning', async () => {
  for (const hairM of [1e-12, 1e-7, 1e-3])
    await expect(planOf(barge(), 5 + hairM)).rejects.toThrow(/no more than the 5.00 m that loading a draws/);
  expect((await planOf(barge(), 5.01)).warnings.join()).toMatch(/from the sea bed/);
});

test('the draught is that of the lowest point: a bilge, an end, or a dome under the baseline', async () => {
  const weighted = (weight) =>
    barge({ loadings: { a: { weights: [{ mass_t: 2050, x_aft: 0, x_fwd: 40, vcg: 3, ...weight }] } } });
  for (const weight of [{ tcg: 0.1 }, { lcg: 20.5 }]) {
    await expect(planOf(weighted(weight), 5.2)).rejects.toThrow(/no more than the 5\.[3-4]\d m/);
    await planOf(weighted(weight), 5.6);
  }
  const station = (x, keelM) => [`${x},0,${keelM}`, `${x},1,0`, `${x},5,0`, `${x},5,8`];
  const offsets = writeShared('dome.csv', ['x,y,z', station(0, 0), station(35, 0), station(40, -2)].flat().join('\n'));
  await expect(planOf(barge({ hull: { offsets } }), 7)).rejects.toThrow(/no more than the 7.00 m/);
});

test('a damaged ship that sinks onto the bed is a failure that says so, and the intact one is solved', async () => {
  const box = sandbox();
  // A fifth of her is open to the sea, so she draws 5 / 0.8 m.
  const ship = barge({ compartments: { hold: { x: [16, 24], permeability: 1 } }, damages: { holed: ['hold'] } });
  const sweep = box.write('sweep.yaml', sweepOf(ship, 6.25, { damage: ['intact', 'holed'] }));
  expect((await box.command('run', sweep, '--out', 'out', '--no-report')).code).toBe(1);
  const [first] = await readTable(box.path('out'), 'failures');
  expect(first).toMatchObject({
    damage: 'holed',
    cause: expect.stringMatching(/sea bed.* draws 6.25 m.*Raise water_depth/),
  });
  expect(new Set((await readTable(box.path('out'), 'rao')).map(({ damage }) => damage))).toEqual(new Set(['intact']));
});
