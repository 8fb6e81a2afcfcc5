import { beforeAll, expect, test } from 'vitest';
import { boxShip, DEG, expectNear, fullHull, peak, solve, total, writeShared } from './support/harness.js';

const ship = fullHull({
  roll_damping: { critical_fraction: 0.06 },
  loadings: { ...fullHull().loadings, light: { draught: 7, kg: 9 } },
});
const seas = [
  { hs: 2, tz: 8, weight: 6 },
  { hs: 6, tz: 8, weight: 3 },
  { hs: 11, tz: 11, weight: 1 },
];
const sweep = {
  ship,
  analysis: 'long-term',
  cuts: 5,
  sea: { spreading: 'none' },
  axes: { froude: [0, 0.1], heading: { from: 0, to: 330, step: 30 }, sea_state: seas },
  long_term: {
    profile: [
      { froude: 0.1, weight: 1, hs: [0, 8] },
      { loading: 'design', froude: 0, weight: 1, hs: [8, 20] },
    ],
  },
  responses: {
    deck: { kind: 'stress', x: 100, factors: { vbm: 5e-5 } },
    bow: { kind: 'relative-elevation', point: [195, 0, 18], event: 'deck-wetness' },
    keel: { kind: 'relative-elevation', point: [180, 0, 0], event: 'slamming' },
  },
  operability: [
    { response: 'pitch', significant: 2 },
    { response: 'bow', probability: 0.05 },
  ],
};
const COURSE = { loading: 'design', froude: 0.1 };
let run;
beforeAll(async () => void (run = await solve(sweep)));

test('each design wave, run back through the RAO, gives its long-term value with a crest where it says', async () => {
  const [waves, raos, levels, factors] = await Promise.all(
    ['design_waves', 'rao', 'long_term', 'load_combination'].map((table) => run.rows(table, COURSE)),
  );
  expect(waves).toHaveLength(2 * 15);
  expect([...new Set(waves.map((wave) => wave.heading_deg))]).toEqual(expect.arrayContaining([0, 90, 120]));
  for (const wave of waves) {
    const same = (row) => row.response === wave.response && row.x_m === wave.x_m;
    const inWave = raos.filter((row) => row.heading_deg === wave.heading_deg && row.omega_rad_s === wave.omega_rad_s);
    const atPeak = (row) => wave.amplitude_m * row.amplitude * Math.cos((row.phase_deg - wave.phase_deg) * DEG);
    expectNear(
      atPeak(inWave.find(same)),
      levels.find((row) => same(row) && row.probability === wave.probability).value,
      1e-9,
    );
    expectNear(inWave.find(same).amplitude, peak(raos.filter(same).map((row) => row.amplitude)), 1e-8);

    // G lies at x = 102.3 m.
    const [dx, dy, k] = [wave.crest_x_m - 102.297, wave.crest_y_m, (2 * Math.PI) / wave.wave_length_m];
    const downWave = dx * Math.cos(wave.heading_deg * DEG) + dy * Math.sin(wave.heading_deg * DEG);
    expectNear(Math.cos(-wave.phase_deg * DEG - k * downWave), 1, 1e-5);
    expectNear(Math.hypot(dx, dy), Math.abs(downWave), 0.01, 1);
    expect(Math.abs(downWave)).toBeLessThan(wave.wave_length_m / 2 + 0.01);

    const combination = factors.filter((row) => row.dominant === wave.response && row.probability === wave.probability);
    expectNear(combination.find(same).factor, 1, 1e-9);
    combination.forEach((row, r) =>
      expectNear(row.value, atPeak(inWave[r]), 1e-9, wave.amplitude_m * inWave[r].amplitude + 1e-3),
    );
  }
  const hogging = waves.find((wave) => wave.response === 'vbm');
  expect(Math.abs(hogging.crest_x_m - 100)).toBeLessThan(hogging.wave_length_m / 4);
});

test('long-term values, their contributions and the profile follow from the short-term table', async () => {
  const short = await run.rows('short_term', { response: 'vbm', x_m: 100 });
  const seaShare = (row) => seas.find(({ hs }) => hs === row.hs_m).weight / 10 / 12;
  const inProfile = (row) =>
    row.hs_m < 8 ? (row.froude === 0.1 ? 0.5 : 0) : +(row.loading === 'design' && row.froude === 0);
  const inCourse = (row) => +(row.loading === 'design' && row.froude === 0.1);
  for (const [where, shareOf] of [
    [COURSE, inCourse],
    [{ loading: 'all', froude: null }, inProfile],
  ]) {
    const target = { ...where, response: 'vbm', x_m: 100, probability: 1e-8 };
    const { value, design_hs_m, weibull_scale, weibull_shape, return_period_years } = await run.row(
      'long_term',
      target,
    );
    const rateOf = (row, level) =>
      ((shareOf(row) * seaShare(row)) / row.tz_response_s) * Math.exp(-0.5 * (level / row.sigma) ** 2);
    const rateHz = total(short.map((row) => rateOf(row, value)));
    expectNear(rateHz / total(short.map((row) => rateOf(row, 0))), 1e-8, 1e-6);
    expectNear(return_period_years, 1 / rateHz / 31557600, 1e-6);
    const contributions = await run.rows('contributions', target);
    expectNear(total(contributions.map((row) => row.contribution)), 1, 1e-12);
    for (const row of contributions.filter(({ contribution }) => contribution > 1e-3)) {
      const source = short.find(
        (s) =>
          s.loading === row.from_loading &&
          s.froude === row.from_froude &&
          s.heading_deg === row.heading_deg &&
          s.hs_m === row.hs_m,
      );
      expectNear(row.contribution, rateOf(source, value) / rateHz, 1e-6);
    }
    expect(design_hs_m).toBe(11);
    expectNear(weibull_scale * Math.log(1e8) ** (1 / weibull_shape), value, 0.1);
  }
});

test("hogging and sagging keep the linear range, in Lupașcu's ratio, and add to still water", async () => {
  const row = await run.row('long_term', { ...COURSE, response: 'vbm', x_m: 100, probability: 1e-8 });
  const still = await (
    await solve({ ship, analysis: 'quasi-static', axes: { loading: 'design' }, cuts: 5, tables: ['girder_loads'] })
  ).row('girder_loads', { x_m: 100 });
  expectNear(row.hogging - row.sagging, 2 * row.value, 1e-12);
  // The rule length is 194 m.
  const block = (0.805 * 200) / 194;
  expectNear(-row.sagging / row.hogging, (block + 0.7) / (1.73 * block), 0.002);
  expectNear(row.still_water, still.vbm_kNm, 1e-9);
  expectNear(row.total_sagging, still.vbm_kNm + row.sagging, 1e-9);
});

test("events follow Ochi's formulas, and a limit gives the height at which it is just met", async () => {
  const where = { ...COURSE, heading_deg: 180, hs_m: 11 };
  const [bow, keel] = await Promise.all(
    ['bow', 'keel'].map((response) => run.row('short_term', { ...where, response })),
  );
  const [wet, slam] = await run.rows('events', where);
  expectNear(wet.probability, Math.exp(-(7 ** 2) / (2 * bow.sigma ** 2)), 0.001);
  const velocitySigma = (keel.sigma * 2 * Math.PI) / keel.tz_response_s;
  expectNear(
    slam.rate_per_hour,
    (3600 / keel.tz_response_s) *
      Math.exp(-(11 ** 2) / (2 * keel.sigma ** 2) - (0.093 ** 2 * 9.81 * 200) / (2 * velocitySigma ** 2)),
    0.002,
  );

  const limit = await run.row('operability', { ...COURSE, heading_deg: 180, tz_s: 8 });
  const atLimit = await solve({
    ...sweep,
    analysis: 'short-term',
    axes: { ...COURSE, heading: 180, sea_state: [{ hs: limit.hs_limit_m, tz: 8 }] },
  });
  const [pitch, event] = [
    await atLimit.row('short_term', { response: 'pitch' }),
    await atLimit.row('events', { response: 'bow' }),
  ];
  expectNear(Math.max(pitch.significant / 2, event.probability / 0.05), 1, 1e-6);
  expectNear(
    (await run.row('operable_time', { ...COURSE, heading_deg: 180 })).share,
    limit.hs_limit_m > 6 ? 0.9 : 0.6,
    1e-12,
  );
});

test('the heading that loads her least ranks first', async () => {
  const levels = await run.rows('heading_levels', { ...COURSE, response: 'hbm' });
  expect(levels.filter(({ rank }) => rank === 1).map((row) => row.heading_deg)).toEqual([0, 180]);
});

test('given heading weights pick the seas that count, and half a circle is completed', async () => {
  const level = async (heading, headings) => {
    const own = await solve(
      { ...sweep, axes: { ...COURSE, heading, sea_state: seas }, long_term: { headings }, tables: ['long_term'] },
      { out: run.out + '-headings' },
    );
    return (await own.row('long_term', { response: 'roll', probability: 1e-8 })).value;
  };
  const whole = (await run.row('long_term', { ...COURSE, response: 'roll', probability: 1e-8 })).value;
  expectNear(await level({ from: 0, to: 180, step: 30 }, 'uniform'), whole, 1e-9);
  expectNear(await level([60, 90], { 90: 1 }), await level(90, 'uniform'), 1e-9);
});

test('a whole circle of headings is not mirrored, and a response that is zero by symmetry gets no design wave', async () => {
  const axes = { heading: [0, 90, 180, 270], sea_state: seas };
  const own = await solve({
    ship: boxShip(),
    analysis: 'long-term',
    axes,
    sea: { spreading: 'none' },
    long_term: { headings: { 90: 1, 180: 1 } },
  });
  expect(new Set((await own.rows('contributions')).map((row) => row.heading_deg))).toEqual(new Set([90, 180]));
  const responses = (await own.rows('design_waves', { probability: 1e-8 })).map((row) => row.response);
  expect(responses).toContain('roll');
  expect(responses).not.toContain('yaw');
});

test('another scatter diagram, probability or S-N curve solves no hydrodynamics', async () => {
  const scatter = writeShared('scatter.csv', 'Hs (m);Tp (s);count\n3,5;9,5;70\n9,5;13,5;30\n');
  const changed = {
    ...sweep,
    axes: { ...sweep.axes, sea_state: { scatter } },
    long_term: { probability: 1e-6 },
    fatigue: { curve: 'F' },
  };
  const { manifest } = await solve(changed, { out: run.out });
  const computed = Object.fromEntries(manifest.timings.stages.map((stage) => [stage.name, stage.computed]));
  expect(computed.responses).toBeGreaterThan(0);
  expect(computed).toMatchObject({ sections: 0, roll: 0, 'wetted hulls': 0 });
});
