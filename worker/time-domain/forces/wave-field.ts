import { PITCH, ROLL, SURGE, SWAY, YAW } from '../../../shared/modes.js';
import { waveNumberRadM } from '../../../shared/sea/dispersion.js';
import { clamp, dot, largest, sum } from '../../../shared/numeric/arrays.js';
import { leastSquaresWeights } from '../../../shared/numeric/linear-solve.js';
import type { WaveComponent } from '../../../shared/sea/components.js';
import { fieldOf } from '../../../shared/sea/wave.js';
import { storeSingles, viewSingles } from '../../simd/singles.js';
import { Workspace, type Address } from '../../simd/workspace.js';
import type { Motion } from '../motion.js';
import { evenCount, resolvedCount, type Outlines, type SeaSurface } from './sea.js';

/** As `simd/assembly/wave-field.ts` and `section-fields.ts` lay them out. */
const [ROWS, ALONG_ROW, PHASOR_ROW, SHIFTED_ROW, POWERS, DEPTHS, COLUMNS] = [14, 5, 7, 12, 5, 5, 32];
const [RATES, VECTORS] = [POWERS * DEPTHS, POWERS * DEPTHS + 1];

/** So many Chebyshev nodes carry a wave with this phase over half the hull within 0.1%. */
const COARSE_GRIDS = [
  { nodes: 12, mostRad: 6.1 },
  { nodes: 28, mostRad: 20 },
];

/** Chebyshev nodes across the hull, and the rows that turn values there into even and odd coefficients. */
function acrossTable(radiusM: number): number[] {
  const nodes = Array.from({ length: POWERS }, (_, q) => Math.cos((Math.PI * (q + 0.5)) / (2 * POWERS)));
  const rows = [0, 1].flatMap((odd) => leastSquaresWeights(nodes.map((t) => nodes.map((_, p) => t ** (2 * p + odd)))));
  return [...nodes.map((t) => t * radiusM), ...rows.flatMap((row) => [...row])];
}

/** For each wave, the coefficients of exp(-k·depth) - 1 in powers of depth / (depth + deepest). */
function decayTable(wavesRadM: number[], deepestM: number): number[] {
  const us = Array.from({ length: 24 }, (_, i) => (i + 1) / 48);
  const weights = leastSquaresWeights(us.map((u) => Array.from({ length: DEPTHS - 1 }, (_, n) => u ** (n + 1))));
  return wavesRadM.flatMap((k) => {
    const values = Float64Array.from(us, (u) => Math.expm1((-k * deepestM * u) / (1 - u)));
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
  readonly shifted: Float64Array;
  readonly pressures: Float64Array;
  readonly surface: Float64Array;
  readonly sharpeningM: Float64Array;
  private readonly workspace = new Workspace('sea');
  private readonly at: Record<
    'sea' | 'xs' | 'across' | 'decays' | 'outlines' | 'tables' | 'work' | 'coarse' | 'fields' | 'out',
    Address
  >;
  private readonly grids: { nodes: number; mostRadM: number; xs: Address; weights: Address }[];
  private readonly alongRadM: Float64Array;
  private readonly count: number;
  private readonly stations: number;
  /** Of the second-order wave: 1, then its decay with depth, at the sea's mean wave number. */
  private sharpDecay: number[] = [];
  private readonly fields: Float32Array;
  private readonly coarse: Float32Array;
  private readonly reading: Float64Array;

  /** `deepestM` is how far under the surface the hull may come. A `sharp` sea has its second-order sum-frequency wave. */
  constructor(
    components: WaveComponent[],
    private readonly outlines: Outlines,
    private readonly deepestM: number,
    private readonly sharp: boolean,
  ) {
    const { workspace } = this;
    const { xsM, radiusM, lines } = outlines;
    const count = (this.count = evenCount(components.length));
    const stations = (this.stations = xsM.length);
    this.resolved = Math.min(components.length, evenCount(resolvedCount(components, outlines)));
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
      sea: workspace.reserve(ROWS * count),
      xs: workspace.store(xsM),
      coarse: workspace.reserve(COLUMNS * stations),
      across: workspace.store(acrossTable(radiusM)),
      decays: storeSingles(
        workspace,
        decayTable(
          components.map(({ omegaRadS }) => waveNumberRadM(omegaRadS)),
          deepestM,
        ),
      ),
      outlines: workspace.store(packed.flat()),
      tables: workspace.reserve((count + 4) * (COLUMNS + 8)),
      work: workspace.reserve(5 * largest(packed.map(([n]) => n + 2))),
      fields: workspace.reserve(COLUMNS * stations),
      out: workspace.reserve(6 * xsM.length + 2),
    };
    this.phasors = workspace.view(this.at.sea + 8 * PHASOR_ROW * count, 2 * count);
    this.shifted = workspace.view(this.at.sea + 8 * SHIFTED_ROW * count, 2 * count);
    this.alongRadM = workspace.view(this.at.sea + 8 * ALONG_ROW * count, this.resolved);
    this.fields = viewSingles(workspace, this.at.fields, 2 * COLUMNS * stations);
    this.coarse = viewSingles(workspace, this.at.coarse, 2 * COLUMNS * stations);
    this.reading = workspace.view(this.at.out, 2);
    this.pressures = workspace.view(this.at.out + 16, 6 * xsM.length);
    this.surface = new Float64Array(4 * xsM.length);
    this.sharpeningM = new Float64Array(xsM.length);
    this.renew(components);
  }

  renew(components: WaveComponent[]): void {
    const sea = this.workspace.view(this.at.sea, ROWS * this.count);
    components.forEach(({ amplitudeM, omegaRadS, headingDeg, phaseRad }, j) => {
      const { kx, ky } = fieldOf({ omegaRadS, headingDeg, speedMS: 0 });
      [amplitudeM, omegaRadS, kx, ky, phaseRad].forEach((value, row) => (sea[row * this.count + j] = value));
    });
    const waves = components.slice(0, this.resolved);
    const moment = (order: number): number =>
      sum(waves.map(({ amplitudeM, omegaRadS }) => amplitudeM ** 2 * waveNumberRadM(omegaRadS) ** order));
    this.sharpDecay = [1, ...decayTable([moment(1) / moment(0) || 0], this.deepestM)];
  }

  /** Adds ½·Re(E·K), where E sums the phasors times their directions and K times their wave numbers. One wave gives Stokes's. */
  private sharpen(): void {
    const { fields, stations, sharpDecay } = this;
    for (let s = 0; s < stations; s++) {
      const re = COLUMNS * s + VECTORS;
      const im = re + COLUMNS * stations;
      const along = fields[re] * fields[re + 2] - fields[im] * fields[im + 2];
      const riseM = (along + fields[re + 1] * fields[re + 3] - fields[im + 1] * fields[im + 3]) / 2;
      for (let n = 0; n < DEPTHS; n++) fields[COLUMNS * s + n] += riseM * sharpDecay[n];
      this.sharpeningM[s] = riseM;
    }
  }

  /** Waves that vary little along the hull, being long or from abeam, are summed at a few nodes only. */
  private sumFields({ cosTrim, sinTrim }: Motion): void {
    const { at, count, stations, resolved, alongRadM } = this;
    const { simd } = this.workspace;
    const sumAt = (from: number, to: number, xs: Address, nodes: number, out: Address): void =>
      // prettier-ignore
      simd.sectionFields(
        at.sea + 8 * from, count, to - from, xs, nodes, cosTrim, sinTrim * this.outlines.fieldZM,
        at.across, at.decays + 4 * (DEPTHS - 1) * from, at.tables, out,
      );
    this.fields.fill(0);
    let from = 0;
    for (const { nodes, mostRadM, xs, weights } of this.grids) {
      let to = from;
      while (to < resolved && Math.abs(alongRadM[to]) <= mostRadM) to++;
      if ((to - from) * (stations - nodes) <= nodes * stations) continue;
      this.coarse.fill(0, 0, 2 * COLUMNS * nodes);
      sumAt(from, to, xs, nodes, at.coarse);
      for (let bytes = 0; bytes <= 4 * COLUMNS; bytes += 4 * COLUMNS)
        simd.blendFields(weights, at.coarse + bytes * nodes, at.fields + bytes * stations, stations, nodes);
      from = to;
    }
    if (from < resolved) sumAt(from, resolved, at.xs, stations, at.fields);
  }

  advance(motion: Motion): void {
    const { timeS, ramp, state, speedMS, heightM, sinTrim, cosTrim } = motion;
    const { at, count, stations, fields, surface } = this;
    const { simd } = this.workspace;
    const { xsM, radiusM, fieldZM } = this.outlines;
    simd.advanceWaves(at.sea, count, timeS, speedMS * timeS + state[SURGE], state[SWAY], state[YAW], ramp);
    this.sumFields(motion);
    if (this.sharp) this.sharpen();
    // prettier-ignore
    simd.wettedPressure(
      at.outlines, at.xs, xsM.length, at.fields, stations,
      state[ROLL], state[PITCH], heightM, fieldZM, radiusM, this.deepestM, at.work, at.out + 16,
    );
    for (let s = 0; s < xsM.length; s++) {
      const odd = COLUMNS * (stations + s);
      const slope = fields[odd + VECTORS + 2];
      const wettedM = (fields[COLUMNS * s] - heightM + xsM[s] * sinTrim) / cosTrim - fieldZM;
      surface[4 * s] = fields[COLUMNS * s] + slope * sinTrim * wettedM;
      surface[4 * s + 1] = slope;
      surface[4 * s + 2] = fields[odd + RATES];
      surface[4 * s + 3] = fields[COLUMNS * s + RATES];
    }
  }

  shift(alongM: number): void {
    if (alongM === 0) this.shifted.set(this.phasors);
    else this.workspace.simd.shiftWaves(this.at.sea, this.count, alongM);
  }

  toElevations(acrossM: Float64Array): void {
    const { fields, surface } = this;
    const [odd, perM] = [COLUMNS * this.stations, 1 / this.outlines.radiusM];
    for (let n = 0; n < acrossM.length; n++) {
      const t = clamp(acrossM[n] * perM, -1, 1);
      const first = COLUMNS * (n >> 1);
      let total = 0;
      for (let at = first + DEPTHS * (POWERS - 1); at >= first; at -= DEPTHS)
        total = total * t * t + fields[at] + t * fields[at + odd];
      acrossM[n] = total - fields[first] + surface[4 * (n >> 1)];
    }
  }

  gauge(alongM: number, acrossM: number): Float64Array {
    this.workspace.simd.gaugeWaves(this.at.sea, this.count, alongM, acrossM, this.at.out);
    return this.reading;
  }
}
