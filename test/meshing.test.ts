import { describe, expect, test } from 'vitest';
import { Inputs } from '../coordinator/input/files.js';
import { portContours } from '../coordinator/input/hull/outline.js';
import { readShipFile } from '../coordinator/input/ship/ship-file.js';
import { HydrostaticModel } from '../shared/ship/hydrostatic-model.js';
import { boxHull, symmetricStation } from '../shared/ship/hull.js';
import { hydrostatics } from '../shared/ship/hydrostatics.js';
import { Immersion } from '../shared/ship/immersion.js';
import { toLevel } from '../shared/ship/floating-body.js';
import { allPanels, cornersOf, facetsOf, joinPanels, mirrorPanels, panelCount } from '../shared/ship/mesh.js';
import { meshHull } from '../worker/hydro/panel/meshing/hull.js';
import { meshLiquid } from '../worker/hydro/panel/meshing/liquid.js';
import { longestSideM, refinedMesh, wetMesh } from '../worker/hydro/panel/meshing/user-mesh.js';
import { CONTAINER, DEG, expectNear, TANKER, total } from './support/harness.js';
import { seeded } from './support/random.js';

const readShip = (path) => readShipFile(new Inputs(path), path).ship;
const hullFormOf = (hull, lengthM = 100) => ({ hull, lengthM, waterDensityTM3: 1.025 });
const station = (xM, ...lines) => symmetricStation(xM, portContours(lines, lines.length > 1));
const steps = (count, make) => Array.from({ length: count + 1 }, (_, i) => make(i / count));
const areaOf = (panels) => total(facetsOf(panels).map(({ areaM2 }) => areaM2));
const BOX = hullFormOf(boxHull(100, 20, 10));

function afloat({ lengthM }, draughtM, heelDeg = 0, trimDeg = 0) {
  const position = { immersionM: draughtM * Math.cos(heelDeg * DEG), heelRad: heelDeg * DEG, trimRad: trimDeg * DEG };
  return { lengthM, position, centreM: [0.48 * lengthM, 0, 6] };
}

/** By the divergence theorem, of a surface that a level plane closes. */
function integralsOf(panels) {
  const facets = facetsOf(panels);
  const flux = (axis, of) => total(facets.map(({ centreM, normal, areaM2 }) => of(centreM) * normal[axis] * areaM2));
  const volumes = [0, 1, 2].map((axis) => flux(axis, (at) => at[axis]));
  let [first, second] = [0, 0];
  facets.forEach((_, panel) =>
    cornersOf(panels, panel).forEach(([x, y], i, corners) => {
      const [x0, y0] = corners.at(i - 1);
      first += ((x - x0) * (y * y + y * y0 + y0 * y0)) / 6;
      second += ((x - x0) * (y + y0) * (y * y + y0 * y0)) / 12;
    }),
  );
  const opening = [0, 1, 2].map((axis) => -flux(axis, () => 1));
  const centre = [0, 1].map((axis) => flux(2, (at) => at[axis] * at[2]) / volumes[2]);
  return { volumes, opening, centre, inertia: second - first ** 2 / opening[2] };
}

/** How many times a closed surface wraps a point, from its solid angle (Van Oosterom and Strackee). */
function winding(panels, [x, y, z]) {
  let angle = 0;
  for (let at = 0; at < panels.length; at += 12) {
    for (let b = at + 3; b < at + 9; b += 3) {
      const [ax, ay, az] = [panels[at] - x, panels[at + 1] - y, panels[at + 2] - z];
      const [bx, by, bz] = [panels[b] - x, panels[b + 1] - y, panels[b + 2] - z];
      const [cx, cy, cz] = [panels[b + 3] - x, panels[b + 4] - y, panels[b + 5] - z];
      const la = Math.sqrt(ax * ax + ay * ay + az * az);
      const lb = Math.sqrt(bx * bx + by * by + bz * bz);
      const lc = Math.sqrt(cx * cx + cy * cy + cz * cz);
      const over = ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx);
      const dots = (ax * bx + ay * by + az * bz) * lc + (ax * cx + ay * cy + az * cz) * lb;
      angle += 2 * Math.atan2(over, la * lb * lc + dots + (bx * cx + by * cy + bz * cz) * la);
    }
  }
  return angle / (4 * Math.PI);
}

/** Just off a panel of a sound surface it wraps `wraps` times; a gap, a fold or an inner face gives another number. */
function expectSound(closed, wraps, tried = panelCount(closed)) {
  const facets = facetsOf(closed);
  expect(Math.min(...facets.map(({ areaM2 }) => areaM2))).toBeGreaterThan(0);
  const centres = new Set(facets.map(({ centreM }) => String(centreM.map((value) => Math.round(value * 1e6)))));
  expect(centres.size, 'panels that lie on no other').toBe(facets.length);
  for (let panel = 0; panel < tried; panel += 11) {
    const [a, b, c] = cornersOf(closed, panel);
    const point = a.map((value, n) => (value + b[n] + c[n]) / 3 + 1e-7 * facets[panel].normal[n]);
    expect(winding(closed, point), `at ${point}`).toBeCloseTo(wraps, 3);
  }
}

function expectSoundHull(mesh, sizeM) {
  const panels = allPanels(mesh);
  const doubled = joinPanels([panels, mirrorPanels(panels, 2)]);
  expectSound(doubled, 0, panelCount(panels));
  expect(longestSideM(mesh)).toBeLessThanOrEqual(sizeM * (1 + 1e-6));
  expect(panels.every((value, i) => i % 3 < 2 || value <= 0)).toBe(true);
  const { volumes, opening } = integralsOf(panels);
  for (const axis of [0, 1]) {
    expectNear(opening[axis], 0, 1e-8, areaOf(panels));
    expectNear(volumes[axis], volumes[2], 0.003);
  }
  for (let at = 0; at < mesh.lid.length; at += 3) {
    const [x, y] = mesh.lid.subarray(at);
    expect(winding(doubled, [x, y, 0])).toBeCloseTo(1, 3);
    expect(x > (mesh.mirrorXM ?? -Infinity) && (y > 0 || !mesh.mirrorY)).toBe(true);
  }
  const copies = panels.length / mesh.panels.length;
  expectNear(copies * total(mesh.lid.filter((_, i) => i % 3 === 2)), opening[2], 1e-6, areaOf(panels));
}

function expectHydrostatics(hullForm, ship, sizeM = hullForm.lengthM / 40) {
  const mesh = meshHull(hullForm, ship, sizeM);
  expectSoundHull(mesh, sizeM);
  const [own, wanted] = [integralsOf(allPanels(mesh)), hydrostatics(hullForm, ship.position)];
  const level = Math.cos(ship.position.trimRad);
  expectNear(own.volumes[2], wanted.volumeM3, 0.003);
  expectNear(own.opening[2], wanted.waterplaneM2 * level, 0.003);
  expectNear(own.inertia, wanted.bmM * wanted.volumeM3 * level, 0.003);
  const centre = toLevel(ship, [wanted.lcbM, wanted.tcbM, wanted.kbM]);
  for (const axis of [0, 1]) expectNear(own.centre[axis], centre[axis], 0.001, hullForm.lengthM);
  return mesh;
}

function wigley(intervals) {
  const section = (halfM) => [...steps(20, (up) => [halfM * up * (2 - up), 7.5 * up]), [halfM, 11]];
  return hullFormOf(
    steps(intervals, (along) => station(120 * along, section(24 * along * (1 - along)))),
    120,
  );
}

describe('a hull from its offsets', () => {
  test('a box is exact, is given as a quarter, and has its narrowest panels at the bilge', () => {
    const mesh = expectHydrostatics(BOX, afloat(BOX, 5), 3.3);
    expect(mesh).toMatchObject({ mirrorY: true, mirrorXM: 2 });
    expectNear(areaOf(allPanels(mesh)), 3200, 1e-9);
    expect(facetsOf(mesh.panels).some(({ centreM: [, y, z] }) => y > 9.99 && z > -4.999 && z < -4.9)).toBe(true);
  });

  test('trim takes one mirror plane away, and heel both', () => {
    expect(expectHydrostatics(BOX, afloat(BOX, 5, 0, 1), 5)).toMatchObject({ mirrorY: true, mirrorXM: null });
    expect(expectHydrostatics(BOX, afloat(BOX, 5, 0.01), 5)).toMatchObject({ mirrorY: false, mirrorXM: null });
  });

  test('a box under water has a deck and no lid', () => {
    const mesh = meshHull(BOX, afloat(BOX, 12), 5);
    expectNear(areaOf(allPanels(mesh)), 6400, 1e-9);
    expect(mesh.lid).toHaveLength(0);
  });

  test('dense stations cost no more panels than sparse ones', () => {
    const [sparse, dense] = [20, 130]
      .map(wigley)
      .map((hullForm) => expectHydrostatics(hullForm, afloat(hullForm, 7.5)));
    expect(dense.mirrorXM).toBeCloseTo(2.4, 9);
    expect(panelCount(dense.panels)).toBeLessThanOrEqual(1.05 * panelCount(sparse.panels));
  });

  test.each([
    ['tanker, upright', TANKER, [15]],
    ['tanker, deck edge under water', TANKER, [17, 20, 1]],
    ['container ship, heeled and trimmed', CONTAINER, [12.5, -12, 2]],
    ['container ship, bow clear of the water', CONTAINER, [4, 0, -2]],
  ])('the mesh has the hydrostatics of the %s', (_, path, position) => {
    const { hullForm } = readShip(path);
    expect(panelCount(allPanels(expectHydrostatics(hullForm, afloat(hullForm, ...position))))).toBeLessThan(2100);
  });

  test('any hull with twin skegs that part from it and a bulb under its stem gives a sound mesh', () => {
    for (let seed = 1; seed <= 4; seed++) {
      const random = seeded(seed);
      const [halfM, skegYM, bulbM] = [random.between(7, 10), random.between(3, 5), random.between(1, 1.6)];
      const hull = steps(50, (along) => {
        const [aft, fore] = [Math.max(0, 1 - along / 0.3), Math.max(0, (along - 0.7) / 0.3)];
        const [widthM, keelM] = [halfM * Math.max(0, 1 - 1.15 * fore ** 2), 5 * aft];
        const angles = steps(12, (share) => (share * Math.PI) / 2);
        const lines = [[...angles.map((a) => [widthM * Math.sin(a), keelM + 3 - 3 * Math.cos(a)]), [widthM, 12]]];
        const circle = (yM, zM, radiusM, turns) =>
          steps(16, (t) => [
            yM + radiusM * Math.sin(turns * t * Math.PI),
            zM - radiusM * Math.cos(turns * t * Math.PI),
          ]);
        if (along > 0.05 && along < 0.3) lines.push(circle(skegYM, 1.5, 1, 2).slice(0, -1));
        if (fore > 0) lines.push(circle(0, 2, bulbM, 1).map(([y, z]) => [y > 1e-9 ? y : 0, z]));
        return station(100 * along, ...lines);
      });
      const hullForm = hullFormOf(hull);
      const ship = afloat(
        hullForm,
        random.between(5, 9),
        random.pick([0, 1, 1]) * random.between(-25, 25),
        random.between(-2, 2),
      );
      expectSoundHull(meshHull(hullForm, ship, 3), 3);
    }
  });

  test('a skeg whose heel rises leaves no panel in the centre plane', () => {
    const skeg = (xM, heelM, halfM) =>
      station(xM, [
        [0, heelM],
        [halfM, heelM + 0.2],
        [halfM, 4],
        [6, 5],
        [6, 10],
      ]);
    const hullForm = hullFormOf([
      skeg(0, 3.7, 0.1),
      skeg(4, 2.6, 0.1),
      skeg(8, 1, 0.2),
      skeg(12, 0, 0.3),
      skeg(100, 0, 3),
    ]);
    for (const sizeM of [3, 5, 8]) expectSoundHull(meshHull(hullForm, afloat(hullForm, 7), sizeM), sizeM);
  });

  test('stations too far apart to give one volume are refused', () => {
    const raked = (xM, keelM) =>
      station(xM, [
        [0, keelM],
        [10, keelM],
        [10, 10],
      ]);
    const hullForm = hullFormOf([raked(0, 9), raked(40, 0), raked(100, 0)]);
    expect(() => meshHull(hullForm, afloat(hullForm, 3), 3)).toThrow(/Add stations/);
  });
});

/** A prism along x without a deck, as a CAD program would triangulate it. */
function prism(lengthM, section) {
  const triangle = (a, b, c) => [...a, ...b, ...c, ...c];
  const sides = section.slice(1).flatMap((to, i) => {
    const [a, b, c, d] = [
      [0, ...section[i]],
      [0, ...to],
      [lengthM, ...to],
      [lengthM, ...section[i]],
    ];
    const ends = [triangle([0, ...section[0]], b, a), triangle([lengthM, ...section[0]], d, c)];
    return [triangle(a, b, c), triangle(a, c, d), ...(i > 0 ? ends : [])];
  });
  return Float64Array.from(sides.flat());
}

describe("a user's own mesh", () => {
  const rows = [0, 0.76, 3.24, 4, 6];
  const barge = prism(100, [...rows.toReversed().map((z) => [-15, z]), ...rows.map((z) => [15, z])]);

  test.each([4, 3.9995, 4.0005, 3.24])(
    'no sliver is lost with the waterline at %f m, on or beside vertices',
    (draughtM) => {
      const mesh = wetMesh(barge, afloat(BOX, draughtM));
      expectSoundHull(mesh, 105);
      for (const volumeM3 of integralsOf(allPanels(mesh)).volumes) expectNear(volumeM3, 3000 * draughtM, 1e-9);
    },
  );

  test('mirror planes are found in single precision, and not where one corner is a millimetre out', () => {
    const ship = { ...afloat(BOX, 5), centreM: [0, 0, 0] };
    const whole = allPanels(meshHull(BOX, ship, 7.7)).map((value, i) => Math.fround(value + (i % 3 === 2 ? 5 : 0)));
    const mesh = wetMesh(whole, ship);
    expect(mesh).toMatchObject({ mirrorY: true, mirrorXM: 50 });
    expect(panelCount(allPanels(mesh))).toBe(panelCount(whole));
    expect(wetMesh(whole.with(0, whole[0] + 0.001), ship)).toMatchObject({ mirrorY: false, mirrorXM: null });
  });

  test.each([
    [0, 0],
    [12, 2],
  ])('a box of triangles becomes a fine mesh at %d° of heel and %d° of trim', (...angles) => {
    const ship = afloat(BOX, 5, ...angles);
    const mesh = refinedMesh(
      wetMesh(
        prism(100, [
          [-10, 10],
          [-10, 0],
          [10, 0],
          [10, 10],
        ]),
        ship,
      ),
      3.3,
    );
    expectSoundHull(mesh, 3.3);
    expectNear(integralsOf(allPanels(mesh)).volumes[2], hydrostatics(BOX, ship.position).volumeM3, 1e-9);
    expect(mesh.mirrorXM).toEqual(angles[0] === 0 ? expect.closeTo(2, 9) : null);
    expect(panelCount(allPanels(mesh))).toBeLessThan(3000);
  });

  test('a waterline that cuts corners off panels keeps the mirror planes', () => {
    const hullForm = wigley(20);
    const sunk = allPanels(meshHull(hullForm, afloat(hullForm, 11), 6));
    const whole = sunk.map((value, i) => value + [0.48 * 120, 0, 11][i % 3]);
    const mesh = wetMesh(whole, afloat(hullForm, 4.3));
    expect(mesh).toMatchObject({ mirrorY: true, mirrorXM: expect.closeTo(2.4, 9) });
    expectSoundHull(mesh, 9);
  });

  test('long slivers are cut only across their length', () => {
    const round = steps(40, (share) => [-5 * Math.cos(share * Math.PI), 5 - 5 * Math.sin(share * Math.PI)]);
    const mesh = refinedMesh(wetMesh(prism(100, round), afloat(BOX, 5)), 5);
    expectSoundHull(mesh, 5);
    expect(panelCount(allPanels(mesh))).toBeLessThan(2 * 40 * 20);
  });
});

describe('a liquid', () => {
  function meshed(hullForm, boxes, fraction, ship) {
    const loadingCondition = { weights: [], flooded: [], tanks: [{ boxes, fraction, permeability: 1, densityTM3: 1 }] };
    const [liquid] = new HydrostaticModel(hullForm, loadingCondition).contentsAt(ship.position);
    const mesh = meshLiquid(liquid, ship);
    const closed = joinPanels([mesh.walls, mesh.surface]);
    const wanted = liquid.parts.reduce(
      (all, part) => all.add(part, hullForm.lengthM / 2, liquid.surface),
      new Immersion(),
    );
    expectSound(closed, -1);
    for (const volumeM3 of integralsOf(closed).volumes) expectNear(-volumeM3, wanted.volume, 0.01);
    expectNear(areaOf(mesh.surface), wanted.plane, 0.01);
    for (const { centreM, normal } of facetsOf(mesh.surface)) {
      expect(normal[2]).toBe(-1);
      expect(centreM[2]).toBeCloseTo(liquid.surface.immersionM - ship.position.immersionM, 9);
    }
    expect(panelCount(closed)).toBeLessThanOrEqual(600);
    expect(panelCount(mesh.surface)).toBeLessThanOrEqual(160);
    return mesh;
  }

  test('a tank across the centreline has no wall there, and a surface of 12 by 12', () => {
    const { walls, surface } = meshed(
      BOX,
      [
        [
          [40, 60],
          [-8, 8],
          [1, 9],
        ],
      ],
      0.5,
      afloat(BOX, 5),
    );
    expectNear(areaOf(walls), 20 * 16 + 2 * 36 * 4, 1e-9);
    expect(panelCount(surface)).toBe(144);
  });

  test('boxes that step across the centreline, or lie apart, have just their own walls', () => {
    const boxes = [
      [
        [20, 30],
        [-8, 0],
        [0, 8],
      ],
      [
        [25, 35],
        [0, 8],
        [0, 8],
      ],
      [
        [40, 50],
        [-4, 4],
        [0, 8],
      ],
    ];
    expectNear(areaOf(meshed(BOX, boxes, 0.5, afloat(BOX, 5)).walls), 3 * (80 + 36 * 4) - 2 * 5 * 4, 1e-9);
  });

  test('a full tank has no surface', () => {
    expect(
      meshed(
        BOX,
        [
          [
            [40, 60],
            [-8, 8],
            [0, 1],
          ],
        ],
        1,
        afloat(BOX, 5, 5, 1),
      ).surface,
    ).toHaveLength(0);
  });

  test("the tanker's L-shaped ballast tanks follow the bilge", () => {
    const { hullForm, compartments } = readShip(TANKER);
    const { boxes } = compartments.find(({ name }) => name === 'wbt2s');
    for (const fraction of [0.2, 0.8]) meshed(hullForm, boxes, fraction, afloat(hullForm, 15, 12, 2));
  });

  test('any U-shaped tank with legs of their own lengths is one closed body', () => {
    for (let seed = 1; seed <= 6; seed++) {
      const random = seeded(seed);
      const [floorM, wingM] = [random.between(0.8, 2), random.between(7, 9)];
      const leg = (yM) => [[random.pick([30, 34]), random.pick([46, 50])], yM, [floorM, 10]];
      const boxes = [
        [
          [30, 50],
          [-10, 10],
          [0, floorM],
        ],
        leg([wingM, 10]),
        leg([-10, -wingM]),
      ];
      meshed(BOX, boxes, random.pick([0.2, 0.85]), afloat(BOX, 5, random.between(-15, 15), random.between(-0.3, 0.3)));
    }
  });
});
