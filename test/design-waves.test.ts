import { beforeAll, expect, test } from 'vitest';
import { CONTAINER, DEG, expectNear, peak, same, solve, TANKER, total } from './support/harness.js';

const LOADS = ['axial', 'hsf', 'vsf', 'torsion', 'vbm', 'hbm'];
const SWEEP = {
  ship: CONTAINER,
  analysis: 'long-term',
  axes: { speed_knots: 5, sea_state: 'iacs-rec34-rev2' },
  cuts: 11,
  long_term: { probability: 1e-8 },
  tables: ['rao', 'long_term', 'design_waves', 'load_combination', 'contributions', 'design_wave_components'],
};
let out;
const withWaves = (design_waves, changes = {}) => solve({ ...SWEEP, design_waves, ...changes }, { out });
const ofLoads = (rows, column = 'response') => rows.filter((row) => LOADS.includes(row[column]));
beforeAll(async () => void ({ out } = await withWaves({})));

test('peak keeps its waves amidships, where a tender ship’s overload her', async () => {
  const run = await withWaves({});
  expect(new Set(ofLoads(await run.rows('design_waves')).map((row) => row.x_m))).toEqual(new Set([135]));
  expect(peak((await run.rows('load_combination')).map((row) => row.factor))).toBeGreaterThan(1.5);
  expect(run.manifest.warnings.join()).toContain('Try design_waves.method: governing');
});

test('a governing wave lies where its load is largest, comes from a heading that makes the value, and overloads nothing', async () => {
  const run = await withWaves({ method: 'governing' }, { long_term: { probability: 1e-8, profile: { design: 1 } } });
  const [levels, sources] = [await run.rows('long_term', { loading: 'design' }), await run.rows('contributions')];
  const waves = ofLoads(await run.rows('design_waves'));
  expect(waves).toHaveLength(6);
  for (const wave of waves) {
    expect(wave.value).toBe(peak(levels.filter((row) => same(row, wave, 'response')).map((row) => row.value)));
    expect(wave.steepness).toBeLessThan(1 / 7);
    // A profile of one course has her contributions, at the same cut.
    for (const loading of ['design', 'all']) {
      const own = sources.filter((row) => row.loading === loading && same(row, wave, 'response', 'x_m', 'heading_deg'));
      expectNear(total(own.map((row) => row.contribution)), wave.heading_share, 1e-6);
    }
    expect(wave.heading_share).toBeGreaterThan(1 / 12);
  }
  const shear = waves.find((wave) => wave.response === 'vsf');
  expect(Math.abs(Math.abs(shear.x_m - 135) - 67.5)).toBeLessThan(27);
  expect(peak(ofLoads(await run.rows('load_combination'), 'dominant').map((row) => row.factor))).toBeLessThanOrEqual(
    1.2,
  );
});

test('a governing wave is not the likeliest where that overloads her, as in side shear of a tanker in ballast', async () => {
  const axes = { loading: 'ballast', sea_state: 'iacs-rec34-rev1' };
  const run = await solve({ ...SWEEP, ship: TANKER, axes, design_waves: { method: 'governing', responses: 'hsf' } });
  expect(peak((await run.rows('load_combination')).map((row) => row.factor))).toBeLessThanOrEqual(1.2);
});

test('headings may be fixed or bounded, for all responses or for one, and a mirror image has the opposite side loads', async () => {
  const responses = ['vbm', { response: 'hbm', heading: 240 }, { response: 'torsion', x: 81, heading: [120] }];
  const run = await withWaves({ method: 'governing', heading: { from: 330, to: 30 }, responses });
  const [vbm, hbm, torsion] = await run.rows('design_waves');
  expect([330, 0, 30]).toContain(vbm.heading_deg);
  expect([hbm.heading_deg, torsion.heading_deg, torsion.x_m]).toEqual([240, 120, 81]);
  const heave = (from) => from.row('load_combination', { dominant: 'hbm', response: 'heave' });
  const [fromPort, fromStarboard] = [
    await heave(run),
    await heave(await withWaves({ method: 'governing', heading: 120, responses: 'hbm' })),
  ];
  expectNear(fromPort.value, -fromStarboard.value, 1e-9);
  await expect(withWaves({ heading: 45 })).rejects.toThrow(/design_waves.heading: 45° is no main heading/);
});

test('a conditioned wave gives each companion its mean for that peak: the correlation times the ratio of deviations', async () => {
  const changes = {
    ship: {
      length: 270,
      hull: { offsets: CONTAINER.replace('ship.yaml', 'offsets.csv') },
      roll_damping: { critical_fraction: 0.1 },
      loadings: { design: { draught: 12.5, kg: 14 } },
    },
    axes: {
      heading: { from: 0, to: 345, step: 15 },
      omega: { from: 0.2, to: 1.6, step: 0.025 },
      sea_state: [{ hs: 10, tp: 13 }],
    },
    long_term: { probability: 1e-6, headings: { 150: 1 } },
  };
  const run = await withWaves({ method: 'conditioned', responses: [{ response: 'hbm', x: 135 }] }, changes);
  const [wave, components] = [await run.row('design_waves', {}), await run.rows('design_wave_components')];
  const raos = await run.rows('rao', { x_m: 135 });
  const raoOf = (response, at) =>
    raos.find((row) => row.response === response && same(row, at, 'heading_deg', 'omega_rad_s'));
  const density = ({ omega_rad_s: omega, heading_deg }) =>
    omega ** -5 *
    Math.exp(-1.25 * ((2 * Math.PI) / 13 / omega) ** 4) *
    Math.max(0, Math.cos((heading_deg - 150) * DEG)) ** 2;
  const dominant = raos.filter((row) => row.response === 'hbm');
  const covariance = (response) =>
    total(
      dominant.map(
        (row) =>
          density(row) *
          row.amplitude *
          raoOf(response, row).amplitude *
          Math.cos((raoOf(response, row).phase_deg - row.phase_deg) * DEG),
      ),
    );
  for (const response of LOADS) {
    const { value, factor } = await run.row('load_combination', { response, x_m: 135 });
    const { value: own } = await run.row('long_term', { response, x_m: 135 });
    expectNear(value, (wave.value * covariance(response)) / covariance('hbm'), 0.005, own);
    expect(Math.abs(factor)).toBeLessThanOrEqual(1 + 1e-9);
    // Its components, run back through the RAOs.
    const summed = components.map(
      (one) =>
        one.amplitude_m *
        raoOf(response, one).amplitude *
        Math.cos((one.phase_deg + raoOf(response, one).phase_deg) * DEG),
    );
    expectNear(total(summed), value, 1e-9, own);
  }
  expect(wave).toMatchObject({ heading_deg: 150, phase_deg: null, method: 'conditioned' });
});

test('waves that she keeps pace with are warned of only where the sea has them', async () => {
  const warningsAt = async (froude) =>
    (
      await withWaves({}, { axes: { froude, heading: 0, sea_state: [{ hs: 5, tz: 9 }] }, tables: ['long_term'] })
    ).manifest.warnings.join();
  expect(await warningsAt(0.052)).not.toContain('keeps pace');
  expect(await warningsAt(0.2)).toContain('keeps pace');
});
