// Sections with thin parts, parts that touch, and water that the hull shuts in.
import { describe, expect, test } from 'vitest';
import { Inputs } from '../coordinator/input/files.js';
import { readShipFile } from '../coordinator/input/ship/ship-file.js';
import { encloses } from '../shared/ship/section.js';
import { solveSection } from '../worker/hydro/strip/section-solver.js';
import { expectNear, solve, writeShared } from './support/harness.js';
import { block, moved, textStl } from './support/meshes.js';
import { seeded } from './support/random.js';
import { addedMass, headWaveDiffraction, rectangle, SLIVER_SHIP, wetted } from './support/sections.js';

test('two slivers at one station leave the heave as it is without them', async () => {
  const run = await solve({ ship: SLIVER_SHIP, analysis: 'rao', axes: { heading: 180, omega: [0.1, 0.4, 0.6] } });
  const heaves = (await run.rows('rao', { response: 'heave' })).map(({ amplitude }) => amplitude.toFixed(3));
  expect(heaves).toEqual(['1.000', '0.928', '0.643']);
});

describe('a section', () => {
  const LATTICE = [-4, -1, 0, 1];
  const solved = (parts, heelRad = 0, draughtM = 8) =>
    solveSection(wetted(parts, draughtM, heelRad), 1, undefined, LATTICE);

  test.each([1e-2, 1e-4, 1e-6])(
    'that is a plate %s m thick has the added mass ρπa² across it, at any slope',
    (thickM) => {
      // Its faces have their corners in different places. It lies deep, and its mirror image is far away.
      for (const slopeRad of [0, 0.5, 1.2]) {
        const [cos, sin] = [Math.cos(slopeRad), Math.sin(slopeRad)];
        const at = (along, across) => [15 + along * cos - across * sin, along * sin + across * cos];
        const plate = [at(-1, 0), at(-0.37, -thickM / 2), at(1, 0), at(0.21, thickM / 2)];
        const section = solveSection(wetted([plate], 20, 0.01), 4, undefined, [0]);
        // Steps in the potential converge in the first order at a sharp edge.
        expectNear(addedMass(section, 0, 0)[0] + addedMass(section, 0, 1)[0], 2 * Math.PI, 0.04);
      }
    },
  );

  test('with a tunnel carries the water in it along, and feels the waves as if it were solid', () => {
    const ring = [rectangle(0, 5, 0, 2), rectangle(0, 1, 2, 5), rectangle(4, 5, 2, 5), rectangle(0, 5, 5, 12)];
    for (const heelRad of [0, 0.2]) {
      const [open, solid] = [ring, [rectangle(0, 5, 0, 12)]].map((parts) => solved(parts, heelRad));
      LATTICE.forEach((_, n) => {
        for (const mode of [0, 1]) {
          const [own, other] = [open, solid].map((section) => addedMass(section, n, mode)[0]);
          expectNear(own - other, 2 * 9, 0.03, own);
        }
      });
      const [own, other] = [open, solid].map((section) => headWaveDiffraction(section, 1, LATTICE)[0]);
      const centreDepthM = 8 - 3.5 * Math.cos(heelRad);
      expectNear(own - other, 2 * 9 * Math.exp((-Math.exp(LATTICE[1]) * centreDepthM) / open.sizeM), 0.03, own);
    }
  });

  test('heaves alike with any upright slivers, which may touch it and each other', () => {
    const body = rectangle(0, 2, 0, 4);
    const plain = solved([body]);
    for (let seed = 1; seed <= 40; seed++) {
      const random = seeded(seed);
      const thin = () => 10 ** random.between(-6, -1.5);
      const [yM, middleM] = [thin(), random.between(5.5, 7.5)];
      const [startM, meeting] = [4 + random.pick([0, thin(), 0.5]), [yM, middleM]];
      const kink = (fromM, toM) => [yM * random.between(0.3, 0.9), random.between(fromM, toM)];
      const [lower, upper] = [kink(startM + 0.3, middleM - 0.3), middleM + random.pick([0, thin()])];
      const parts = [
        body,
        [[0, startM], [lower[0] * 1.1, lower[1]], meeting, lower, [0, startM + 0.1]],
        [
          [0, random.between(7.6, 7.99)],
          [yM, upper],
          [yM * random(), 8],
          [0, 14],
        ],
      ];
      const section = solved(parts);
      LATTICE.forEach((_, n) => {
        for (const read of [(own) => addedMass(own, n, 1), (own) => headWaveDiffraction(own, n, LATTICE)])
          for (const part of [0, 1])
            expectNear(read(section)[part], read(plain)[part], 0.02, addedMass(plain, n, 1)[0]);
      });
    }
  });

  test('with a fin, a strut or a slot does not care how thin that is, upright or heeled', () => {
    const body = rectangle(0, 5, 3, 13);
    const kinds = [
      (thickM, [a, b]) => [
        [0, 0],
        [thickM, 0],
        [thickM, 3 * a],
        [thickM * b, 3.5],
        [0, 3.5],
      ],
      (thickM, [a, b]) => [
        [4.9, 3.1],
        [4.9 + a - thickM, 3.1 - 2 * a],
        [5.9, 1.1],
        [4.9 + b + thickM, 3.1 - 2 * b],
      ],
      (thickM, [a, b]) => [
        [7, 2],
        [7 + thickM, 2 + 5 * a],
        [7 + thickM, 13],
        [7, 13],
        [7 - thickM, 2 + 5 * b],
      ],
      (thickM, [a, b]) => [
        [5 + thickM, 1 + a],
        [6.3, 1 + a],
        [6.3, 4 + b],
        [5 + 2 * thickM, 4 + b],
      ],
    ];
    for (let seed = 1; seed <= 16; seed++) {
      const random = seeded(seed);
      const [shares, heelRad] = [[random.between(0.2, 0.8), random.between(0.2, 0.8)], random.pick([0, 0.2])];
      const [thick, thin] = [5e-3, 10 ** random.between(-6, -3)].map((thickM) =>
        solved([body, kinds[seed % 4](thickM, shares)], heelRad),
      );
      LATTICE.forEach((_, n) => {
        for (const mode of [0, 1]) {
          const [own, other] = [thin, thick].map((section) => addedMass(section, n, mode));
          for (const part of [0, 1])
            expectNear(own[part], other[part], 0.05, Math.hypot(...other) + thick.moments.area);
        }
      });
    }
  });
});

describe('the cuts through a semi-submersible', () => {
  /** Its outermost corners lie fore and aft. */
  function column(xM, yM, radiusM) {
    const corner = (n, zM) => [
      xM + radiusM * Math.cos((Math.PI * (n % 24)) / 12),
      yM + radiusM * Math.sin((Math.PI * (n % 24)) / 12),
      zM,
    ];
    return Array.from({ length: 24 }, (_, n) => [
      [corner(n, 8), corner(n + 1, 8), corner(n + 1, 30), corner(n, 30)],
      [[xM, yM, 8], corner(n + 1, 8), corner(n, 8)],
      [[xM, yM, 30], corner(n, 30), corner(n + 1, 30)],
    ]).flat();
  }

  function semiSubmersible(radiusM, extra = []) {
    const port = [...block([0, 100], [20, 36], [0, 8]), ...[15, 85].flatMap((xM) => column(xM, 28, radiusM)), ...extra];
    const starboard = moved(port, ([x, y, z]) => [x, -y, z]).map((face) => face.toReversed());
    const faces = [...port, ...starboard, ...block([5, 95], [-36, 36], [30, 34])];
    return {
      length: 100,
      hull: { mesh: writeShared(`semi-${radiusM}-${extra.length}.stl`, textStl(faces)), origin: [0, 0, 0] },
      roll_damping: { critical_fraction: 0.05 },
      loadings: { a: { draught: 20, kg: 10 } },
    };
  }

  function hullOf(ship) {
    const path = writeShared('semi.yaml', ship);
    return readShipFile(new Inputs(path), path).ship.hullForm.hull;
  }

  test('take no sliver of a column that they graze, so 2 mm of radius do not change her motions', async () => {
    const [clear, grazed] = [5, 5.002].map((radiusM) => semiSubmersible(radiusM));
    const columns = hullOf(grazed).filter(({ section }) => encloses(section, 28, 15));
    expect(columns.length).toBeGreaterThan(10);
    expect(columns.filter(({ section }) => !encloses(section, 28.05, 15)).map(({ xM }) => xM)).toEqual([]);

    const axes = { heading: 120, omega: [0.4, 0.6] };
    const [own, other] = [
      await solve({ ship: grazed, analysis: 'rao', axes }),
      await solve({ ship: clear, analysis: 'rao', axes }),
    ];
    for (const response of ['sway', 'heave', 'roll', 'pitch', 'yaw']) {
      const wanted = await other.rows('rao', { response });
      (await own.rows('rao', { response })).forEach(({ amplitude }, n) =>
        expectNear(amplitude, wanted[n].amplitude, 0.01),
      );
    }
  });

  test('keep a fin that is as thin', () => {
    const finned = hullOf(semiSubmersible(5, block([30, 70], [27.985, 28.015], [-4, 0.5])));
    const along = finned.filter(({ xM }) => xM > 30.1 && xM < 69.9);
    expect(along.length).toBeGreaterThan(0);
    for (const { section } of along) expect(encloses(section, 28, -2)).toBe(true);
  });
});
