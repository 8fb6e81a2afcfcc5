import { describe, expect, test } from 'vitest';
import { Inputs } from '../coordinator/input/files.js';
import { readShipFile } from '../coordinator/input/ship/ship-file.js';
import { balanceAtHeel, floatShip, turnTo } from '../shared/ship/equilibrium.js';
import { HydrostaticModel } from '../shared/ship/hydrostatic-model.js';
import { openToSea } from '../shared/ship/flooding.js';
import { girderLoads } from '../shared/ship/girder-loads.js';
import { levelAt } from '../shared/ship/position.js';
import { liquidBlocks } from '../shared/ship/liquids.js';
import { ruleLoad } from '../shared/ship/rule-loads.js';
import { frozenWater } from '../worker/statics/frozen-wave.js';
import { solveQuasiStatic } from '../worker/statics/quasi-static.js';
import { boxShip, CONTAINER, DEG, expectNear, peak, RHO_G, solve, TANKER, total } from './support/harness.js';
import { seeded } from './support/random.js';
import { inProject } from './support/sandbox.js';

const statics = (ship, axes = {}, more = {}) => solve({ ship, analysis: 'quasi-static', axes, ...more });
const peakOf = (rows, column) => peak(rows.map((row) => row[column]));
const readShip = (path) => readShipFile(new Inputs(path), path).ship;

test("Lupașcu's barge has the loads and deflection of his table", async () => {
  const run = await solve(inProject('sweeps/barge-head-wave.yaml'));
  const hogging = await run.row('girder_loads', { crest: 'hogging', x_m: 50 });
  expectNear(hogging.vbm_kNm, 403449, 0.001);
  expectNear(hogging.deflection_mm, 111.5, 0.001);
  expectNear((await run.row('girder_loads', { crest: 'sagging', x_m: 25 })).vsf_kN, -12675, 0.001);
});

test("Domnișoru's barge has the exact loads of his model at all six headings, and its UR S11 values", async () => {
  const run = await solve(inProject('sweeps/barge-oblique-waves.yaml'));
  const exact = {
    0: [375815, 13425],
    15: [371491, 13151],
    30: [355740, 12174],
    45: [315590, 10180],
    60: [200823, 6358],
    75: [71784, 2379],
  };
  for (const [heading, [moment, shear]] of Object.entries(exact)) {
    for (const crest of ['hogging', 'sagging']) {
      const loads = await run.rows('girder_loads', { heading_deg: Number(heading), crest });
      expectNear(peakOf(loads, 'vbm_kNm'), moment, 0.002);
      expectNear(peakOf(loads, 'vsf_kN'), shear, 0.002);
    }
  }
  const rule = await run.rows('rule_loads', { rule: 'iacs-s11' });
  for (const [column, value] of [
    ['vbm_hog_kNm', 463560],
    ['vbm_sag_kNm', 456241],
    ['vsf_pos_kN', 12828],
  ])
    expectNear(peakOf(rule, column), value, 1e-4);
});

describe('closed forms for a box', () => {
  const [BM, KB] = [400 / 60, 2.5];

  test('the wall-sided GZ, with the opening that ends it', async () => {
    const openings = [{ name: 'vent', x: 50, y: -10, z: 8 }];
    const levers = await (await statics(boxShip({ openings }))).rows('gz');
    for (const { heel_deg, gz_m, opening } of levers.filter((row) => Math.abs(row.heel_deg) <= 26)) {
      expectNear(gz_m, Math.sin(heel_deg * DEG) * (KB + BM - 6 + (BM * Math.tan(heel_deg * DEG) ** 2) / 2), 1e-8, 1);
      expect(opening).toBe(10 * Math.tan(heel_deg * DEG) > 3 ? 'vent' : null);
    }
  });

  test('the angle of loll', async () => {
    const { heel_deg, gm_m } = await (await statics(boxShip({}, { vcg: 9.4 }))).row('equilibrium');
    const loll = Math.atan(Math.sqrt((2 * (9.4 - KB - BM)) / BM));
    expectNear(heel_deg, loll / DEG, 1e-6);
    expectNear(gm_m, (2 * (9.4 - KB - BM)) / Math.cos(loll), 1e-6);
  });

  test('the free surface of a slack tank', async () => {
    const compartments = { tank: { x: [40, 60], y: [-6, 6], z: [0, 8], permeability: 0.9 } };
    const loadings = { a: { draught: 5, kg: 6, fills: { tank: { fraction: 0.5, density: 0.8 } } } };
    const run = await statics(boxShip({ compartments, loadings }));
    const liquidT = 20 * 12 * 4 * 0.9 * 0.8;
    const [KG, loss] = [6 - (4 * liquidT) / 10250, (0.9 * 0.8 * 20 * 12 ** 3) / 12 / 10250];
    expectNear((await run.row('equilibrium')).gm_m, KB + BM - KG - loss, 1e-9);
    expectNear(
      (await run.row('gz', { heel_deg: 20 })).gz_m,
      Math.sin(20 * DEG) * (KB + BM - KG - loss + ((BM - loss) * Math.tan(20 * DEG) ** 2) / 2),
      1e-8,
    );
  });

  /** A wall-sided body floats where tan·(GM + BM·tan²/2) equals the offset of G from the centre of its waterplane. */
  function wallSidedSlope(offsetM, gmM, bmM) {
    let slope = 0;
    for (let step = 0; step < 200; step++) slope = offsetM / (gmM + (bmM * slope ** 2) / 2);
    return slope;
  }

  test('sinkage, trim and heel with a middle, an end and a side compartment flooded', async () => {
    const compartments = {
      middle: { x: [40, 60], permeability: 0.8 },
      end: { x: [92, 100], permeability: 1 },
      side: { x: [30, 70], y: [-10, -7], permeability: 1 },
    };
    const run = await statics(
      boxShip({
        compartments,
        damages: { middle: ['middle'], end: { breach: { x: [95, 99], z: [1, 2] } }, side: ['side'] },
      }),
      { damage: ['middle', 'end', 'side'] },
    );
    const [middle, end, side] = await run.rows('equilibrium');
    expectNear(middle.draught_m, 500 / 84, 1e-9);
    expectNear(middle.floodwater_t, (1.025 * 0.8 * 400 * 500) / 84, 1e-9);
    expect(middle).toMatchObject({ displacement_t: expect.closeTo(10250), trim_deg: expect.closeTo(0), heel_deg: 0 });

    const [endDraught, endBM] = [500 / 92, 92 ** 2 / (12 * (500 / 92))];
    const trim = wallSidedSlope(4, endDraught / 2 + endBM - 6, endBM);
    expectNear(end.trim_deg, Math.atan(trim) / DEG, 1e-4);
    expectNear(end.draught_m, endDraught + 4 * trim, 1e-4);

    const [area, centreY] = [2000 - 120, (120 * 8.5) / 1880];
    const sideBM = ((100 * 20 ** 3) / 12 - (40 * 27) / 12 - 120 * 8.5 ** 2 - area * centreY ** 2) / 10000;
    const heel = wallSidedSlope(centreY, 10000 / area / 2 + sideBM - 6, sideBM);
    expectNear(side.heel_deg, Math.atan(heel) / DEG, 1e-6);
    expectNear(side.draught_m, 10000 / area + centreY * heel, 1e-6);
  });

  test('a lost ship is a result, a breached tank spills, and water passes through a connection', async () => {
    const compartments = {
      most: { x: [20, 80], y: [-8, 8] },
      fore: { x: [80, 100] },
      p: { x: [40, 60], y: [8, 10] },
      s: { x: [40, 60], y: [-10, -8] },
    };
    const ship = boxShip({
      compartments,
      openings: [{ x: 50, y: 0, z: 1, connects: ['p', 's'] }],
      damages: { lost: ['most', 'fore'], side: ['s'] },
    });
    ship.loadings.even.fills = { s: { fraction: 0.2 } };
    const [intact, lost, side] = await (
      await statics(ship, { damage: ['intact', 'lost', 'side'] })
    ).rows('equilibrium');
    expect(intact.heel_deg).toBeGreaterThan(1);
    expect(lost).toMatchObject({ status: 'sinks', draught_m: null });
    expect(side).toMatchObject({ heel_deg: 0, displacement_t: expect.closeTo(10250) });
  });

  test('she lies along a very long wave, whatever its heading', async () => {
    const run = await statics(boxShip(), { wave_height: 20, wave_length: 20000, heading: [90, 180], crest: 90 });
    const slopeDeg = (10 * 2 * Math.PI) / 20000 / DEG;
    // The crest is a quarter wave down-wave: to port in beam seas, and aft in head seas.
    expectNear((await run.row('equilibrium', { heading_deg: 90 })).heel_deg, slopeDeg, 0.002);
    // Along the ship only vertical forces count, so she trims by BM/GM of the slope.
    const longBM = 100 ** 2 / 60;
    expectNear(
      (await run.row('equilibrium', { heading_deg: 180 })).trim_deg,
      (slopeDeg * longBM) / (longBM + KB - 6),
      0.002,
    );
  });

  test('the Smith correction, transverse bending, and horizontal bending with its sway and yaw inertia', async () => {
    const smith = await statics(boxShip(), { wave_height: 0.02 }, { quasi_static: { smith: true } });
    expectNear(
      (await smith.row('girder_loads', { x_m: 50 })).vbm_kNm,
      ((RHO_G * 20 * 0.01 * 100 ** 2) / (2 * Math.PI ** 2)) * Math.exp(-Math.PI / 10),
      0.002,
    );
    const beam = await statics(boxShip(), { wave_height: 2, heading: 90 });
    expectNear(
      (await beam.row('transverse_loads', { y_m: 0 })).moment_kNm,
      (RHO_G * 100 * 20 ** 2) / (2 * Math.PI ** 2),
      0.002,
    );
    // At 45° the sideways load is q·sin(2πs/L), less the part linear in s that yaw inertia takes.
    const oblique = await statics(boxShip(), { wave_height: 0.02, heading: 45 });
    const q = 2 * RHO_G * 5 * 0.01 * Math.sin((2 * Math.PI * 10) / 100);
    expectNear(
      (await oblique.row('girder_loads', { x_m: 50 })).hsf_kN,
      q * 100 * (1 / Math.PI - 3 / (4 * Math.PI)),
      0.005,
    );
  });

  test('a trochoid has the mean level of still water, and its closed-form moment', async () => {
    const run = await statics(
      boxShip(),
      { wave_height: 6, crest: 'hogging' },
      { quasi_static: { profile: 'trochoidal' } },
    );
    expectNear((await run.row('equilibrium', { wave_height_m: 6 })).draught_m, 5, 1e-5);
    const [a, k] = [3, Math.PI / 50];
    // ∫ ζ·s ds from crest to trough, along the orbit's angle.
    const angles = Array.from({ length: 2000 }, (_, i) => ((i + 0.5) * Math.PI) / 2000);
    const moment = total(
      angles.map(
        (t) =>
          (a * Math.cos(t) + (k * a * a) / 2) *
          (t / k - a * Math.sin(t)) *
          (1 / k - a * Math.cos(t)) *
          (Math.PI / 2000),
      ),
    );
    expectNear((await run.row('girder_loads', { x_m: 50 })).vbm_kNm, -RHO_G * 20 * moment, 0.002);
  });

  test('an elastic hull bends as a free beam on an elastic foundation (Hetényi)', async () => {
    const structure = { inertia_m4: 0.5, modulus_deck_m3: 0.4 };
    const ship = boxShip({ structure });
    ship.loadings.even.weights.push({ mass_t: 500, x_aft: 50, x_fwd: 50, vcg: 6 });
    const middle = await (
      await statics(ship, {}, { quasi_static: { elastic: true } })
    ).row('girder_loads', { x_m: 50 });
    const beta = ((RHO_G * 20) / (4 * 206e6 * 0.5)) ** 0.25;
    const exact =
      (-(500 * 9.81) / (4 * beta)) *
      ((Math.cosh(100 * beta) - Math.cos(100 * beta)) / (Math.sinh(100 * beta) + Math.sin(100 * beta)));
    expectNear(middle.vbm_kNm, exact, 0.001);
    expectNear(middle.stress_deck_mpa, exact / 400, 0.001);
  });
});

test('floodwater as added weight gives the position and loads of lost buoyancy', () => {
  const { hullForm, loadings, compartments } = readShip(TANKER);
  const loadingCondition = openToSea(loadings[0], compartments, ['wbt1s', 'wbt2s']);
  const lost = new HydrostaticModel(hullForm, loadingCondition);
  const { position } = floatShip(lost);
  const water = lost.floodwaterAt(position).flatMap((liquid) => liquidBlocks(liquid, 117));
  const added = new HydrostaticModel(hullForm, {
    ...loadingCondition,
    flooded: [],
    weights: [...loadingCondition.weights, ...water],
  });
  const other = floatShip(added).position;
  for (const key of Object.keys(position)) expectNear(other[key], position[key], 1e-5);
  const cuts = [40, 117, 175, 200];
  const [a, b] = [girderLoads(lost, position, cuts), girderLoads(added, other, cuts)];
  for (const key of ['vsfKN', 'vbmKNm', 'hbmKNm'])
    a.forEach((load, i) => expectNear(b[i][key], load[key], 1e-4, peakOf(a, key)));
});

test('1,000 random loadings, waves and damages float with closed loads, or are rightly called lost', () => {
  const [random, ships, counts] = [
    seeded(4),
    [readShip(TANKER), readShip(CONTAINER)],
    { afloat: 0, sinks: 0, capsizes: 0 },
  ];
  let worstClosure = 0;
  for (let n = 0; n < 1000; n++) {
    const { hullForm, loadings, compartments } = ships[n % 2];
    const base = random.pick(loadings);
    const [scale, lift, shift] = [random.between(0.6, 1.25), random.between(-2, 3), random.between(-0.4, 0.4)];
    const weights = base.weights.map((block) => ({
      ...block,
      massT: block.massT * scale * random.between(0.8, 1.2),
      zM: block.zM + lift,
      yM: shift,
    }));
    const tanks = base.tanks.map((tank) => ({
      ...tank,
      fraction: random.pick([1, random.between(0.001, 0.999), tank.fraction]),
    }));
    const opened = Array.from({ length: random.pick([0, 1, 2, 3, 6]) }, () => random.pick(compartments).name);
    const loadingCondition = openToSea({ weights, tanks }, compartments, opened);
    const shape = {
      profile: random.pick(['cosine', 'trochoidal']),
      smith: random() < 0.1,
      headingDeg: random.pick([0, 180, 180, random.between(0, 360)]),
    };
    const wave =
      random() < 0.2
        ? null
        : {
            ...shape,
            heightM: random.between(0, 16),
            lengthM: random.between(130, 500),
            crestDeg: random.between(0, 360),
          };
    const cutsM = [0.25, 0.5, 0.75, 1.1].map((share) => share * hullForm.lengthM);
    const { equilibrium, loads } = solveQuasiStatic({
      hullForm,
      loadingCondition,
      wave,
      cutsM,
      girder: [],
      elastic: false,
    });
    counts[equilibrium.status]++;
    if (equilibrium.status === 'afloat') {
      expect(equilibrium.gmM, `case ${n}`).toBeGreaterThan(0);
      for (const key of ['vsfKN', 'vbmKNm', 'hsfKN', 'hbmKNm', 'torsionKNm'])
        worstClosure = Math.max(worstClosure, Math.abs(loads[3][key]) / (peakOf(loads, key) + 100));
      continue;
    }
    // A search in small steps finds no heel on the way over at which she floats and is righted.
    const statics = new HydrostaticModel(hullForm, loadingCondition, wave ? frozenWater(hullForm, wave) : undefined);
    let state = balanceAtHeel(statics, levelAt(10));
    const side = state?.gzM > 0 ? -1 : 1;
    for (let heelDeg = 1.5; state && heelDeg < 88; heelDeg += 1.5) {
      state = balanceAtHeel(statics, turnTo(state, side * heelDeg * DEG));
      if (state) expect(side * state.gzM, `case ${n} at ${heelDeg}°`).toBeLessThan(1e-3);
    }
    expect(equilibrium.status, `case ${n}`).toBe(state ? 'capsizes' : 'sinks');
  }
  expect(worstClosure).toBeLessThan(0.001);
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(0);
});

test('rule loads meet the reference values of UR S11, UR S11A and the CSR', () => {
  const ship = {
    aftEndM: 0,
    lengthM: 320,
    breadthM: 58,
    depthM: 30,
    draughtM: 20.8,
    blockCoefficient: 0.81,
    froude: 0,
  };
  const near = (load, expected) =>
    Object.entries(expected).forEach(([key, value]) => expectNear(load[key], value, 2e-5));
  near(ruleLoad('iacs-s11', ship, 160), { vbmHogKNm: 9825961, vbmSagKNm: -10604887 });
  near(ruleLoad('iacs-s11', ship, 80), { vsfPosKN: 77044.5, vsfNegKN: -83152 });
  near(ruleLoad('iacs-csr', ship, 160, 20.8), { vbmSagKNm: -10624169, hbmKNm: 7082029, torsionKNm: 2062159 });
  near(ruleLoad('iacs-csr', ship, 240, 20.8), { vsfPosKN: 90864.6, torsionKNm: 2409793 });
  near(ruleLoad('lupascu-proposal', { ...ship, froude: 0.2 }, 160), {
    vbmHogKNm: ((9825961 * 210) / 190) * Math.sqrt(1.26),
  });
  const container = {
    aftEndM: 0,
    lengthM: 300,
    breadthM: 48,
    draughtM: 14.5,
    blockCoefficient: 0.68,
    waterplaneCoefficient: 0.85,
    bowFlare: 1.5,
  };
  near(ruleLoad('iacs-s11a', container, 150), { vbmHogKNm: 6082453, vbmSagKNm: -10035283, vsfPosKN: 58808 });
  near(ruleLoad('iacs-s11a', container, 60), { vsfPosKN: 71842, vsfNegKN: -103626 });
  near(ruleLoad('iacs-s11a', container, 225), { vsfPosKN: 115718, vsfNegKN: -76586 });
});
