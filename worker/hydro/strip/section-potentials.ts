import { edgesOf, gapM, gapToEdgeM, pointBetween, type Edge, type Point } from '../../../shared/ship/polyline.js';
import type { WettedShape } from '../../../shared/ship/wetted.js';
import { Workspace } from '../../simd/workspace.js';
import { LOG_WAVE_NUMBERS } from './lattice.js';
import { anchorRows, thinPairs } from './narrows.js';
import { shapeSizeM, waterplaneSpans } from './panels.js';
import { balanceOf, type SectionBalance } from './section-balance.js';

/** Integrals over the panelled section's area and along its waterline, about the origin in the surface. */
export interface ShapeMoments {
  area: number;
  areaY: number;
  areaZ: number;
  areaYY: number;
  areaYZ: number;
  breadth: number;
  breadthY: number;
  breadthYY: number;
}

export interface SolvedSection {
  symmetric: boolean;
  sizeM: number;
  nodes: number;
  /** Four rows of `nodes` values: y, z, whether a panel starts here, and whether a panel or waterline edge does. */
  outline: Float64Array;
  /** For each lattice frequency, six rows of potentials and then the 3 × 3 complex added masses over density. */
  potentials: Float64Array;
  moments: ShapeMoments;
  balance: SectionBalance;
}

/** Uneven, so that no sloshing mode of the inner water has a node at all of them. */
const INNER_POINTS = [0.11, 0.37, 0.61, 0.83];
/**
 * Of the section's size: a narrower span of the waterplane has its irregular frequencies beyond any wave, and needs no
 * inner points. Between close faces they do harm, so there they are left out as far as the lattice allows.
 */
const LEAST_SPAN = { plain: 0.005, narrow: 0.02 };

function momentsOf(panels: Edge[], symmetric: boolean): ShapeMoments {
  const total = (odd: boolean, integrand: (y: number, z: number) => number): number => {
    let result = 0;
    for (const [[y0, z0], [y1, z1]] of panels) {
      const simpson = integrand(y0, z0) + 4 * integrand((y0 + y1) / 2, (z0 + z1) / 2) + integrand(y1, z1);
      result += (simpson * (y1 - y0)) / 6;
    }
    return !symmetric ? result : odd ? 0 : 2 * result;
  };
  return {
    area: total(false, (_, z) => -z),
    areaY: total(true, (y, z) => -y * z),
    areaZ: total(false, (_, z) => (-z * z) / 2),
    areaYY: total(false, (y, z) => -y * y * z),
    areaYZ: total(true, (y, z) => (-y * z * z) / 2),
    breadth: total(false, () => 1),
    breadthY: total(true, (y) => y),
    breadthYY: total(false, (y) => y * y),
  };
}

function packOutline(chains: Point[][], spans: [number, number][]): Float64Array {
  const nodes = [
    ...chains.flatMap((points) =>
      points.map(([y, z], i) => [y, z, +(i < points.length - 1), +(i < points.length - 1)]),
    ),
    ...spans.flatMap(([from, to]) => [
      [to, 0, 0, 1],
      [from, 0, 0, 0],
    ]),
  ];
  if (nodes.length % 2 === 1) nodes.push([0, 0, 0, 0]);
  return Float64Array.from([0, 1, 2, 3].flatMap((row) => nodes.map((node) => node[row])));
}

function innerPoints(spans: [number, number][], symmetric: boolean, leastM: number): Point[] {
  const points: Point[] = [];
  for (const [from, to] of spans) {
    if (to - from < leastM) continue;
    const centre = symmetric && from === 0 ? 0 : (from + to) / 2;
    const offsets = symmetric && from === 0 ? INNER_POINTS : INNER_POINTS.flatMap((t) => [t, -t]);
    points.push(...offsets.map((t): Point => [centre + t * (to - centre), 0]));
  }
  return points;
}

/** Over a bottom that is shallower than its panels are long, irregular frequencies crowd together: one to a panel. */
function pointsOverShallows(panels: Edge[], spans: [number, number][]): Point[] {
  const points = panels.flatMap(([a, b]): Point[] => {
    const [y, z] = pointBetween(a, b, 0.5);
    return -z < b[0] - a[0] && spans.some(([from, to]) => y > from && y < to) ? [[y, 0]] : [];
  });
  // The routines take points in pairs.
  return [...points, ...points.slice(0, points.length % 2)];
}

/** The panel nearest a point, as the node that it starts at. A symmetric section's panels all lie to port. */
export function nearestPanel(
  { outline, symmetric }: Pick<SolvedSection, 'outline' | 'symmetric'>,
  [yM, zM]: Point,
): { node: number; lengthM: number; middle: Point } {
  const nodes = outline.length / 4;
  let [best, bestM] = [{ node: 0, lengthM: 0, middle: [0, 0] as Point }, Infinity];
  for (let node = 0; node < nodes; node++) {
    if (outline[2 * nodes + node] === 0) continue;
    const [a, b]: Point[] = [node, node + 1].map((n) => [outline[n], outline[nodes + n]]);
    const distanceM = gapToEdgeM([symmetric ? Math.abs(yM) : yM, zM], a, b);
    const middle: Point = pointBetween(a, b, 0.5);
    if (distanceM < bestM) [best, bestM] = [{ node, lengthM: gapM(a, b), middle }, distanceM];
  }
  return best;
}

export interface Panelling {
  chains: Point[][];
  /** Whether close faces and shut-in water are provided for. */
  narrow: boolean;
}

/** On these very panels. The balance has a meaning only without a `probe`. */
export function solvePanelling(
  shape: WettedShape,
  { chains, narrow }: Panelling,
  lattice = LOG_WAVE_NUMBERS,
  probe?: Point,
): SolvedSection {
  const { symmetric } = shape;
  const sizeM = shapeSizeM(shape);
  const panels = chains.flatMap(edgesOf);
  const spans = waterplaneSpans(chains, symmetric);
  const outline = packOutline(chains, spans);
  const nodes = outline.length / 4;

  const inner = innerPoints(spans, symmetric, LEAST_SPAN[narrow ? 'narrow' : 'plain'] * sizeM);
  let field = [
    ...panels.map(([a, b]) => pointBetween(a, b, 0.5)),
    ...inner,
    ...(narrow ? pointsOverShallows(panels, spans) : []),
  ];
  const thin = narrow ? thinPairs(panels, symmetric, field.length) : [];
  if (symmetric) field = [...field, ...field.map(([y, z]): Point => [-y, z])];

  const probeNode = probe ? nearestPanel({ outline, symmetric }, probe).node : -1;
  const workspace = new Workspace();
  const outlineAt = workspace.store(outline);
  const fieldAt = workspace.store([...field.map(([y]) => y), ...field.map(([, z]) => z)]);
  const rankineAt = workspace.reserve(4 * nodes * field.length);
  const facesAt = workspace.store(thin.flat());
  const anchored = narrow ? [false, true].map((odd) => anchorRows(panels, symmetric, odd)) : [[]];
  const anchors = anchored[0].length + (anchored[0].length % 2);
  const anchorsAt = workspace.store(
    anchored.flatMap((rows) =>
      panels.flatMap((_, panel) => Array.from({ length: anchors }, (_, row) => rows[row]?.[panel] ?? 0)),
    ),
  );
  const workAt = workspace.reserve(6 * (field.length + anchors) * (panels.length + 5) + 2 * nodes);
  const stride = 6 * nodes + 18;
  const outAt = workspace.reserve(stride * lattice.length);
  workspace.simd.rankineIntegrals(outlineAt, nodes, fieldAt, field.length, rankineAt);
  lattice.forEach((logWaveNumber, n) => {
    const [k, at] = [Math.exp(logWaveNumber) / sizeM, outAt + 8 * n * stride];
    workspace.simd.solvePotentials(
      k,
      outlineAt,
      nodes,
      panels.length,
      fieldAt,
      field.length,
      +symmetric,
      rankineAt,
      facesAt,
      thin.length,
      anchorsAt,
      anchors,
      probeNode,
      workAt,
      at,
    );
  });
  const potentials = workspace.view(outAt, stride * lattice.length).slice();
  for (let at = 0; at < potentials.length; at += stride)
    integrateAddedMass(outline, symmetric, potentials.subarray(at));
  const solved = { symmetric, sizeM, nodes, outline, potentials, moments: momentsOf(panels, symmetric) };
  return { ...solved, balance: balanceOf(solved, solved.moments.area, lattice) };
}

/**
 * a_jk = -∫ φ_j·n_k dl. It is symmetric in theory; in this order it matches Haskind's diffraction force exactly, so
 * that a ship which follows a long wave feels no force from the panels' error.
 */
function integrateAddedMass(outline: Float64Array, symmetric: boolean, record: Float64Array): void {
  const nodes = outline.length / 4;
  for (let n = 0; n < nodes - 1; n++) {
    const [dy, dz] = [outline[n + 1] - outline[n], outline[nodes + n + 1] - outline[nodes + n]];
    const normals = [dz, -dy, -(outline[n] + dy / 2) * dy - (outline[nodes + n] + dz / 2) * dz];
    for (let j = 0; j < 3; j++) {
      for (let k = 0; k < 3; k++) {
        const weight = normals[k] * (!symmetric ? 1 : (j + k) % 2 === 0 ? 2 : 0);
        record[6 * nodes + 6 * j + 2 * k] -= weight * record[2 * j * nodes + n];
        record[6 * nodes + 6 * j + 2 * k + 1] -= weight * record[(2 * j + 1) * nodes + n];
      }
    }
  }
}
