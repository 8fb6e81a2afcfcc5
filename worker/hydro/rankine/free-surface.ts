/**
 * The free surface's condition about the base flow W (Nakos and Sclavounos 1990). With D = iω + ν + W·∇ and a beach ν:
 * D·φ + g·ζ = dynamic, and (D − Φzz)·ζ − ∂φ/∂z = kinematic.
 */
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { clamp } from '../../../shared/numeric/arrays.js';
import type { SparseMatrix } from '../../../shared/numeric/sparse.js';
import { waveLengthOfOmegaM } from '../../../shared/sea/dispersion.js';
import type { Convection } from './convection.js';
import type { FluidDomain } from './domain.js';
import { BEACH } from './lattice.js';
import type { SurfaceCondition, TermVisitor } from './neumann-map.js';
import type { PanelledFlow } from './panelled-flow.js';

/**
 * Below τ = 1/4 there are short waves that hardly leave her, and wide rings would hold them in. So within these τ, and
 * less and less for `fade` beyond, waves of a few cells are damped at this share of the frequency.
 */
const FILTER = { from: 0.1, to: 0.3, fade: 0.1, share: 0.5 };
/** U/√(g·depth) at which a transom begins to clear, and at which it is dry. */
const [CLEARING_FROUDE, DRY_FROUDE] = [2.5, 4];

/** At one speed and frequency. */
export class FreeSurfaceCondition {
  private readonly domain: FluidDomain;
  readonly convection: Convection;
  /** On each cell: ν, and the elevation's own weight in ν + W·∇ − Φzz. */
  private readonly beach: Float64Array;
  private readonly own: Float64Array;
  private readonly filterRadS: number;
  /** Each cell's weight of the elevation that the hull sets, at unit speed. */
  readonly held: number[];

  constructor(
    { domain, convections, base }: PanelledFlow,
    readonly speedMS: number,
    private readonly omegaRadS: number,
    lengthM: number,
  ) {
    // Water leaves a dry transom at the height of its edge, which is Kutta's condition. Elsewhere it finds its own level.
    const froude = base.transomDepthM > 0 ? speedMS / Math.sqrt(GRAVITY_M_S2 * base.transomDepthM) : 0;
    const dry = clamp((froude - CLEARING_FROUDE) / (DRY_FROUDE - CLEARING_FROUDE), 0, 1);
    [this.domain, this.convection] = [domain, dry > 0 ? convections.clearing : convections.wet];
    const [{ grid }, { inflows }] = [domain, this.convection];
    const tau = (speedMS * omegaRadS) / GRAVITY_M_S2;
    // The waves that go astern are the longer for her speed.
    const waveM = Math.min((1 + tau) * waveLengthOfOmegaM(omegaRadS), BEACH.longest * lengthM);
    this.filterRadS =
      FILTER.share * omegaRadS * clamp(1 + Math.min(tau - FILTER.from, FILTER.to - tau) / FILTER.fade, 0, 1);
    this.beach = Float64Array.from(
      inflows,
      (_, cell) => omegaRadS * clamp((grid.offsetM(cell) / waveM - BEACH.from) / (BEACH.to - BEACH.from), 0, 1) ** 2,
    );
    this.held = inflows.map((weight, cell) => (weight !== 0 && base.isTransom[base.feet[cell]] ? dry * weight : 0));
    this.own = this.beach.map(
      (beach, cell) => beach + speedMS * (inflows[cell] - this.held[cell] - base.stretching[cell]),
    );
  }

  /** A cell's terms of D, or of D − Φzz. */
  private eachTerm(cell: number, convective: SparseMatrix, own: Float64Array, visit: TermVisitor): void {
    visit(this.domain.hullCount + cell, own[cell], this.omegaRadS);
    convective.eachTerm(cell, this.speedMS, visit);
    this.convection.roughness.eachTerm(cell, this.filterRadS, visit);
  }

  /** The flow into the water, −∂φ/∂z, that the potential gives: (D − Φzz)·D·φ/g. */
  readonly condition: SurfaceCondition = (cell, visit) =>
    this.eachTerm(cell, this.convection.onSurface, this.own, (at, a, b) =>
      this.eachTerm(at - this.domain.hullCount, this.convection.ofPotential, this.beach, (index, c, d) =>
        visit(index, (a * c - b * d) / GRAVITY_M_S2, (a * d + b * c) / GRAVITY_M_S2),
      ),
    );

  /** Adds to a flow, whose values on the cells are the kinematic forcing, what the dynamic forcing gives. */
  addDynamic(flow: Float64Array, dynamic: Float64Array): void {
    const { omegaRadS, speedMS, filterRadS, own, convection } = this;
    if (speedMS === 0) return;
    const [convected, rough] = [
      convection.onSurface.times(dynamic),
      filterRadS > 0 && convection.roughness.times(dynamic),
    ];
    for (let n = 0, at = 2 * this.domain.hullCount; n < convected.length; n++, at++) {
      const rate = omegaRadS * (n & 1 ? dynamic[at - 1] : -dynamic[at + 1]);
      flow[at] -=
        (rate + own[n >> 1] * dynamic[at] + speedMS * convected[n] + (rough ? filterRadS * rough[n] : 0)) /
        GRAVITY_M_S2;
    }
  }
}
