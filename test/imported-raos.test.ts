import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ANALYSES } from '../coordinator/analyses/registry.js';
import { hydrostar } from '../coordinator/cli/hydrostar.js';
import { wamit } from '../coordinator/cli/wamit.js';
import { readImportedSweep } from '../coordinator/input/raos/imported-sweep.js';
import { readSweep } from '../coordinator/input/sweep/sweep-file.js';
import { loadSweep } from '../coordinator/plan-sweep.js';
import { between } from '../shared/sea/interpolation.js';
import { InputError, plan } from '../index.js';
import { boxShip, complexOf, DEG, expectNear, gap, peak, sandbox, solve } from './support/harness.js';
import { hydrostarFile, veresFile, wamitFile } from './support/rao-files.js';

const SEED = { seed: 9 };
const range = (from, to, step) =>
  Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => +(from + i * step).toFixed(9));
const polar = (amplitude, phase_deg) => complexOf({ amplitude, phase_deg });
/** The files hold ten digits. */
const expectValue = (row, expected) =>
  expect(gap(complexOf(row), expected), `${row.amplitude} at ${row.phase_deg}°`).toBeLessThan(1e-7);

/** The path of a sweep of a bare ship of 100 m over these files. */
function sweepOf(files, { raos, ...keys } = {}, box = sandbox()) {
  for (const [name, text] of Object.entries(files)) box.write(`raos/${name}`, text);
  const named = 'ship.csv' in files ? 'raos/ship.csv' : 'raos';
  return box.write('sweep.yaml', { ship: { length: 100 }, analysis: 'rao', raos: { files: named, ...raos }, ...keys });
}
const imported = (files, keys) => solve(sweepOf(files, keys));
const refused = (files, keys) => expect(plan(sweepOf(files, keys))).rejects;
const warningsOf = ({ manifest }) => manifest.warnings.join('\n');
const inSea = (state, axes) => ({
  analysis: 'short-term',
  sea: { spreading: 'none' },
  axes: { sea_state: state, ...axes },
});

describe('imported RAOs', () => {
  test('zero and negative encounter frequencies stay finite, and a spike there is flagged', async () => {
    const value = (_, omega) => [omega === 0.981 ? 1000 : 1, 0];
    const files = {
      'heave.rao': hydrostarFile({ headings: [0], omegas: [0.5, 0.9, 0.981, 1.1, 1.2], speed: 10, value }),
    };
    const keys = inSea({ hs: 4, tp: 10 }, { heading: 0 });
    const kept = await imported(files, keys);
    expect(warningsOf(kept)).toMatch(/spike.*heave\.rao, heave, heading 0°, 0\.981 rad\/s/);
    const [still, overtaken] = await Promise.all(
      [0.981, 1.2].map((omega_rad_s) => kept.row('rao', { response: 'heave', omega_rad_s })),
    );
    expect(still).toMatchObject({ low_encounter: true, amplitude: 1000, omega_e_rad_s: expect.closeTo(0, 9) });
    expect(overtaken.omega_e_rad_s).toBeCloseTo(-0.268, 3);
    const bridged = await imported(files, { ...keys, raos: { spikes: 'bridge' } });
    const [wave, heave] = await bridged.rows('short_term');
    expect(heave.sigma).toBeCloseTo(wave.sigma, 12);
    expect(heave.tz_response_s).toBeGreaterThan(0);
  });

  test('phases are interpolated the short way round, between frequencies and between headings', async () => {
    const value = (heading, omega) => [1, (heading === 180) === (omega === 0.5) ? 170 : 190];
    const axes = { heading: [165, 180], omega: [0.5, 0.55] };
    const { row } = await imported({ 'heave.rao': hydrostarFile({ headings: [150, 180], value }) }, { axes });
    expectValue(await row('rao', { response: 'heave', heading_deg: 180, omega_rad_s: 0.55 }), [-1, 0]);
    expectValue(await row('rao', { response: 'heave', heading_deg: 165, omega_rad_s: 0.5 }), [-1, 0]);
    expect(gap(between([0, 0], polar(2, 130), 0.5), polar(1, 130))).toBeLessThan(1e-12);
  });

  test('210° is 150° with lateral responses negated, before points off the centreline, and only if symmetric', async () => {
    const value = (heading) => [heading / 100, 20];
    const files = Object.fromEntries(
      range(0, 11, 1).map((n) => [
        `${n}.rao`,
        hydrostarFile({ component: (n % 6) + 1, load: n > 5, headings: [30, 150], value }),
      ]),
    );
    const [axes, raos] = [
      { heading: 210, omega: 0.5 },
      { origin: [0, 0, 5], centre_of_gravity: [50, 0, 5] },
    ];
    const responses = { side: { kind: 'motion', point: [50, 10, 5], direction: 'z' } };
    for (const keys of [{ responses }, {}]) {
      const rows = await (await imported(files, { axes, raos, ...keys })).rows('rao');
      expect(rows.length).toBeGreaterThan(12);
      for (const row of rows.slice(1)) {
        const sign = ['sway', 'roll', 'yaw', 'hsf', 'torsion', 'hbm'].includes(row.response) ? -1 : 1;
        expectValue(row, polar(1.5 * (row.response === 'side' ? 1 - 10 * DEG : sign * (row.x_m ? 1e-3 : 1)), 20));
      }
    }
    await refused(files, { axes, raos: { damage: 'dc1' } }).toThrow(/not mirrored, since the ship is damaged/);
    await refused(files, { axes, raos: { symmetric: false } }).toThrow(/not mirrored/);
    await refused(
      { 'roll.rao': hydrostarFile({ component: 4, headings: [90, 150, 180] }) },
      { axes: { heading: 270 } },
    ).toThrow(/excite roll/);
  });

  test('a sharp peak keeps all its frequencies, and one that the files do not resolve is warned of', async () => {
    const oscillator = (natural, step) => {
      const value = (_, omega) => {
        const [re, im] = [1 - (omega / natural) ** 2, (0.04 * omega) / natural];
        return [1 / Math.hypot(re, im), -Math.atan2(im, re) / DEG];
      };
      const keys = inSea({ hs: 4, tp: 10 }, { heading: 180, omega: { from: 0.2, to: 2, step: 0.1 } });
      return imported({ 'heave.rao': hydrostarFile({ omegas: range(0.2, 2, step), value }) }, keys);
    };
    const fine = await oscillator(0.55, 0.005);
    expect((await fine.row('short_term', { response: 'heave' })).sigma).toBeCloseTo(6.07, 2);
    expect(warningsOf(fine)).not.toMatch(/peak|spike/);
    for (const natural of [0.55, 0.6])
      expect(warningsOf(await oscillator(natural, 0.1))).toMatch(/peak that its frequencies do not resolve/);
  });

  test('lag becomes lead in the reader, and is noticed in long waves', async () => {
    const slopeDeg = 0.1 ** 2 / 9.81 / DEG;
    const files = { 'pitch.rao': hydrostarFile({ component: 5, omegas: [0.1], value: () => [slopeDeg, 90] }) };
    expect((await plan(sweepOf(files))).warnings.join()).toMatch(/pitch does not follow the surface.*phase: lag/);
    const lagging = await imported(files, { raos: { phase: 'lag' } });
    expectValue(await lagging.row('rao', { response: 'pitch' }), polar(slopeDeg, -90));
    expect(warningsOf(lagging)).not.toMatch(/surface/);
  });

  test("the wave's point turns the phase, and the motion's point moves the motion", async () => {
    const common = { headings: [120], omegas: [0.8], wave: [60, 3], point: [45, 0, 0] };
    const files = { 'heave.rao': hydrostarFile(common), 'pitch.rao': hydrostarFile({ ...common, component: 5 }) };
    const raos = { origin: [0, 0, 5], centre_of_gravity: [50, 0, 5] };
    const turnDeg = ((0.8 ** 2 / 9.81) * (-10 * Math.cos(120 * DEG) - 3 * Math.sin(120 * DEG))) / DEG;
    const { row } = await imported(files, { raos });
    expectValue(await row('rao', { response: 'pitch' }), polar(1, turnDeg));
    expectValue(await row('rao', { response: 'heave' }), polar(1 - 5 * DEG, turnDeg));
    await refused({ 'heave.rao': files['heave.rao'] }, { raos }).toThrow(/heave is left out.*needs pitch/);
  });

  test('rotations are divided by ULEN, which is asked for if no file gives it', async () => {
    const { row } = await imported({
      'a.4': wamitFile({ periods: [10] }),
      'hull.gdf': 'title\n10.0 9.81 ULEN GRAV\n0 0\n',
    });
    expectValue(await row('rao', { response: 'heave' }), [1, 0]);
    expectValue(await row('rao', { response: 'pitch' }), [0.1 / DEG, 0]);
    await refused({ 'a.4': wamitFile() }).toThrow(/raos\.ulen: is missing/);
    await refused({ 'a.4': wamitFile(), 'a.out': ' Length scale:  10.0' }, { raos: { ulen: 1 } }).toThrow(
      /ULEN is 1, but 10/,
    );
  });

  test('the two limits never enter the frequencies, whether periods or frequencies are listed', async () => {
    const omegasOf = async (files) =>
      (await (await imported(files, { raos: { ulen: 1 } })).rows('rao', { response: 'heave' })).map(
        (row) => row.omega_rad_s,
      );
    const text = `-1.0 180.0 3 1.0\n${wamitFile({ periods: [0, 2] })}`;
    expect(await omegasOf({ 'a.4': text })).toEqual([Math.PI]);
    expect(await omegasOf({ 'a.4': text, 'a.cfg': ' IPEROUT=2 (rad/s)' })).toEqual([2]);
    expect(await omegasOf({ 'a.rao': hydrostarFile({ omegas: [0, -1, 2] }) })).toEqual([2]);
  });

  test("VERES's axes and headings are turned, and its motions moved up to G", async () => {
    const { rows } = await imported(
      { 'input.re1': veresFile({ headings: [60], omegas: [0.5] }) },
      { axes: { heading: 240 } },
    );
    const expected = { wave: 1, surge: -1 - 3, sway: -1 + 3, heave: 1, roll: -1 / DEG, pitch: -1 / DEG, yaw: 1 / DEG };
    expect((await rows('rao')).map((row) => row.response)).toEqual(Object.keys(expected));
    for (const row of await rows('rao')) expectValue(row, [expected[row.response], 0]);
  });

  test("a moment is moved to the ship's load axis by the force at its cut", async () => {
    const load = (component) => hydrostarFile({ load: true, component, omegas: [0.5], value: () => [1000, 0] });
    const files = Object.fromEntries([1, 2, 4, 5].map((component) => [`${component}.rao`, load(component)]));
    const { row } = await imported(files, { ship: boxShip({ load_axis_z: 7, torsion_axis_z: 2 }) });
    // The files' axis is the waterline, at 5 m.
    expectValue(await row('rao', { response: 'vbm' }), [1 - 2, 0]);
    expectValue(await row('rao', { response: 'torsion' }), [1 - 3, 0]);
  });

  test('what the files lack is absent, nothing is extrapolated, and a ship needs only her length', async () => {
    const grid = { headings: range(0, 180, 30), omegas: range(0.3, 0.9, 0.05) };
    const files = { 'heave.rao': hydrostarFile(grid), 'My.rao': hydrostarFile({ ...grid, load: true, component: 5 }) };
    const responses = { deck: { kind: 'stress', x: 50, factors: { vbm: 1e4 } } };
    const keys = { analysis: 'long-term', axes: { sea_state: { hs: 4, tp: 8 } }, responses };
    const run = await solve(sweepOf(files, keys), { report: true });
    for (const table of ['rao', 'short_term', 'long_term', 'load_combination'])
      expect(new Set((await run.rows(table)).map((row) => row.response))).toEqual(
        new Set(['wave', 'heave', 'vbm', 'deck']),
      );
    expect(await run.row('long_term', { response: 'vbm', probability: 1e-8 })).toMatchObject({
      hogging: null,
      still_water: null,
    });
    expect(await run.rows('fatigue')).toHaveLength(2);
    expect(warningsOf(run)).toMatch(/spectrum reaches beyond the RAO files' frequencies \(0.3 to 0.9/);
    const report = readFileSync(join(run.out, 'report.html'), 'utf8');
    for (const heading of ['Loads along the hull', 'Transfer functions', 'Design waves'])
      expect(report).toContain(`<h2>${heading}`);
    await refused(files, { axes: { omega: 1 } }).toThrow(/nothing is extrapolated/);
    await refused(files, { axes: { froude: 0.1 } }).toThrow(/at Froude 0.1, only at 0/);
    await refused(files, { responses: { deck: { ...responses.deck, factors: { hbm: 1 } } } }).toThrow(
      /needs hbm at x = 50/,
    );
    await refused({ ...files, 'again.rao': files['heave.rao'] }).toThrow(/also in/);
  });
});

describe('our RAOs, written and read back', () => {
  const ship = boxShip(
    {
      roll_damping: { critical_fraction: 0.1 },
      load_axis_z: 4,
      torsion_axis_z: 1,
      compartments: { wing: { x: [60, 75], y: [4, 10] } },
      damages: { side: ['wing'] },
    },
    { lcg: 49 },
  );
  const sea_state = [
    { hs: 4, tz: 7 },
    { hs: 8, tz: 10 },
  ];
  const responses = {
    deck: { kind: 'stress', x: 50, factors: { vbm: 1e-4, hbm: 1e-4 } },
    bridge: { kind: 'acceleration', point: [20, 8, 15], direction: 'y' },
    bow: { kind: 'relative-elevation', point: [100, 3, 10] },
  };
  const axes = { damage: ['intact', 'side'], froude: [0, 0.1], heading: { from: 0, to: 330, step: 30 }, sea_state };
  const common = {
    ship,
    analysis: 'long-term',
    sea: { spreading: 'none' },
    tables: ['rao', 'long_term', 'design_waves'],
    responses,
  };
  let solving;
  const original = () =>
    (solving ??= solve({ ...common, cuts: [25, 50], axes: { ...axes, omega: { from: 0.2, to: 1.6, step: 0.1 } } }));

  /** The files hold seven digits. */
  async function expectSame(sweep, count) {
    const [ours, back] = [await original(), await solve({ ...common, axes, ...sweep })];
    const keyOf = (row) => [row.damage, row.froude, row.response, row.x_m, row.probability].join();
    for (const [table, columns] of [
      ['long_term', ['value', 'total_hogging']],
      ['design_waves', ['amplitude_m']],
    ]) {
      const known = new Map((await ours.rows(table)).map((row) => [keyOf(row), row]));
      for (const row of await back.rows(table))
        for (const column of columns) expectNear(row[column], known.get(keyOf(row))[column], 1e-5);
    }
    expect(await back.rows('long_term')).toHaveLength(count);
    const waveKeyOf = (row) => `${keyOf(row)} ${row.heading_deg} ${row.omega_rad_s.toFixed(4)}`;
    const raos = new Map((await ours.rows('rao')).map((row) => [waveKeyOf(row), row]));
    const gaps = (await back.rows('rao')).map(
      (row) => gap(complexOf(row), complexOf(raos.get(waveKeyOf(row)))) / (1 + row.amplitude),
    );
    expect(peak(gaps)).toBeLessThan(1e-4);
  }
  const entriesIn = (out) =>
    readFileSync(join(out, 'conditions.csv'), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(','));

  test('as HydroStar files', async () => {
    const out = sandbox().path();
    await hydrostar((await original()).out, { out });
    await expectSame(
      { raos: entriesIn(out).map(([folder, , damage]) => ({ files: join(out, folder), damage })) },
      2 * 4 * 22,
    );
  });

  test('as WAMIT files', async () => {
    const out = sandbox().path();
    await wamit((await original()).out, { out, ulen: 10 });
    const raos = entriesIn(out).map(([folder, , damage, ...rest]) => ({
      files: join(out, folder),
      damage,
      origin: rest.slice(0, 3).map(Number),
      ulen: 10,
    }));
    await expectSame(
      { raos, axes: { ...axes, froude: 0 }, responses: { bridge: responses.bridge, bow: responses.bow } },
      2 * 2 * 9,
    );
  });

  test('as our own table', async () => {
    const box = sandbox();
    await expectSame(
      { raos: box.write('rao.csv', (await box.command('export', (await original()).out, 'rao')).out) },
      2 * 4 * 22,
    );
  });
});

describe('RAO parsers', () => {
  const table =
    'heading_deg,omega_rad_s,response,x_m,amplitude,phase_deg,unit\n180,0.5,heave,,1,0,m/m\n180,0.5,vbm,50,9,5,kNm/m\n';
  const SAMPLES = {
    'a.rao': hydrostarFile({ headings: [90, 180] }),
    'a.4': wamitFile(),
    'a.re1': veresFile(),
    'ship.csv': table,
  };

  test('between two values, the amplitude is linear and mirroring commutes', () => {
    const value = fc.tuple(fc.double({ min: 0.1, max: 10, noNaN: true }), fc.integer({ min: -720, max: 720 }));
    const property = fc.property(value, value, fc.double({ min: 0, max: 1, noNaN: true }), (a, b, share) => {
      fc.pre(Math.abs(a[1] - b[1]) % 360 !== 180);
      const middle = between(polar(...a), polar(...b), share);
      expect(Math.hypot(...middle)).toBeCloseTo(a[0] + share * (b[0] - a[0]), 9);
      expect(
        gap(
          between(polar(-a[0], a[1]), polar(-b[0], b[1]), share),
          middle.map((part) => -part),
        ),
      ).toBeLessThan(1e-9);
    });
    fc.assert(property, SEED);
  });

  test('a ship that follows the surface does so at G, wherever the files refer her to', () => {
    const [box, metres] = [sandbox(), fc.integer({ min: -30, max: 30 })];
    const property = fc.property(metres, metres, metres, fc.integer({ min: 0, max: 359 }), (originX, x, y, heading) => {
      const lagRad = (0.25 / 9.81) * ((50 - originX - x) * Math.cos(heading * DEG) - y * Math.sin(heading * DEG));
      const file = hydrostarFile({
        headings: [heading],
        omegas: [0.5],
        wave: [x, y],
        point: [50 - originX, 0, 0],
        value: () => [1, -lagRad / DEG],
      });
      const path = sweepOf(
        { 'a.rao': file },
        { raos: { origin: [originX, 0, 5], centre_of_gravity: [50, 0, 9] } },
        box,
      );
      expect(gap(readImportedSweep(readSweep(path, ANALYSES)).imported[0].set.raos[0].values[0], [1, 0])).toBeLessThan(
        1e-7,
      );
    });
    fc.assert(property, { ...SEED, numRuns: 30 });
  });

  test.each(Object.keys(SAMPLES))('a damaged %s gives a plan or an input error', async (name) => {
    const box = sandbox();
    const path = sweepOf({ [name]: SAMPLES[name] }, { raos: { ulen: 1 } }, box);
    await loadSweep(path);
    const junk = fc.oneof(
      fc.constantFrom('', '\n', '-', '0', '-1', '1e308', '1e9', 'NaN', '****', '#', ',', '0.5', '7'),
      fc.string({ maxLength: 6 }),
    );
    const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 1, 1, 20, 1e4), junk), {
      minLength: 1,
      maxLength: 3,
    });
    const property = fc.asyncProperty(edits, async (changes) => {
      const words = SAMPLES[name].split(/([\s,]+)/);
      for (const [at, count, text] of changes) words.splice(at % (words.length + 1), count, text);
      box.write(`raos/${name}`, words.join(''));
      const outcome = await loadSweep(path).catch((error) => error);
      if (outcome instanceof Error) expect(outcome, outcome.stack).toBeInstanceOf(InputError);
      else expect(Number.isFinite(outcome.estimate.disk_bytes)).toBe(true);
    });
    await fc.assert(property, { ...SEED, numRuns: Number(process.env.FUZZ_RUNS ?? 100) });
  });

  test('counts and sizes beyond the limits are refused', async () => {
    await refused({ 'a.re1': veresFile().replace('1 1 2 6', '1e9 1e9 1e9 6') }).toThrow(InputError);
    await refused({ 'a.rao': hydrostarFile().replace('NBHEADING  1', 'NBHEADING 1e9') }).toThrow(/from 1 to 721/);
    await refused({ 'a.rao': '\n'.repeat(1e6 + 1) }).toThrow(/1000000 lines/);
    await refused({ 'a.re1': '1 '.repeat(1e5) }).toThrow(/50000 characters/);
    await refused({ 'a.rao': new Uint8Array(50e6 + 1) }).toThrow(/limit of 50 MB/);
  });
});
