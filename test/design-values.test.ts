import { describe, expect, test } from 'vitest';
import { boxShip, expectNear, peak, solve, writeShared } from './support/harness.js';
import { blockHull } from './support/hulls.js';

/** The ship of the rules' reference values. */
const ruleShip = (kind, loadings) => ({
  ...blockHull(writeShared, { length: 200, breadth: 32, draught: 12, depth: 18 }),
  rule: { ship: kind, length: 200, draught: 12 },
  roll_damping: { critical_fraction: 0.05 },
  loadings,
});
const ONE_SEA = {
  analysis: 'long-term',
  sea: { spreading: 'none' },
  axes: { heading: 180, sea_state: [{ hs: 8, tz: 9 }] },
};

describe('long-term shear in hogging and sagging', () => {
  const ship = ruleShip('other', { a: { weights: [{ mass_t: 60000, x_aft: 30, x_fwd: 170, vcg: 10 }] } });

  test.each([
    [50, 23798.2, -25833.6],
    [150, -25867.6, 28080],
  ])("at x = %s m has the sign that a frozen wave gives, and UR S11's reference values", async (x_m, hogKN, sagKN) => {
    const run = await solve({ ...ONE_SEA, ship, cuts: [x_m] });
    const row = await run.row('long_term', { response: 'vsf', probability: 1e-8 });
    const frozen = await solve({
      ship,
      analysis: 'quasi-static',
      axes: { wave_height: 4, crest: ['hogging', 'sagging'] },
      cuts: [x_m],
    });
    for (const [crest, ruleKN] of Object.entries({ hogging: hogKN, sagging: sagKN })) {
      const { vsf_kN, vsf_wave_kN } = await frozen.row('girder_loads', { crest });
      expect([row[crest], vsf_wave_kN].map(Math.sign), crest).toEqual([ruleKN, ruleKN].map(Math.sign));
      expectNear(row[`rule_${crest}`], ruleKN, 1e-5);
      expectNear(row[`total_${crest}`], vsf_kN - vsf_wave_kN + row[crest], 1e-6);
    }
  });
});

test("the CSR's horizontal moment and torsion take each loading's own draught", async () => {
  const ship = ruleShip('tanker', { full: { draught: 12, kg: 10 }, ballast: { draught: 6, kg: 10 } });
  const run = await solve({ ship, analysis: 'quasi-static', cuts: [50, 100], tables: ['rule_loads'] });
  // The reference values are for 12 m. At a quarter length, torsion has half the midship value and a part in 1/√T.
  for (const [loading, share] of Object.entries({ full: 1, ballast: 0.5 })) {
    const at = (x_m) => run.row('rule_loads', { loading, rule: 'iacs-csr', x_m });
    expectNear((await at(100)).hbm_kNm, 1285262 * share, 1e-5);
    expectNear((await at(50)).torsion_kNm, 351437 / 2 + (410493 - 351437 / 2) / Math.sqrt(share), 1e-5);
  }
});

test("a thick detail with a stress concentration has Miner's sum of Rayleigh ranges, for her time at sea", async () => {
  const curve = { m1: 3, log_a1: 12.164, thickness_exponent: 0.2 };
  const run = await solve({
    ...ONE_SEA,
    ship: boxShip(),
    responses: { deck: { kind: 'stress', x: 50, factors: { vbm: 2e-4 }, scf: 1.6, thickness_mm: 50 } },
    fatigue: { curve, years: 20, share_at_sea: 0.85 },
    cuts: 2,
  });
  const { sigma, tz_response_s } = await run.row('short_term', { response: 'deck' });
  const [rangeMPa, gammaOfFiveHalves] = [2 * Math.SQRT2 * sigma * 1.6 * (50 / 25) ** 0.2, 0.75 * Math.sqrt(Math.PI)];
  const perYear = (0.85 * 365.25 * 86400 * rangeMPa ** 3 * gammaOfFiveHalves) / tz_response_s / 10 ** 12.164;
  const { miner_sum, life_years } = await run.row('fatigue', { method: 'narrow-band' });
  expectNear(miner_sum, 20 * perYear, 1e-6);
  expectNear(life_years, 1 / perYear, 1e-6);
});

test("on a beam wave's flank a box has no transverse moment at her free sides, nor by symmetry in the middle", async () => {
  const axes = { wave_height: 0.02, heading: 90, wave_length: 40, crest: 90 };
  const rows = await (await solve({ ship: boxShip(), analysis: 'quasi-static', axes })).rows('transverse_loads');
  const largestKNm = peak(rows.map((row) => row.moment_kNm));
  expect(largestKNm).toBeGreaterThan(1);
  // What is not odd in y is of second order in the wave's height.
  for (const yM of [-10, 0, 10]) expectNear(rows.find((row) => row.y_m === yM).moment_kNm, 0, 0.02, largestKNm);
});
