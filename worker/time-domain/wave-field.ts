import { PITCH, ROLL, SURGE, SWAY, YAW } from '../../shared/modes.js';
import { waveNumberRadM } from '../../shared/sea/dispersion.js';
import { dot, largest } from '../../shared/numeric/arrays.js';
import { leastSquaresWeights } from '../../shared/numeric/linear-solve.js';
import type { WaveComponent } from '../../shared/sea/components.js';
import { fieldOf } from '../../shared/sea/wave.js';
import { storeSingles, viewSingles } from '../simd/singles.js';
import { Workspace, type Address } from '../simd/workspace.js';
import type { Motion } from './motion.js';
import { evenCount, resolvedCount, type Outlines, type SeaSurface } from './sea.js';

/** As `simd/assembly/wave-field.ts` and `section-fields.ts` lay them out. */
const [ROWS, ALONG_ROW, PHASOR_ROW, POWERS, DEPTHS, COLUMNS] = [12, 5, 7, 5, 5, 28];

/** So many Chebyshev nodes carry a wave with this phase over half the hull within 0.01%. */
const COARSE_GRIDS = [
  { nodes: 8, mostRad: 2.2 },
  { nodes: 16, mostRad: 8 },
  { nodes: 28, mostRad: 18 },
];

/** Chebyshev nodes across the hull, and the rows that turn values there into even and odd coefficients. */
function acrossTable(radiusM: number): number[] {
  const nodes = Array.from({ length: POWERS }, (_, q) => Math.cos((Math.PI * (q + 0.5)) / (2 * POWERS)));
  const rows = [0, 1].flatMap((odd) => leastSquaresWeights(nodes.map((t) => nodes.map((_, p) => t ** (2 * p + odd)))));
  return [...nodes.map((t) => t * radiusM), ...rows.flatMap((row) => [...row])];
}

/** For each wave, the coefficients of exp(-k·depth) - 1 in powers of depth / (depth + scale). */
function decayTable(components: WaveComponent[], scaleM: number, deepestM: number): number[] {
  const us = Array.from({ length: 24 }, (_, i) => (((i + 1) / 24) * deepestM) / (deepestM + scaleM));
  const weights = leastSquaresWeights(us.map((u) => Array.from({ length: DEPTHS - 1 }, (_, n) => u ** (n + 1))));
  return components.flatMap(({ omegaRadS }) => {
    const values = Float64Array.from(us, (u) => Math.expm1((-waveNumberRadM(omegaRadS) * scaleM * u) / (1 - u)));
    return weights.map((row) => dot(row, values));
  });
}

/** Nodes over the span of `xsM`, and for each x the weights that interpolate between them. */
function coarseGrid(xsM: number[], count: number): { nodesM: number[]; weights: number[] } {
  const [middleM, halfM] = [(xsM.at(-1)! + xsM[0]) / 2, (xsM.at(-1)! - xsM[0]) / 2];
  const nodesM = Array.from({ length: count }, (_, n) => middleM + halfM * Math.cos((Math.PI * (n + 0.5)) / count));
  const weightOf = (xM: number, nodeM: number): number =>
    nodesM.reduce((product, otherM) => (otherM === nodeM ? product : (product * (xM - otherM)) / (nodeM - otherM)), 1);
  return { nodesM, weights: xsM.flatMap((xM) => nodesM.map((nodeM) => weightOf(xM, nodeM))) };
}

function packSection(lines: Outlines['lines'][number]): number[] {
  const nodes = lines.flatMap(({ share, points }) =>
    points.flatMap((y, i) => (i % 2 === 0 ? [[y, points[i + 1], i + 2 < points.length ? share : 0]] : [])),
  );
  while (nodes.length % 4 > 0) nodes.push([nodes[0][0], nodes[0][1], 0]);
  const edgesM = nodes.map(([y, z, share], i) =>
    share > 0 ? Math.hypot(nodes[i + 1][0] - y, nodes[i + 1][1] - z) : 0,
  );
  return [nodes.length, Math.max(0, largest(edgesM)), ...[0, 1, 2].flatMap((row) => nodes.map((node) => node[row]))];
}

/** Sums the components by phasors and matrix products into one polynomial for each section. Only the newest works. */
export class WaveField implements SeaSurface {
  readonly resolved: number;
  readonly phasors: Float64Array;
  readonly pressures: Float64Array;
  readonly surface: Float64Array;
  private readonly workspace = new Workspace('sea');
  private readonly at: Record<
    'sea' | 'xs' | 'across' | 'decays' | 'outlines' | 'tables' | 'work' | 'coarse' | 'fields' | 'out',
    Address
  >;
  private readonly grids: { nodes: number; mostRadM: number; xs: Address; weights: Address }[];
  private readonly alongRadM: Float64Array;
  private readonly count: number;
  private readonly stations: number;
  private readonly depthScaleM: number;
  private readonly fields: Float32Array;
  private readonly reading: Float64Array;

  /** `deepestM` is how far under the surface the hull may come. */
  constructor(
    components: WaveComponent[],
    private readonly outlines: Outlines,
    deepestM: number,
  ) {
    const { workspace } = this;
    const { xsM, radiusM, lines } = outlines;
    const count = (this.count = evenCount(components.length));
    const stations = (this.stations = xsM.length);
    this.resolved = Math.min(components.length, evenCount(resolvedCount(components, outlines)));
    this.depthScaleM = deepestM;
    const sea = new Float64Array(ROWS * count);
    components.forEach(({ amplitudeM, omegaRadS, headingDeg, phaseRad }, j) => {
      const { kx, ky } = fieldOf({ omegaRadS, headingDeg, speedMS: 0 });
      const values = [amplitudeM, omegaRadS, kx, ky, phaseRad];
      values.forEach((value, row) => (sea[row * count + j] = value));
    });
    const packed = lines.map(packSection);
    this.grids = COARSE_GRIDS.filter(({ nodes }) => nodes * (this.resolved + stations) < stations * this.resolved).map(
      ({ nodes, mostRad }) => {
        const { nodesM, weights } = coarseGrid([...xsM], nodes);
        return {
          nodes,
          mostRadM: (2 * mostRad) / (xsM.at(-1)! - xsM[0]),
          xs: workspace.store(nodesM),
          weights: storeSingles(workspace, weights),
        };
      },
    );
    this.at = {
      sea: workspace.store(sea),
      xs: workspace.store(xsM),
      coarse: workspace.reserve(COLUMNS * stations),
      across: workspace.store(acrossTable(radiusM)),
      decays: storeSingles(workspace, decayTable(components, this.depthScaleM, deepestM)),
      outlines: workspace.store(packed.flat()),
      tables: workspace.reserve((count + 4) * (COLUMNS + 8)),
      work: workspace.reserve(5 * largest(packed.map(([n]) => n + 2))),
      fields: workspace.reserve(COLUMNS * stations),
      out: workspace.reserve(6 * xsM.length + 2),
    };
    this.phasors = workspace.view(this.at.sea + 8 * PHASOR_ROW * count, 2 * count);
    this.alongRadM = workspace.view(this.at.sea + 8 * ALONG_ROW * count, this.resolved);
    this.fields = viewSingles(workspace, this.at.fields, 2 * COLUMNS * stations);
    this.reading = workspace.view(this.at.out, 2);
    this.pressures = workspace.view(this.at.out + 16, 6 * xsM.length);
    this.surface = new Float64Array(4 * xsM.length);
  }

  /** Where the waves vary little along the hull, as in beam seas, they are summed at a few nodes only. */
  private sumFields(cosTrim: number): void {
    const { at, count, stations } = this;
    const { simd } = this.workspace;
    let steepestRadM = 0;
    for (let j = 0; j < this.resolved; j++) steepestRadM = Math.max(steepestRadM, Math.abs(this.alongRadM[j]));
    const grid = this.grids.find(({ mostRadM }) => steepestRadM <= mostRadM);
    const { xs, nodes } = grid ?? { xs: at.xs, nodes: stations };
    const out = grid ? at.coarse : at.fields;
    simd.sectionFields(at.sea, count, this.resolved, xs, nodes, cosTrim, at.across, at.decays, at.tables, out);
    if (!grid) return;
    for (let odd = 0; odd < 2; odd++) {
      const bytes = 4 * odd * COLUMNS;
      simd.blendFields(grid.weights, at.coarse + bytes * nodes, at.fields + bytes * stations, stations, nodes);
    }
  }

  advance({ timeS, ramp, state, speedMS, cosTrim, heightM }: Motion): void {
    const { at, count, stations, fields, surface } = this;
    const { simd } = this.workspace;
    const { xsM, radiusM } = this.outlines;
    simd.advanceWaves(at.sea, count, timeS, speedMS * timeS + state[SURGE], state[SWAY], state[YAW], ramp);
    if (this.resolved > 0) this.sumFields(cosTrim);
    // prettier-ignore
    simd.wettedPressure(
      at.outlines, at.xs, xsM.length, at.fields, stations,
      state[ROLL], state[PITCH], heightM, radiusM, this.depthScaleM, at.work, at.out + 16,
    );
    for (let s = 0; s < xsM.length; s++) {
      const odd = COLUMNS * (stations + s) + POWERS * DEPTHS;
      surface[4 * s] = fields[COLUMNS * s];
      surface[4 * s + 1] = fields[odd];
      surface[4 * s + 2] = fields[odd + 1];
      surface[4 * s + 3] = fields[COLUMNS * s + POWERS * DEPTHS];
    }
  }

  gauge(alongM: number, acrossM: number): Float64Array {
    this.workspace.simd.gaugeWaves(this.at.sea, this.count, alongM, acrossM, this.at.out);
    return this.reading;
  }
}
