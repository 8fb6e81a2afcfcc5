import { expect, test } from 'vitest';
import { elasticProperties } from '../shared/ship/cross-section.js';
import { compressionMPa, stiffenerModesMPa } from '../worker/strength/load-shortening.js';
import { SmithSection } from '../worker/strength/smith.js';
import { boxShip, expectNear, solve, writeShared } from './support/harness.js';

const stiffened = (type, webMm, flangeMm) => ({
  kind: 'stiffener',
  yieldMPa: 315,
  spacingMm: 800,
  spanMm: 4000,
  thicknessMm: 15,
  stiffener: { type, webMm, flangeMm, yieldMPa: 315 },
});
const [TEE, FLAT, CORNER] = [
  stiffened('tee', [350, 12], [120, 18]),
  stiffened('flat', [250, 20], [0, 0]),
  { kind: 'corner', yieldMPa: 315 },
];

/** The reference box of point elements, 20 m wide and 12 m deep. */
function referenceBox(damaged) {
  const element = (yM, zM, behaviour) => ({
    yM,
    zM,
    behaviour,
    areaM2: [0.01836, 0.017, 0.012][behaviour],
    shearKN: 0,
    shearAreaM2: 0,
  });
  const across = Array.from({ length: 24 }, (_, i) => -9.2 + 0.8 * i).flatMap((y) => [
    element(y, 0, 0),
    element(y, 12, 1),
  ]);
  const sides = [-10, 10].flatMap((y) => [
    element(y, 0, 2),
    element(y, 12, 2),
    ...Array.from({ length: 14 }, (_, i) => element(y, 0.8 * (i + 1), 0)),
  ]);
  const elements = [...across, ...sides].filter(({ yM, zM }) => !(damaged && yM === 10 && zM > 4.7));
  return { eMPa: 206000, behaviours: [TEE, FLAT, CORNER], elements, halfBreadthM: 10 };
}

test.each([
  [0.5, [149.7, 148.84, 152.45, 142.45, 149.59, 150.27, 56.81]],
  [1, [262.26, 257.64, 272.07, 235.62, 258.79, 261.51, 87.98]],
  [3, [194.54, 174.35, 204.57, 137.58, 180.31, 188.47, 62.42]],
])('load-shortening curves meet the reference values at %s times the yield strain', (ratio, expected) => {
  const panel = { kind: 'panel', yieldMPa: 315, lengthMm: 800, breadthMm: 4000, thicknessMm: 15 };
  const stresses = [
    ...stiffenerModesMPa(TEE, 206000, ratio),
    ...stiffenerModesMPa(FLAT, 206000, ratio),
    compressionMPa(panel, 206000, ratio),
  ];
  stresses.forEach((stress, i) => expectNear(stress, expected[i], 1e-4));
});

test.each([
  ['intact', false, { inertia: 37.59828, plastic: 2143956, hog: 1744148, sag: 1563278 }],
  ['damaged', true, { inertia: 35.53726, plastic: 1944583, hog: 1717336, sag: 1351344 }],
])(
  'the %s box has the reference capacities, the elastic slope, and without buckling the plastic moment',
  (_, damaged, expected) => {
    const steel = referenceBox(damaged);
    const smith = new SmithSection(steel, false);
    const { hogKNm, sagKNm } = smith.capacity();
    const { yieldPerM, momentKNm } = smith.bending(steel.elements);
    const plastic = new SmithSection({ ...steel, behaviours: [CORNER, CORNER, CORNER] }, false).capacity();
    expectNear(elasticProperties(steel.elements).inertiaM4, expected.inertia, 1e-6);
    expectNear(hogKNm, expected.hog, 0.002);
    expectNear(sagKNm, expected.sag, 0.002);
    expectNear(momentKNm(0.01 * yieldPerM), 206e6 * expected.inertia * 0.01 * yieldPerM, 0.005);
    expectNear(plastic.sagKNm, expected.plastic, 0.005);
  },
);

test('with its axis free to turn, a damaged section has the slope of unsymmetrical bending, and is weaker', () => {
  const steel = referenceBox(true);
  const moment = (of) => steel.elements.reduce((total, element) => total + element.areaM2 * of(element), 0);
  const [y0, z0] = [moment((e) => e.yM) / moment(() => 1), moment((e) => e.zM) / moment(() => 1)];
  const inertia =
    moment((e) => (e.zM - z0) ** 2) - moment((e) => (e.yM - y0) * (e.zM - z0)) ** 2 / moment((e) => (e.yM - y0) ** 2);
  const smith = new SmithSection(steel);
  expectNear(smith.bending(steel.elements).momentKNm(2e-6), 206e6 * inertia * 2e-6, 0.002);
  expect(smith.capacity().sagKNm).toBeLessThan(new SmithSection(steel, false).capacity().sagKNm);
  expectNear(new SmithSection(referenceBox(false)).capacity().sagKNm, 1563278, 0.002);
});

test("a section file gives a thin-walled box's properties, which also feed the elastic line", async () => {
  const plate = (from, to) => ({ from, to, thickness_mm: 102 });
  const section = writeShared('section.yaml', {
    span: 0.5,
    steel: 'AH36',
    corrosion_mm: 2,
    plates: [plate([0, 0], [10, 0]), plate([10, 0], [10, 10]), plate([0, 10], [10, 10])],
  });
  const ship = boxShip({ structure: { section }, compartments: { hold: { x: [40, 60] } } });
  const [inertia, run] = [
    4 * 25 + (2 * 0.1 * 1000) / 12,
    await solve({ ship, analysis: 'damage-index', axes: { damage: { model: 'solas-zonal' } } }),
  ];
  const intact = await run.row('ultimate_strength', { damage: 'intact' });
  expect(intact).toMatchObject({ area_m2: expect.closeTo(6), neutral_axis_m: expect.closeTo(5) });
  expectNear(intact.inertia_m4, inertia, 0.005);
  // Plates so stocky reach the plastic moment and the shear yield force.
  expectNear(intact.hogging_kNm, 355e3 * (4 * 5 + 2 * 2.5), 0.01);
  expectNear(intact.shear_kN, (2 * 355e3) / Math.sqrt(3), 0.002);
  const [port, starboard] = await run
    .rows('ultimate_strength')
    .then((rows) => rows.filter((row) => row.damage.startsWith('collision')));
  expectNear(port.sagging_kNm, starboard.sagging_kNm, 1e-4);
  expect(port.shear_kN).toBeLessThan(0.7 * intact.shear_kN);

  const middle = await (
    await solve({ ship, analysis: 'quasi-static', axes: { wave_height: 4 } })
  ).row('girder_loads', { x_m: 50 });
  expectNear(middle.stress_deck_mpa, (middle.vbm_kNm * 5) / inertia / 1000, 0.005);
});
