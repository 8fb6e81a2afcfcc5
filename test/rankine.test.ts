import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { plan, readTable, run } from '../index.js';
import { nodesAbout, nodesRadS } from '../worker/hydro/rankine/lattice.js';
import { unbalancedShares } from './support/balance.js';
import { cluster } from './support/cluster.js';
import {
  boxReference,
  boxShip,
  complexOf,
  DEG,
  expectNear,
  fullHull,
  gap,
  peak,
  rms,
  same,
  sandbox,
  solve,
  total,
  writeShared,
} from './support/harness.js';
import { transomHull, wigley3 } from './support/hulls.js';
import { block, textStl } from './support/meshes.js';
import { fingerprints } from './support/sandbox.js';

const DAMPED = { roll_damping: { critical_fraction: 0.08 } };
const WIGLEY = { ...wigley3(writeShared), ...DAMPED };
const sweepOf = (ship, axes, more = {}) => ({ ship, analysis: 'rao', solver: 'rankine', axes, cuts: 3, ...more });
const byRankine = (...args) => solve(sweepOf(...args), { threads: 2 });

/** The RMS of each response's complex difference is within a share of its peak. */
function expectAlike(ours, theirs, share) {
  const keys = ['heading_deg', 'omega_rad_s', 'response', 'x_m'];
  for (const response of new Set(theirs.map((row) => row.response))) {
    const curve = theirs.filter((row) => row.response === response);
    const gaps = curve.map((row) => gap(complexOf(row), complexOf(ours.find((own) => same(own, row, ...keys)))));
    expect(rms(gaps), response).toBeLessThanOrEqual(share * peak(curve.map((row) => row.amplitude)) + 1e-6);
  }
}

test("at rest the box barge has Capytaine's motions and loads within 2%, phases included", async () => {
  // The roll resonance has no viscous damping.
  const theirs = boxReference('rao').filter((row) => row.omega_rad_s !== 0.65);
  const [omega, heading] = ['omega_rad_s', 'heading_deg'].map((key) => [...new Set(theirs.map((row) => row[key]))]);
  const ship = boxShip({ roll_damping: 'none', load_axis_z: 5 });
  expectAlike(
    await (await byRankine(ship, { omega, heading }, { cuts: 5, panel: { size: 4 } })).rows('rao'),
    theirs,
    0.02,
  );
});

describe('Wigley III at Fn 0.3', () => {
  const speedMS = 0.3 * Math.sqrt(9.81 * 120);
  let result;
  beforeAll(async () => {
    const axes = { froude: 0.3, heading: [30, 120, 180], wave_length_ratio: [0.8, 1.25, 2] };
    result = await byRankine(WIGLEY, axes, { panel: { size: 4, pressures: true }, cuts: [60, 121] });
  });

  test("obeys Timman and Newman's relation", async () => {
    const of = (force, motion) => result.rows('coefficients', { heading_deg: 180, force, motion });
    const [ones, others] = [await of('heave', 'pitch'), await of('pitch', 'heave')];
    // Each coupling reaches 0.1 of these scales. Without the base flow's stretching the sum of the dampings is 0.04.
    const scales = { added_mass: 5117 * 120, damping: 5117 * Math.sqrt(9.81 * 120) };
    for (const [column, scale] of Object.entries(scales))
      ones.forEach((row, n) => expectNear(row[column], -others[n][column], 0.01, scale));
  });

  test("has pressures that carry her inertia by Newton's law", async () => {
    const tables = await Promise.all(['panels', 'pressure_rao', 'rao', 'equilibrium'].map((name) => result.rows(name)));
    for (const share of Object.values(unbalancedShares(WIGLEY.loadings.model, ...tables)))
      expect(share).toBeLessThan(0.002);
  });

  test('has no load beyond her bow', async () => {
    const rows = await result.rows('rao');
    for (const response of ['vsf', 'vbm', 'hsf', 'hbm', 'torsion']) {
      const at = (xM) =>
        peak(rows.flatMap((row) => (row.response === response && row.x_m === xM ? row.amplitude : [])));
      expectNear(at(121), 0, 1e-9, at(60));
    }
  });

  test("has the sway damping of Jones's slender wing as the frequency goes to zero", async () => {
    // She keeps pace with this wave.
    const axes = { froude: 0.3, heading: 0, omega: 9.81 / speedMS };
    const rows = await (
      await byRankine(WIGLEY, axes, { panel: { size: 4 } })
    ).rows('coefficients', { force: 'sway', motion: 'sway' });
    expectNear(rows[0].damping, (Math.PI / 2) * 1.025 * speedMS * 7.5 ** 2, 0.25);
  });
});

test('in waves of forty lengths she follows the water at any speed and heading', async () => {
  const axes = { froude: 0.2, heading: [45, 180], wave_length_ratio: 40 };
  const result = await byRankine(WIGLEY, axes, { panel: { size: 6 } });
  for (const heading_deg of axes.heading) {
    const [heave, pitch] = [
      await result.row('rao', { heading_deg, response: 'heave' }),
      await result.row('rao', { heading_deg, response: 'pitch' }),
    ];
    const slopeDeg = (360 / 4800) * Math.cos(heading_deg * DEG);
    expectNear(gap(complexOf(heave), [1, 0]), 0, 0.03, 1);
    expectNear(gap(complexOf(pitch), [0, slopeDeg]), 0, 0.06, slopeDeg);
  }
});

test('through zero encounter frequency and τ = 1/4 a full hull is bounded and flagged', async () => {
  const axes = { froude: 0.25, heading: [0, 30], omega: { from: 0.3, to: 1.2, step: 0.02 } };
  const result = await byRankine(fullHull(DAMPED), axes, { panel: { size: 8 } });
  const rows = await result.rows('rao');
  const of = (response) => rows.filter((row) => row.response === response);
  expect(peak(of('heave').map((row) => row.amplitude))).toBeLessThan(1.2);
  expect(peak(of('pitch').map((row) => (row.amplitude * row.wave_length_m) / 360))).toBeLessThan(1.2);
  for (const row of of('heave')) {
    const tau = 0.25 * Math.sqrt(200 / 9.81) * Math.abs(row.omega_e_rad_s);
    expect(row.critical_encounter).toBe(tau >= 0.2 && tau <= 1 / 3);
  }
  for (const flag of ['low_encounter', 'critical_encounter']) {
    expect(rows.some((row) => row[flag])).toBe(true);
    expect(result.manifest.warnings.join()).toContain(flag);
  }
});

describe('behind a transom', () => {
  const ship = { ...transomHull(writeShared), ...DAMPED };

  test("that is dry, the pressure falls towards the air's at the edge, which is Kutta's condition", async () => {
    const responses = { edge: { kind: 'pressure', point: [1.5, 1, 4.2] } };
    const result = await byRankine(ship, { froude: [0.05, 0.4], heading: 180, wave_length_ratio: 1.25 }, { responses });
    const [wet, dry] = await result.rows('rao', { response: 'edge' });
    expect(dry.amplitude).toBeLessThan(wet.amplitude / 4);
  });

  test('that is dry, the mesh does not matter, even in following seas', async () => {
    const axes = { froude: 0.4, heading: 0, wave_length_ratio: [1.25, 2] };
    const rowsAt = async (size) => (await byRankine(ship, axes, { panel: { size }, tables: ['rao'] })).rows('rao');
    expectAlike(await rowsAt(3.6), await rowsAt(2.6), 0.03);
  });
});

describe('with no mirror plane', () => {
  const axes = { froude: 0.2, heading: [135, 225], wave_length_ratio: [0.9, 1.5] };
  const listing = async (tcg) => {
    const weights = [{ mass_t: 5100, x_aft: 10, x_fwd: 110, vcg: 4.5, kxx: 4.2, tcg }];
    return byRankine({ ...WIGLEY, loadings: { a: { weights } } }, axes, { panel: { size: 4 }, cuts: [60] });
  };

  test('a ship that hardly lists moves as an upright one does', async () => {
    const [upright, listed] = [await listing(0), await listing(0.001)];
    expect((await listed.row('equilibrium')).heel_deg).not.toBe(0);
    expectAlike(await listed.rows('rao'), await upright.rows('rao'), 0.02);
  });

  test('a list of 10° to port is the mirror image of one to starboard', async () => {
    const [port, starboard] = [await listing(0.33), await listing(-0.33)];
    expectNear(Math.abs((await port.row('equilibrium')).heel_deg), 10, 0.15);
    const mirrored = (await starboard.rows('rao')).map((row) => ({
      ...row,
      heading_deg: 360 - row.heading_deg,
      phase_deg: row.phase_deg + (['sway', 'roll', 'yaw', 'hsf', 'hbm', 'torsion'].includes(row.response) ? 180 : 0),
    }));
    expectAlike(mirrored, await port.rows('rao'), 0.01);
  });
});

test('the tables are the same bytes on one thread and on two workers', async () => {
  const axes = { froude: [0.1, 0.3], heading: [45, 180], wave_length_ratio: [0.8, 2] };
  const sweep = sweepOf(WIGLEY, axes, { panel: { size: 8 }, tables: ['rao', 'mean_drift'] });
  const { box, server } = await cluster();
  await Promise.all([box.worker(server.url), box.worker(server.url)]);
  const args = ['run', box.write('sweep.yaml', sweep), '--nats', server.url, '--out', 'out', '--no-report'];
  expect(await box.command(...args)).toMatchObject({ code: 0 });
  expect(fingerprints(box.path('out'))).toEqual(fingerprints((await solve(sweep)).out));
});

test('the lattice does not depend on how far it goes, and its weights give any cubic exactly', () => {
  const real = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(real(20, 400), real(0, 0.45), real(0, 3), (lengthM, froude, omegaRadS) => {
      const [short, long] = [omegaRadS, 4].map((top) => nodesRadS(top, lengthM, froude * Math.sqrt(9.81 * lengthM)));
      expect(long.slice(0, short.length)).toEqual(short);
      const cubic = (x) => 1 - 2 * x + x ** 3;
      const found = total(nodesAbout(short, omegaRadS).map(([node, weight]) => weight * cubic(short[node])));
      expectNear(found, cubic(omegaRadS), 1e-9, 1);
    }),
    { seed: 18 },
  );
});

describe('what it cannot do', () => {
  const axes = { froude: 0.2, heading: 180, omega: 0.7 };

  test('a depth is refused with the remedy', () =>
    expect(plan(writeShared('shallow.yaml', sweepOf(boxShip(), axes, { water_depth: 30 })))).rejects.toThrow(
      /shallow.yaml.*water_depth.*deep water.*solver: panel/s,
    ));

  test('twin hulls fail with the remedy', async () => {
    const box = sandbox();
    const mesh = box.write('twin.stl', textStl([-12, 6].flatMap((y) => block([0, 100], [y, y + 6], [0, 10]))));
    const ship = { length: 100, hull: { mesh }, loadings: { a: { draught: 4, kg: 5 } } };
    await run(box.write('twin.yaml', sweepOf(ship, axes)), { out: box.path('out'), threads: 1, report: false });
    expect((await readTable(box.path('out'), 'failures'))[0].cause).toMatch(/twin hulls. Use solver: panel/);
  });

  test('a square bow at speed is warned of, and a pointed one is not', async () => {
    const warningsOf = async (ship) => (await byRankine(ship, axes, { panel: { size: 10 } })).manifest.warnings.join();
    expect(await warningsOf(boxShip())).toContain('The bow is square');
    expect(await warningsOf(fullHull())).not.toContain('square');
  });

  test.each([
    ['strip', 0.25, 0.3, /solver: rankine.*Fn 0.3\./],
    ['panel', 0.1, 0.15, /solver: rankine.*Fn 0.15\./],
    ['rankine', 0.45, 0.5, /above Froude 0.45.*Fn 0.5\./],
  ])('%s warns above Froude %s', async (solver, highest, beyond, warning) => {
    const more = { solver, ...(solver !== 'strip' && { panel: { size: 10 } }) };
    const { manifest } = await solve(sweepOf(WIGLEY, { ...axes, omega: 0.5, froude: [highest, beyond] }, more));
    const found = manifest.warnings.filter((text) => warning.test(text));
    expect(found).toHaveLength(1);
    expect(found[0]).not.toContain(`Fn ${highest},`);
  });
});
