import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import {
  boxShip,
  complexOf,
  CONTAINER,
  DEG,
  expectNear,
  fullHull,
  gap,
  peak,
  RHO_G,
  solve,
  TANKER,
  total,
  writeShared,
} from './support/harness.js';
import { inProject } from './support/sandbox.js';

const LOADS = ['axial', 'hsf', 'vsf', 'torsion', 'vbm', 'hbm'];
const LATERAL = ['sway', 'roll', 'yaw', 'hsf', 'torsion', 'hbm'];
const keyOf = (row, heading = row.heading_deg) =>
  [row.damage, row.froude, heading, row.omega_rad_s, row.response, row.x_m].join();
const mirrored = (row) => complexOf(row).map((part) => (LATERAL.includes(row.response) ? -part : part));

test("motions and loads at rest match PDSTRIP's", async () => {
  const reference = parse(readFileSync(inProject('test/data/full-hull/rao_pdstrip.csv')), {
    columns: true,
    cast: true,
  });
  const unique = (column) => [...new Set(reference.map((row) => row[column]))];
  const axes = { heading: unique('heading_deg'), omega: unique('omega_rad_s') };
  const { rows } = await solve({
    ship: fullHull({ roll_damping: 'none' }),
    analysis: 'rao',
    axes,
    cuts: [50, 100, 150],
  });
  const ours = new Map((await rows('rao')).map((row) => [keyOf(row), row]));
  // Two separately written strip programs differ by about these shares of the peak.
  const limits = { heave: 2, pitch: 2, surge: 4, vsf: 4, vbm: 4, sway: 4, roll: 4, yaw: 4, hsf: 6, hbm: 6, torsion: 6 };
  for (const [response, percent] of Object.entries(limits)) {
    const own = reference.filter(
      (row) =>
        row.response === response && !(LATERAL.includes(response) && Math.abs(row.omega_rad_s / 0.354 - 1) < 0.1),
    );
    const squares = own.map(
      (row) => gap(complexOf(row), complexOf(ours.get(keyOf({ ...row, damage: 'intact', froude: 0 })))) ** 2,
    );
    expect(Math.sqrt(total(squares) / own.length) / peak(own.map((row) => row.amplitude)), response).toBeLessThan(
      percent / 100,
    );
  }
});

describe.each([
  ['an intact ship', CONTAINER, 'intact', 'added-weight'],
  ['a heeled ship with floodwater as weight', TANKER, 'dc4', 'added-weight'],
  ['a heeled ship with lost buoyancy', TANKER, 'dc4', 'lost-buoyancy'],
])('%s', (_, ship, damage, flooding) => {
  const loading = ship === TANKER ? 'full' : 'design';

  test('has section loads that close beyond the bow at every heading and speed', async () => {
    const axes = {
      loading,
      damage,
      froude: [0, 0.25],
      heading: { from: 0, to: 315, step: 45 },
      omega: { from: 0.2, to: 1.6, step: 0.1 },
    };
    const raos = await (
      await solve({
        ship,
        analysis: 'rao',
        flooding,
        axes,
        cuts: [-10, 60, 120, 180, 285],
      })
    ).rows('rao');
    for (const load of LOADS) {
      const at = (keep) =>
        peak(raos.filter((row) => row.response === load && keep(row.x_m)).map((row) => row.amplitude));
      expect(at((x) => x < 0)).toBe(0);
      expect(at((x) => x > 200) / at(() => true), load).toBeLessThan(0.005);
    }
  });

  test('follows a very long wave like a drop of its water, free of load', async () => {
    const omega = 0.03;
    const run = await solve({
      ship,
      analysis: 'rao',
      flooding,
      axes: { loading, damage, heading: [90, 150], omega: [omega, 0.6] },
      cuts: [120],
    });
    const [slope, raos] = [omega ** 2 / 9.81 / DEG, await run.rows('rao', { omega_rad_s: omega })];
    for (const heading of [90, 150]) {
      const [cos, sin] = [Math.cos(heading * DEG), Math.sin(heading * DEG)];
      const limits = {
        surge: [0, -cos],
        sway: [0, -sin],
        heave: [1, 0],
        roll: [0, -slope * sin],
        pitch: [0, slope * cos],
      };
      for (const [response, limit] of Object.entries(limits)) {
        const own = raos.find((row) => row.heading_deg === heading && row.response === response);
        expect(
          gap(complexOf(own), limit) / (['roll', 'pitch'].includes(response) ? slope : 1),
          `${response} ${heading}`,
        ).toBeLessThan(0.02);
      }
    }
    for (const response of LOADS) {
      const all = (await run.rows('rao', { response })).map((row) => row.amplitude);
      expect(Math.max(all[0], all[2]) / peak(all), response).toBeLessThan(0.01);
    }
  });
});

test('port and starboard headings mirror when both are solved', async () => {
  // A response off the centreline turns the shortcut off.
  const sweep = {
    ship: fullHull(),
    analysis: 'rao',
    axes: { froude: 0.15, heading: [60, 300], omega: [0.35, 0.7] },
    cuts: 5,
  };
  const both = await (
    await solve({ ...sweep, responses: { side: { kind: 'motion', point: [0, 9, 9], direction: 'z' } } })
  ).rows('rao');
  const solved = new Map(both.map((row) => [keyOf(row), row]));
  for (const row of await (await solve(sweep)).rows('rao')) {
    expect(gap(complexOf(row), complexOf(solved.get(keyOf(row))))).toBeLessThan(1e-8 * row.amplitude + 1e-6);
    expect(gap(mirrored(row), complexOf(solved.get(keyOf(row, 360 - row.heading_deg))))).toBeLessThan(
      1e-8 * row.amplitude + 1e-6,
    );
  }
});

test.each(['added-weight', 'lost-buoyancy'])(
  'a damage to port mirrors the same to starboard (%s)',
  async (flooding) => {
    const compartments = { port: { x: [60, 80], y: [5, 10] }, starboard: { x: [60, 80], y: [-10, -5] } };
    const ship = boxShip({ compartments, damages: { port: ['port'], starboard: ['starboard'] } });
    const axes = { damage: ['port', 'starboard'], froude: 0.1, heading: [120, 240], omega: [0.5, 0.9] };
    const raos = await (await solve({ ship, analysis: 'rao', flooding, axes, cuts: [30, 70] })).rows('rao');
    const byKey = new Map(raos.map((row) => [keyOf(row), row]));
    for (const row of raos.filter(({ damage }) => damage === 'port')) {
      const image = byKey.get(keyOf({ ...row, damage: 'starboard' }, 360 - row.heading_deg));
      expect(gap(mirrored(row), complexOf(image)), row.response).toBeLessThan(
        2e-3 * peak(raos.filter(({ response }) => response === row.response).map((r) => r.amplitude)),
      );
    }
  },
);

test('results stay bounded through zero and negative encounter frequency', async () => {
  const axes = {
    speed_knots: 10 / (1852 / 3600),
    heading: [0, 30],
    omega: [0.981, 1.2, ...Array.from({ length: 200 }, (_, i) => 0.6 + i / 200)],
  };
  const { rows, manifest } = await solve({ ship: fullHull(), analysis: 'rao', axes, cuts: [100] });
  const heave = await rows('rao', { response: 'heave', heading_deg: 0 });
  expect(heave.find((row) => row.omega_rad_s === 0.981)).toMatchObject({ low_encounter: true });
  expectNear(heave.find((row) => row.omega_rad_s === 1.2).omega_e_rad_s, -0.268, 0.001);
  for (const response of ['surge', 'sway', 'heave'])
    expect(peak((await rows('rao', { response })).map((row) => row.amplitude))).toBeLessThan(3);
  expect(manifest.warnings.join()).toContain('low_encounter');
});

test("coupled coefficients at speed follow Salvesen, Tuck and Faltinsen's closed forms for a prism", async () => {
  const at = async (froude, omega) => {
    const table = await (
      await solve({ ship: boxShip(), analysis: 'rao', axes: { froude, heading: 90, omega } })
    ).rows('coefficients');
    return (force, motion, kind) => table.find((row) => row.force === force && row.motion === motion)[kind];
  };
  const [rest, moving, U] = [await at(0, 0.8), await at(0.2, 0.8), 0.2 * Math.sqrt(981)];
  const [a, b] = [rest('heave', 'heave', 'added_mass'), rest('heave', 'heave', 'damping')];
  // The transom is 50 m aft of G, and has a hundredth of the ship's coefficients per metre.
  expectNear(moving('heave', 'heave', 'damping'), b + (U * a) / 100, 1e-9);
  expectNear(
    moving('heave', 'pitch', 'added_mass'),
    -(U * b) / 0.64 - (U * 50 * b) / 100 / 0.64 - (U * U * a) / 100 / 0.64,
    1e-9,
  );
  expectNear(moving('pitch', 'heave', 'added_mass'), (U * b) / 0.64 - (U * 50 * b) / 100 / 0.64, 1e-9);
});

test('a box has no irregular frequency: its heave damping falls steadily through the first three', async () => {
  const axes = { heading: 90, omega: { from: 1.2, to: 2.4, step: 0.01 } };
  const damping = (
    await (
      await solve({ ship: boxShip(), analysis: 'rao', axes })
    ).rows('coefficients', { force: 'heave', motion: 'heave' })
  ).map((row) => row.damping);
  for (let i = 1; i < damping.length; i++) expect(damping[i] - damping[i - 1]).toBeLessThan(0.001 * damping[0]);
  expect(Math.min(...damping)).toBeGreaterThan(-0.005 * damping[0]);
});

test('quadratic roll damping lowers the resonant RAO of a higher wave, and a given fraction does not', async () => {
  const peaks = async (changes) => {
    const { rows } = await solve({
      ship: fullHull(changes),
      analysis: 'rao',
      axes: { heading: 90, wave_height: [1, 8] },
      cuts: 2,
    });
    return Promise.all(
      [1, 8].map(async (wave_height_m) =>
        peak((await rows('rao', { response: 'roll', wave_height_m })).map((row) => row.amplitude)),
      ),
    );
  };
  const [bare, keeled, fixed] = [
    await peaks({}),
    await peaks({ bilge_keels: { x: [70, 130], height: 0.4 } }),
    await peaks({ roll_damping: { critical_fraction: 0.05 } }),
  ];
  expect(bare[1]).toBeLessThan(0.7 * bare[0]);
  expect(keeled[1]).toBeLessThan(bare[1]);
  expect(fixed[1]).toBe(fixed[0]);
});

test('a slack tank lengthens the roll period as its loss of GM says', async () => {
  const tank = {
    compartments: { tank: { x: [45, 55], z: [6.34, 8.34], permeability: 1 } },
    roll_damping: { critical_fraction: 0.02 },
  };
  const period = async (ship) =>
    Number((await solve({ ship, analysis: 'rao', axes: { heading: 90, omega: 0.5 } })).manifest.summary[0].rows[0][3]);
  const slack = await period(
    boxShip({ ...tank, loadings: { a: { draught: 5, kg: 7, kxx: 7, fills: { tank: { fraction: 0.5 } } } } }),
  );
  // The surface lies at the height of G, where rolling gives it no sideways push. Then raising G does the same.
  const weights = [
    { mass_t: 10045, x_aft: 0, x_fwd: 100, vcg: 7 + (205 * 100) / 3 / 10045, kxx: 7 },
    { mass_t: 205, x_aft: 45, x_fwd: 55, vcg: 6.84, kxx: 5.8 },
  ];
  expectNear(slack, await period(boxShip({ ...tank, loadings: { a: { weights } } })), 0.002);
});

describe('named responses', () => {
  const responses = {
    lift: { kind: 'motion', point: [90, -8, 12], direction: 'z' },
    speed: { kind: 'velocity', point: [90, -8, 12], direction: 'z' },
    sideways: { kind: 'acceleration', point: [50, 0, 5], direction: 'y' },
    water: { kind: 'relative-elevation', point: [90, -8, 12] },
    weather: { kind: 'pressure', point: [50, -10, 5] },
    lee: { kind: 'pressure', point: [50, 10, 5] },
    corner: { kind: 'stress', x: 33, factors: { vbm: 2e-4, hbm: -1e-4 } },
  };
  const sweep = {
    ship: boxShip(),
    analysis: 'rao',
    responses,
    axes: { heading: [90, 130], omega: [0.05, 0.8, 2] },
    cuts: [33],
  };
  const reader = async (where) => {
    const raos = await (await solve(sweep)).rows('rao', where);
    return (response) => complexOf(raos.find((row) => row.response === response));
  };

  test('follow from the rigid-body motions and the loads', async () => {
    const of = await reader({ heading_deg: 130, omega_rad_s: 0.8 });
    const lift = [0, 1].map((n) => of('heave')[n] - 8 * DEG * of('roll')[n] - 40 * DEG * of('pitch')[n]);
    const phase = (-0.64 / 9.81) * (40 * Math.cos(130 * DEG) - 8 * Math.sin(130 * DEG));
    expect(gap(of('lift'), lift)).toBeLessThan(1e-9);
    expect(gap(of('speed'), [-0.8 * lift[1], 0.8 * lift[0]])).toBeLessThan(1e-9);
    expect(gap(of('water'), [Math.cos(phase) - lift[0], Math.sin(phase) - lift[1]])).toBeLessThan(1e-9);
    expect(
      gap(
        of('corner'),
        [0, 1].map((n) => 2e-4 * of('vbm')[n] - 1e-4 * of('hbm')[n]),
      ),
    ).toBeLessThan(1e-9);
  });

  test('vanish in a long wave, where apparent gravity is normal to the deck', async () => {
    const of = await reader({ heading_deg: 90, omega_rad_s: 0.05 });
    expect(gap(of('sideways'), [0, 0])).toBeLessThan(0.02 * 0.05 ** 2);
    expect(gap(of('weather'), [0, 0])).toBeLessThan(0.005 * RHO_G);
  });

  test('show a standing wave on the weather side of short beam waves, and shelter to lee', async () => {
    const of = await reader({ heading_deg: 90, omega_rad_s: 2 });
    // The top panel's middle lies 0.16 m down, where the wave has lost 6%.
    expectNear(gap(of('weather'), [0, 0]), 2 * RHO_G, 0.1);
    // To lee there is only the wave that she makes; a deep piston's is twice its stroke.
    expect(gap(of('lee'), [0, 0])).toBeLessThan(
      2 * RHO_G * (gap(of('sway'), [0, 0]) + 3.5 * DEG * gap(of('roll'), [0, 0])),
    );
  });

  test("sum round a section to the force that accelerates the prism's mass", async () => {
    const ys = Array.from({ length: 100 }, (_, i) => -9.9 + 0.2 * i);
    const bottom = Object.fromEntries(ys.map((y, i) => [`p${i}`, { kind: 'pressure', point: [50, y, 0] }]));
    const raos = await (await solve({ ...sweep, responses: bottom, axes: { heading: 90, omega: 0.8 } })).rows('rao');
    const forceKN = [0, 1].map(
      (n) => 100 * 0.2 * total(raos.filter((row) => row.unit === 'kPa/m').map((row) => complexOf(row)[n])),
    );
    const inertiaKN = complexOf(raos.find((row) => row.response === 'heave')).map((part) => -0.64 * 10250 * part);
    expect(gap(forceKN, inertiaKN)).toBeLessThan(0.02 * gap(inertiaKN, [0, 0]));
  });
});

test('twin skegs give the same ship whether drawn in one line or as contours of their own', async () => {
  const line = ['0,2', '4,2', '4,0', '6,0', '6,2', '10,2', '10,10'].map((point) => `${point},a`);
  const parts = [
    ...['0,2', '10,2', '10,10'].map((point) => `${point},a`),
    ...['4,3', '4,0', '6,0', '6,3'].map((point) => `${point},b`),
  ];
  const [first, second] = await Promise.all(
    [line, parts].map(async (points, n) => {
      const offsets = writeShared(
        `skegs-${n}.csv`,
        ['x,y,z,contour', ...[0, 100].flatMap((x) => points.map((point) => `${x},${point}`))].join('\n'),
      );
      const run = await solve({
        ship: { length: 100, hull: { offsets }, loadings: { a: { draught: 6, kg: 6 } } },
        analysis: 'rao',
        axes: { heading: 120, omega: 0.8 },
        cuts: [40],
      });
      expectNear((await run.row('equilibrium')).displacement_t, 1.025 * 100 * (20 * 4 + 8), 1e-9);
      return run.rows('rao');
    }),
  );
  first.forEach((row, i) => expectNear(second[i].amplitude, row.amplitude, 1e-6));
});
