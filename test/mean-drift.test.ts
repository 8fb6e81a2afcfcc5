import { describe, expect, test } from 'vitest';
import { plan } from '../index.js';
import { reflectedDrift } from '../worker/hydro/panel/reflection.js';
import { boxShip, expectNear, fullHull, peak, RHO_G, rms, solve, total, writeShared } from './support/harness.js';
import { wigley3 } from './support/hulls.js';

const WIGLEY = { ...wigley3(writeShared), roll_damping: { critical_fraction: 0.08 } };
const sweepOf = (ship, solver, axes, more = {}) => ({
  ship,
  analysis: 'rao',
  solver,
  axes,
  cuts: 2,
  tables: ['mean_drift'],
  ...more,
});
const drift = async (...args) => (await solve(sweepOf(...args), { threads: 2 })).rows('mean_drift');
const valuesOf = (rows, force) => rows.flatMap((row) => (row.force === force ? row.value : []));

test("a wedge bow in short waves has the worked value of NMRI's formula", () => {
  const waterline = [1, -1].map((side) => ({ middleM: [80, 8 * side, 0], normalM: [16, 40 * side, 0] }));
  const wave = { omegaRadS: 1.2, headingDeg: 180, speedMS: 7, depthM: null };
  const [surge] = reflectedDrift({ waterline, lengthM: 200, breadthM: 32, draughtM: 10 }, wave);
  expectNear(-1.025 * surge, 110.71, 1e-4);
});

test("in ever shorter beam waves a barge's force rises to Maruo's ½ρgL of a long wall, from the panels to beyond them", async () => {
  // From 12 panels in a wave to 3. The longest is 0.3 of her length, so a tenth of it slips round her ends.
  const axes = { heading: 90, omega: [1.45, 1.6, 1.8, 2.1, 2.9] };
  const values = valuesOf(await drift(boxShip(), 'panel', axes, { panel: { size: 2.5 } }), 'sway');
  expect(values).toEqual(values.toSorted((a, b) => a - b));
  expectNear(values[0], (RHO_G * 100) / 2, 0.15);
  expectNear(values.at(-1), (RHO_G * 100) / 2, 1e-3);
});

test('the flow at the hull gives the force that the waves far away do, within 5%', async () => {
  const ship = fullHull({ roll_damping: 'none' });
  const axes = { heading: [120, 150, 180], wave_length_ratio: [0.5, 0.7, 0.9, 1.2] };
  // Any speed at all takes the near field.
  const [far, near] = [await drift(ship, 'panel', axes), await drift(ship, 'rankine', { ...axes, froude: 1e-6 })];
  for (const force of ['surge', 'sway', 'yaw']) {
    const [theirs, ours] = [valuesOf(far, force), valuesOf(near, force)];
    expect(rms(theirs.map((value, n) => ours[n] - value)) / peak(theirs), force).toBeLessThan(0.05);
  }
});

test('by symmetry, a wave from the other side turns the sway force and the yaw moment round', async () => {
  const rows = await drift(WIGLEY, 'rankine', { heading: [120, 180, 240], omega: 0.8 }, { panel: { size: 6 } });
  const [port, ahead, starboard] = [120, 180, 240].map((heading) =>
    rows.flatMap((row) => (row.heading_deg === heading ? row.value : [])),
  );
  expect(port[0]).toBeLessThan(0);
  expect(port[1]).toBeGreaterThan(0);
  expect(starboard).toEqual([port[0], -port[1], -port[2]]);
  expect(ahead.slice(1)).toEqual([0, 0]);
});

test('the added resistance in a sea is twice the integral of that in waves over the spectrum', async () => {
  const axes = { froude: 0.2, heading: 180, omega: { from: 0.3, to: 2.5, step: 0.02 }, sea_state: [{ hs: 4, tp: 10 }] };
  const sea = { spectrum: 'pierson-moskowitz', spreading: 'none' };
  const more = { analysis: 'short-term', sea, panel: { size: 6 }, tables: ['mean_drift', 'added_resistance'] };
  const result = await solve(sweepOf(WIGLEY, 'rankine', axes, more), { threads: 2 });
  const peakRadS = (2 * Math.PI) / 10;
  const density = (omega) => (5 * peakRadS ** 4 * Math.exp(-1.25 * (peakRadS / omega) ** 4)) / omega ** 5;
  const rows = await result.rows('mean_drift', { force: 'surge' });
  const { value, unit } = await result.row('added_resistance');
  expect(unit).toBe('kN');
  expectNear(value, -2 * total(rows.map((row) => 0.02 * row.value * density(row.omega_rad_s))), 0.002);
});

describe('the table is refused with the remedy', () => {
  test.each([
    ['strip', 0],
    ['panel', 0.1],
  ])('for %s at Fn %s', (solver, froude) =>
    expect(plan(writeShared('drift.yaml', sweepOf(boxShip(), solver, { froude, heading: 180 })))).rejects.toThrow(
      /drift.yaml.*tables.*mean_drift needs solver: rankine, or solver: panel at rest/s,
    ),
  );
});
