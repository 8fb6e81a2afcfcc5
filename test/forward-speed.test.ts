import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { beforeAll, describe, expect, test } from 'vitest';
import { boxShip, complexOf, DEG, expectNear, fullHull, gap, peak, RHO_G, solve, total } from './support/harness.js';
import { inProject } from './support/sandbox.js';

const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
/** The sum of complex values, each with a real factor. */
const combined = (...terms) => [0, 1].map((n) => total(terms.map(([factor, value]) => factor * value[n])));
const expectComplex = (actual, expected, share) => expectNear(gap(actual, expected), 0, share, Math.hypot(...expected));

// PDSTRIP solves diffraction at the wave's frequency, and so has the same theory only where she meets it at that.
test("motions and loads in beam seas at Fn 0.2 match PDSTRIP's", async () => {
  const reference = parse(readFileSync(inProject('test/data/full-hull/rao_pdstrip_beam_seas.csv')), {
    columns: true,
    cast: true,
  });
  const axes = { froude: 0.2, heading: 90, omega: [...new Set(reference.map((row) => row.omega_rad_s))] };
  const run = await solve({ ship: fullHull({ roll_damping: 'none' }), analysis: 'rao', axes, cuts: [50, 100, 150] });
  const keyOf = (row) => [row.omega_rad_s, row.response, row.x_m].join();
  const ours = new Map((await run.rows('rao')).map((row) => [keyOf(row), row]));
  // The limits of the comparison at rest, in per cent of the peak. Left out is hbm: PDSTRIP's lacks the moment of the
  // axial pressure, which is a fifth of it in beam seas at any speed.
  const limits = { heave: 2, pitch: 2, vsf: 4, vbm: 4, sway: 4, roll: 4, yaw: 4, hsf: 6, torsion: 6 };
  for (const [response, percent] of Object.entries(limits)) {
    // Nothing but wave damping limits the roll resonance.
    const own = reference.filter((row) => row.response === response && Math.abs(row.omega_rad_s / 0.354 - 1) > 0.1);
    const squares = own.map((row) => gap(complexOf(row), complexOf(ours.get(keyOf(row)))) ** 2);
    expect(Math.sqrt(total(squares) / own.length) / peak(own.map((row) => row.amplitude)), response).toBeLessThan(
      percent / 100,
    );
  }
});

describe("Salvesen, Tuck and Faltinsen's closed forms for a prism with a transom", () => {
  const [omega, U, L, sternM] = [0.8, 0.2 * Math.sqrt(981), 100, -50];
  const k = omega ** 2 / 9.81;
  /** U/(iω) */
  const perLength = [0, -U / omega];
  let run;
  beforeAll(async () => {
    run = await solve({ ship: boxShip(), analysis: 'rao', axes: { froude: [0, 0.2], heading: 90, omega } });
  });

  // The undisturbed pressure on the bottom, and on the two sides, per metre of length.
  test.each([
    ['heave', 'pitch', -1, [((2 * RHO_G) / k) * Math.exp(-5 * k) * Math.sin(10 * k), 0]],
    ['sway', 'yaw', 1, [0, ((2 * RHO_G) / k) * (1 - Math.exp(-5 * k)) * Math.sin(10 * k)]],
  ])('give the wave forces in %s and %s at speed', async (along, about, sign, incident) => {
    const forceOf = async (froude, force) => complexOf(await run.row('wave_forces', { froude, force }));
    const atRest = await forceOf(0, along);
    const carried = times(perLength, combined([1 / L, atRest], [-1, incident]));
    expectComplex(await forceOf(0.2, along), combined([1, atRest], [1, carried]), 1e-6);
    expectComplex(await forceOf(0.2, about), combined([sign * (L + sternM), carried]), 1e-6);
  });

  test.each([
    ['heave', 'pitch', -1],
    ['sway', 'yaw', 1],
  ])('give the added mass and damping in %s and %s at speed', async (along, about, sign) => {
    /** A + B/(iω) */
    const massOf = async (froude, force, motion) => {
      const { added_mass, damping } = await run.row('coefficients', { froude, force, motion });
      return [added_mass, -damping / omega];
    };
    const section = combined([1 / L, await massOf(0, along, along)]);
    const first = times(perLength, section);
    const second = times(perLength, first);
    for (const [force, motion, expected] of [
      [along, along, combined([L, section], [1, first])],
      [along, about, combined([sign * (sternM - L), first], [-sign, second])],
      [about, along, combined([sign * (sternM + L), first])],
      [about, about, combined([1, await massOf(0, about, about)], [sternM ** 2, first], [-(L + sternM), second])],
    ])
      expectComplex(await massOf(0.2, force, motion), expected, 1e-6);
  });
});

describe("by Newton's law, the pressures at speed", () => {
  test("on a strip's bottom accelerate its mass, with the shear at its ends", async () => {
    const probes = Array.from({ length: 100 }, (_, i) => [
      `p${i}`,
      { kind: 'pressure', point: [75, 0.2 * i - 9.9, 0] },
    ]);
    const axes = { froude: 0.25, heading: 150, omega: 0.65 };
    const raos = await (
      await solve({ ship: boxShip(), analysis: 'rao', axes, responses: Object.fromEntries(probes), cuts: [74.5, 75.5] })
    ).rows('rao');
    const of = (response, xM = null) => complexOf(raos.find((row) => row.response === response && row.x_m === xM));
    const inertia = -102.5 * raos[0].omega_e_rad_s ** 2;
    // As at rest, each probe reads its nearest panel.
    expectComplex(
      combined(...probes.map(([name]) => [0.2, of(name)])),
      combined([inertia, of('heave')], [-25 * DEG * inertia, of('pitch')], [1, of('vsf', 74.5)], [-1, of('vsf', 75.5)]),
      0.02,
    );
  });

  test('on the panels of a parallel body do so too', async () => {
    const sweep = {
      ship: boxShip(),
      analysis: 'rao',
      solver: 'panel',
      panel: { size: 4, pressures: true },
      axes: { froude: 0.2, heading: 150, omega: 0.65 },
    };
    const panels = await (await solve(sweep)).rows('panels');
    const bottom = panels.filter(({ x_m, normal_z }) => x_m > 50 && x_m < 80 && normal_z < -0.5);
    // The cuts go through the edges of those panels.
    const areaM2 = total(bottom.map((panel) => panel.area_m2));
    const [middleM, spanM] = [total(bottom.map((panel) => panel.area_m2 * panel.x_m)) / areaM2, areaM2 / 20];
    const run = await solve({ ...sweep, cuts: [middleM - spanM / 2, middleM + spanM / 2] });
    const pressures = await run.rows('pressure_rao');
    const [heave, pitch] = [await run.row('rao', { response: 'heave' }), await run.row('rao', { response: 'pitch' })];
    const [aft, fore] = (await run.rows('rao', { response: 'vsf' })).map(complexOf);
    const inertia = -102.5 * spanM * heave.omega_e_rad_s ** 2;
    expectComplex(
      combined(...bottom.map((panel) => [panel.area_m2, complexOf(pressures[panels.indexOf(panel)])])),
      combined([inertia, complexOf(heave)], [(50 - middleM) * DEG * inertia, complexOf(pitch)], [1, aft], [-1, fore]),
      0.03,
    );
  });
});

test('an accelerometer feels nothing along the deck in a long wave, where apparent gravity is normal to it', async () => {
  const omega = 0.05;
  const responses = Object.fromEntries(
    ['x', 'y'].map((direction) => [`along_${direction}`, { kind: 'acceleration', point: [50, 0, 5], direction }]),
  );
  const run = await solve({ ship: boxShip(), analysis: 'rao', axes: { heading: 135, omega }, responses });
  // The water's own acceleration is ω² for each metre of wave.
  for (const response of Object.keys(responses))
    expectNear((await run.row('rao', { response })).amplitude, 0, 0.02, omega ** 2);
});
