import { existsSync, readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { feLoads } from '../coordinator/cli/fe-loads.js';
import { markup } from '../coordinator/report/html/markup.js';
import { pressurePart } from '../coordinator/analyses/long-term/report/pressure-part.js';
import { boxShip, expectNear, peak, sandbox, solve, total } from './support/harness.js';
import { numbered, sheet, steps } from './support/shell-models.js';

/** The barge of `boxShip` with an inner bottom 0.4 m up, two decks and frames; 20 mm steel unless `density` is 0. */
function bargeModel({
  perM = 1,
  shiftM = [0, 0, 0],
  density = 7.85,
  modulus = 2.06e8,
  keep = () => true,
  more = '',
} = {}) {
  const [xs, ys, zs] = [steps(0, 100, 35), steps(-10, 10, 6), [0, 0.4, 2, 4.2, 7, 10]];
  const plates = [
    ...[0, 0.4, 2, 10].flatMap((z) => sheet(2, z, xs, ys)),
    ...[-10, 10].flatMap((y) => sheet(1, y, zs, xs)),
    ...xs.filter((_, i) => i % 7 === 0).flatMap((x) => sheet(0, x, ys, zs)),
  ].filter((corners) => corners.every(keep));
  const { idOf, points, elements: corners } = numbered(plates);
  const elements = corners.map((nodes, n) => `CQUAD4,${n + 1},1,${nodes}`);
  const grids = [...points].map(([id, point]) => `GRID,${id},,${point.map((m, n) => (m + shiftM[n]) * perM)}`);
  const material = [`PSHELL,1,1,${0.02 * perM}`, `MAT1,1,${modulus},,0.3,${density / perM ** 3}`];
  return { points, idOf, text: [...grids, ...elements, ...material, more].join('\n') };
}

const [AMPLITUDE_KPA, MEAN_KPA, K] = [30, 8, (2 * Math.PI) / 100];
/** Beam theory for a bottom pressure of MEAN - AMPLITUDE·cos(kx) under an even mass. */
const vbmAt = (x) => ((20 * AMPLITUDE_KPA) / K ** 2) * (1 - Math.cos(K * x));
const vsfAt = (x) => ((20 * AMPLITUDE_KPA) / K) * Math.sin(K * x);

/** A results folder for that load. `heaveError` spoils the balance of its inertia. */
function storedRun(box, { loading = 'even', heaveError = 0, along = 40 } = {}) {
  const [xs, ys, zs] = [steps(-50, 50, along), steps(0, 10, 4), steps(-5, 0, 2)];
  const turned = (panels) => panels.map((corners) => corners.toReversed());
  const half = [
    ...turned([...sheet(2, -5, xs, ys), ...sheet(0, -50, ys, zs)]),
    ...[...sheet(1, 10, zs, xs), ...sheet(0, 50, ys, zs)],
  ];
  const pressures = half.map((corners) => {
    const x = 50 + total(corners.map((corner) => corner[0])) / 4;
    return corners.every(([, , z]) => z === -5) ? MEAN_KPA - AMPLITUDE_KPA * Math.cos(K * x) : 0;
  });
  const cutsM = steps(0, 100, 20);
  const wave = {
    froude: 0,
    response: 'vbm',
    xM: 50,
    probability: 1e-8,
    returnPeriodYears: null,
    value: vbmAt(50),
    unit: 'kNm',
    headingDeg: 180,
    omegaRadS: 0.785,
    amplitudeM: 3,
    hullKPa: [...pressures, ...pressures],
    liquidsKPa: [],
    field: { linear: [0, 0, (-(1 + heaveError) * MEAN_KPA * 2000) / 10250], angular: [0, 0, 0] },
    loads: cutsM.map((x) => [0, 0, vsfAt(x), 0, vbmAt(x), 0]),
  };
  const condition = {
    loading,
    damage: 'intact',
    position: { immersionM: 5, trimRad: 0, heelRad: 0 },
    centreM: [50, 0, 6],
    hull: { panels: half.flat(2), mirrorY: true, mirrorXM: null },
    liquids: [],
    solids: [{ massT: 10250, xAftM: 0, xFwdM: 100, taper: 0, yM: 0, zM: 6, kxxM: 7 }],
    cases: [wave, { ...wave, response: 'vsf', xM: 25, value: vsfAt(25), unit: 'kN' }],
  };
  const ship = { lengthM: 100, loadAxisZM: 5, torsionAxisZM: 5, cutsM, conditions: [condition] };
  box.write(
    'run/manifest.json',
    JSON.stringify({ format_version: 1, state: 'done', counts: { failed: 0 }, tables: {} }),
  );
  box.write('run/panel-model.json', JSON.stringify(ship));
  return box.path('run');
}

const csv = (box, name) => parse(readFileSync(box.path(`out/${name}`)), { columns: true });

/** One load set of the bulk file, read by columns, as points in m and forces in kN. */
function forcesOf(box, { points }, set, perKN = 1) {
  const cards = readFileSync(box.path('out/loads.bdf'), 'utf8').matchAll(/^FORCE\* {2}(.{64})\n\* {7}(.{48})$/gm);
  return [...cards].flatMap(([, first, second]) => {
    const [id, node, system, scale, ...force] = (first + second).match(/.{16}/g).map(Number);
    return id === set && system === 0 ? { at: points.get(node), force: force.map((f) => (scale * f) / perKN) } : [];
  });
}

/** What the nodes forward of a cut exert on those aft of it, about the load axis. */
function loadsAt(forces, cutM) {
  const terms = forces.map(({ at: [xM, y, zM], force: [fx, fy, fz] }) => {
    const [x, z] = [xM - cutM, zM - 5];
    const share = Math.abs(x) < 1e-6 ? 0.5 : +(x > 0);
    return [fx, fy, fz, y * fz - z * fy, z * fx - x * fz, x * fy - y * fx].map((term) => share * term);
  });
  return [0, 1, 2, 3, 4, 5].map((n) => total(terms.map((term) => term[n])));
}

const exportLoads = (box, run, model, ...flags) =>
  box.command('fe-loads', run, box.write('model.bdf', model.text), '--out', 'out', ...flags);

describe('nodal forces against beam theory', () => {
  test('a steel model in mm, t and N, with its origin amidships, is in balance and bends as the beam does', async () => {
    const box = sandbox();
    const model = bargeModel({ perM: 1000, shiftM: [-50, 0, 0], modulus: 206000 });
    const { code, out, err } = await exportLoads(
      box,
      storedRun(box),
      model,
      '--length-unit',
      'mm',
      '--origin',
      '50,0,0',
    );
    expect(code).toBe(0);
    const forces = forcesOf(box, model, 1, 1000);
    loadsAt(forces, -1).forEach((sum, n) => expectNear(sum, 0, 1e-6, n < 3 ? vsfAt(25) : vbmAt(50)));
    // Nodes 2.9 m apart miss a load's moment by q·h²/8, which is 0.2% of the peak.
    for (const x of [13, 25, 50, 71]) expectNear(loadsAt(forces, x)[4], vbmAt(x), 0.005, vbmAt(50));
    const [vbm, vsf] = csv(box, 'cases.csv');
    const steelT = 0.02 * 7.85 * (4 * 2000 + 2 * 1000 + 6 * 200);
    expectNear(+vbm.model_mass_t, steelT, 1e-9);
    expectNear(+vbm.added_mass_t, 10250 - steelT, 1e-9);
    expect(out).toContain('the inertia of 8,492 t is added');
    expectNear(+vbm.nodal_value, loadsAt(forces, 50)[4], 1e-6);
    // Lumping smooths a sine by (kh)²/12, and reading it between nodes by up to (kh)²/8.
    expectNear(+vsf.nodal_value, vsfAt(25), ((K * 100) / 35) ** 2 * (1 / 12 + 1 / 8));
    expectNear(+vbm.uncorrected_value_percent, 0, 0.005, 100);
    expect(err).not.toContain('correction');
    const listed = csv(box, 'nodal-forces.csv').filter((row) => row.case === '1');
    listed.forEach((row, n) => expectNear(+row.fz_N, 1000 * forces[n].force[2], 1e-8));
    expect(readFileSync(box.path('out/subcases.inc'), 'utf8')).toMatch(
      /SUBCASE 2\n.*\n.*vsf at x 25 m.*\n {2}LOAD = 2\n/,
    );
  });

  test('the sea loads the outer shell alone, each node by the area that it stands for', async () => {
    const box = sandbox();
    const run = storedRun(box, { along: 200 });
    const stored = JSON.parse(readFileSync(box.path('run/panel-model.json')));
    const [wave] = stored.conditions[0].cases;
    wave.hullKPa = wave.hullKPa.map((kPa) => kPa && kPa - MEAN_KPA);
    wave.field.linear = [0, 0, 0];
    box.write('run/panel-model.json', JSON.stringify(stored));
    const model = bargeModel({ density: 0 });
    await exportLoads(box, run, model, '--where', 'case=1');
    const forces = forcesOf(box, model, 1);
    const nodeKN = (AMPLITUDE_KPA * 100 * 20) / 35 / 6;
    expect(peak(forces.flatMap(({ at, force }) => (at[2] > 0 ? force : [])))).toBeLessThan(1e-3 * nodeKN);
    const inside = forces.filter(({ at: [x, y, z] }) => z === 0 && Math.abs(y) < 10 && x > 0 && x < 100);
    expect(inside).toHaveLength(34 * 5);
    for (const { at, force } of inside) expectNear(force[2], -nodeKN * Math.cos(K * at[0]), 0.01, nodeKN);
  });

  test('a mass on an arm pulls at its own node, and the hull girder still has the loading’s moment', async () => {
    const box = sandbox();
    const node = bargeModel().idOf([60, 10, 10]);
    const [plain, model] = [bargeModel(), bargeModel({ more: `CONM2,9001,${node},,300.,1.,-2.,1.5` })];
    const pull = async (which) => {
      await exportLoads(box, storedRun(box), which);
      return forcesOf(box, which, 1).find(({ at }) => at.join() === '60,10,10').force[2];
    };
    expectNear(-(await pull(plain)) + (await pull(model)), (-300 * MEAN_KPA * 2000) / 10250, 0.2);
    const forces = forcesOf(box, model, 1);
    loadsAt(forces, -1).forEach((sum) => expectNear(sum, 0, 1e-6, vbmAt(50)));
    expectNear(loadsAt(forces, 50)[4], vbmAt(50), 0.005);
  });

  test('a load that is out of balance is corrected, with its size and a warning', async () => {
    const box = sandbox();
    const model = bargeModel();
    const { err } = await exportLoads(box, storedRun(box, { heaveError: 0.2 }), model);
    expect(err).toMatch(/correction of over 5%.*cases 1, 2/);
    const [row] = csv(box, 'cases.csv');
    expectNear(+row.uncorrected_force_percent, (100 * 0.2 * MEAN_KPA * 2000) / vsfAt(25), 1e-6);
    expectNear(loadsAt(forcesOf(box, model, 1), 50)[4], vbmAt(50), 0.005);
  });
});

describe('the files', () => {
  test('without a model there are the pressures; text stays text, and only own files are replaced', async () => {
    const box = sandbox();
    const run = storedRun(box, { loading: '=cmd,$x\nENDDATA ../ü,' });
    await exportLoads(box, run, bargeModel(), '--first-id', '101');
    expect(csv(box, 'cases.csv')[0].loading).toBe("'=cmd,$x\nENDDATA ../ü,");
    expect(readFileSync(box.path('out/loads.bdf'), 'utf8')).toMatch(/^([$F*][ -~]*\n)+$/);
    expect(readFileSync(box.path('out/subcases.inc'), 'utf8')).toMatch(/^((SUBCASE| {2}[SL])[^,$\n]*\n){8}$/);

    box.write('out/notes.txt', 'mine');
    expect((await box.command('fe-loads', run, '--out', 'out', '--where', 'response=vsf')).code).toBe(0);
    const there = ['notes.txt', 'loads.bdf', 'pressures/case-101.vtk'].map((name) =>
      existsSync(box.path(`out/${name}`)),
    );
    expect(there).toEqual([true, false, false]);
    const vtk = readFileSync(box.path('out/pressures/case-2.vtk'), 'utf8');
    const pressures = /pressure_kPa double 1\nLOOKUP_TABLE default\n([^S]*)/.exec(vtk)[1].trim().split('\n');
    expect(vtk).toContain(`CELLS ${pressures.length} ${5 * pressures.length}\n`);
    expect(vtk).toContain('\n100 -10 0\n');
    expectNear(2.5 * 2.5 * total(pressures.map(Number)), MEAN_KPA * 2000, 1e-9);

    box.write('out/loads.bdf', 'mine');
    expect(await exportLoads(box, run, bargeModel())).toMatchObject({
      code: 2,
      err: expect.stringContaining('loads.bdf'),
    });
    expect(readFileSync(box.path('out/loads.bdf'), 'utf8')).toBe('mine');
  });

  test.each([
    [/Give --length-unit mm/, { perM: 1000 }],
    [/does not lie on the hull.*--origin/, { shiftM: [-50, 0, 0] }],
    [/off the hull by about \(.*, 0\.30\) m/, { shiftM: [0, 0, 0.3] }],
    [/half model/, { keep: ([, y]) => y >= 0 }],
    [/part of the hull/, { keep: ([x]) => x > 19 && x < 81 }],
    [/no plating near/, { keep: ([x, , z]) => x < 40 || x > 60 || z > 1 }],
    [/weighs 1,758,000 t.*--mass-unit/, { density: 7850 }],
    [/Young's modulus.*--force-unit/, { modulus: 2.06e11 }],
  ])('a model that is not this ship is refused: %s', async (message, changes) => {
    const box = sandbox();
    const flags = { out: box.path('out'), lengthUnit: 'm', massUnit: 't', origin: '0,0,0', firstId: 1 };
    await expect(feLoads(storedRun(box), box.write('model.bdf', bargeModel(changes).text), flags)).rejects.toThrow(
      expect.objectContaining({ name: 'InputError', message: expect.stringMatching(message) }),
    );
    expect(existsSync(box.path('out'))).toBe(false);
  });

  test('the picture has its scale, and does not grow with the mesh', () => {
    const box = sandbox();
    const [coarse, fine] = [40, 800].map(
      (along) => markup`${pressurePart({ folder: storedRun(box, { along }) })}`.text,
    );
    expect(coarse).toMatch(/pressure \(kPa\).*>-37\.9<.*>37\.9</);
    expect(fine.length).toBeLessThan(1.2 * coarse.length);
  });
});

test("by Newton's law, pressure and inertia balance with no correction on a rolling barge whose G lies low", async () => {
  const box = sandbox();
  const run = await solve({
    ship: boxShip({ roll_damping: 'none' }, { vcg: 2 }),
    analysis: 'long-term',
    solver: 'panel',
    panel: { size: 6 },
    axes: { heading: 60, omega: [0.75, 0.85], sea_state: [{ hs: 5, tz: 8 }] },
    sea: { spreading: 'none' },
    long_term: { probability: 1e-6 },
    design_waves: { responses: ['roll', 'pitch'] },
  });
  expect(await exportLoads(box, run.out, bargeModel())).toMatchObject({ code: 0 });
  const cases = csv(box, 'cases.csv');
  expect(cases).toHaveLength(2);
  // What remains is the error of one pressure for each panel.
  for (const row of cases) expect(+row.uncorrected_force_percent, row.response).toBeLessThan(2);
});

test("by Newton's law, the Rankine solver's pressures need under 1% of correction at speed", async () => {
  const box = sandbox();
  const run = await solve({
    ship: boxShip({ roll_damping: 'none' }),
    analysis: 'long-term',
    solver: 'rankine',
    panel: { size: 5 },
    axes: { froude: 0.2, heading: 150, omega: [0.6, 0.75], sea_state: [{ hs: 5, tz: 8 }] },
    sea: { spreading: 'none' },
    design_waves: { responses: ['vbm', 'pitch'] },
  });
  expect(await exportLoads(box, run.out, bargeModel())).toMatchObject({ code: 0 });
  const cases = csv(box, 'cases.csv');
  expect(cases).toHaveLength(2);
  for (const row of cases)
    for (const column of ['uncorrected_force_percent', 'uncorrected_value_percent', 'correction_percent'])
      expect(Math.abs(row[column]), column).toBeLessThan(1);
});

test('the design waves of a panel run come back from the nodes: at rest, at speed, heeled and with slack tanks', async () => {
  const box = sandbox();
  const compartments = { hold: { x: [20, 40], z: [2, 10] }, wing: { x: [60, 80], y: [-10, -6.5], z: [0.4, 10] } };
  const weights = [{ mass_t: 9000, x_aft: 0, x_fwd: 100, lcg: 52, vcg: 5, kxx: 7 }];
  const loadings = { even: { weights, fills: { hold: { fraction: 0.4, density: 0.9 } } } };
  const run = await solve({
    ship: boxShip({ compartments, loadings, damages: { hole: ['wing'] }, torsion_axis_z: 2 }),
    analysis: 'long-term',
    solver: 'panel',
    axes: {
      damage: ['intact', 'hole'],
      froude: [0, 0.15],
      heading: [60, 180],
      omega: [0.5, 0.65, 0.8],
      sea_state: [{ hs: 5, tz: 8 }],
    },
    sea: { spreading: 'none' },
    long_term: { probability: 1e-6 },
  });
  const model = bargeModel();
  const { code, err } = await exportLoads(box, run.out, model);
  expect(code).toBe(0);
  expect(err).toMatch(/lacks walls of .*wing/);
  const cases = csv(box, 'cases.csv');
  expect(cases).toHaveLength((await run.rows('design_waves')).length);
  const bending = cases.filter(({ response }) => ['vbm', 'hbm'].includes(response));
  expect(bending).toHaveLength(8);
  for (const { case: set, damage, froude, response, uncorrected_value_percent: before } of bending) {
    const { value } = await run.row('design_waves', { damage, froude: +froude, response });
    const forces = forcesOf(box, model, +set);
    expectNear(loadsAt(forces, 50)[response === 'vbm' ? 4 : 5], value, 0.02);
    loadsAt(forces, -1).forEach((sum, n) => expectNear(sum, 0, 1e-3, n < 3 ? value / 100 : value));
    // At rest, pressure and inertia are the whole load.
    if (+froude === 0) expect(Math.abs(before)).toBeLessThan(2);
  }
}, 600_000);
