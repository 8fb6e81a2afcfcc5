import { expect, test } from 'vitest';
import { fitGumbel, gumbelQuantile } from '../shared/sea/gumbel.js';
import { boxShip, CONTAINER, expectNear, peak, solve, TANKER } from './support/harness.js';
import { inProject } from './support/sandbox.js';

const simulated = (ship, axes, time_domain, cuts = 3) =>
  solve({ ship, analysis: 'time-domain', axes, cuts, time_domain }, { threads: 2 });
const COLUMNS = { vsf: 'vsf_kN', vbm: 'vbm_kNm', hsf: 'hsf_kN', hbm: 'hbm_kNm', torsion: 'torsion_kNm' };

test('in calm water the loads are the static ones: trimmed, listing, with slack tanks, at speed', async () => {
  const axes = { damage: ['intact', 'dc5'] };
  const statics = await (
    await solve({ ship: TANKER, analysis: 'quasi-static', axes, cuts: 11, tables: ['girder_loads'] })
  ).rows('girder_loads');
  const rows = await (await simulated(TANKER, { ...axes, froude: [0, 0.15] }, { duration_s: 20 }, 11)).rows('extremes');
  for (const row of rows.filter(({ response }) => response in COLUMNS)) {
    const own = statics.filter(({ loading, damage }) => loading === row.loading && damage === row.damage);
    const scale = peak(own.map((load) => (row.unit === 'kN' ? load.vsf_kN : load.vbm_kNm)));
    for (const end of ['min', 'max'])
      expectNear(row[end], own.find(({ x_m }) => x_m === row.x_m)[COLUMNS[row.response]], 1e-4, scale);
  }
});

test('the flared ship sags more than she hogs, by a gap that grows with the waves', async () => {
  const run = await solve(inProject('sweeps/container-nonlinear.yaml'), { threads: 2 });
  const rows = await run.rows('extremes', { response: 'vbm', x_m: 135 });
  const ratios = rows.map(({ hogging, sagging }) => -sagging / hogging);
  // In the highest wave her bow goes under, and the gap stops growing, as the tank's does.
  ratios.slice(0, -1).forEach((ratio, n) => expect(ratio).toBeGreaterThan(ratios[n - 1] ?? 1));
  // The bow's slam sets her vibrating.
  const elastic = await run.rows('extremes', { response: 'vbm_elastic', x_m: 135 });
  const [rigid, whipped] = [rows.at(-1), elastic.at(-1)];
  expect(whipped.sagging_whipping_share).toBeGreaterThan(0.02);
  expectNear(whipped.sagging * (1 - whipped.sagging_whipping_share), rigid.sagging, 1e-12);
  for (const [response, { min }] of Object.entries({ deck_stress: rigid, deck_stress_elastic: whipped }))
    expectNear((await run.rows('extremes', { response })).at(-1).min, 3e-5 * min, 1e-9);
});

test("Lupașcu's options vanish in small waves, and slamming adds sag in high ones", async () => {
  const axes = { froude: 0.15, wave_length_ratio: 1.1, wave_height: [0.05, 10] };
  const [plain, slammed, linear, quadratic] = await Promise.all(
    [{ slamming: false }, {}, { sections: 'linear' }, { sections: 'quadratic' }].map(async (options) =>
      (await simulated(CONTAINER, axes, { duration_s: 150, whipping: false, steep_waves: false, ...options })).rows(
        'extremes',
      ),
    ),
  );
  const pick = (rows, response) => rows.filter((row) => row.response === response && [null, 135].includes(row.x_m));
  for (const rows of [slammed, linear, quadratic])
    expectNear(pick(rows, 'vbm')[0].sigma, pick(plain, 'vbm')[0].sigma, 0.01);
  expectNear(pick(plain, 'vbm_linear')[0].sigma, pick(plain, 'vbm')[0].sigma, 0.02);
  expect(pick(slammed, 'vbm')[1].sagging).toBeLessThan(pick(plain, 'vbm')[1].sagging);
  expect(pick(quadratic, 'pitch')[1].sigma).toBeLessThan(pick(linear, 'pitch')[1].sigma);
});

test('a box squats by the open-water formula', async () => {
  const run = await simulated(
    boxShip(),
    { speed_knots: 10 },
    { duration_s: 200, ramp_s: 150, squat: true, dofs: ['heave'] },
  );
  expectNear((await run.row('extremes', { response: 'heave' })).mean, -(0.5 ** (2 / 3)), 0.01);
});

test("a Gumbel fit finds the law that its samples' quantiles come from", () => {
  const law = { location: 12, scale: 1.5 };
  const fit = fitGumbel(Array.from({ length: 2000 }, (_, n) => gumbelQuantile(law, (n + 0.5) / 2000)));
  expectNear(fit.location, 12, 1e-3);
  expectNear(fit.scale, 1.5, 2e-3);
});

test("over seeds, the wave's most probable maximum is Rayleigh's", async () => {
  const axes = { sea_state: [{ hs: 2, tz: 8 }], seed: { from: 1, to: 24, step: 1 } };
  const time_domain = { duration_s: 400, ramp_s: 0, dofs: [], slamming: false, components: 100 };
  const run = await solve(
    { ship: boxShip(), analysis: 'time-domain', axes, cuts: [50], sea: { spreading: 'none' }, time_domain },
    { threads: 2 },
  );
  const fit = await run.row('extreme_fits', { response: 'wave' });
  // Three standard errors of a location from 24 maxima.
  for (const value of [fit.most_probable_max, -fit.most_probable_min])
    expectNear(value, 0.5 * Math.sqrt(2 * Math.log(50)), 0.085);
});
