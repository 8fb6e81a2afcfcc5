// Where no force is concentrated, a section load is continuous along the hull.
import { expect, test } from 'vitest';
import { groupBy } from '../shared/groups.js';
import { PartSums } from '../shared/ship/part-sums.js';
import { expectNear, peak, solve } from './support/harness.js';

const ship = {
  length: 100,
  hull: { box: { breadth: 16, depth: 8 } },
  bilge_keels: { x: [30, 70], height: 0.3 },
  loadings: {
    laden: { weights: [{ mass_t: 7000, x_aft: 0, x_fwd: 100, vcg: 4 }], fills: { slack: { fraction: 0.5 } } },
  },
  compartments: {
    slack: { x: [20, 30], y: [-4, 4] },
    hold: { x: [42, 58], y: [-8, 3], z: [0, 5] },
    cars: { x: [42, 58], z: [5, 8], kind: 'ro-ro' },
  },
  damages: { holed: { breach: { x: [48, 52], y: [-8, -6], z: [2, 7] } } },
};
/** The middles of the tank and the breach, which are stations; the middles of the breach's patches; and their ends. */
const PLACES_M = [20, 25, 30, 42, 48, 49, 50, 51, 52, 58];
const cuts = PLACES_M.flatMap((xM) => [xM - 1e-9, xM, xM + 1e-9]);
const course = { damage: ['intact', 'holed'], heading: 110 };
const waves = { ...course, froude: 0.1, omega: 0.7 };

test.each([
  [
    'the time domain',
    { analysis: 'time-domain', axes: { ...waves, wave_height: 2 }, time_domain: { duration_s: 20 } },
    'extremes',
    ['mean', 'sigma', 'min', 'max'],
  ],
  ['strip theory', { analysis: 'rao', axes: waves }, 'rao', ['amplitude']],
  [
    'the panel method',
    { analysis: 'rao', solver: 'panel', axes: { ...waves, damage: 'intact' } },
    'rao',
    ['amplitude'],
  ],
  [
    'statics',
    { analysis: 'quasi-static', axes: { ...course, wave_height: 2 } },
    'girder_loads',
    ['vsf_kN', 'vbm_kNm', 'hsf_kN', 'hbm_kNm', 'torsion_kNm'],
  ],
])('loads by %s are the same at a cut and a nanometre to either side', async (_, sweep, table, columns) => {
  const rows = (await (await solve({ ship, cuts, ...sweep })).rows(table)).filter((row) => row.x_m !== null);
  expect(rows.length).toBeGreaterThanOrEqual(cuts.length);
  for (const [load, along] of groupBy(rows, (row) => `${row.damage} ${row.response}`)) {
    for (const column of columns) {
      const scale = 1 + peak(along.map((row) => row[column]));
      for (const [xM, near] of groupBy(along, (row) => Math.round(row.x_m))) {
        const steps = near.map((row) => row[column] - near[0][column]);
        expect(peak(steps) / scale, `${load} ${column} at ${xM}`).toBeLessThan(1e-6);
      }
    }
  }
});

test('a spread force gives the shear and moment of an evenly loaded beam', () => {
  const sums = new PartSums([1, 3, 5, 9]);
  sums.clear(true);
  // 2 kN/m from x = 2 to 6.
  sums.addSpread(4, 4, 0, 0, 0, 0, -8);
  sums.gather();
  const loads = [1, 3, 5, 9].map((xM, part) => sums.loadsAt(part, [xM, 0, 0], [xM, 0, 0], new Float64Array(6)));
  [0, 2, 6, 8].forEach((shearKN, n) => expectNear(loads[n][2], shearKN, 1e-12, 1));
  [0, 1, 9, 40].forEach((momentKNm, n) => expectNear(loads[n][4], momentKNm, 1e-12, 1));
});

test('a barge that is alike fore and aft, holed amidships in a beam sea, has no torsion at midships', async () => {
  const run = await solve({
    ship: { ...ship, loadings: { design: { draught: 4, kg: 4.5 } } },
    analysis: 'time-domain',
    axes: { damage: 'holed', heading: 90, omega: 0.7, wave_height: 3 },
    cuts: [45, 50],
    time_domain: { duration_s: 20 },
  });
  const [beside, midships] = (await run.rows('extremes', { response: 'torsion' })).map(({ min, max }) =>
    peak([min, max]),
  );
  // Some tables of forces are kept in single precision.
  expectNear(midships, 0, 1e-4, beside);
});
