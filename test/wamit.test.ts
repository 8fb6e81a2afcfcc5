import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { coefficientFile, stiffnessFile, waveFile } from '../coordinator/exchange/wamit/result-files.js';
import { boxShip, complexOf, DEG, expectNear, gap, sandbox, solve, total } from './support/harness.js';

const MODES = ['surge', 'sway', 'heave', 'roll', 'pitch', 'yaw'];
const numbers = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
const RHO = 1.025;

describe('scaling, origin and layout', () => {
  const wave = { omega_rad_s: 0.5, heading_deg: 150 };
  const atG = { densityTM3: RHO, ulenM: 10, centreHeightM: 0 };
  const matrixRows = (valueOf) =>
    MODES.flatMap((force, i) =>
      MODES.map((motion, j) => ({ ...wave, force, motion, added_mass: valueOf(i, j), damping: 0.5 * valueOf(i, j) })),
    );
  const rotations = (...modes) => modes.filter((mode) => mode > 2).length;

  test('with ULEN 10, a 1 stands for A33 = 1e3 ρ, A35 = 1e4 ρ, C33 = 100 ρg and a pitch of 0.1 rad/m', () => {
    // The row's number makes the matrix unsymmetric, so that a transposed one shows.
    const radiation = coefficientFile(
      matrixRows((i, j) => (i + 1) * RHO * 10 ** (3 + rotations(i, j))),
      atG,
    );
    expect(radiation.split('\n')[16]).toBe('  1.256637E+01     3     5  3.000000E+00  3.000000E+00');
    for (const [, i, , added, damping] of numbers(radiation)) expect([added, damping]).toEqual([i, i]);
    const stiffness = MODES.flatMap((_, i) => MODES.map((_, j) => RHO * 9.81 * 10 ** (2 + rotations(i, j))));
    expect(numbers(stiffnessFile(stiffness, atG)).map(([, , value]) => value)).toEqual(Array(36).fill(1));
    const forces = MODES.map((force, i) => ({
      ...wave,
      force,
      amplitude: RHO * 9.81 * 10 ** (2 + rotations(i)),
      phase_deg: 30,
    }));
    const motions = MODES.map((response, i) => ({
      ...wave,
      response,
      amplitude: i > 2 ? 0.1 / DEG : 1,
      phase_deg: 30,
    }));
    for (const text of [waveFile('force', forces, atG), waveFile('motion', motions, atG)])
      expect(numbers(text)).toEqual(MODES.map((_, i) => [12.56637, 150, i + 1, 1, 30, 0.8660254, 0.5]));
  });

  test('a point mass, a force and a rotation at G, 3 m up, move to the origin as in mechanics', () => {
    const above = { densityTM3: 1, ulenM: 1, centreHeightM: 3 };
    const added = numbers(
      coefficientFile(
        matrixRows((i, j) => (i === j && i < 3 ? 2 : 0)),
        above,
      ),
    );
    const at = (i, j) => added[6 * (i - 1) + j - 1][3];
    expect([at(1, 5), at(5, 1), at(2, 4), at(4, 4), at(5, 5), at(6, 6)]).toEqual([6, 6, -6, 18, 18, 0]);
    const real = (quantity, row) =>
      numbers(waveFile(quantity, [{ ...wave, phase_deg: 0, ...row }], above)).map((line) => line[5]);
    expect(real('force', { force: 'sway', amplitude: 9.81 })).toEqual([0, 1, 0, -3, 0, 0]);
    expect(real('motion', { response: 'pitch', amplitude: 1 / DEG })).toEqual([-3, 0, 0, 0, 1, 0]);
  });
});

async function exported(sweep, ...flags) {
  const [box, run] = [sandbox(), await solve({ analysis: 'rao', ...sweep })];
  const result = await box.command('wamit', run.out, '--out', 'out', ...flags);
  return { box, run, ...result, read: (name) => readFileSync(box.path(`out/${name}`), 'utf8') };
}

/** Signed volumes under z = `levelM`: positive for a hull, negative for a tank. */
function volumeOf(corners, levelM = 0) {
  const volumes = [];
  for (let n = 0; n < corners.length; n += 4) {
    for (const [a, b, c] of [
      [0, 1, 2],
      [0, 2, 3],
    ].map((triangle) => triangle.map((k) => corners[n + k])))
      volumes.push(
        (((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2) * ((a[2] + b[2] + c[2]) / 3 - levelM),
      );
  }
  return total(volumes);
}

test('a strip run gives .1, .3 and .4, and in a long wave the origin moves with the water', async () => {
  const ship = boxShip(
    { water_density: 1, damages: { 'a/b': ['hold'] }, compartments: { hold: { x: [45, 55] } } },
    { mass_t: 10000 },
  );
  const { box, read } = await exported({
    ship,
    axes: { damage: ['intact', 'a/b'], froude: [0, 0.1], heading: [90, 180], omega: [0.05, 0.6] },
  });
  expect(readdirSync(box.path('out/2-even-a_b'))).toEqual(['ship.1', 'ship.3', 'ship.4']);
  expect(read('conditions.csv').split('\n')[1]).toMatch(
    /^1-even-intact,even,intact,(50|49\.9+\d*),0,(5|4\.9+\d*|5\.0+\d*),1,1000,2$/,
  );
  expect(numbers(read('1-even-intact/ship.1'))).toHaveLength(2 * 36);
  const long = (name, heading, mode) =>
    numbers(read(`1-even-intact/${name}`))
      .find((row) => row[0] > 100 && row[1] === heading && row[2] === mode)
      .slice(5);
  const slope = 0.05 ** 2 / 9.81;
  expect(gap(long('ship.3', 180, 3), [2000, 0])).toBeLessThan(0.03 * 2000);
  expect(gap(long('ship.4', 180, 3), [1, 0])).toBeLessThan(0.01);
  expect(gap(long('ship.4', 180, 5), [0, -slope])).toBeLessThan(0.02 * slope);
  expect(gap(long('ship.4', 90, 2), [0, -1])).toBeLessThan(0.02);
});

test('a run with nothing at zero speed is refused', async () => {
  const { box, code, err } = await exported({ ship: boxShip(), axes: { froude: 0.1, heading: 180, omega: 0.6 } });
  expect([code, existsSync(box.path('out'))]).toEqual([2, false]);
  expect(err).toContain('Add 0 to the froude axis');
});

test("a panel run's files hold the box, its tank, and an equation of motion that the .4 file solves", async () => {
  const ship = boxShip({
    roll_damping: { critical_fraction: 0.05 },
    compartments: { hold: { x: [40, 60], y: [-10, 0], z: [1, 10], permeability: 1 } },
    damages: { hole: ['hold'] },
  });
  const [omega, ulen] = [0.6, 10];
  const { run, read, err } = await exported(
    { ship, solver: 'panel', axes: { damage: ['intact', 'hole'], heading: 120, omega } },
    '--ulen',
    ulen,
  );
  const file = (name) => read(`1-even-intact/${name}`);
  for (const name of file('fnames.wam').trim().split('\n')) expect(file(name)).not.toBe('');
  const [, [length, gravity], [isx, isy], [count], ...corners] = numbers(file('ship.gdf'));
  expect([length, gravity, isx, isy, corners.length]).toEqual([ulen, 9.81, 1, 1, 4 * count]);
  expectNear(4 * volumeOf(corners), 10000, 1e-6);
  expect(
    numbers(file('ship.pot'))
      .slice(1, 7)
      .map(([first]) => first),
  ).toEqual([-1, 1, 1, 10.47198, 1, 120]);

  const frc = numbers(file('wamit.frc'));
  const [[rho], centre, mass, viscous] = [frc[2], frc[3], frc.slice(5, 11), frc.slice(12, 18)];
  expect([rho, mass[0][0], mass[0][4]]).toEqual([1025, 10250e3, 10250e3]);
  expect(gap(centre.slice(0, 2), [0, 0]) + Math.abs(centre[2] - 1)).toBeLessThan(1e-6);
  const [radiation, forces, motions, stiffness] = ['1', '3', '4', 'hst'].map((end) => numbers(file(`ship.${end}`)));
  expectNear(stiffness[14][2] * ulen ** 2, 2000, 1e-6);
  expectNear(stiffness[21][2] * ulen ** 4, 10000 * (2.5 + 400 / 60 - 6), 1e-4);
  const scale = (...modes) => ulen ** modes.filter((mode) => mode > 2).length;
  MODES.forEach((_, i) => {
    const terms = motions.map(([, , , , , re, im], j) => {
      const [added, damping] = radiation[6 * i + j].slice(3).map((value) => value * rho * ulen ** 3 * scale(i, j));
      const real = stiffness[6 * i + j][2] * rho * 9.81 * ulen ** 2 * scale(i, j) - omega ** 2 * (mass[i][j] + added);
      const imaginary = omega * (omega * damping + viscous[i][j]);
      return [(real * re - imaginary * im) / scale(j), (real * im + imaginary * re) / scale(j)];
    });
    const force = forces[i].slice(5).map((value) => value * rho * 9.81 * ulen ** 2 * scale(i));
    // Seven digits in each file.
    expect(
      gap(
        [0, 1].map((part) => total(terms.map((term) => term[part]))),
        force,
      ),
    ).toBeLessThan(1e-4 * Math.hypot(...force));
  });
  const heave = await run.row('rao', { damage: 'intact', response: 'heave' });
  expect(gap(motions[2].slice(5), complexOf(heave))).toBeLessThan(1e-6);

  const [, , flags, [all], ...flooded] = numbers(read('2-even-hole/ship.gdf'));
  const tank = /NPTANK=\((\d+)-(\d+)\)\nRHOTANK=(.*)\nZTANKFS=(.*)/.exec(read('2-even-hole/ship.cfg'));
  const [first, last, density, surfaceM] = tank.slice(1).map(Number);
  const { floodwater_t: floodwaterT } = await run.row('equilibrium', { damage: 'hole' });
  expect([...flags.slice(0, 2), last, Math.abs(surfaceM)]).toEqual([0, 0, all, 0]);
  expectNear(-RHO * density * volumeOf(flooded.slice(4 * (first - 1))), floodwaterT, 1e-3);
  expectNear(RHO * volumeOf(flooded.slice(0, 4 * (first - 1))), 10250 + floodwaterT, 1e-3);
  expect(err).toMatch(/leave out the liquid in tanks.*hole/);
});
