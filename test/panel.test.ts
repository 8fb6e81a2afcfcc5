import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { plan } from '../index.js';
import { meshShip } from '../worker/hydro/panel/panel-ship.js';
import { solveTank } from '../worker/hydro/panel/sloshing.js';
import { addTankForces } from '../worker/hydro/panel/tank.js';
import {
  boxReference,
  boxShip,
  complexOf,
  DEG,
  expectNear,
  fullHull,
  gap,
  peak,
  RHO_G,
  rms,
  same,
  solve,
  total,
  writeShared,
} from './support/harness.js';
import { block, split, textStl } from './support/meshes.js';
import { fingerprints } from './support/sandbox.js';
import { simulationInput } from './support/simulation.js';

const MOTIONS = ['surge', 'sway', 'heave', 'roll', 'pitch', 'yaw'];
const LOADS = ['axial', 'hsf', 'vsf', 'torsion', 'vbm', 'hbm'];
const byPanels = (ship, axes, more = {}, options = {}) =>
  solve({ ship, analysis: 'rao', solver: 'panel', axes, cuts: 5, ...more }, options);

describe('the box barge at rest', () => {
  const omegas = [...new Set(boxReference('rao').map((row) => row.omega_rad_s))];
  let [rao, coefficients, forces] = [];
  beforeAll(async () => {
    const run = await byPanels(boxShip({ roll_damping: 'none', load_axis_z: 5 }), {
      omega: omegas,
      heading: { from: 0, to: 350, step: 10 },
    });
    [rao, coefficients, forces] = await Promise.all([
      run.rows('rao'),
      run.rows('coefficients', { heading_deg: 0 }),
      run.rows('wave_forces'),
    ]);
  });
  const curveOf = (force, motion, column) =>
    coefficients.filter((row) => row.force === force && row.motion === motion).map((row) => row[column]);

  test("has Capytaine's motions and loads within 3%, phases included", () => {
    const theirs = boxReference('rao').filter(
      (row) => !(row.omega_rad_s === 0.65 && ['sway', 'roll', 'yaw'].includes(row.response)),
    );
    for (const first of theirs.filter((row) => row.omega_rad_s === omegas[0])) {
      const [curve, ours] = [theirs, rao].map((rows) =>
        rows.filter((row) => same(row, first, 'response', 'x_m', 'heading_deg')),
      );
      const gaps = curve.map((row) =>
        gap(complexOf(row), complexOf(ours.find((own) => own.omega_rad_s === row.omega_rad_s))),
      );
      expect(rms(gaps), JSON.stringify(first)).toBeLessThanOrEqual(
        0.03 * peak(curve.map((row) => row.amplitude)) + 1e-6,
      );
    }
  });

  test("has Capytaine's coefficients within 3%, and roll damping within 8%", () => {
    for (const mode of MOTIONS) {
      for (const column of ['added_mass', 'damping']) {
        const theirs = boxReference('coefficients')
          .filter((row) => row.force === mode && row.motion === mode)
          .map((row) => row[column]);
        const limit = mode === 'roll' && column === 'damping' ? 0.08 : 0.03;
        expect(
          rms(curveOf(mode, mode, column).map((value, n) => value - theirs[n])) / peak(theirs),
          `${mode} ${column}`,
        ).toBeLessThan(limit);
      }
    }
  });

  test('has symmetric matrices, and damping that is the energy in the waves she makes', () => {
    for (const [i, force] of MOTIONS.entries()) {
      const limit = force === 'roll' ? 0.05 : 0.02;
      for (const motion of MOTIONS.slice(0, i)) {
        for (const column of ['added_mass', 'damping']) {
          const scale = Math.sqrt(peak(curveOf(force, force, column)) * peak(curveOf(motion, motion, column)));
          curveOf(force, motion, column).forEach((value, n) =>
            expectNear(value, curveOf(motion, force, column)[n], limit, scale),
          );
        }
      }
      // Haskind's relation gives the far field from the exciting force: B = k·∮|X|²dβ / (8π·ρg·cg).
      const damping = curveOf(force, force, 'damping');
      omegas.forEach((omega, n) => {
        const squares = forces
          .filter((row) => row.force === force && row.omega_rad_s === omega)
          .map((row) => row.amplitude ** 2);
        expectNear(
          (omega ** 3 * total(squares)) / squares.length / (2 * RHO_G * 9.81 ** 2),
          damping[n],
          limit,
          peak(damping),
        );
      });
    }
  });
});

test('in long waves and any depth she follows the water, and the pressure on her does not change', async () => {
  for (const water_depth of [undefined, 30]) {
    const responses = { keel: { kind: 'pressure', point: [50, 0, 0] } };
    const run = await byPanels(
      boxShip(),
      { wave_length_ratio: 100, heading: 120 },
      { water_depth, responses, panel: { size: 8, pressures: true } },
    );
    const [k, stretch] = [(2 * Math.PI) / 1e4, water_depth ? 1 / Math.tanh((2 * Math.PI * 30) / 1e4) : 1];
    const wanted = { heave: [1, 0], surge: [0, 0.5 * stretch], pitch: [0, (-0.5 * k) / DEG], keel: [0, 0] };
    for (const [response, value] of Object.entries(wanted)) {
      const row = await run.row('rao', { response });
      expectNear(gap(complexOf(row), value), 0, 0.02, Math.hypot(...value) || RHO_G);
      expectNear(row.omega_rad_s, Math.sqrt((9.81 * k) / stretch), 1e-9);
    }
    expect(peak((await run.rows('pressure_rao')).map((row) => row.amplitude))).toBeLessThan(0.02 * RHO_G);
    expectNear(total((await run.rows('panels')).map((row) => row.area_m2)), 3200, 1e-6);
  }
});

test("the panels' pressures carry her mass in heave", async () => {
  const run = await byPanels(boxShip(), { omega: 0.8, heading: 150 }, { panel: { size: 6, pressures: true } });
  const [panels, pressures, heave] = [
    await run.rows('panels'),
    await run.rows('pressure_rao'),
    await run.row('rao', { response: 'heave' }),
  ];
  const force = [0, 1].map((part) =>
    total(pressures.map((row, n) => -complexOf(row)[part] * panels[n].normal_z * panels[n].area_m2)),
  );
  const inertia = complexOf(heave).map((value) => -0.64 * 10250 * value);
  expectNear(gap(force, inertia), 0, 0.03, Math.hypot(...inertia));
});

describe('a rectangular tank', () => {
  const ship = boxShip(
    {
      roll_damping: { critical_fraction: 0.05 },
      compartments: { tank: { x: [40, 60], y: [-8, 8], z: [1, 9], permeability: 1 } },
    },
    { mass_t: 8938 },
  );
  ship.loadings.even.fills = { tank: { fraction: 0.5, density: 1.025 } };
  const solvedTanks = (own, most = Infinity) => {
    const input = simulationInput(writeShared('tank.yaml', own));
    const { liquids } = meshShip({ ...input, flooding: 'added-weight', mesh: null, sizeM: 20, depthM: null });
    return liquids.slice(0, most).map((liquid) => solveTank(liquid, []));
  };
  let tank;
  beforeAll(() => void ([tank] = solvedTanks(ship)));

  function expectClosedForm({ modes }, lengthsM, depthM) {
    lengthsM.forEach((lengthM, axis) => {
      const strongest = modes.reduce((a, b) =>
        Math.abs(b.byAcceleration[axis]) > Math.abs(a.byAcceleration[axis]) ? b : a,
      );
      const k = Math.PI / lengthM;
      expectNear(strongest.naturalRadS, Math.sqrt(9.81 * k * Math.tanh(k * depthM)), 0.02);
    });
  }

  test('sloshes at its closed-form frequencies within 2%', () => expectClosedForm(tank, [20, 16], 4));

  test('does so too when nearly full, trimmed, and with a wall in the centre plane', () => {
    const pair = { port: [0, 8], starboard: [-8, 0] };
    const each = (of) => Object.fromEntries(Object.entries(pair).map(([name, y]) => [name, of(y)]));
    const own = boxShip(
      { compartments: each((y) => ({ x: [43.5, 57.5], y, z: [1, 9], permeability: 1 })) },
      { mass_t: 8450 },
    );
    own.loadings.even.fills = each(() => ({ fraction: 0.98, density: 1.025 }));
    expectClosedForm(solvedTanks(own, 1)[0], [14, 8], 0.98 * 8);
  });

  test('at low frequency takes its free-surface moment from GM', () => {
    const forces = new Float64Array(72);
    addTankForces(tank, 1e-3, 0.05, forces, 12);
    // The liquid's centre is 2 m under the level origin.
    expectNear(forces[12 * 3 + 6], RHO_G * ((20 * 16 ** 3) / 12 - 2 * 1280), 1e-3);
  });

  test('in two parts that do not meet is two tanks', async () => {
    const boxes = [
      [-9, -3],
      [3, 9],
    ].map((y) => ({ x: [40, 60], y, z: [1, 9] }));
    const swayOf = async (compartments) => {
      const fills = Object.fromEntries(Object.keys(compartments).map((name) => [name, { fraction: 0.5 }]));
      const own = { ...ship, compartments, loadings: { even: { ...ship.loadings.even, fills } } };
      const run = await byPanels(own, { omega: 0.9, heading: 90 }, { panel: { size: 10 } });
      return complexOf(await run.row('rao', { response: 'sway' }));
    };
    const [one, two] = [await swayOf({ both: { boxes } }), await swayOf({ a: boxes[0], b: boxes[1] })];
    expectNear(gap(one, two), 0, 0.01, Math.hypot(...two));
  });

  test("far below its sloshing gives strip theory's loads, near it another roll, and the same on any threads", async () => {
    const axes = { omega: [0.15, 1.1], heading: 90 };
    const more = { panel: { size: 5, pressures: true } };
    const [panel, strip] = [await byPanels(ship, axes, more), await solve({ ship, analysis: 'rao', axes, cuts: 5 })];
    expect(fingerprints((await byPanels(ship, axes, more, { threads: 2 })).out)).toEqual(fingerprints(panel.out));
    const [ours, theirs] = await Promise.all([panel, strip].map((run) => run.rows('rao', { response: 'roll' })));
    expectNear(gap(complexOf(ours[0]), complexOf(theirs[0])), 0, 0.02, theirs[0].amplitude);
    expect(gap(complexOf(ours[1]), complexOf(theirs[1]))).toBeGreaterThan(0.2 * theirs[1].amplitude);
  });
});

test.each(['added-weight', 'lost-buoyancy'])(
  'loads close at the bow of a listing ship at speed, with %s',
  async (flooding) => {
    const ship = boxShip({ compartments: { wing: { x: [60, 80], y: [-10, -5] } }, damages: { side: ['wing'] } });
    const run = await byPanels(
      ship,
      { damage: 'side', omega: 0.7, heading: [40, 200], froude: 0.1 },
      { flooding, cuts: [25, 50, 75, 100], panel: { size: 6 } },
    );
    for (const response of LOADS) {
      const rows = await run.rows('rao', { response });
      expect(peak(rows.filter((row) => row.x_m === 100).map((row) => row.amplitude))).toBeLessThan(
        1e-9 * peak(rows.map((row) => row.amplitude)),
      );
    }
  },
);

// Strip theory's error falls as (B/L)·ln(L/B), and is largest in bending, which is a small difference of forces.
test('strip theory and panels agree on a Wigley hull of L/B 40, at rest and at speed', async () => {
  const rows = Array.from({ length: 31 }, (_, i) =>
    [0, 1, 2, 3, 4, 5, 6, 7.5, 11].map(
      (z) => `${16 * i},${6 * (1 - (i / 15 - 1) ** 2) * (1 - Math.max(0, 1 - z / 7.5) ** 2)},${z}`,
    ),
  );
  const ship = {
    length: 480,
    hull: { offsets: writeShared('wigley.csv', ['x,y,z', ...rows.flat()].join('\n')) },
    roll_damping: { critical_fraction: 0.1 },
    loadings: { a: { draught: 7.5, kg: 4.5, kxx: 4.2, kyy: 110 } },
  };
  const axes = { wave_length_ratio: [0.6, 1, 1.5, 2.5], heading: [120, 180], froude: [0, 0.1] };
  const [panel, strip] = [await byPanels(ship, axes), await solve({ ship, analysis: 'rao', axes, cuts: 5 })];
  for (const [response, x_m] of [
    ['heave', null],
    ['pitch', null],
    ['sway', null],
    ['yaw', null],
    ['vbm', 240],
    ['hbm', 240],
  ]) {
    const [ours, theirs] = await Promise.all([panel, strip].map((run) => run.rows('rao', { response, x_m })));
    expect(
      rms(ours.map((row, n) => gap(complexOf(row), complexOf(theirs[n])))) / peak(theirs.map((row) => row.amplitude)),
      response,
    ).toBeLessThan(0.05);
  }
});

test('the time domain takes the panel coefficients, where strip theory is far off', async () => {
  const [ship, axes] = [
    boxShip({ roll_damping: { critical_fraction: 0.08 } }),
    { omega: [0.7, 0.9], heading: 150, wave_height: 0.1, froude: [0, 0.1] },
  ];
  const more = { panel: { size: 5 }, cuts: [50] };
  const [linear, simulated] = [
    await byPanels(ship, axes, more),
    await byPanels(ship, axes, { ...more, analysis: 'time-domain', time_domain: { duration_s: 250 } }),
  ];
  for (const response of ['heave', 'pitch', 'roll', 'vbm']) {
    const [theirs, ours] = [await linear.rows('rao', { response }), await simulated.rows('extremes', { response })];
    ours.forEach(({ min, max }, n) =>
      expectNear((max - min) / 0.1, theirs[n].amplitude, 0.03, peak(theirs.map((row) => row.amplitude))),
    );
  }
});

test("a long-term analysis is near strip theory's, the same on any threads, and its load case has the design value", async () => {
  const sweep = {
    analysis: 'long-term',
    axes: { heading: [135, 180], sea_state: [{ hs: 8, tz: 10 }] },
    sea: { spreading: 'none' },
    cuts: 3,
    design_waves: { responses: 'vbm' },
  };
  const on = (threads) => byPanels(fullHull(), {}, { ...sweep, panel: { size: 12 } }, { threads });
  const [one, two] = [await on(1), await on(2)];
  expect(fingerprints(two.out)).toEqual(fingerprints(one.out));
  const where = { response: 'vbm', x_m: 100, probability: 1e-8 };
  const { value } = await one.row('long_term', where);
  expectNear(value, (await (await solve({ ...sweep, ship: fullHull() })).row('long_term', where)).value, 0.1);
  const [{ loads }] = JSON.parse(readFileSync(`${one.out}/panel-model.json`, 'utf8')).conditions[0].cases;
  expectNear(loads[1][4], value, 0.005);
});

test.each([8, 20])("in %s m of water the box has Capytaine's motions within 3%", async (water_depth) => {
  const theirs = boxReference('rao-finite-depth').filter(
    (row) => row.water_depth_m === water_depth && row.heading_deg === 135,
  );
  const omega = [...new Set(theirs.map((row) => row.omega_rad_s))];
  const run = await byPanels(boxShip({ roll_damping: 'none' }), { omega, heading: 135 }, { water_depth });
  for (const response of MOTIONS) {
    const [curve, ours] = [theirs.filter((row) => row.response === response), await run.rows('rao', { response })];
    expect(
      rms(curve.map((row, n) => gap(complexOf(row), complexOf(ours[n])))) / peak(curve.map((row) => row.amplitude)),
      response,
    ).toBeLessThan(0.03);
  }
});

describe('outside its range it warns', () => {
  const warningsOf = async (ship, axes, more) =>
    (await byPanels(ship, { omega: 0.5, heading: 180, ...axes }, more)).manifest.warnings.join('\n');

  test("of a user's panels that are wide at a shallow barge's bilge, until they are split", async () => {
    const faces = block([0, 30], [-5, 5], [0, 3]).flatMap((face) => split(face, 6));
    const ship = {
      length: 30,
      hull: { mesh: writeShared('pontoon.stl', textStl(faces)) },
      loadings: { light: { draught: 1, kg: 1.5 } },
    };
    expect(await warningsOf(ship, {}, { panel: { size: 6 } })).toMatch(/square bilge are too wide.*for 0.5 m/);
    expect(await warningsOf(ship, {}, { panel: { size: 4 } })).not.toMatch(/square bilge/);
  });

  test('of a small keel clearance, also where only damage makes it so', async () => {
    const ship = boxShip({ compartments: { hold: { x: [45, 55] } }, damages: { holed: ['hold'] } });
    const sweep = { ship, analysis: 'rao', solver: 'panel', water_depth: 5.4 };
    expect((await plan(writeShared('shoal.yaml', sweep))).warnings.join()).toMatch(/loading even.*from the sea bed/);
    expect(await warningsOf(ship, { damage: ['intact', 'holed'] }, { water_depth: 5.8, panel: { size: 15 } })).toMatch(
      /from the sea bed.*Seen for: even, holed\./,
    );
  });
});

test.each([
  [{ water_depth: 50 }, /water_depth: belongs to the panel method/],
  [{ solver: 'panel', water_depth: 5 }, /5.00 m that loading even draws/],
  [{ solver: 'panel', panel: { size: 0.01 } }, /too many panels/],
  [{ solver: 'panel', water_depth: 50, analysis: 'time-domain' }, /for deep water/],
])('bad input is named: %j', async (keys, message) => {
  await expect(plan(writeShared('bad-panel.yaml', { ship: boxShip(), analysis: 'rao', ...keys }))).rejects.toThrow(
    message,
  );
});
