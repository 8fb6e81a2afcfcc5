import { expect, test } from 'vitest';
import { CONTAINER, expectNear, peak, solve, writeShared } from './support/harness.js';
import { WEDGE_ADDED_MASS, wedgeShip } from './support/hulls.js';

test("a wedge in rising water feels von Kármán's slam, and in falling water none", async () => {
  const [omega, amplitudeM] = [0.4, 3];
  const seriesOf = async (slamming) => {
    const time_domain = { duration_s: 40, ramp_s: 10, dofs: [], series: true, sample_s: 0.5, slamming };
    const axes = { heading: 90, omega, wave_height: 2 * amplitudeM };
    // No mass lies aft of the cut, so its shear is the water's force on 30 m of hull.
    const run = await solve({
      ship: wedgeShip(writeShared, 40, 60),
      analysis: 'time-domain',
      axes,
      cuts: [30],
      time_domain,
    });
    return (await run.rows('time_series', { response: 'vsf' })).filter(({ t_s }) => t_s > 10);
  };
  const [plain, slammed] = [await seriesOf(false), await seriesOf(true)];
  const expectedKN = plain.map(({ t_s }) => {
    const [riseM, entryMS] = [amplitudeM * Math.cos(omega * t_s), -omega * amplitudeM * Math.sin(omega * t_s)];
    return 30 * 2 * WEDGE_ADDED_MASS * 1.025 * (10 + riseM) * Math.max(0, entryMS) ** 2;
  });
  expect(peak(expectedKN)).toBeGreaterThan(1000);
  expectedKN.forEach((forceKN, n) => expectNear(plain[n].value - slammed[n].value, forceKN, 0.02, peak(expectedKN)));
});

test('at speed a run tells what the slam would add to her sagging, as a run with it finds', async () => {
  const [axes, panel] = [{ froude: [0, 0.08], wave_length_ratio: 1, wave_height: 18 }, { size: 12 }];
  const runs = [];
  for (const rigid_slam of [undefined, true]) {
    const time_domain = { duration_s: 240, whipping: false, rigid_slam };
    runs.push(
      await solve(
        { ship: CONTAINER, analysis: 'time-domain', solver: 'panel', panel, axes, cuts: [135], time_domain },
        { threads: 2 },
      ),
    );
  }
  const [without, slammed] = await Promise.all(
    runs.map((run) => run.row('extremes', { response: 'vbm', froude: 0.08 })),
  );
  const [atRest, underWay] = await runs[0].rows('runs');
  expect(atRest.slam_share).toBeNull();
  expectNear(underWay.slam_share, slammed.sagging / without.sagging - 1, 0.15);
  const told = runs.map(({ manifest }) => manifest.warnings.filter((warning) => warning.includes('rigid_slam')));
  expect(told).toEqual([[expect.stringMatching(`Fn 0.08.*: by ${Math.round(100 * underWay.slam_share)}%`)], []]);
});
