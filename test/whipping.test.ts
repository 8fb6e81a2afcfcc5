import { expect, test } from 'vitest';
import { verticalModes, Whipping } from '../worker/time-domain/responses/whipping.js';
import {
  complexOf,
  CONTAINER,
  expectNear,
  gap,
  harmonic,
  RHO_G,
  solve,
  total,
  writeShared,
} from './support/harness.js';
import { WEDGE_ADDED_MASS, wedgeShip } from './support/hulls.js';

const xsM = Array.from({ length: 31 }, (_, i) => (200 * i) / 30);
const lumped = (perMetre) => Float64Array.from(xsM, (_, i) => (i % 30 === 0 ? 0.5 : 1) * (200 / 30) * perMetre);
const girder = [{ xM: 0, eMPa: 206000, inertiaM4: 100, shearAreaM2: null }];
const closedForm = [22.3733, 61.6728, 120.9034].map((root) => (root * Math.sqrt(206e8 / 400)) / 200 ** 2);

test("a uniform free beam has Euler and Bernoulli's frequencies, raised by its buoyancy", () => {
  const modes = verticalModes({ xsM, massesT: lumped(400), springsKNM: lumped(300) }, girder, 3);
  modes.forEach(({ naturalRadS }, n) => expectNear(naturalRadS, Math.sqrt(closedForm[n] ** 2 + 300 / 400), 0.015));
});

test('a load that comes at once is doubled, and one that stays is carried as by a rigid hull', () => {
  const modes = verticalModes({ xsM, massesT: lumped(400), springsKNM: lumped(0) }, girder, 1);
  const moments = Float64Array.from(modes[0].momentsM);
  for (const [damping, seconds, wanted] of [
    [0, Math.PI / modes[0].naturalRadS, 1],
    [0.2, 30, 0],
  ]) {
    const whipping = new Whipping(xsM, modes, damping, [100]);
    whipping.advance(1, new Float64Array(31));
    whipping.advance(1e-4, moments);
    for (let step = 0; step < 10; step++) whipping.advance(seconds / 10, moments);
    expectNear(whipping.vbmKNm[0], wanted * moments[15], 1e-3, moments[15]);
  }
});

test("after a blow on its bow a wet beam rings as its first mode's closed form", () => {
  const [impulseKNs, zeta, blowS] = [1000, 0.05, 0.004];
  const whipping = new Whipping(
    xsM,
    verticalModes({ xsM, massesT: lumped(400), springsKNM: lumped(300) }, girder, 1),
    zeta,
    [100],
  );
  // The moments of a rigid free beam under a force at its end.
  const blow = Float64Array.from(xsM, (x) => ((2 * impulseKNs) / blowS) * (x ** 3 / 200 ** 2 - x ** 2 / 200));
  whipping.advance(1, new Float64Array(31));
  for (const moments of [blow, new Float64Array(31)]) whipping.advance(blowS / 2, moments);
  // With a mean square of 1 the mode is 2 at its ends, and its curvature amidships is 1.58815·β².
  const omega = Math.sqrt(closedForm[0] ** 2 + 300 / 400) * Math.sqrt(1 - zeta ** 2);
  const sizeKNm = (2 * impulseKNs * 206e8 * 1.58815 * 22.3733) / 200 ** 2 / (400 * 200 * omega);
  for (let timeS = blowS / 2 + 0.05; timeS < (2 * Math.PI) / omega; timeS += 0.05) {
    whipping.advance(0.05, new Float64Array(31));
    expectNear(whipping.vbmKNm[0], -sizeKNm * Math.exp(-zeta * omega * timeS) * Math.sin(omega * timeS), 0.02, sizeKNm);
  }
});

const WET_MASS_T_M = 102.5 * (1 + WEDGE_ADDED_MASS);

test("a wedge whips at the frequency of Euler and Bernoulli's beam with the water's mass and spring", async () => {
  const ship = wedgeShip(writeShared, 0, 100, { structure: { e_mpa: 206000, inertia_m4: 20 } });
  const run = await solve({ ship, analysis: 'time-domain', cuts: [50], time_domain: { duration_s: 1 } });
  const stiffness = (22.3733 ** 2 * 206e6 * 20) / 100 ** 4 + RHO_G * 20;
  expectNear((await run.row('runs')).whipping_rad_s, Math.sqrt(stiffness / WET_MASS_T_M), 0.015);
});

/** EI·w″ = −M and M″ = M″rigid − (ω²m − c)·w, a metre at a time, where w has no heave or pitch. It uses no modes. */
function elasticMoments(rigid, stiffnessKNm2, liftKNM2) {
  const twiceSummed = (values) =>
    values.map((_, i) => total(values.slice(0, i).map((value, j) => (j > 0 ? 1 : 0.5) * value * (i - j))));
  const inner = (a, b) => total(a.map((value, i) => (i % 100 > 0 ? 1 : 0.5) * value * b[i]));
  let moments = rigid;
  for (let step = 0; step < 60; step++) {
    let line = twiceSummed(moments).map((value) => -value / stiffnessKNm2);
    for (const mode of [rigid.map(() => 1), rigid.map((_, i) => i - 50)]) {
      const share = inner(line, mode) / inner(mode, mode);
      line = line.map((value, i) => value - share * mode[i]);
    }
    moments = twiceSummed(line).map((value, i) => rigid[i] - liftKNM2 * value);
  }
  return moments;
}

test('a soft wedge in waves bends as the same beam does in the frequency domain', async () => {
  const ship = wedgeShip(writeShared, 0, 100, { structure: { e_mpa: 206000, inertia_m4: 0.5 } });
  const axes = { heading: 180, omega: [0.6, 1.3], wave_height: 0.02 };
  const linear = await solve({ ship, analysis: 'rao', axes, cuts: 101 });
  const time_domain = { duration_s: 250, ramp_s: 100, series: true, structural_damping: 0.002, whipping_modes: 5 };
  const run = await solve({ ship, analysis: 'time-domain', axes, cuts: [25, 50], time_domain });
  for (const omega_rad_s of axes.omega) {
    const rigid = (await linear.rows('rao', { response: 'vbm', omega_rad_s })).map(complexOf);
    const parts = [0, 1].map((part) =>
      elasticMoments(
        rigid.map((value) => value[part]),
        206e6 * 0.5,
        WET_MASS_T_M * omega_rad_s ** 2 - RHO_G * 20,
      ),
    );
    for (const x_m of [25, 50]) {
      const rows = await run.rows('time_series', { response: 'vbm_elastic', omega_rad_s, x_m });
      const found = harmonic(
        rows.filter(({ t_s }) => t_s > 100),
        omega_rad_s,
      ).map((value) => value / 0.01);
      const wanted = parts.map((moments) => moments[x_m]);
      expect(gap(found, wanted)).toBeLessThan(0.03 * Math.hypot(...wanted));
      // Buoyancy relieves her in the long wave, and inertia burdens her in the short one.
      if (x_m === 50) expect(gap(rigid[x_m], wanted)).toBeGreaterThan(0.15 * Math.hypot(...wanted));
    }
  }
});

// Flow round the ends and the nodes makes the water lighter than the strips have it, but not by much on a slender hull.
test('with panels a ship whips a little faster than by strip theory', async () => {
  const radS = [];
  for (const more of [{}, { solver: 'panel' }]) {
    const run = await solve(
      { ship: CONTAINER, analysis: 'time-domain', cuts: 2, time_domain: { duration_s: 1 }, ...more },
      { threads: 2 },
    );
    radS.push((await run.row('runs')).whipping_rad_s);
  }
  expectNear(radS[1] / radS[0], 1.03, 0.03, 1);
});
