import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { readTable } from '../index.js';
import { expectNear, peak, total } from './support/harness.js';
import { inProject, manifestOf, Sandbox } from './support/sandbox.js';

const START_MS = 300_000;
/** Two loadings at two speeds, and their profile. */
const LIFETIMES = 5;

const box = new Sandbox();
const out = box.path('results/tanker-long-term');
let ended;
beforeAll(async () => {
  for (const name of ['package.json', 'sweeps']) cpSync(inProject(name), box.path(name), { recursive: true });
  symlinkSync(inProject('dist'), box.path('dist'));
  ended = await box.spawn('npm', ['start', '--prefix', box.folder]).ended;
}, START_MS);
afterAll(() => box.close());

const rarest = (response) =>
  readTable(out, 'long_term', (row) => row.response === response && row.probability === 1e-8);
const amidships = async (response) => (await rarest(response)).filter((row) => row.x_m === 117);

test('npm start ends with no failure and fills every table', () => {
  expect(ended.code, ended.err).toBe(0);
  const { state, counts, tables } = manifestOf(out);
  // The North Atlantic diagram has 197 sea states.
  expect({ state, ...counts }).toMatchObject({ state: 'done', cases: 2 * 2 * 12 * 197, failed: 0 });
  expect(Object.keys(tables)).toEqual(
    expect.arrayContaining(['rao', 'long_term', 'design_waves', 'fatigue', 'operability']),
  );
  expect(Object.keys(tables).filter((name) => tables[name] === 0)).toEqual(['failures']);
});

test('its wave at 10⁻⁸ has the reference value for IACS Rec. 34', async () => {
  const waves = await rarest('wave');
  expect(waves).toHaveLength(LIFETIMES);
  // The reference counts cycles at rest, from 0.2 to 2 rad/s.
  for (const { value } of waves) expectNear(value, 16.245, 0.005);
});

test("its bending moment is of the CSR's size, greatest amidships, and next to nothing at the ends", async () => {
  const [all, midships] = [await rarest('vbm'), await amidships('vbm')];
  expect([all.length, midships.length]).toEqual([21 * LIFETIMES, LIFETIMES]);
  for (const row of midships) {
    // Direct values on this diagram commonly exceed the rule's by 10 to 40%. The rule is for the deepest draught, and in
    // ballast her waterplane is smaller.
    const full = midships.find(({ loading, froude }) => loading === 'full' && froude === row.froude);
    if (row.loading === 'ballast') expectNear(row.value / full.value, 0.8, 0.2, 1);
    else for (const side of ['hogging', 'sagging']) expectNear(row[side] / row[`rule_${side}`], 1.25, 0.25, 1);
    const along = all
      .filter(({ loading, froude }) => loading === row.loading && froude === row.froude)
      .map(({ value }) => value);
    expectNear(row.value, peak(along), 0.05);
    expect(Math.max(along[0], along.at(-1))).toBeLessThan(0.02 * row.value);
  }
  // Cargo amidships sags her, and without it she hogs.
  const sign = { full: -1, ballast: 1, all: 0 };
  for (const { loading, still_water } of midships) expect(Math.sign(still_water)).toBe(sign[loading]);
});

test('its deck stress is that moment over the modulus, and all seas together make each value', async () => {
  const [moments, stresses] = [await amidships('vbm'), await rarest('deck_stress')];
  moments.forEach(({ value }, n) => expectNear(stresses[n].value, 3.33e-5 * value, 1e-6));
  const shares = await readTable(out, 'contributions', (row) => row.response === 'vbm' && row.probability === 1e-8);
  expectNear(total(shares.map((row) => row.contribution)), LIFETIMES, 1e-9);
});

test('its summary and its report give the moments of the table', async () => {
  const report = readFileSync(`${out}/report.html`, 'utf8');
  expect(report).toContain('Example tanker');
  for (const { hogging, sagging } of await amidships('vbm')) {
    for (const value of [hogging, sagging]) {
      const shown = value.toLocaleString('en-US', { maximumSignificantDigits: 4 });
      expect([ended.out.includes(shown), report.includes(shown)], shown).toEqual([true, true]);
    }
  }
});
