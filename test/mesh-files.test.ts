import { describe, expect, test } from 'vitest';
import { Inputs } from '../coordinator/input/files.js';
import { readShipFile } from '../coordinator/input/ship/ship-file.js';
import { InputError } from '../shared/errors.js';
import { hullEndsM, hullExtent } from '../shared/ship/hull.js';
import { hydrostatics } from '../shared/ship/hydrostatics.js';
import { levelAt } from '../shared/ship/position.js';
import { facetsOf } from '../shared/ship/mesh.js';
import { boxShip, expectNear, peak, sandbox, solve, total, writeShared } from './support/harness.js';
import * as make from './support/meshes.js';

const { binaryStl, block, gdf, hydroStar, moved, nemoh, textStl, triangles } = make;
const BOX = block([0, 100], [-10, 10], [0, 10]);
const without = (faces, axis, value) => faces.filter((face) => !face.every((point) => point[axis] === value));
/** The same box at a draught of 5 m, as panel programs have it. */
const wetted = (x, y) => without(block(x, y, [-5, 0]), 2, 0);
const HALF = without(wetted([-50, 50], [0, 10]), 1, 0);
const QUARTER = without(without(wetted([0, 50], [0, 10]), 1, 0), 0, 0);

let files = 0;
function read(contents, keys = {}, draught = 4) {
  const mesh = writeShared(`mesh-${++files}`, contents);
  const loadings = { level: { draught, kg: 3 } };
  const path = writeShared(`ship-${files}.yaml`, { length: 100, hull: { mesh, ...keys }, loadings });
  const inputs = new Inputs(path);
  const { ship } = readShipFile(inputs, path);
  const at = (draughtM) => hydrostatics(ship.hullForm, levelAt(draughtM));
  return { ship, hull: ship.hullForm.hull, at, files: inputs.files, warnings: inputs.warnings.join('\n') };
}

/** A closed surface with outward normals gives its volume along each axis alike. */
function expectEncloses(mesh, volumeM3, share = 1e-9) {
  for (const axis of [0, 1, 2]) {
    const terms = facetsOf(mesh).map(({ centreM, normal, areaM2 }) => (centreM[axis] + 7) * normal[axis] * areaM2);
    expectNear(total(terms), volumeM3, share);
  }
}

function expectBox({ ship, hull, at }, depthM) {
  expect(hullEndsM(hull).map((xM) => xM.toFixed(6))).toEqual(['0.000000', '100.000000']);
  expect(hullExtent(hull)).toEqual({ halfBreadthM: 10, bottomM: 0, topM: depthM });
  expectNear(at(5).volumeM3, 10_000, 1e-6);
  expectEncloses(ship.mesh, 2000 * depthM, 1e-6);
}

function refusal(contents, keys) {
  try {
    read(contents, keys);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  }
  return 'accepted';
}

describe('formats', () => {
  test.each([
    ['text STL', textStl(BOX)],
    ['text STL from Windows', `\ufeff${textStl(BOX).toUpperCase().replaceAll('\n', '\r\n')}`],
    ['text STL with decimal commas', textStl(BOX).replaceAll('.', ',')],
    ['text STL in UTF-16', Buffer.from(`\ufeff${textStl(BOX)}`, 'utf16le')],
    ['binary STL', binaryStl(BOX, '')],
    ['binary STL that begins with "solid"', binaryStl(BOX, 'solid hull facet outer loop')],
  ])('%s in ship coordinates is not moved', (_, contents) => {
    const box = read(contents);
    expectBox(box, 10);
    expect(box.ship.mesh).toHaveLength(12 * 12);
    expect(box.warnings).toBe('');
  });

  test.each([
    ['GDF', gdf(wetted([-50, 50], [-10, 10]), '0 0')],
    ['GDF with ISY', gdf(HALF, '0 1')],
    ['GDF with ISX', gdf(without(wetted([0, 50], [-10, 10]), 0, 0), '1 0')],
    ['GDF with both flags', gdf(QUARTER, '1 1')],
    ['GDF with a ULEN', gdf(HALF, '0 1', '10.0 9.81')],
    ['GDF with a lid', gdf(block([-50, 50], [-10, 10], [-5, 0]), '0 0')],
    [
      'GDF in feet',
      gdf(
        moved(HALF, (point) => point.map((m) => m / 0.3048)),
        '0 1',
        '1 32.174',
      ),
    ],
    ['GDF in tight Fortran columns', gdf(HALF, '0 1').replaceAll('e+', 'D+0').replaceAll(' -', '-')],
    ['GDF with a blank title', gdf(HALF, '0 1').replace(/.*/, '')],
    ['NEMOH', nemoh(HALF, 1)],
    ['NEMOH triangles', nemoh(triangles(HALF), 1)],
    ['HydroStar type 0', hydroStar(HALF, 'SYMMETRY 1', 0)],
    ['HydroStar type 1', hydroStar(triangles(QUARTER), 'SYMMETRY_BODY 1 2', 1)],
  ])('%s is shifted, and continued to a deck', (_, contents) => {
    const box = read(contents);
    expectNear(box.at(5).volumeM3, 10_000, 1e-6);
    expectNear(box.at(7).waterlineBreadthM, 20, 1e-6);
    expectEncloses(box.ship.mesh, 15_000, 1e-6);
    expect(box.warnings).toMatch(/origin: \[50, 0, 5\].*\n.*deck at 7.5 m/);
    expect(box.warnings).not.toContain('inward');
  });

  test('the manifest gets the hash of a binary file, and none of its bytes', () => {
    expect(read(binaryStl(BOX, 'solid')).files[1]).toMatchObject({
      sha256: expect.stringMatching(/^[0-9a-f]{64}$/),
      text: expect.stringMatching(/^\(A binary mesh of 684 bytes[ -~]*$/),
    });
  });

  test.each([
    ['', /is empty/],
    ['x,y,z\n0,0,0\n', /mesh-\d+:1: this does not begin like/],
    ['Patches\n1 9.81\n1 1\n6 -10 NPATCH IGDEF\n2\n', /:4: this is a higher-order GDF/],
    [gdf(HALF, '0 1').replace('\n4\n', '\n4000000000\n'), /:20: the file ends after 4 of the 4000000000/],
    [gdf(HALF, '0 1').replace('\n4\n', '\n3\n'), /:17: there are more numbers/],
    [gdf(HALF, '0 1').replace('e+1', 'e+999'), /:5: ".*" is not a number/],
    [gdf(HALF, '1 0'), /mirrored in x = 0, but lies on both sides/],
    [nemoh(HALF, 1).replace('\n3 ', '\n33 '), /:11: there is no node 3/],
    [hydroStar(HALF, 'NBBODY 2', 0), /:2: .*several bodies/],
    [textStl(BOX).replace(/vertex \S+/, 'vertex NaN'), /:4: a vertex needs three numbers/],
    [textStl(BOX).split('endloop')[0], /ends inside a facet/],
    [binaryStl(BOX, 'solid').subarray(0, 600), /600 bytes do not fit the 12 triangles/],
    [textStl([BOX[0].map(() => [0, 0, 0])]), /0 m long/],
  ])('bad file %# is refused with its cause', (contents, message) => {
    expect(refusal(contents)).toMatch(message);
  });
});

describe('placement', () => {
  test('keys say what a file cannot, and silence the warnings', () => {
    const wedge = moved(wetted([-30, 70], [-10, 10]), ([x, y, z]) => [-2 * x, -(x > 0 ? y : 2 * y), 2 * z]);
    const { at, hull, warnings } = read(textStl(wedge), {
      unit: 'cm',
      scale: 50,
      bow: '-x',
      origin: [30, 0, 5],
      deck: 9,
    });
    expectNear(at(5).volumeM3, 7500, 1e-4);
    expectNear(at(5).lcbM, 400 / 9, 1e-4);
    expect([hullExtent(hull).topM, warnings]).toEqual([9, '']);
  });

  test('millimetres are recognised, and other units asked for', () => {
    const scaled = (factor) => textStl(moved(BOX, (point) => point.map((m) => m * factor)));
    expectBox(read(scaled(1000)), 10);
    expect(refusal(scaled(100))).toContain('Give unit: cm');
  });

  test('a sonar dome stays under the baseline', () => {
    const { hull, warnings } = read(textStl(block([0, 100], [-10, 10], [-2, 10])));
    expect([hullExtent(hull).bottomM, warnings]).toEqual([-2, '']);
  });

  test('an open half is mirrored, and a closed one that may be whole needs a word', () => {
    const half = block([0, 100], [-10, 0], [0, 10]);
    expectBox(read(textStl(without(half, 1, 0))), 10);
    expect(refusal(textStl(half))).toContain('half: true or half: false');
    expectBox(read(textStl(half), { half: true }), 10);
    expectBox(read(textStl(block([0, 100], [0, 20], [0, 10])), { half: false }), 10);
  });

  test('an open top is the deck, unless a loading floats there', () => {
    const open = textStl(without(BOX, 2, 10));
    expectBox(read(open), 10);
    expect(read(open).warnings).toContain('open on top');
    expectBox(read(open, {}, 10), 15);
  });

  test.each([
    [block([300, 400], [-10, 10], [0, 10]), {}, /neither amidships nor/],
    [block([0, 100], [-8, 12], [0, 10]), {}, /not symmetric about y = 0/],
    [[...block([0, 40], [-10, 10], [0, 10]), ...block([60, 100], [-10, 10], [0, 10])], {}, /nothing joins/],
    [[...BOX, ...block([20, 80], [-5, 5], [2, 8])], {}, /enclose 23600 m³ and its sections 20000 m³/],
    [BOX, { origin: [1e30, 0, 0] }, /lengths away/],
    [BOX, { deck: 8 }, /above the deck/],
  ])('unfit hull %# is refused by name', (faces, keys, message) => {
    expect(refusal(textStl(faces), keys)).toMatch(message);
  });
});

describe('mending', () => {
  const flipped = (faces, which) => faces.map((face, i) => (which(i) ? face.toReversed() : face));

  test('inward normals are reversed, all or one', () => {
    const [all, one] = [() => true, (i) => i === 3].map((which) => read(textStl(flipped(triangles(BOX), which))));
    for (const box of [all, one]) expectBox(box, 10);
    expect(all.warnings).toContain('all normals');
    expect(one.warnings).toMatch(/1 of the faces pointed inward.*line 23\./);
  });

  test('T-junctions and cracks are no holes, and a loose patch is still turned outward', () => {
    const side = make.split(BOX[3], 3).map((face) => face.map(([x, y, z]) => [x, y, 5 + 0.9999 * (z - 5)]).reverse());
    const { ship, at, warnings } = read(textStl([...without(BOX, 1, 10), ...side]));
    expectNear(at(5).volumeM3, 10_000, 1e-4);
    expectEncloses(ship.mesh, 20_000, 1e-4);
    expect(warnings).toMatch(/^[^\n]*18 of the faces pointed inward[^\n]*$/);
  });

  test('repeated faces, faces without area and the wall between two blocks are dropped', () => {
    const blocks = [...block([0, 40], [-10, 10], [0, 10]), ...block([40, 100], [-10, 10], [0, 10])];
    const line = [0, 1, 2, 3].map((x) => [x, 0, 5]);
    for (const faces of [
      [...BOX, BOX[2], line],
      [...BOX, BOX[2].toReversed()],
      [...BOX, ...make.split(BOX[4], 3)],
      blocks,
    ]) {
      const box = read(gdf(faces, '0 0'));
      expectBox(box, 10);
      expect(box.warnings).toMatch(/^[^\n]*were dropped: line \d[^\n]*$/);
    }
  });

  test('a small hole is located and closed, and a large one refused', () => {
    const holed = BOX.flatMap((face) => make.split(face, 10)).filter(
      (face) => !face.every(([x, y, z]) => y === 10 && x >= 20 && x <= 30 && z >= 3 && z <= 4),
    );
    const box = read(textStl(holed));
    expectBox(box, 10);
    expect(box.warnings).toMatch(/a hole: 10 m² at \(25, 10, 3.5\), beside line \d/);
    expect(refusal(textStl(without(BOX, 2, 0)))).toMatch(/not closed.*2000 m² at \(50, 0, 0\)/);
    expect(refusal(textStl(triangles(BOX).slice(1)))).toContain('not closed');
  });
});

describe('stations', () => {
  test("a Wigley hull has its formula's volume and waterplane, with few points", () => {
    const { at, hull } = read(gdf(make.wigley(100, 10, 6.25, 120), '0 1'));
    expectNear(at(6.25).volumeM3, (4 / 9) * 100 * 10 * 6.25, 0.002);
    expectNear(at(6.25).waterplaneM2, (2 / 3) * 100 * 10, 0.002);
    expect(peak(hull.flatMap(({ section }) => section.map((points) => points.length / 2)))).toBeLessThan(60);
  });

  test('twin hulls under a shorter deck keep their steps and their parts', () => {
    const pontoons = [
      [-10, -6],
      [6, 10],
    ].flatMap((y) => block([0, 100], y, [0, 6]));
    const { at, hull, warnings } = read(textStl([...pontoons, ...block([31.7, 77.3], [-10, 10], [6, 9])]));
    expectNear(at(4).bmM, (200 * (4 ** 3 / 12 + 4 * 64)) / 3200, 1e-9);
    expectNear(at(8).waterplaneM2, 45.6 * 20, 1e-6);
    expect(hull.map(({ xM }) => +xM.toFixed(2))).toEqual([0, 31.7, 31.7, 77.3, 77.3, 100]);
    expect(warnings).toContain('may touch');
  });

  test('a box from a GDF moves and bends as the built-in box does', async () => {
    const mesh = writeShared('box.gdf', gdf(HALF, '0 1'));
    const [built, meshed] = await Promise.all(
      [boxShip(), boxShip({ hull: { mesh, deck: 10 } })].map(async (ship) => {
        const { rows } = await solve({ ship, analysis: 'rao', axes: { heading: 135, omega: 0.7 }, cuts: 3 });
        return (await rows('rao')).map(({ amplitude }) => amplitude);
      }),
    );
    expect(peak(built)).toBeGreaterThan(1e4);
    built.forEach((amplitude, i) => expectNear(meshed[i], amplitude, 1e-6, amplitude + 1));
  });

  test('the ship command shows the warnings, and bad input ends with code 2', async () => {
    const box = sandbox();
    box.write('hull.gdf', gdf(HALF, '0 1'));
    const shown = await box.command('ship', box.write('ship.yaml', boxShip({ hull: { mesh: 'hull.gdf' } })));
    expect(shown).toMatchObject({
      code: 0,
      out: expect.stringContaining('cut from a mesh'),
      err: expect.stringContaining('shifted'),
    });
    const stray = await box.command(
      'ship',
      box.write('ship.yaml', boxShip({ hull: { offsets: 'a.csv', half: true } })),
    );
    expect(stray).toMatchObject({ code: 2, err: expect.stringContaining('applies only to a mesh') });
  });
});
