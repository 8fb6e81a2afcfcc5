import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { beforeAll, describe, expect, test } from 'vitest';
import { readCalculix } from '../coordinator/input/fe/calculix/model.js';
import { expectNear, fullHull, peak, RHO_G, sandbox, solve, total } from './support/harness.js';
import { numbered, sheet, steps } from './support/shell-models.js';

const hasCalculix = !spawnSync('ccx', ['-v']).error;
if (!hasCalculix) console.warn('ccx is not installed, so no solver reads the load cases.');

const [L, B, D, PLATE_M] = [160, 16, 10, 0.02];
const AREA_M2 = 2 * (B + D) * PLATE_M;
const MODULUS_M3 = (2 * PLATE_M * (B * (D / 2) ** 2 + D ** 3 / 12)) / (D / 2);

/** Heavy ends hog her. She has a full tank aft, a slack one forward, and cargo in a hold. */
const SHIP = {
  length: L,
  hull: { box: { breadth: B, depth: D } },
  roll_damping: { critical_fraction: 0.08 },
  compartments: {
    aft: { x: [10, 30] },
    hold: { x: [100, 120] },
    room: { x: [50, 60], kind: 'machinery' },
    fore: { x: [130, 150] },
  },
  loadings: {
    laden: {
      weights: [
        { mass_t: 3000, x_aft: 0, x_fwd: L, vcg: 4, kxx: 6 },
        ...[0, 150].map((x_aft) => ({ mass_t: 2000, x_aft, x_fwd: x_aft + 10, vcg: 4, kxx: 6 })),
        { mass_t: 1200, x_aft: 100, x_fwd: 120, vcg: 3, kxx: 4, rests_in: 'hold' },
      ],
      fills: { aft: { fraction: 1, density: 0.8 }, fore: { fraction: 0.6, density: 0.9 } },
    },
  },
  damages: { hole: ['room'] },
  structure: { inertia_m4: MODULUS_M3 * 5 },
};

/** A box girder with a bulkhead every 10 m, in m, t and kN. */
function girderModel() {
  const [xs, ys, zs] = [steps(0, L, 64), steps(-B / 2, B / 2, 8), steps(0, D, 5)];
  const plates = [
    ...[0, D].flatMap((z) => sheet(2, z, xs, ys)),
    ...[-B / 2, B / 2].flatMap((y) => sheet(1, y, zs, xs)),
    ...steps(0, L, 16).flatMap((x) => sheet(0, x, ys, zs)),
  ];
  const { points, elements } = numbered(plates);
  const deck = plates.flatMap((corners, n) =>
    corners.every(([x, , z]) => z === D && Math.abs(x - 80) < 3) ? n + 1 : [],
  );
  const text = [
    ...['*NODE, NSET=NALL', ...[...points].map(([id, point]) => [id, ...point].join(', '))],
    ...['*ELEMENT, TYPE=S4, ELSET=EALL', ...elements.map((nodes, n) => [n + 1, ...nodes].join(', '))],
    ...['*ELSET, ELSET=DECK', ...deck.map((id) => `${id},`)],
    ...['*MATERIAL, NAME=STEEL', '*ELASTIC', '2.06e8, 0.3', '*DENSITY', '7.85'],
    ...['*SHELL SECTION, ELSET=EALL, MATERIAL=STEEL', PLATE_M],
    ...['*INCLUDE, INPUT=out/supports.inp', '*INCLUDE, INPUT=out/loads.inp', ''],
  ].join('\n');
  return { points, text };
}
const MODEL = girderModel();

const csv = (box, name) => parse(readFileSync(box.path(`out/${name}`)), { columns: true, cast: true });

async function exported(run, ...flags) {
  const box = sandbox();
  const { code, out, err } = await box.command(
    'fe-loads',
    run.out,
    box.write('girder.inp', MODEL.text),
    '--out',
    'out',
    ...flags,
  );
  expect(code, err).toBe(0);
  const [sections, forces] = [csv(box, 'section-loads.csv'), csv(box, 'nodal-forces.csv')];
  const cases = csv(box, 'cases.csv').map((row) => ({
    ...row,
    forces: forces
      .filter((force) => force.case === row.case)
      .map((force) => ({ ...force, at: MODEL.points.get(force.node) })),
    loadAt: (response, x, column = 'nodal') =>
      sections.find((one) => one.case === row.case && one.response === response && one.x_m === x)[column],
  }));
  return { box, cases, out, err };
}

/** Each panel's surface, middle and pressure. */
function panelsOf(box, id) {
  const text = readFileSync(box.path(`out/pressures/case-${id}.vtk`), 'utf8');
  const block = (head) => new RegExp(`${head}.*\\n(?:LOOKUP.*\\n)?([^A-Z]*)`).exec(text)[1].trim().split('\n');
  const [points, cells] = ['POINTS', 'CELLS'].map((head) => block(head).map((line) => line.split(' ').map(Number)));
  const [kPa, surfaces] = ['SCALARS pressure', 'SCALARS surface'].map((head) => block(head).map(Number));
  return cells.map(([count, ...corners], n) => ({
    at: [0, 1, 2].map((axis) => total(corners.map((corner) => points[corner][axis])) / count),
    kPa: kPa[n],
    surface: surfaces[n],
  }));
}

/** For each case, the largest reaction in kN and the deck's mean stress amidships in MPa. */
function solvedByCalculix(box, cases) {
  const printed = '*NODE PRINT, NSET=SEASWEEP_SUPPORTS\nRF\n*EL PRINT, ELSET=DECK\nS\n*END STEP';
  box.write('out/loads.inp', readFileSync(box.path('out/loads.inp'), 'utf8').replaceAll('*END STEP', printed));
  const { stdout } = spawnSync('ccx', ['girder'], { cwd: box.folder, encoding: 'utf8', maxBuffer: 1e8 });
  expect(stdout).not.toContain('*ERROR');
  const blocks = (head) =>
    [
      ...readFileSync(box.path('girder.dat'), 'utf8').matchAll(new RegExp(` ${head} .*\\n\\n([^]*?)(\\n\\n|$)`, 'g')),
    ].map(([, lines]) =>
      lines
        .trim()
        .split('\n')
        .map((line) => line.trim().split(/\s+/).map(Number)),
    );
  const [external, stresses] = [blocks('forces'), blocks('stresses')];
  expect([external.length, stresses.length]).toEqual([cases.length, cases.length]);
  return cases.map(({ forces }, step) => ({
    // CalculiX prints the load and the reaction together.
    reactionKN: peak(
      external[step].flatMap(([node, ...force]) =>
        force.map((kN, axis) => kN - forces.find((load) => load.node === node)[`f${'xyz'[axis]}_kN`]),
      ),
    ),
    deckMPa: total(stresses[step].map((values) => values[2])) / stresses[step].length / 1000,
  }));
}

/** The sea's thrust on an end of the box at a draught, and its moment about the neutral axis. */
function endThrust(draughtM) {
  const axialKN = (-RHO_G * B * draughtM ** 2) / 2;
  return { axialKN, vbmKNm: -axialKN * (D / 2 - draughtM / 3) };
}

describe('complete cases of design waves', () => {
  let run;
  beforeAll(async () => {
    run = await solve({
      ...{ ship: SHIP, analysis: 'long-term', solver: 'panel', panel: { size: 5 } },
      axes: {
        damage: ['intact', 'hole'],
        heading: [120, 180],
        omega: { from: 0.4, to: 1, step: 0.1 },
        sea_state: [{ hs: 4, tz: 8 }],
      },
      sea: { spreading: 'none' },
      long_term: { probability: 1e-4 },
      responses: { deck: { kind: 'stress', x: 75, factors: { vbm: 2.6e-4, hbm: 1e-4 } } },
      design_waves: { method: 'governing', responses: [{ response: 'vbm', x: 80 }, 'vsf', 'hbm', 'roll', 'deck'] },
    });
  });

  test.skipIf(!hasCalculix)('CalculiX finds no reactions, and the deck stress of beam theory', async () => {
    const { box, cases } = await exported(run, '--complete', '--where', 'case<=3');
    expect(cases.map(({ side }) => side)).toEqual(['', 'hogging', 'sagging']);
    const level = await run.row('long_term', { damage: 'intact', response: 'vbm', x_m: 80 });
    const { displacement_t } = await run.row('equilibrium', { damage: 'intact' });
    const solved = solvedByCalculix(box, cases);
    solved.forEach(({ reactionKN, deckMPa }, n) => {
      const momentKNm = [level.still_water, level.total_hogging, level.total_sagging][n];
      expect(reactionKN).toBeLessThan(1e-3 * 9.81 * displacement_t);
      expectNear(deckMPa, momentKNm / MODULUS_M3 / 1000, 0.03);
      // The wave's part by itself, in which its thrust on her ends counts.
      const axialKN = cases[n].loadAt('axial', 80) - cases[0].loadAt('axial', 80);
      const waveMPa = ((momentKNm - level.still_water) / MODULUS_M3 + axialKN / AREA_M2) / 1000;
      expectNear(deckMPa - solved[0].deckMPa, waveMPa, 0.03);
    });
  });

  test('in still water the pressures are hydrostatic, and the girder has the loading manual’s moment and that of the end thrust', async () => {
    const { box, cases, out } = await exported(run, '--complete', '--where', 'kind=still-water');
    expect(out).toContain('1,200 t of weights lie in holds');
    for (const { case: id, damage, loadAt, balancing_g, correction_percent } of cases) {
      const { draught_m, trim_deg } = await run.row('equilibrium', { damage });
      const slope = Math.tan((trim_deg * Math.PI) / 180);
      const seaKPa = ([x, , z]) => RHO_G * Math.max(0, draught_m + (x - 80) * slope - z);
      const panels = panelsOf(box, id);
      const inside = {
        0: seaKPa,
        1: ([x, , z]) => 0.8 * 9.81 * (D - z + (x - (slope > 0 ? 10 : 30)) * slope),
        2: ([x, , z]) => 0.9 * 9.81 * Math.max(0, 6 - z + (x - 140) * slope),
        // The engine takes room in the flooded space, and none of its pressure.
        3: damage === 'hole' ? seaKPa : () => (1200 * 9.81) / (20 * B),
        4: () => (1200 * 9.81) / (20 * B),
      };
      for (const { at, kPa, surface } of panels) expectNear(kPa, inside[surface](at), 0.002, 50);
      const { still_water } = await run.row('long_term', { damage, response: 'vbm', x_m: 80 });
      expectNear(loadAt('vbm', 80), still_water + endThrust(draught_m).vbmKNm, 0.005);
      expectNear(loadAt('axial', 80), endThrust(draught_m).axialKN, 0.1);
      expect(balancing_g).toBeLessThan(2e-3);
      expect(correction_percent).toBeLessThan(1e-6);
    }
  });

  test('no pressure is negative, it reaches up to the crest, and each case meets its target in balance', async () => {
    const { box, cases, err } = await exported(run, '--complete', '--where', 'kind=design-wave');
    // Pressures alone give every vertical load; a case that needs more is named.
    const short = cases.filter(({ reached_percent: reached }) => reached !== '' && Math.abs(reached - 100) > 0.01);
    expect(short.map(({ response }) => response)).toEqual(['hbm']);
    expect(err).toMatch(new RegExp(`miss the target.*\\(cases ${short[0].case}\\)`));
    expect(cases).toHaveLength(2 * 2 * 5);
    for (const { case: id, damage, response, x_m, side, value, still_water, forces, loadAt } of cases) {
      expect(Math.min(...panelsOf(box, id).map(({ kPa }) => kPa))).toBe(0);
      for (const column of ['fx_kN', 'fy_kN', 'fz_kN'])
        expectNear(total(forces.map((force) => force[column])), 0, 1e-9, 1e5);
      if (!['vbm', 'vsf', 'hbm'].includes(response)) continue;
      const level = await run.row('long_term', { damage, response, x_m });
      expect(value).toBe(level[side] ?? (side === 'positive' ? level.value : -level.value));
      expectNear(loadAt(response, x_m, 'design_wave') - still_water, value, 1e-4);
      // Shear jumps at every ring of nodes.
      if (response !== 'vsf') expectNear(loadAt(response, x_m) - still_water, value, 0.02);
    }
    // Amidships the hogging wave has its crest, and the sagging one its trough.
    const { draught_m } = await run.row('equilibrium', { damage: 'intact' });
    const [hogging, sagging] = cases.map(({ case: id }) =>
      panelsOf(box, id).filter(({ at: [x, y], surface }) => surface === 0 && y === B / 2 && x > 80 && x < 82),
    );
    const wetToM = (side) => Math.max(...side.flatMap(({ at, kPa }) => (kPa > 0 ? at[2] : [])));
    expect(wetToM(hogging)).toBeGreaterThan(draught_m + 1.5);
    expect(wetToM(sagging)).toBeLessThan(draught_m - 1.5);
    const above = hogging.filter(({ at, kPa }) => at[2] > draught_m + 0.3 && kPa > 0);
    for (const { at, kPa } of above) expectNear(kPa + RHO_G * at[2], above[0].kPa + RHO_G * above[0].at[2], 1e-3);
  });

  test('the wave’s part alone is still the default, and may be written for either solver', async () => {
    const { box, cases } = await exported(run, '--format', 'nastran', '--where', 'case=1');
    expect(cases[0]).not.toHaveProperty('kind');
    expect(Math.min(...panelsOf(box, 1).map(({ kPa }) => kPa))).toBeLessThan(-10);
    expect(readFileSync(box.path('out/loads.bdf'), 'utf8')).toContain('FORCE*');
  });
});

test('where the deck goes under, the wave keeps its height and the nodes still meet the target; lost buoyancy has the sea’s pressure', async () => {
  const run = await solve({
    ...{ ship: SHIP, analysis: 'long-term', solver: 'panel', panel: { size: 8 }, flooding: 'lost-buoyancy' },
    axes: { damage: 'hole', heading: 180, omega: [0.55, 0.65], sea_state: [{ hs: 16, tz: 9 }] },
    sea: { spreading: 'none' },
    design_waves: { responses: 'vbm' },
  });
  const { box, cases, err } = await exported(run, '--complete', '--where', 'side=sagging');
  const [{ case: id, value, wave_scale, reached_percent, still_water, loadAt }] = cases;
  expect([wave_scale, reached_percent < 90, err]).toEqual([-1, true, expect.stringContaining('pressures alone miss')]);
  expectNear(loadAt('vbm', 80) - still_water, value, 0.01);
  const onBottom = (surface) =>
    panelsOf(box, id).filter(
      (panel) => panel.surface === surface && panel.at[2] === 0 && panel.at[0] > 50 && panel.at[0] < 60,
    );
  const [outside, inside] = [0, 3].map(
    (surface) => total(onBottom(surface).map(({ kPa }) => kPa)) / onBottom(surface).length,
  );
  expectNear(inside, outside, 0.02);
});

test('cargo keeps its place along the ship, on a floor that narrows or is shorter than it is', async () => {
  const compartments = { hold: { x: [150, 180], z: [1, 18] }, peak: { x: [180, 200] } };
  const cargo = [
    { mass_t: 3000, x_aft: 150, x_fwd: 180, vcg: 8, rests_in: 'hold' },
    { mass_t: 1000, x_aft: 180, x_fwd: 199, vcg: 8, rests_in: 'peak' },
  ];
  const exportOf = async (rows) => {
    const [box, weights] = [sandbox(), [{ mass_t: 30_000, x_aft: 0, x_fwd: 200, vcg: 8 }, ...rows]];
    const run = await solve({
      ship: fullHull({ compartments, loadings: { laden: { weights } } }),
      analysis: 'quasi-static',
      axes: {},
    });
    await box.command('fe-loads', run.out, '--out', 'out');
    return { added: csv(box, 'cases.csv')[0].balancing_g, panels: panelsOf(box, 1) };
  };
  const [onFloor, spread] = [await exportOf(cargo), await exportOf(cargo.map(({ rests_in: _, ...row }) => row))];
  // A cargo one metre out would add 0.003 g.
  expectNear(onFloor.added, spread.added, 0.1, 0.003);
  expect(onFloor.panels.some(({ surface, kPa }) => surface === 1 && kPa > 0)).toBe(true);
});

test('a complete case has the simulated hogging and sagging of a run that has them', async () => {
  const run = await solve({
    ...{ ship: fullHull(), analysis: 'long-term', solver: 'panel', panel: { size: 12 }, cuts: 5 },
    axes: { heading: 180, sea_state: [{ hs: 9, tz: 10 }] },
    sea: { spreading: 'none' },
    long_term: { probability: 1e-4, nonlinear: { seeds: 4 } },
    design_waves: { method: 'conditioned', responses: 'vbm' },
  });
  const box = sandbox();
  expect(await box.command('fe-loads', run.out, '--complete', '--out', 'out')).toMatchObject({ code: 0 });
  const [still, ...waves] = csv(box, 'cases.csv');
  const level = await run.row('long_term', { response: 'vbm', x_m: 100 });
  // The panels of a curved hull float her as the offsets do, to a few thousandths.
  expect(still.balancing_g).toBeLessThan(3e-3);
  expect(waves.map(({ basis, value }) => [basis, value])).toEqual(
    [level.hogging, level.sagging].map((kNm) => ['simulated', kNm]),
  );
  for (const { reached_percent, wave_scale } of waves) {
    expectNear(reached_percent, 100, 1e-4);
    expectNear(Math.abs(wave_scale), 1, 0.2);
  }
});

describe.each([{}, { smith: true, profile: 'trochoidal', elastic: true }])(
  'quasi-static cases with %o',
  (quasi_static) => {
    test('have the girder loads of the run, intact and flooded, in oblique waves', async () => {
      const run = await solve({
        ...{ ship: SHIP, analysis: 'quasi-static', quasi_static },
        axes: { damage: ['intact', 'hole'], heading: 135, wave_height: 4, crest: ['sagging', 90] },
      });
      const { box, cases } = await exported(run);
      expect(cases.map(({ kind }) => kind)).toEqual(
        [0, 1].flatMap(() => ['still-water', 'quasi-static', 'quasi-static']),
      );
      for (const { damage, crest, loadAt } of cases.filter(({ kind }) => kind === 'quasi-static')) {
        const rows = await run.rows('girder_loads', { damage, crest: String(crest) });
        // In sagging she yaws hard, which tilts the slack tank's surface; the run keeps that level. A flooded room's
        // contents get no sideways buoyancy here.
        for (const [load, share] of Object.entries({
          vsf: 0.005,
          ...(crest === 90 && damage === 'intact' && { hsf: 0.02 }),
        })) {
          const most = peak(rows.map((row) => row[`${load}_kN`]));
          for (const row of rows) expectNear(loadAt(load, row.x_m, 'design_wave'), row[`${load}_kN`], share, most);
        }
        // The run leaves out the thrust on her ends and on a tank's. Neither has more moment than a head of her depth.
        for (const row of rows) expectNear(loadAt('vbm', row.x_m), row.vbm_kNm, 1, endThrust(D).vbmKNm);
      }
      if (hasCalculix)
        for (const { reactionKN } of solvedByCalculix(box, cases))
          expect(reactionKN).toBeLessThan(1e-3 * 9.81 * 12_000);
    });
  },
);

describe('a CalculiX model', () => {
  const read = (text) =>
    readCalculix(sandbox().write('model.inp', text), { lengthM: 0.001, massT: 1, originM: [5, 0, 0] });
  const NODES = [
    '*Node',
    ...[
      [0, 0],
      [2, 0],
      [2, 1],
      [0, 1],
      [1, 0],
      [2, 0.5],
      [1, 1],
      [0, 0.5],
    ].map(([x, y], n) => `${10 * (n + 1)}, ${1000 * x}, ${1000 * y}.`),
  ];
  const PLATE = [...NODES, '*element, type = S8R', '7, 10, 20, 30, 40, 50, 60, 70, 80'];

  test('has the mass of its shells and point masses, however its sets are given', () => {
    const model = read(
      [
        ...[
          '** a remark',
          ...PLATE,
          '*ELEMENT, TYPE=MASS, ELSET=Pump',
          '9, 30',
          '*ELSET, ELSET=some, GENERATE',
          '1, 8',
        ],
        ...[
          '*ELSET, ELSET=plates',
          'SOME,',
          '*Shell Section, elset=Plates, material=steel',
          '10.',
          '*MASS, ELSET=PUMP',
          '0.5',
        ],
        ...[
          '*MATERIAL, NAME=Steel',
          '*DENSITY',
          '7.85D-9',
          '*ELASTIC',
          '206000, 0.3',
          '*BEAM SECTION, ELSET=B',
          '*STEP',
          '*NODE',
          'x',
        ],
      ].join('\r\n'),
    );
    expectNear(total([...model.massesT]), 2 * 0.01 * 7.85 + 0.5, 1e-12);
    expect(model).toMatchObject({ modulus: 206000, warnings: [expect.stringContaining('BEAMSECTION')] });
    expect(model.pointsM[2]).toEqual([7, 1, 0]);
  });

  test.each([
    [/model.inp:12: node 5 is not defined/, [...PLATE, '8, 5, 10, 20, 30, 40, 50, 60, 70']],
    [/model.inp:12: \*TRANSFORM: is not read/, [...PLATE, '*TRANSFORM, NSET=A']],
    [/model.inp:2: value 2 is "1;2"/, ['*NODE', '1, 1;2']],
    [/includes itself/, ['*INCLUDE, INPUT=model.inp']],
    [/no S4/, NODES],
  ])('is refused: %s', (message, lines) => {
    expect(() => read(lines.join('\n'))).toThrow(message);
  });
});
