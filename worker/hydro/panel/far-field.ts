/**
 * The mean force on a ship at rest, from the momentum of the waves far from her (Maruo 1960; Newman 1967). Her waves
 * have the amplitude a(θ)/√(2π·k·R), and with c = −g·cg/(4π·ω) and the heading β:
 * F/ρ = c·(∫ |a|²·e(θ) dθ + 4π·Re a(β)·e(β)), and the yaw moment is c/k·(∫ Re(conj(a)·i·a′) dθ − 4π·Im a′(β)).
 */
import { GRAVITY_M_S2, RAD_PER_DEG } from '../../../shared/conventions.js';
import { COMPLEX_DOF, DOF, RIGID_MODES } from '../../../shared/modes.js';
import { dot, largest } from '../../../shared/numeric/arrays.js';
import { addInnerProduct, complexAt, times, type Complex } from '../../../shared/numeric/complex.js';
import { groupVelocityMS, waveNumberRadM } from '../../../shared/sea/dispersion.js';
import { fieldOf } from '../../../shared/sea/wave.js';
import { DRIFT_FORCES, emptyDriftForm, OF_MOTIONS, OF_WAVE, WAVE_ALONE } from '../../response/drift-form.js';
import type { SolvedFlows } from './balance.js';

/** Beyond the two in each radian of phase from her centre to her end. */
const SPARE_DIRECTIONS = 15;

export class FarField {
  readonly ofMotions = emptyDriftForm().ofMotions;
  private readonly k: number;
  private readonly scale: number;
  /** An odd number round the circle, so that a Fourier series goes through the amplitudes there. */
  private readonly anglesRad: number[];
  /** In each direction, the plane wave on the panels and its normal slope, times their areas. */
  private readonly planeWaves: [value: Float64Array, slope: Float64Array][];
  /** Of each unit motion. */
  private readonly amplitudes: Float64Array[];

  constructor(private readonly flows: Omit<SolvedFlows, 'mirrorY'>) {
    const { facets, omegaRadS, depthM } = flows;
    const [k, groupMS] = [waveNumberRadM(omegaRadS, depthM), groupVelocityMS(omegaRadS, depthM)];
    [this.k, this.scale] = [k, (-GRAVITY_M_S2 * groupMS) / (4 * Math.PI * omegaRadS)];
    const count = 2 * Math.ceil(k * largest(facets.map(({ centreM: [x, y] }) => Math.hypot(x, y)))) + SPARE_DIRECTIONS;
    this.anglesRad = Array.from({ length: count }, (_, d) => (2 * Math.PI * d) / count);
    const { decay, decaySlope } = fieldOf({ omegaRadS, headingDeg: 0, speedMS: 0, depthM });
    const heads = facets.map(({ centreM, areaM2 }) =>
      [decay, decaySlope].map((of) => (of(centreM[2]) * areaM2 * k) / (2 * groupMS)),
    );
    this.planeWaves = this.anglesRad.map((angle) => {
      const [kx, ky] = [k * Math.cos(angle), k * Math.sin(angle)];
      const [value, slope] = [new Float64Array(2 * facets.length), new Float64Array(2 * facets.length)];
      facets.forEach(({ centreM, normal }, panel) => {
        const cos = Math.cos(kx * centreM[0] + ky * centreM[1]);
        const sin = -Math.sin(kx * centreM[0] + ky * centreM[1]);
        const up = heads[panel][1] * normal[2];
        const across = heads[panel][0] * (kx * normal[0] + ky * normal[1]);
        value[2 * panel] = heads[panel][0] * cos;
        value[2 * panel + 1] = heads[panel][0] * sin;
        slope[2 * panel] = up * cos + across * sin;
        slope[2 * panel + 1] = up * sin - across * cos;
      });
      return [value, slope];
    });
    this.amplitudes = RIGID_MODES.map((mode) => this.amplitudesOf(mode, [0, omegaRadS]));
    DRIFT_FORCES.forEach((_, force) =>
      this.amplitudes.forEach((column, j) => {
        const carried = this.carried(column, force);
        for (const i of RIGID_MODES)
          addInnerProduct(this.amplitudes[i], carried, 1, this.ofMotions, OF_MOTIONS * force + COMPLEX_DOF * i + 2 * j);
      }),
    );
  }

  /** By Kochin's function. */
  private amplitudesOf(flow: number, factor: Complex): Float64Array {
    const amplitudes = new Float64Array(2 * this.anglesRad.length);
    this.planeWaves.forEach(([value, slope], d) => {
      addInnerProduct(value, this.flows.velocities[flow], 1, amplitudes, 2 * d);
      addInnerProduct(slope, this.flows.potentials[flow], -1, amplitudes, 2 * d);
      amplitudes.set(times(complexAt(amplitudes, d), factor), 2 * d);
    });
    return amplitudes;
  }

  /** The amplitude times the momentum that it carries in one direction: cos θ, sin θ, or i/k·∂/∂θ. */
  private carriedAt(amplitudes: Float64Array, force: number, angleRad: number): Complex {
    const { anglesRad, k } = this;
    const total: Complex = [0, 0];
    anglesRad.forEach((atRad, d) => {
      let weight = force < 2 ? 1 : 0;
      for (let order = 1; 2 * order < anglesRad.length; order++)
        weight +=
          force < 2 ? 2 * Math.cos(order * (angleRad - atRad)) : -2 * order * Math.sin(order * (angleRad - atRad));
      for (const part of [0, 1]) total[part] += (weight * amplitudes[2 * d + part]) / anglesRad.length;
    });
    return times(total, force < 2 ? [(force === 0 ? Math.cos : Math.sin)(angleRad), 0] : [0, 1 / k]);
  }

  private carried(amplitudes: Float64Array, force: number): Float64Array {
    const step = (this.scale * 2 * Math.PI) / this.anglesRad.length;
    return Float64Array.from(
      this.anglesRad.flatMap((angle) => times(this.carriedAt(amplitudes, force, angle), [step, 0])),
    );
  }

  ofWave(wave: number): Float64Array {
    const [{ ofWave }, diffracted] = [emptyDriftForm(), this.amplitudesOf(DOF + wave, [1, 0])];
    const [headingRad, crossing] = [this.flows.waves[wave].headingDeg * RAD_PER_DEG, 4 * Math.PI * this.scale];
    DRIFT_FORCES.forEach((_, force) => {
      const carried = this.carried(diffracted, force);
      this.amplitudes.forEach((radiated, mode) => {
        const [re, im] = this.carriedAt(radiated, force, headingRad);
        ofWave.set([crossing * re, -crossing * im], OF_WAVE * force + 2 * mode);
        addInnerProduct(radiated, carried, 2, ofWave, OF_WAVE * force + 2 * mode);
      });
      ofWave[OF_WAVE * force + WAVE_ALONE] =
        dot(diffracted, carried) + crossing * this.carriedAt(diffracted, force, headingRad)[0];
    });
    return ofWave;
  }
}
