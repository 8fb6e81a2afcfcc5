import { expect, test } from 'vitest';
import { expectNear, peak, RHO_G, solve, writeShared } from './support/harness.js';
import { wedgeHull } from './support/hulls.js';

/**
 * The added mass of a wedge of 45° at infinite frequency, over ρ times the squared half-breadth, by conformal mapping:
 * Γ(5/4)·Γ(1/4)/Γ(3/4)² - 1.
 */
const ADDED_MASS = (0.9064025 * 3.6256099) / 1.2254167 ** 2 - 1;

/** At a draught of 10 m. */
const wedge = (x_aft, x_fwd, more) => ({
  ...wedgeHull(writeShared),
  roll_damping: { critical_fraction: 0.1 },
  loadings: { a: { weights: [{ mass_t: 10250, x_aft, x_fwd, vcg: 8, kxx: 7 }] } },
  ...more,
});

test("a wedge in rising water feels von Kármán's slam, and in falling water none", async () => {
  const [omega, amplitudeM] = [0.4, 3];
  const seriesOf = async (slamming) => {
    const time_domain = { duration_s: 40, ramp_s: 10, dofs: [], series: true, sample_s: 0.5, slamming };
    const axes = { heading: 90, omega, wave_height: 2 * amplitudeM };
    // No mass lies aft of the cut, so its shear is the water's force on 30 m of hull.
    const run = await solve({ ship: wedge(40, 60), analysis: 'time-domain', axes, cuts: [30], time_domain });
    return (await run.rows('time_series', { response: 'vsf' })).filter(({ t_s }) => t_s > 10);
  };
  const [plain, slammed] = [await seriesOf(false), await seriesOf(true)];
  const expectedKN = plain.map(({ t_s }) => {
    const [riseM, entryMS] = [amplitudeM * Math.cos(omega * t_s), -omega * amplitudeM * Math.sin(omega * t_s)];
    return 30 * 2 * ADDED_MASS * 1.025 * (10 + riseM) * Math.max(0, entryMS) ** 2;
  });
  expect(peak(expectedKN)).toBeGreaterThan(1000);
  expectedKN.forEach((forceKN, n) => expectNear(plain[n].value - slammed[n].value, forceKN, 0.02, peak(expectedKN)));
});

test("a wedge whips at the frequency of Euler and Bernoulli's beam with the water's mass and spring", async () => {
  const ship = wedge(0, 100, { structure: { e_mpa: 206000, inertia_m4: 20 } });
  const run = await solve({ ship, analysis: 'time-domain', cuts: [50], time_domain: { duration_s: 1 } });
  const stiffness = (22.3733 ** 2 * 206e6 * 20) / 100 ** 4 + RHO_G * 20;
  expectNear((await run.row('runs')).whipping_rad_s, Math.sqrt(stiffness / (102.5 * (1 + ADDED_MASS))), 0.015);
});
