import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plan } from '../index.js';
import { Motion } from '../worker/time-domain/motion.js';
import { WaveField } from '../worker/time-domain/forces/wave-field.js';
import {
  boxShip,
  complexOf,
  CONTAINER,
  DEG,
  expectNear,
  gap,
  harmonic,
  RHO_G,
  solve,
  total,
  windowedMean,
  writeShared,
} from './support/harness.js';
import { wedgeShip } from './support/hulls.js';

const G = 9.81;

test("a crest has Stokes's second harmonic, at any heading", async () => {
  const [omega, amplitudeM] = [0.7, 3];
  const run = await solve({
    ship: boxShip(),
    analysis: 'time-domain',
    axes: { omega, heading: [90, 150], wave_height: 2 * amplitudeM },
    cuts: 2,
    responses: { gauge: { kind: 'relative-elevation', point: [50, 0, 5] } },
    time_domain: { duration_s: 150, ramp_s: 10, dofs: [], series: true },
  });
  for (const heading_deg of [90, 150]) {
    const rows = (await run.rows('time_series', { response: 'gauge', heading_deg })).filter(({ t_s }) => t_s > 10);
    const stokesM = ((omega ** 2 / G) * amplitudeM ** 2) / 2;
    expect(gap(harmonic(rows, 2 * omega), [stokesM, 0])).toBeLessThan(0.005 * stokesM);
  }
});

test("any long-crested sea has Longuet-Higgins's sum-frequency wave", () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const wave = fc.record({ amplitudeM: between(0.1, 2), omegaRadS: between(0.3, 1), phaseRad: between(0, 7) });
  const xsM = Float64Array.of(-40, 0, 55);
  const outlines = {
    xsM,
    radiusM: 10,
    longestGapM: 1,
    fieldZM: 0,
    lines: [...xsM].map(() => [{ share: 1, points: [0, 0, 1, 0] }]),
  };
  const holds = (waves, headingDeg, timeS) => {
    const sea = new WaveField(
      waves.map((one) => ({ ...one, headingDeg })),
      outlines,
      20,
      true,
    );
    const motion = new Motion(0, 0);
    motion.update(timeS, 1, new Float64Array(12));
    sea.advance(motion);
    xsM.forEach((xM, s) => {
      const terms = waves.map(({ amplitudeM: a, omegaRadS, phaseRad }) => {
        const k = omegaRadS ** 2 / G;
        return { a, k, phase: omegaRadS * timeS - k * xM * Math.cos(headingDeg * DEG) + phaseRad };
      });
      const pairs = terms.flatMap((i) => terms.map((j) => (i.a * j.a * (i.k + j.k) * Math.cos(i.phase + j.phase)) / 4));
      expectNear(sea.sharpeningM[s], total(pairs), 1e-4, 1);
    });
  };
  fc.assert(fc.property(fc.array(wave, { minLength: 1, maxLength: 6 }), between(0, 360), between(0, 100), holds), {
    seed: 19,
  });
});

// Second-order theory lifts a flared side by ¼·ρg·(dB/dz)·|r|² on average, where r is the whole relative elevation.
test("her own waves change a wedge's mean lift and heel by the waterline term of near-field theory", async () => {
  const [omega, amplitudeM, xsM] = [1, 0.2, Array.from({ length: 25 }, (_, n) => 2 * n + 1)];
  const sweep = { ship: wedgeShip(writeShared), solver: 'panel', panel: { size: 3 }, cuts: [50] };
  const axes = { omega, heading: 90, wave_height: 2 * amplitudeM };
  const kinds = ['pressure', 'relative-elevation'];
  const responses = Object.fromEntries(
    kinds.flatMap((kind) =>
      [-1, 1].flatMap((side) => xsM.map((x) => [`${kind} ${side} ${x}`, { kind, point: [x, 10 * side, 10] }])),
    ),
  );
  const linear = await solve({ ...sweep, analysis: 'rao', axes, responses }, { threads: 2 });
  const [raos, panels] = [await linear.rows('rao'), await linear.rows('panels')];
  const [k, roll] = [omega ** 2 / G, complexOf(raos.find(({ response }) => response === 'roll'))];
  const liftKNM = (side, x) => {
    const [pressure, rise] = kinds.map((kind) =>
      complexOf(raos.find(({ response }) => response === `${kind} ${side} ${x}`)),
    );
    // The pressure is that of a panel's middle, where the incident wave and her roll count for less than at the waterline.
    const offM = (panel) => Math.hypot(panel.x_m - x, panel.y_m - 10 * side, panel.z_m - 10);
    const { y_m, z_m } = panels.reduce((a, b) => (offM(b) < offM(a) ? b : a));
    const [top, middle] = [
      [1, 10 * side],
      [Math.exp(k * (z_m - 10)), y_m],
    ].map(([amplitude, y]) => complexOf({ amplitude, phase_deg: (-k * y) / DEG }));
    const whole = pressure.map((value, n) => value / RHO_G + top[n] - middle[n] - roll[n] * DEG * (10 * side - y_m));
    return (RHO_G / 4) * amplitudeM ** 2 * (Math.hypot(...whole) ** 2 - Math.hypot(...rise) ** 2);
  };
  const [starboardKN, portKN] = [-1, 1].map((side) => total(xsM.map((x) => 4 * liftKNM(side, x))));
  const means = [];
  for (const steep_waves of [false, true]) {
    const time_domain = { duration_s: 600, slamming: false, series: true, steep_waves };
    const run = await solve({ ...sweep, analysis: 'time-domain', axes, time_domain }, { threads: 2 });
    const meanOf = async (response) =>
      windowedMean((await run.rows('time_series', { response })).filter(({ t_s }) => t_s > 300));
    means.push({
      heaveM: await meanOf('heave'),
      heelRad: DEG * (await meanOf('roll')),
      gmM: (await run.row('equilibrium')).gm_m,
    });
  }
  const [liftKN, heelingKNm] = [
    RHO_G * 2000 * (means[1].heaveM - means[0].heaveM),
    G * 10250 * means[0].gmM * (means[1].heelRad - means[0].heelRad),
  ];
  const scaleKN = Math.abs(starboardKN) + Math.abs(portKN);
  expectNear(liftKN, starboardKN + portKN, 0.05, scaleKN);
  expectNear(heelingKNm, 10 * (portKN - starboardKN), 0.05, 10 * scaleKN);
});

// The model of the ISSC 2021 benchmark is not ours to distribute; npm run validate has it. This is a ship of her kind.
test("as in the tank, a container ship's sagging stays under twice her hogging in the steepest waves", async () => {
  const axes = { wave_length_ratio: 1, wave_height: [0.021, 0.087].map((steepness) => 270 * steepness) };
  const ratios = [];
  for (const steep_waves of [false, undefined]) {
    const time_domain = { duration_s: 300, dofs: ['surge', 'heave', 'pitch'], whipping: false, steep_waves };
    const run = await solve(
      {
        ship: CONTAINER,
        analysis: 'time-domain',
        solver: 'panel',
        panel: { size: 10 },
        axes,
        cuts: [117],
        time_domain,
      },
      { threads: 2 },
    );
    ratios.push((await run.rows('extremes', { response: 'vbm' })).map(({ hogging, sagging }) => -sagging / hogging));
  }
  const [undisturbed, steep] = ratios;
  // The tank has 1.35 and 1.72 at these steepnesses, and CFD up to 2.0.
  expect(steep[0]).toBeGreaterThan(1.1);
  expect(steep[1]).toBeGreaterThan(steep[0]);
  expect(steep[1]).toBeLessThan(2);
  expect(undisturbed[1]).toBeGreaterThan(2);
});

test('a breached ship keeps the undisturbed waves, unless she is told otherwise', async () => {
  const ship = boxShip({
    compartments: { hold: { x: [45, 55] } },
    damages: { holed: { breach: { x: [46, 50], y: [-10, -8], z: [2, 4] } } },
  });
  const tables = [];
  for (const steep_waves of [undefined, false, true]) {
    const axes = { damage: 'holed', omega: 0.8, wave_height: 4 };
    const run = await solve({
      ship,
      analysis: 'time-domain',
      axes,
      cuts: 3,
      time_domain: { duration_s: 30, steep_waves },
    });
    tables.push(await run.rows('extremes'));
  }
  expect(tables[0]).toEqual(tables[1]);
  expect(tables[2]).not.toEqual(tables[1]);
});

test.each([
  [{ responses: { p: { kind: 'pressure', point: [50, 0, 0] } } }, /responses.p: the time domain gives no pressure/],
  [{ responses: { floodwater: { kind: 'relative-elevation', point: [50, 0, 0] } } }, /name of a built-in response/],
  [{ responses: { bow: { kind: 'relative-elevation', point: [90, 0, 0], event: 'slamming' } } }, /event: has no use/],
  [{ time_domain: { slamming: false, rigid_slam: true } }, /rigid_slam: needs the slam/],
])('%j is refused', async (keys, message) => {
  const sweep = writeShared('refused.yaml', { ship: boxShip(), analysis: 'time-domain', ...keys });
  await expect(plan(sweep)).rejects.toThrow(message);
});
