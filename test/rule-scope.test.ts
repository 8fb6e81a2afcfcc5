import { expect, test } from 'vitest';
import { boxShip, expectNear, solve } from './support/harness.js';

const barge = (kind, length) => ({
  length,
  hull: { box: { breadth: length / 6, depth: length / 12 } },
  rule: { ship: kind, length },
  loadings: { design: { draught: length / 20, kg: length / 24 } },
});
const axes = { heading: 180, omega: { from: 0.3, to: 1.5, step: 0.1 }, sea_state: [{ hs: 5, tz: 9 }] };

test.each([
  ['tanker', 149, 'iacs-s11'],
  ['tanker', 150, 'iacs-csr'],
  ['bulk', 90, 'iacs-csr'],
])('by the scope of the CSR (Pt 1, Ch 1, Sec 1), a %s of %i m is compared with %s', async (kind, length, rule) => {
  const run = await solve({ ship: barge(kind, length), analysis: 'long-term', axes, cuts: 3 });
  expect((await run.row('long_term', { response: 'vbm', x_m: length / 2, probability: 1e-8 })).rule).toBe(rule);
  expect((await run.rows('rule_loads', { rule: 'iacs-csr' })).length > 0).toBe(rule === 'iacs-csr');
  expect(run.manifest.warnings.join().includes('the CSR applies to tankers from 150 m')).toBe(rule !== 'iacs-csr');
});

test('thickness raises the stress by the exponents of DNVGL-RP-C203 (2016), table 2-1', async () => {
  const exponents = { C: 0.05, C1: 0.1, C2: 0.15, D: 0.2 };
  const detail = (curve) => [curve, { kind: 'stress', x: 50, factors: { vbm: 1e-3 }, curve, thickness_mm: 50 }];
  const responses = Object.fromEntries(Object.keys(exponents).map(detail));
  const run = await solve({ ship: boxShip(), analysis: 'long-term', axes, cuts: 3, responses, tables: ['fatigue'] });
  for (const [curve, exponent] of Object.entries(exponents))
    expectNear((await run.row('fatigue', { curve, method: 'dirlik' })).stress_factor, 2 ** exponent, 1e-12);
});
