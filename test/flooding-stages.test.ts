// Ducts, doors and holes above the water, against MSC.362(92) and the closed forms of a wall-sided box.
import { describe, expect, test } from 'vitest';
import { plan } from '../index.js';
import { findRoot } from '../shared/numeric/roots.js';
import { fillRooms } from '../worker/damage/cross-flooding.js';
import { DEG, expectNear, solve, writeShared } from './support/harness.js';
import { simulateWith, simulationInput } from './support/simulation.js';
import { breachTable, damageSweep, survivalOf } from './support/subdivided.js';

const caseOf = async (ship, box) =>
  (await solve({ ship, analysis: 'damage-index', axes: { damage: breachTable([box]) } })).row('damage_cases');
const heelFactor = (heelDeg) => Math.sqrt((15 - heelDeg) / 8);

describe("cross-flooding time, against MSC.362(92)'s formula", () => {
  const room = (volumeM3, lastHeadM = 0) => ({ volumeM3, firstHeadM: 5.3, lastHeadM });
  const duct = (room, beyond, areaM2) => ({ room, beyond, areaM2, depthM: 5.3 });
  const timesS = (rooms, ducts) => fillRooms(rooms, ducts, 0, 24).flatMap(({ timeS }) => (timeS === 600 ? [] : timeS));
  const formulaS = (volumeM3, areaM2) => (2 * volumeM3) / (areaM2 * Math.sqrt(2 * 9.81 * 5.3));
  // Implicit steps, and a flow that is laminar in the last millimetre, make the end a little late and never early.
  function expectTime(timeS, wantedS) {
    expect(timeS).toBeGreaterThanOrEqual(wantedS);
    expect(timeS).toBeLessThan(1.025 * wantedS);
  }

  test('one duct, into a room that presses full or does not', () => {
    expectTime(timesS([room(365, 1.5)], [duct(0, -1, 0.12 * 0.543125)])[0], 716.96);
    expectTime(timesS([room(280)], [duct(0, -1, 1)])[0], formulaS(280, 1));
  });

  test('ducts in parallel add their areas, and in series their losses', () => {
    expectTime(timesS([room(365)], [duct(0, -1, 0.1), duct(0, -1, 0.2)])[0], formulaS(365, 0.3));
    const inSeries = timesS([room(1e-6), room(365)], [duct(0, -1, 0.4), duct(1, 0, 0.3)]);
    expectTime(inSeries.at(-1), formulaS(365, 0.24));
  });

  test('each room has its own time, and a duct that feeds two passes the water of both', () => {
    const apart = timesS([room(365), room(100)], [duct(0, -1, 0.5), duct(1, -1, 0.05)]);
    [formulaS(365, 0.5), formulaS(100, 0.05)].forEach((timeS, n) => expectTime(apart[n], timeS));
    const shared = timesS([room(200), room(300)], [duct(0, -1, 0.3), duct(1, 0, 30)]);
    expectTime(shared.at(-1), formulaS(500, 0.3));
  });
});

describe('a wing with ducts', () => {
  const winged = (...openings) => ({
    type: 'passenger',
    length: 120,
    hull: { box: { breadth: 20, depth: 10 } },
    subdivision: { persons: 20, wind_area: 480, wind_z: 8 },
    loadings: { design: { draught: 6, kg: 6.8 } },
    compartments: {
      aft: { x: [0, 45] },
      fore: { x: [75, 120] },
      wing_s: { x: [45, 75], y: [-10, -7] },
      bottom: { x: [45, 75], y: [-7, 7], z: [0, 0.8] },
      tunnel: { x: [59, 60], y: [-7, 7], z: [0.8, 0.81] },
      centre: { x: [45, 75], y: [-7, 7], z: [0.81, 10] },
      wing_p: { x: [45, 75], y: [7, 10] },
    },
    openings,
  });
  const duct = (area, connects = ['wing_s', 'wing_p'], more = {}) => ({ x: 60, y: 0, z: 0.4, connects, area, ...more });
  const sOf = (...openings) => survivalOf(winged(...openings), ['wing_s']).s;
  const toBottom = { ...duct(0.5, ['wing_s', 'bottom']), y: -7 };

  test('a pinhole to the far wing gains nothing from a wide duct to the bottom, and a slow pipe little', async () => {
    const [alone, both] = [
      await caseOf(winged(toBottom), [55, 60, -11, -8, 0.5, 9]),
      await caseOf(winged(toBottom, duct(1e-4)), [55, 60, -11, -8, 0.5, 9]),
    ];
    expect(both).toEqual(alone);
    expect(both.s).toBeCloseTo(0.7, 2);
    expectNear(sOf(toBottom, duct(1e-3)), alone.s, 0.02);
  });

  test('s is that of the heel and the lever after ten minutes, as a wall-sided box has it', () => {
    // Lost buoyancy to starboard, and water as a weight to port, with the shift of each wedge.
    const [wing, plane] = [0.95 * 90, 2400 - 0.95 * 90];
    const [offset, wedge] = [(wing * 8.5) / plane, (wing * 9) / 12];
    const inertia = (120 * 20 ** 3) / 12 - wedge - wing * 8.5 ** 2 - plane * offset ** 2;
    const rest = (waterM3) => {
      const [volume, level] = [14400 + waterM3, (14400 + waterM3) / plane];
      const stiffness = (volume * level) / 2 - 14400 * 6.8 - (waterM3 * waterM3) / wing / 2;
      const moment = (tan) => (stiffness + (inertia - wedge * +(waterM3 > 0)) * (1 + tan ** 2 / 2)) * tan;
      const rightingM4 = (tan) => moment(tan) - volume * offset + waterM3 * 8.5;
      const tan = findRoot(rightingM4, 0, 1, 1e-12);
      return { heelRad: Math.atan(tan), draughtM: level + offset * tan, level, rightingM4 };
    };
    const [first, volumeM3] = [rest(0), (wing * 14400) / (2400 - 2 * wing)];
    // The water first gathers in the far wing's inner corner, which the heel has raised above the duct.
    const timeS =
      (2 * volumeM3) /
      (0.5 * 0.04 * Math.sqrt(2 * 9.81 * (first.draughtM * Math.cos(first.heelRad) - 7 * Math.sin(first.heelRad))));
    const { heelRad, level, rightingM4 } = rest(volumeM3 * (1 - (1 - 600 / timeS) ** 2));
    expect(heelRad / DEG).toBeGreaterThan(8);
    const slow = duct(0.04, undefined, { discharge_coefficient: 0.5 });
    expectNear(sOf(slow), heelFactor(heelRad / DEG), 0.002);

    // A vent ends the range. The lever is the righting moment over the displacement without floodwater.
    const ventRad = Math.atan((9.6 - level) / (10 + offset));
    const gzM = (rightingM4(Math.tan(ventRad)) * Math.cos(ventRad)) / 14400;
    const factors =
      heelFactor(heelRad / DEG) * ((ventRad - heelRad) / DEG / 16) ** 0.25 * (((gzM - 0.04) * 14760) / 8000);
    expectNear(survivalOf(winged(slow, { x: 60, y: -10, z: 9.6 }), ['wing_s'], { heelingTM: 8000 }).s, factors, 0.005);
  });

  test('ducts in parallel or in series, or with another coefficient, give the s of one equivalent duct', () => {
    const s = sOf(duct(0.024));
    expect(s).toBeLessThan(sOf(duct(0.03)) - 0.02);
    expectNear(sOf(duct(0.01), duct(0.014)), s, 1e-6);
    expectNear(sOf(duct(0.048, undefined, { discharge_coefficient: 0.3 })), s, 1e-6);
    expectNear(sOf(duct(0.03, ['wing_s', 'tunnel']), duct(0.04, ['tunnel', 'wing_p'])), s, 0.002);
  });

  test('a pipe that takes days hides neither the harm of another duct nor a door, and empties no tank', () => {
    const pipe = (room) => duct(8e-4, ['wing_s', room]);
    const ship = (...openings) => {
      const { compartments, ...rest } = winged(...openings);
      const rooms = {
        wing_s: { x: [55, 70], y: [-10, -7] },
        next_s: { x: [30, 55], y: [-10, -7] },
        wing_p: { x: [30, 70], y: [7, 10] },
        centre: { x: [55, 65], y: [-7, 7], z: [0, 7.9] },
        tank: { x: [45, 75], y: [-7, 7], z: [7.9, 10] },
      };
      return { ...rest, compartments: { ...rooms, fore: compartments.fore } };
    };
    const expectNoGain = (spec, added) => {
      const [alone, beside] = [spec, { ...spec, openings: [...spec.openings, added] }].map(
        (own) => survivalOf(own, ['wing_s']).s,
      );
      expect(alone).toBeLessThan(0.9);
      expect(beside).toBeLessThan(alone + 0.02);
    };
    expectNoGain(ship(duct(0.2, ['wing_s', 'next_s'], { y: -8.5 })), pipe('wing_p'));
    expectNoGain(ship({ x: 60, y: -7, z: 7.3, connects: ['wing_s', 'centre'] }), pipe('centre'));
    const weights = [{ mass_t: 12800, x_aft: 0, x_fwd: 120, vcg: 6.6 }];
    const loadings = { design: { weights, fills: { tank: { fraction: 0.9, density: 1 } } } };
    const laden = { ...ship(), loadings };
    expectNoGain(
      { ...laden, compartments: { ...laden.compartments, wing_s: winged().compartments.wing_s, next_s: undefined } },
      pipe('tank'),
    );
    // She passes 15° long after the ten minutes, and days before the far wing has filled.
    expect(survivalOf(ship(duct(0.02, ['wing_s', 'next_s'], { y: -8.5 }), pipe('wing_p')), ['wing_s']).s).toBe(0);
  });

  test('a wide hold that is filling is judged with its free surface, as the statics of a slack tank have it', async () => {
    const ship = {
      ...winged(duct(1.5, ['wing_s', 'hold'], { x: 58, y: -9.5, z: 0.2 })),
      hull: { box: { breadth: 20, depth: 14 } },
      loadings: { design: { draught: 5, kg: 8.27 } },
      compartments: { wing_s: { x: [55, 58], y: [-10, -9] }, hold: { x: [58, 88] } },
    };
    const { s, equilibrium, governing } = survivalOf(ship, ['wing_s']);
    expect([s, governing, equilibrium.position.heelRad < 7 * DEG]).toEqual([0, ['wing_s'], true]);
    const weights = [{ mass_t: 12300, x_aft: 0, x_fwd: 120, vcg: 8.27 }];
    const slack = { ...ship, openings: [], loadings: { a: { weights, fills: { hold: { fraction: 0.18 } } } } };
    expect(survivalOf(slack, ['wing_s']).equilibrium.position.heelRad).toBeGreaterThan(15 * DEG);
  });

  test('a duct that leaves the water as she rights herself gets no credit', () => {
    const high = duct(3, undefined, { y: -7, z: 6.8, cross_flooding: true });
    expect([sOf(high), sOf({ ...high, z: 5 })]).toEqual([expect.closeTo(sOf(), 6), 1]);
  });

  test('without the key, a connection is a duct if it has an area and lies under the deepest waterline', () => {
    const told = (opening) => {
      const { ship, inputs } = damageSweep(winged(opening));
      return [ship.openings[0].crossFlooding, inputs.warnings.filter((text) => /openings/.test(text)).length];
    };
    expect(told(duct(1))).toEqual([true, 0]);
    expect(told(duct(undefined, undefined, { z: 6.5 }))).toEqual([false, 0]);
    expect(told(duct(1, undefined, { z: 6.5 }))).toEqual([false, 1]);
    expect(told(duct(undefined))).toEqual([false, 1]);
    expect(told(duct(1, undefined, { cross_flooding: false }))).toEqual([false, 0]);
    expect(told(duct(undefined, undefined, { cross_flooding: true }))).toEqual([true, 1]);
    expect(() => told({ x: 60, y: 0, z: 9, cross_flooding: true })).toThrow(/cross_flooding.*connects/);
  });

  test("in the time domain a duct has its own coefficient, by Torricelli's law, and a pinhole leaves a tank its oil", () => {
    const floodwaterT = (ship, settings) => {
      const damages = { hole: { breach: { x: [50, 70], y: [-11, -8], z: [1, 9] } } };
      const input = simulationInput(writeShared('ducted.yaml', { ...ship, damages }), { damage: 'hole' });
      return simulateWith(input, { durationS: 60, ...settings });
    };
    const held = { free: Array(6).fill(false) };
    const high = duct(0.1, ['wing_s', 'centre'], { z: 4, discharge_coefficient: 0.3 });
    const [early, late] = [40, 60].map((durationS) => floodwaterT(winged(high), { ...held, durationS }).floodwaterT);
    expectNear((late - early) / 20, 1.025 * 0.3 * 0.1 * Math.sqrt(2 * 9.81 * 2), 0.005);

    const loadings = { design: { draught: 6, kg: 6, fills: { centre: { fraction: 0.5, density: 0.7 } } } };
    const [tight, pricked] = [[], [duct(1e-8, ['wing_s', 'centre'])]].map((own) =>
      floodwaterT({ ...winged(...own), loadings }),
    );
    expect(pricked).toEqual(tight);
  });
});

describe('a door that goes under', () => {
  const door = { name: 'door', x: 50, y: -6, z: 5.5, connects: ['wing', 'middle'] };
  const ship = (...openings) => ({
    type: 'passenger',
    length: 100,
    hull: { box: { breadth: 20, depth: 12 } },
    subdivision: { persons: 100, passengers: 50, wind_area: 100, wind_z: 8 },
    loadings: { even: { draught: 5, kg: 7.6 } },
    compartments: { wing: { x: [42, 58], y: [-10, -6] }, middle: { x: [42, 58], y: [-6, 10] } },
    damages: { side: ['wing'] },
    openings,
  });

  test('leaves s as it was before the flooding through it, where a duct raises it', async () => {
    const box = [45, 55, -10, -8, 0, 12];
    const [without, withDoor] = [await caseOf(ship(), box), await caseOf(ship(door), box)];
    expect(without.s).toBeCloseTo(0.744, 3);
    expectNear(without.s, heelFactor(without.heel_deg), 1e-9);
    expect(withDoor).toMatchObject({ damage: 'middle+wing', s: without.s, governing_stage: 'wing' });
    expect(survivalOf(ship({ ...door, area: 2 }), ['wing']).s).toBe(without.s);
    expect(survivalOf(ship({ ...door, area: 20, cross_flooding: true }), ['wing']).s).toBe(1);
  });

  test('among too many others to try every order still lowers s by the worst side, with a warning', async () => {
    const wings = (side, count) =>
      Array.from({ length: count }, (_, n) => [
        `${side}_${n}`,
        { x: [20 + 2 * n, 22 + 2 * n], y: side === 's' ? [-10, -8.5] : [8.5, 10] },
      ]);
    const withRooms = (rooms) => ({
      ...ship(...rooms.map(([name]) => ({ ...door, z: 2, connects: ['wing', name], cross_flooding: false }))),
      compartments: { ...ship().compartments, ...Object.fromEntries(rooms) },
    });
    const few = survivalOf(withRooms(wings('s', 5)), ['wing']);
    const run = await solve({
      ship: withRooms([...wings('p', 5), ...wings('s', 5)]),
      analysis: 'damage-index',
      axes: { damage: breachTable([[45, 55, -10, -8, 0, 12]]) },
    });
    expect([few.complete, few.s > 0, few.governing]).toEqual([true, true, null]);
    expectNear((await run.row('damage_cases')).s, few.s, 1e-9);
    expect(JSON.stringify(run.manifest.warnings)).toContain('not every order');
  });

  test('is named in a warning of the statics, which give the end of the flooding', async () => {
    const run = await solve({ ship: ship(door), analysis: 'quasi-static', axes: { damage: 'side' } });
    expect((await run.row('equilibrium')).heel_deg).toBe(0);
    expect(JSON.stringify(run.manifest.warnings)).toMatch(/end of the flooding.*10\.6° with wing/);
  });
});

test('a car deck that is holed above the water is open to the sea, so GZ ends soon after its edge goes under', async () => {
  const ship = {
    length: 120,
    hull: { box: { breadth: 20, depth: 12 } },
    loadings: { design: { draught: 6, kg: 8.2 } },
    compartments: {
      lower: { z: [0, 6.2], x: [0, 120] },
      car_deck: { z: [6.2, 12], x: [0, 120], kind: 'ro-ro' },
    },
  };
  const row = await caseOf(ship, [55, 60, -11, -8, 6.3, 11]);
  expect(row).toMatchObject({ damage: 'car_deck', floodwater_t: 0 });
  // Up to the deck's edge she is wall-sided, with GM = 3 + 400/72 - 8.2.
  const edgeRad = Math.atan(0.2 / 10);
  expectNear(row.gz_max_m, (3 + 400 / 72 - 8.2) * Math.sin(edgeRad), 0.04);
  expect(row.range_deg).toBeLessThan((2 * edgeRad) / DEG);
  expectNear(row.s, ((row.gz_max_m / 0.12) * (row.range_deg / 16)) ** 0.25, 1e-9);
});

test('a hole above the water on the high side does not right a listed ship', async () => {
  const weights = [{ mass_t: 14000, x_aft: 0, x_fwd: 120, vcg: 6.8, tcg: 0.38 }];
  const ship = {
    type: 'passenger',
    length: 120,
    hull: { box: { breadth: 20, depth: 10 } },
    loadings: { design: { weights } },
    compartments: { wing_s: { x: [45, 75], y: [-10, -7] } },
  };
  const { damage, s, heel_deg } = await caseOf(ship, [55, 60, -11, -8, 9.5, 10]);
  expect([damage, s]).toEqual(['intact', expect.closeTo(heelFactor(-heel_deg), 9)]);
  expect(s).toBeLessThan(0.8);
});

describe("SOLAS's verdict", () => {
  const loadings = { deep: { draught: 7, kg: 6 }, part: { draught: 6.2, kg: 6 }, light: { draught: 5, kg: 6 } };
  const sweep = (own, axes = {}, more = {}) => ({
    ship: {
      length: 100,
      hull: { box: { breadth: 20, depth: 14 } },
      loadings: own,
      compartments: Object.fromEntries([0, 1, 2, 3, 4].map((n) => [`hold${n}`, { x: [20 * n, 20 * n + 20] }])),
    },
    analysis: 'damage-index',
    axes: { damage: { model: 'solas-zonal' }, ...axes },
    ...more,
  });

  test('is given at the three draughts', async () => {
    const rows = await (await solve(sweep(loadings))).rows('indices');
    expect(rows.map(({ passes }) => passes)).toEqual(rows.map(({ value, required }) => value >= required));
    const near = await plan(writeShared('near.yaml', sweep({ ...loadings, part: { draught: 6.1, kg: 6 } })));
    expect(JSON.stringify(near.warnings)).toContain("part stands for SOLAS's partial draught of 6.20 m");
  });

  test.each([
    ['one loading of three', sweep(loadings, { loading: ['light'] }), /partial one \(6.20 m\) or the deepest/],
    ['a ship of one draught', sweep({ deep: loadings.deep }), /the ship has one/],
    ['another partial draught', sweep({ ...loadings, part: { draught: 5.3, kg: 6 } }), /partial one \(6.20 m\)/],
    ['other weights', sweep(loadings, {}, { damage_index: { weights: { deep: 1, part: 1, light: 8 } } }), /0.4, 0.4/],
  ])('is withheld for %s, with the reason', async (_, own, reason) => {
    const run = await solve(own);
    const rows = await run.rows('indices');
    expect(rows.map(({ passes, value }) => [passes, value > 0])).toEqual(rows.map(() => [null, true]));
    expect(run.manifest.summary[0].title).toMatch(reason);
  });
});
