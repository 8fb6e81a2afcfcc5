import { EVD, Matrix, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { symmetricEigen } from '../shared/numeric/eigen.js';
import { waveNumberRadM } from '../shared/sea/dispersion.js';
import { allPanels, facetsOf, joinPanels } from '../shared/ship/mesh.js';
import { Workspace } from '../worker/simd/workspace.js';
import { newMatrix } from '../worker/hydro/panel/boundary/complex-matrix.js';
import { hullPartOf } from '../worker/hydro/panel/boundary/hull-part.js';
import { Influence } from '../worker/hydro/panel/boundary/influence.js';
import { weightedLidAreasM2 } from '../worker/hydro/panel/boundary/lid.js';
import { solvePotentials, solverBytes } from '../worker/hydro/panel/boundary/potentials.js';
import { rankineInfluence } from '../worker/hydro/panel/boundary/rankine.js';
import { viewSingles } from '../worker/simd/singles.js';
import { withLid } from '../worker/hydro/panel/meshing/lid.js';
import { box, coefficients, cylinder, hemisphere } from './support/panel-shapes.js';
import { seeded } from './support/random.js';

const G = 9.81;
const NO_LID = new Float64Array();
const omegaOf = (k, depthM) => Math.sqrt(G * k * (depthM ? Math.tanh(k * depthM) : 1));
const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
const relativeGap = (values, expected) => largest(expected.map((value, n) => value - values[n])) / largest(expected);
const range = (count) => Array.from({ length: count }, (_, n) => n);
const midpointRule = (f, to, count) =>
  range(count).reduce((sum, n) => sum + f(((n + 0.5) * to) / count), 0) * (to / count);
const whole = (mesh) => ({ panels: allPanels(mesh), mirrorY: false, mirrorXM: null, lid: NO_LID });

function randomInputs(mesh, count) {
  const random = seeded(3);
  return range(count).map(() => Float64Array.from({ length: allPanels(mesh).length / 6 }, () => random() - 0.5));
}

test('the wave number satisfies the dispersion relation', () => {
  for (const kh of [1e-4, 0.05, 0.5, 1, 3, 19, 400])
    expect((waveNumberRadM(omegaOf(kh / 7, 7), 7) * 7) / kh).toBeCloseTo(1, 13);
  expect(waveNumberRadM(2, null)).toBe(4 / G);
  expect(waveNumberRadM(0, 7)).toBe(0);
});

describe('Rankine integrals', () => {
  test('a long rectangle has its closed-form potential at its centre', () => {
    const [a, b] = [50, 0.1];
    const { source, dipole } = rankineInfluence(Float64Array.of(-a, -b, 0, a, -b, 0, a, b, 0, -a, b, 0));
    expect(source[0]).toBeCloseTo(4 * (a * Math.asinh(b / a) + b * Math.asinh(a / b)), 9);
    expect(dipole[0]).toBe(0);
  });

  test('a closed body of quadrilaterals and triangles has the solid angle and the potential of a sphere', () => {
    const lower = allPanels(hemisphere(1, 5));
    const upper = lower.map((value, at) => (at % 3 === 0 ? value : -value));
    const facets = facetsOf(joinPanels([lower, upper]));
    const { source, dipole } = rankineInfluence(joinPanels([lower, upper]));
    facets.forEach((_, i) => {
      const row = (matrix, weight) =>
        facets.reduce((sum, facet, j) => sum + matrix[i * facets.length + j] * weight(facet), 0);
      expect(row(dipole, () => 1)).toBeCloseTo(-2 * Math.PI, 10);
      // A uniform layer has potential 4π on the unit sphere; this polyhedron has 2% less area.
      expect(Math.abs(row(source, () => 1) / (4 * Math.PI) - 1)).toBeLessThan(0.02);
    });
  });
});

describe('the Green function', () => {
  /** G and its derivatives by the source's x and z, each complex, from two small panels at (R, 0, ζ). */
  function tabulated(omegaRadS, depthM, radiusM, zM, zetaM) {
    const e = 1e-3;
    const square = [
      [-e, -e],
      [e, -e],
      [e, e],
      [-e, e],
    ];
    const panels = [square.map(([u, v]) => [0, u, zetaM + v]), square.map(([u, v]) => [u, v, zetaM])];
    const part = hullPartOf({ panels: Float64Array.from(panels.flat(2)), mirrorY: false, mirrorXM: null, lid: NO_LID });
    const space = new Workspace('panel');
    const extent = { spanM: 300, draughtM: Math.min(depthM ?? 10, 10), scaleM: 0.05 };
    const influence = new Influence(space, { ...part, ...extent }, omegaRadS, depthM);
    influence.evaluate([-radiusM, 0, zM], -1);
    const row = Array.from(viewSingles(space, influence.rows, 8), (value) => value / (4 * e * e));
    return { value: row.slice(0, 2), byX: row.slice(2, 4), byZ: row.slice(6, 8) };
  }

  // From their integral forms (Abramowitz and Stegun 9.1.18, 9.1.19 and 9.6.24), which the solver's J and Y do not use.
  const j0 = (x) => midpointRule((t) => Math.cos(x * Math.sin(t)), Math.PI, 200) / Math.PI;
  const y0 = (x) =>
    (midpointRule((t) => Math.sin(x * Math.sin(t)), Math.PI, 8000) -
      2 * midpointRule((t) => Math.exp(-x * Math.sinh(t)), Math.asinh(30 / x), 8000)) /
    Math.PI;
  const k0 = (x) => midpointRule((t) => Math.exp(-x * Math.cosh(t)), 10, 100);

  /** John's series (Wehausen and Laitone 1960, 13.19). */
  function series(k, h, radiusM, zM, zetaM) {
    const deep = k * Math.tanh(k * h);
    const shape = (Math.cosh(k * (zM + h)) * Math.cosh(k * (zetaM + h))) / Math.cosh(k * h) ** 2;
    const wave = (-2 * Math.PI * k * k * shape) / ((k / Math.cosh(k * h)) ** 2 * h + deep);
    const modes = range(Math.ceil((7 * h) / radiusM)).reduce((sum, n) => {
      const m = range(30).reduce((root) => ((n + 1) * Math.PI - Math.atan(deep / root)) / h, 1);
      const size = (4 * (m * m + deep * deep)) / ((m * m + deep * deep) * h - deep);
      return sum + size * Math.cos(m * (zM + h)) * Math.cos(m * (zetaM + h)) * k0(m * radiusM);
    }, 0);
    return [wave * y0(k * radiusM) + modes, wave * j0(k * radiusM)];
  }

  // Errors are taken against the size of the terms that make up G, since far from the surface they nearly cancel.
  function expectSeries(k, h, depthM, [radiusM, zM, zetaM]) {
    const { value, byX, byZ } = tabulated(omegaOf(k, h), depthM, radiusM, zM, zetaM);
    const at = (dR, dZ) => series(k, h, radiusM + dR, zM, zetaM + dZ);
    const slope = (dR, dZ) => at(dR, dZ).map((ahead, n) => (ahead - at(-dR, -dZ)[n]) / (2 * (dR + dZ)));
    const size = Math.hypot(...at(0, 0)) + 2 / radiusM;
    const gap = (ours, theirs) => Math.hypot(ours[0] - theirs[0], ours[1] - theirs[1]);
    expect(gap(value, at(0, 0)) / size).toBeLessThan(1e-4);
    expect(gap(byX, slope(1e-3, 0)) / (size * (k + 1 / radiusM))).toBeLessThan(1e-4);
    expect(gap(byZ, slope(0, 1e-3)) / (size * (k + 1 / radiusM))).toBeLessThan(1e-4);
  }

  const PLACES = [
    [0.5, -0.1, -0.3],
    [2, -9, -9.8],
    [4.9, 0, -6],
    [5.2, -7, -1],
    [23, -2, -2],
    [140, -0.5, -4],
  ];

  test.each([0.01, 0.05, 0.7, 3, 9])('is the eigenfunction series at kh = %s', (kh) => {
    for (const place of PLACES) expectSeries(kh / 10, 10, 10, place);
  });

  test('in deep water is the series of a great depth', () => {
    for (const place of PLACES.slice(1)) expectSeries(0.4, 600, null, place);
  });

  test.each([null, 10])('meets the conditions on the surface and the bed in depth %s', (depthM) => {
    for (const radiusM of [0, 1, 7, 60]) {
      const { value, byZ } = tabulated(1.3, depthM, radiusM, -3, -1.001e-3);
      // The source lies a millimetre below the surface or above the bed, and G varies over metres.
      expect(
        relativeGap(
          byZ,
          value.map((part) => (part * 1.3 ** 2) / G),
        ),
      ).toBeLessThan(2e-3);
      if (depthM === null) continue;
      const onBed = tabulated(1.3, depthM, radiusM, -3, 1e-3 - depthM);
      expect(largest(onBed.byZ) / largest(onBed.value)).toBeLessThan(2e-4);
    }
  });
});

test('the LU agrees with ml-matrix where every pivot must be sought', () => {
  const [size, extra, sides, random] = [140, 4, 8, seeded(1)];
  const space = new Workspace('panel');
  const matrix = newMatrix(space, size + extra, size + sides);
  const entries = matrix.view();
  for (let at = 0; at < entries.length; at++) entries[at] = random() - 0.5;
  for (let n = 0; n < size; n++) entries.fill(0, matrix.indexOf(n, n), matrix.indexOf(n, n + 1));
  const asReal = (top, left, rows, columns) =>
    new Matrix(
      range(2 * rows).map((i) =>
        range(2 * columns).map(
          (j) => entries[matrix.indexOf(top + (i >> 1), left + (j >> 1)) + ((i + j) % 2)] * (i % 2 < j % 2 ? -1 : 1),
        ),
      ),
    );
  const expected = solve(asReal(0, 0, size, size), asReal(0, size, size, sides));
  const below = asReal(size, 0, extra, size).mmul(expected);
  matrix.factor(size);
  const belowByInverse = asReal(size, 0, extra, size).mmul(asReal(0, size, size, sides));
  expect(relativeGap(belowByInverse.to1DArray(), below.to1DArray())).toBeLessThan(1e-4);
  matrix.solve(size, sides);
  expect(relativeGap(asReal(0, size, size, sides).to1DArray(), expected.to1DArray())).toBeLessThan(1e-4);
});

test("symmetric eigenvalues are ml-matrix's, with unit vectors, also where some are equal", () => {
  const random = seeded(2);
  const dense = Matrix.rand(12, 12, { random });
  const lattice = range(16).map((i) =>
    range(16).map((j) => 1 / (1 + Math.hypot((i % 4) - (j % 4), (i >> 2) - (j >> 2)))),
  );
  for (const matrix of [dense.add(dense.transpose()), new Matrix(lattice), Matrix.eye(3), Matrix.eye(1)]) {
    const modes = symmetricEigen(Float64Array.from(matrix.to1DArray()), matrix.rows).sort((a, b) => a.value - b.value);
    const values = modes.map(({ value }) => value);
    expect(relativeGap(values, new EVD(matrix).realEigenvalues)).toBeLessThan(1e-12);
    const vectors = new Matrix(modes.map(({ vector }) => [...vector]));
    expect(vectors.mmul(matrix).mmul(vectors.transpose()).sub(Matrix.diag(values)).norm()).toBeLessThan(1e-12);
  }
});

test('a thinned lid removes an irregular frequency', () => {
  // The first irregular frequency of this box: half a wave along it and across it.
  const [mesh, k] = [box([40, 20, 5], [28, 14, 4]), Math.PI * Math.hypot(1 / 40, 1 / 20)];
  const omegaRadS = Math.sqrt((G * k) / Math.tanh(5 * k));
  const lidded = withLid(mesh);
  expect(weightedLidAreasM2(hullPartOf(lidded), omegaRadS).length).toBeLessThan(0.7 * (lidded.lid.length / 3));
  const dampingOf = (body, share) => coefficients(body, share * omegaRadS)[2].damping;
  const smooth = Math.sqrt(dampingOf(lidded, 0.97) * dampingOf(lidded, 1.03));
  expect(Math.abs(dampingOf(lidded, 1) / smooth - 1)).toBeLessThan(0.02);
  expect(Math.abs(dampingOf({ ...mesh, lid: NO_LID }, 1) / smooth - 1)).toBeGreaterThan(0.2);
});

describe('a floating hemisphere', () => {
  const mesh = hemisphere(10, 12);
  const volumeM3 = (2000 * Math.PI) / 3;
  const at = (ka, body = mesh) => {
    const [surge, , heave] = coefficients(body, omegaOf(ka / 10));
    return [surge.mass, surge.damping, heave.mass, heave.damping].map((valueM3) => valueM3 / volumeM3);
  };

  // The panels enclose 0.9% less than the hemisphere, so 1% of the largest value is fair.
  test.each([
    ['Hulme 1982', 0, [0.5, 0, 0.831, 0]],
    ['Hulme 1982', Infinity, [0.2732, 0, 0.5, 0]],
    ['Capytaine 2.3.1, 3,360 panels', 0.5, [0.6437, 0.0986, 0.5863, 0.3391]],
    ['Capytaine 2.3.1, 3,360 panels', 1.4, [0.4038, 0.4058, 0.3926, 0.1757]],
    ['Capytaine 2.3.1, 3,360 panels', 2.5, [0.1954, 0.2767, 0.3989, 0.0675]],
    ['Capytaine 2.3.1, 3,360 panels', 4, [0.1624, 0.1511, 0.4323, 0.022]],
  ])('has the coefficients of %s at ka = %s', (_, ka, expected) => {
    expect(relativeGap(at(ka), expected)).toBeLessThan(0.01);
  });

  test('has spikes at irregular frequencies without a lid, and neither spike nor step with one', () => {
    const roughness = (body, fromKa, count) => {
      const rows = range(count).map((n) => at(fromKa + 0.04 * n, body));
      return largest(
        rows
          .slice(3)
          .flatMap((row, n) => row.map((last, i) => last - 3 * rows[n + 2][i] + 3 * rows[n + 1][i] - rows[n][i])),
      );
    };
    const coarse = hemisphere(10, 8);
    expect(roughness({ ...coarse, lid: NO_LID }, 2.4, 8)).toBeGreaterThan(0.05);
    expect(roughness(coarse, 1, 80)).toBeLessThan(5e-4);
  });
});

// By Yeung's (1981) matched eigenfunctions with 60 inner modes, for radius 10 m and draught 5 m. The panel solution
// converges on these as the square of the panel size.
test.each([
  [5.5, 0.05, 16897, 4372.8],
  [5.5, 0.5, 10859, 2213.9],
  [10, 0.2, 4115, 2241.3],
  [30, 2, 1670.7, 619.98],
])('a cylinder heaves as Yeung has it in depth %s m at kh = %s', (depthM, kh, massM3, dampingM3) => {
  const { mass, damping } = coefficients(cylinder(10, 5, 12), omegaOf(kh / depthM, depthM), depthM)[2];
  expect(Math.abs(mass / massM3 - 1)).toBeLessThan(0.01);
  expect(Math.abs(damping / dampingM3 - 1)).toBeLessThan(0.01);
});

test('a large warped panel, near or far, has the influence of its small parts together', () => {
  const integrals = (parts, pointM) => {
    const corner = (i, j) => [
      (3 * i) / parts - 1.5,
      (2 * j) / parts - 1,
      -0.4 * (i / parts) - 2e-4 * (i / parts) * (j / parts),
    ];
    const panels = range(parts).flatMap((i) =>
      range(parts).flatMap((j) => [corner(i, j), corner(i, j + 1), corner(i + 1, j + 1), corner(i + 1, j)]),
    );
    const part = hullPartOf({ panels: Float64Array.from(panels.flat()), mirrorY: false, mirrorXM: null, lid: NO_LID });
    const space = new Workspace('panel');
    const influence = new Influence(space, { ...part, spanM: 50, draughtM: 1 }, 2, null);
    influence.evaluate(pointM, -1);
    const row = viewSingles(space, influence.rows, 4 * parts * parts);
    return range(4).map((n) => range(parts * parts).reduce((sum, panel) => sum + row[4 * panel + n], 0));
  };
  // The centre alone would be 5% out in these waves.
  for (const pointM of [
    [-1.6, 0, -0.05],
    [0, 0.3, -0.7],
    [4, 2, 0],
    [9.5, 0, -1],
    [30, -20, -0.2],
  ])
    expect(relativeGap(integrals(1, pointM), integrals(16, pointM))).toBeLessThan(1e-3);
});

describe('potentials', () => {
  const mesh = box([30, 10, 3], [7, 3, 3]);
  const inputs = randomInputs(mesh, 5);

  test.each([null, 4])('are the same with two, one or no mirror planes in depth %s, lid included', (depthM) => {
    const mirrored = (lid, axis) =>
      Float64Array.of(...lid, ...lid.map((value, at) => (at % 3 === axis ? -value : value)));
    const half = {
      ...mesh,
      panels: allPanels({ ...mesh, mirrorXM: null }),
      mirrorY: false,
      lid: mirrored(mesh.lid, 1),
    };
    const expected = solvePotentials({ ...whole(mesh), lid: mirrored(half.lid, 0) }, 2, depthM, inputs);
    const moved = (points) => points.map((value, at) => (at % 3 === 0 ? value + 5000 : value));
    for (const part of [mesh, half, { ...mesh, panels: moved(mesh.panels), lid: moved(mesh.lid), mirrorXM: 5000 }])
      solvePotentials(part, 2, depthM, inputs).forEach((values, n) =>
        expect(relativeGap(values, expected[n])).toBeLessThan(1e-4),
      );
  });

  test('do not depend on what was solved before, or on the other inputs', () => {
    const first = solvePotentials({ ...mesh }, 2, 9, inputs);
    solvePotentials(mesh, 0.4, null, inputs);
    expect(solvePotentials(mesh, 2, 9, inputs)).toEqual(first);
    const still = new Float64Array(inputs[0].length);
    expect(solvePotentials(mesh, 2, 9, [still, inputs[3]])).toEqual([still, first[3]]);
  });

  test('ignore a panel of no area', () => {
    const plain = whole(mesh);
    const line = Float64Array.of(0, 5, 0, 1, 5, 0, 2, 5, 0, 2, 5, 0);
    const [values] = solvePotentials({ ...plain, panels: joinPanels([plain.panels, line]) }, 1, null, [
      Float64Array.of(...inputs[0], 1, 1),
    ]);
    expect(relativeGap(values, solvePotentials(plain, 1, null, inputs)[0])).toBeLessThan(1e-5);
  });

  test('are refused where they would be wrong', () => {
    const solving = (body, omegaRadS, depthM) => () => solvePotentials(body, omegaRadS, depthM, randomInputs(body, 1));
    const withPanel = (...corners) => ({ ...mesh, panels: joinPanels([mesh.panels, Float64Array.from(corners)]) });
    expect(solving(mesh, 1, 3)).toThrow('no water under');
    expect(solving(mesh, -1, null)).toThrow('negative');
    expect(solving(mesh, 0, 9)).toThrow('deep water only');
    expect(solving(mesh, 100, null)).toThrow('too short');
    expect(solving(withPanel(20, 1, 0, 21, 1, 0, 21, 2, 0, 20, 2, 0), 1, null)).toThrow('water surface');
    expect(solving(withPanel(20, 0, -1, 21, 0, -1, 21, 0, -2, 20, 0, -2), 1, null)).toThrow('mirror plane');
    expect(solving(withPanel(...mesh.panels.subarray(0, 12)), 1, null)).toThrow('on each other');
    expect(() => solvePotentials(mesh, 1, null, [inputs[0].subarray(2)])).toThrow('each of');
    expect(() => solvePotentials(mesh, 1, null, [inputs[0].with(0, NaN)])).toThrow('not finite');
  });

  test('fit in 3 GB for 7,000 panels with no symmetry, and are refused beyond what a thread can address', () => {
    expect(solverBytes(whole(box([300, 50, 15], [80, 14, 7])), 200)).toBeLessThan(3e9);
    const huge = whole(box([300, 50, 15], [150, 25, 14]));
    expect(() => solvePotentials(huge, 1, null, randomInputs(huge, 1))).toThrow('coarser mesh');
  });
});
