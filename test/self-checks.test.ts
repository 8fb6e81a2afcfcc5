// Each solver holds its result to laws that it does not use.
import { describe, expect, test } from 'vitest';
import { Inputs } from '../coordinator/input/files.js';
import { readShipFile } from '../coordinator/input/ship/ship-file.js';
import { readTable } from '../index.js';
import { floatShip } from '../shared/ship/equilibrium.js';
import { HydrostaticModel } from '../shared/ship/hydrostatic-model.js';
import { floatingBodyOf } from '../shared/ship/floating-body.js';
import { allPanels, facetsOf, panelsOf } from '../shared/ship/mesh.js';
import { checkFlows } from '../worker/hydro/panel/balance.js';
import { solvePotentials } from '../worker/hydro/panel/boundary/potentials.js';
import { solveFrequency } from '../worker/hydro/panel/frequency.js';
import { HullRows } from '../worker/hydro/panel/hull-rows.js';
import { solveTank } from '../worker/hydro/panel/sloshing.js';
import { normalVelocities } from '../worker/hydro/panel/surface-sums.js';
import { checkSections } from '../worker/hydro/strip/hull-balance.js';
import { panelChains } from '../worker/hydro/strip/panels.js';
import { findRollMode } from '../worker/response/roll-mode.js';
import { solvePanelling } from '../worker/hydro/strip/section-potentials.js';
import { solveSection } from '../worker/hydro/strip/section-solver.js';
import { CONTAINER, expectNear, sandbox, solve, TANKER, writeShared } from './support/harness.js';
import { stripForces } from './support/simulation.js';
import { block, gdf, split } from './support/meshes.js';
import { box, hemisphere } from './support/panel-shapes.js';
import { seeded } from './support/random.js';
import { rectangle, SLIVER_SHIP, wetted } from './support/sections.js';

function afloat(path) {
  const { ship } = readShipFile(new Inputs(path), path);
  const [loading] = ship.loadings;
  return floatingBodyOf(ship, loading, floatShip(new HydrostaticModel(ship.hullForm, loading)), 'added-weight');
}

describe('strip theory', () => {
  const unmended = (shape) => solvePanelling(shape, { chains: panelChains(shape, 1, false), narrow: false });
  const stationsOf = (...xsM) => xsM.map((xM, n) => ({ xM, shape: n === 2 ? 0 : -1 }));

  test('refuses the slivers on plain panels, and names their station', () => {
    const { level, shapes } = afloat(writeShared('slivers.yaml', SLIVER_SHIP));
    const sections = shapes.map(unmended);
    expect(() => findRollMode(stripForces(level, sections), sections, 0, { kind: 'critical', fraction: 0.05 })).toThrow(
      /cannot solve the section at x = 100 m: at \S+ rad\/s its force in head waves .* slivers/,
    );
  });

  test('refuses a fin with staggered panels all along her, but not where it is too short to matter', () => {
    const fin = [
      [0, 0],
      [1e-3, 0],
      [1e-3, 1.1],
      [3e-4, 3.5],
      [0, 3.5],
    ];
    const { balance, moments } = unmended(wetted([rectangle(0, 5, 3, 13), fin], 8, 0.2));
    const check = (...xsM) => checkSections(stationsOf(...xsM), [balance], 100 * moments.area);
    expect(() => check(0, 0, 50, 100, 100)).toThrow(/x = 50 m/);
    expect(() => check(0, 49.9, 50, 50.1, 100)).not.toThrow();
  });

  test('finds the damping of a half circle to be the energy of its waves, upright and heeled', () => {
    const arc = Array.from({ length: 33 }, (_, n) => [Math.sin((Math.PI * n) / 32), 1 - Math.cos((Math.PI * n) / 32)]);
    arc[32][0] = 0;
    for (const heelRad of [0, 0.3])
      expect(unmended(wetted([arc], Math.cos(heelRad), heelRad)).balance.share).toBeLessThan(0.005);
  });

  test('finds the example ships in balance on their first panels', () => {
    for (const path of [TANKER, CONTAINER])
      for (const shape of afloat(path).shapes) expect(unmended(shape).balance.share).toBeLessThan(0.04);
  });

  test('passes barges at any draught and heel, with their deck edge awash too', () => {
    const random = seeded(1);
    for (let n = 0; n < 40; n++) {
      const [share, heelRad] = [
        random.pick([random.between(0.9, 1), 10 ** random.between(-2, 0)]),
        random.between(0, 0.15),
      ];
      const { balance, moments } = solveSection(wetted([rectangle(0, 16, 0, 4)], 4 * share, heelRad));
      expect(() => checkSections(stationsOf(0, 0, 1, 2, 2), [balance], moments.area)).not.toThrow();
    }
  });
});

test('a barge so light that her sections break the laws in the shortest waves alone is still solved', async () => {
  const ship = { length: 100, hull: { box: { breadth: 33, depth: 4 } }, loadings: { a: { draught: 0.16, kg: 2 } } };
  const [shape] = afloat(writeShared('light.yaml', ship)).shapes;
  expect(solveSection(shape).balance.breaches.at(-1).waveNumberRadM).toBeGreaterThan(8);
  const run = await solve({ ship, analysis: 'rao', axes: { heading: 180, omega: [0.1] } });
  expectNear((await run.row('rao', { response: 'heave' })).amplitude, 1, 0.01);
});

describe('the panel method', () => {
  const BARGE = box([40, 16, 5], [10, 5, 4]);
  const solved = (mesh, omegaRadS, depthM = null) => {
    const waves = [90, 150].map((headingDeg) => ({ omegaRadS, headingDeg, speedMS: 0, depthM }));
    return solveFrequency(mesh, new HullRows(mesh, [], [], 1), omegaRadS, depthM, waves, {
      moving: false,
      drift: false,
    });
  };
  /** The barge's six modes, from a solve that `spoil` may change. */
  const checked = (omegaRadS, spoil) => {
    const facets = facetsOf(allPanels(BARGE));
    const velocities = normalVelocities(facets);
    const potentials = spoil((...water) => solvePotentials(BARGE, ...water, velocities));
    return () => checkFlows({ facets, mirrorY: true, omegaRadS, depthM: null, waves: [], velocities, potentials });
  };

  test.each([null, 12, 6])('obeys the energy balance and Haskind’s relation at a depth of %s m', (depthM) => {
    const whole = { ...BARGE, panels: allPanels(BARGE), mirrorY: false, mirrorXM: null, lid: new Float64Array() };
    for (const omegaRadS of [0.1, 0.5, 0.9, 1.2]) {
      for (const mesh of [hemisphere(5, 8), BARGE, whole])
        expect(solved(mesh, omegaRadS, depthM).imbalance).toBeLessThan(0.02);
    }
  });

  test('refuses waves that run inwards, and a sea bed that is not there', () => {
    expect(checked(0.8, (flows) => flows(0.8, null))).not.toThrow();
    const inwards = (flows) => flows(0.8, null).map((values) => values.map((value, n) => (n % 2 ? -value : value)));
    expect(checked(0.8, inwards)).toThrow(/cannot solve 0.800 rad\/s: the damping in \w+ is not the energy/);
    expect(checked(0.5, (flows) => flows(0.5, 6))).toThrow(/is not the energy/);
  });

  test('sees an irregular frequency that no lid removes', () => {
    const modeRadM = Math.PI * Math.hypot(1 / 40, 1 / 16);
    const irregularRadS = Math.sqrt((9.81 * modeRadM) / Math.tanh(5 * modeRadM));
    const omegasRadS = Array.from({ length: 41 }, (_, n) => irregularRadS * (0.99 + n / 2000));
    for (const omegaRadS of omegasRadS) expect(solved(BARGE, omegaRadS).imbalance).toBeLessThan(0.02);
    const open = { ...BARGE, lid: new Float64Array() };
    expect(() => omegasRadS.forEach((omegaRadS) => solved(open, omegaRadS))).toThrow(/cannot solve 1\.6\d rad\/s/);
  });

  test('refuses a tank with a wall missing, unless it is too small to matter', () => {
    const faces = block([-5, 5], [-4, 4], [-4, 0]).map((face) => split(face.toReversed(), 6));
    const tank = (walls) => ({ walls: panelsOf(walls.flat()), surface: panelsOf(faces[5]), densityTM3: 1 });
    expect(solveTank(tank(faces.slice(0, 5)), [], 320).modes).not.toEqual([]);
    expect(() => solveTank(tank(faces.slice(1, 5)), [], 320)).toThrow(/cannot solve the liquid .* momentum/);
    expect(() => solveTank(tank(faces.slice(1, 5)), [], 1e6)).not.toThrow();
  });

  test('ends a run with failures where a fin is far thinner than its staggered panels', async () => {
    const fins = [-1, 1].flatMap((side) =>
      block([5, 35], [5 * side - 0.005, 5 * side + 0.005], [-6, -0.5]).flatMap((face, n) =>
        n === 2 || n === 3 ? split(face, (n === 2) === side > 0 ? 5 : 7) : [face],
      ),
    );
    const faces = [...block([0, 40], [-8, 8], [0, 8]).flatMap((face) => split(face, 6)), ...fins];
    const own = sandbox();
    const hull = { mesh: own.write('finned.gdf', gdf(faces, '0 0')), origin: [0, 0, 0] };
    const ship = { length: 40, hull, roll_damping: 'none', loadings: { a: { draught: 4, kg: 3 } } };
    const sweep = { ship, analysis: 'rao', solver: 'panel', panel: { size: 7 }, axes: { heading: 90, omega: [1] } };
    const { code, err } = await own.command('run', own.write('sweep.yaml', sweep), '--out', 'out', '--no-report');
    expect(err).toMatch(/the panel method cannot solve \S+ rad\/s/);
    expect(code).toBe(1);
    expect((await readTable(own.path('out'), 'failures'))[0].cause).toMatch(/thinner than a panel/);
    expect(await readTable(own.path('out'), 'rao')).toEqual([]);
  });
});
