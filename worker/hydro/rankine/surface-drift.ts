/**
 * The momentum that the waves give the base flow on the free surface near her, which comes to her as a mean force. Along
 * an axis a it is ζ·(∂W/∂a·∇φ − ∂dynamic/∂a) − ∂φ/∂a·kinematic for each unit of area, with the forcings of her motions.
 */
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { SparseMatrix } from '../../../shared/numeric/sparse.js';
import { encounterOf, fieldOf, type Wave } from '../../../shared/sea/wave.js';
import { inner, type Vector } from '../../../shared/ship/vectors.js';
import { displacementOf, raisedFlow, turnOf } from './flows.js';
import type { PanelledFlow } from './panelled-flow.js';
import { AXES } from './wetted-surface.js';

/** Where a cell's complex values lie in a field: ∇φ, the brackets above, ζ and the kinematic forcing. */
const [VELOCITY, BRACKET, ELEVATION, KINEMATIC, VALUES] = [0, 4, 8, 10, 12];

export class SurfaceDrift {
  private readonly cells: number[];
  private readonly areasM2: number[];
  private readonly gradient: SparseMatrix[];

  /** Potentials are known on so many `rings`. */
  constructor(
    private readonly panelled: PanelledFlow,
    private readonly speedMS: number,
    private readonly omegaRadS: number,
    rings: number,
  ) {
    const { grid } = panelled.domain;
    this.cells = [...grid.centresM.keys()].filter((cell) => grid.ringOf(cell) < rings - 1);
    this.areasM2 = this.cells.map((cell) => grid.areasM2[cell]);
    this.gradient = [0, 1].map((axis) => new SparseMatrix(this.cells.map((cell) => grid.gradients[cell][axis])));
  }

  get length(): number {
    return VALUES * this.cells.length;
  }

  /** Fills in the gradient of a potential and the elevation that goes with it. */
  private fill(field: Float64Array, potential: Float64Array): void {
    const { cells, speedMS, omegaRadS } = this;
    const [{ base, domain }, [alongX, alongY]] = [
      this.panelled,
      this.gradient.map((slope) => slope.times(potential.subarray(2 * this.panelled.domain.hullCount))),
    ];
    for (let n = 0; n < 2 * cells.length; n++) {
      const cell = cells[n >> 1];
      const at = VALUES * (n >> 1) + (n & 1);
      const flow = base.onSurface[cell];
      const rate =
        omegaRadS * (n & 1 ? potential[2 * (domain.hullCount + cell)] : -potential[2 * (domain.hullCount + cell) + 1]);
      field[at + VELOCITY] += alongX[n];
      field[at + VELOCITY + 2] += alongY[n];
      field[at + ELEVATION] -= (rate + speedMS * ((flow[0] - 1) * alongX[n] + flow[1] * alongY[n])) / GRAVITY_M_S2;
      const curved = base.curvatures[cell];
      field[at + BRACKET] += speedMS * (curved[0] * field[at + VELOCITY] + curved[1] * field[at + VELOCITY + 2]);
      field[at + BRACKET + 2] += speedMS * (curved[1] * field[at + VELOCITY] + curved[2] * field[at + VELOCITY + 2]);
    }
  }

  /** Of a unit displacement. */
  fillMotion(field: Float64Array, potential: Float64Array, mode: number): void {
    const [{ speedMS, omegaRadS }, { base, domain }] = [this, this.panelled];
    const [attack, turnedX, turnedY] = [turnOf(mode, [-speedMS, 0, 0]), turnOf(mode, AXES[0]), turnOf(mode, AXES[1])];
    this.cells.forEach((cell, n) => {
      const flow = base.onSurface[cell];
      const curved = base.curvatures[cell];
      // Her velocity through the water: the angle of attack is its real part.
      for (let part = 0, at = VALUES * n; part < 2; part++, at++) {
        const velocity = part === 0 ? attack : displacementOf(mode, domain.grid.centresM[cell]);
        const scale = speedMS * (part === 0 ? 1 : omegaRadS);
        field[at + ELEVATION] = (scale * inner(velocity, flow)) / GRAVITY_M_S2;
        field[at + BRACKET] =
          -scale * (velocity[0] * curved[0] + velocity[1] * curved[1] + part * inner(turnedX, flow));
        field[at + BRACKET + 2] =
          -scale * (velocity[0] * curved[1] + velocity[1] * curved[2] + part * inner(turnedY, flow));
      }
      field[VALUES * n + KINEMATIC] = -speedMS * raisedFlow(this.panelled, mode, cell);
    });
    this.fill(field, potential);
  }

  /** Of the wave with its diffraction. */
  fillWave(field: Float64Array, potential: Float64Array, wave: Wave): void {
    const [{ kx, ky }, { centresM }, sign] = [fieldOf(wave), this.panelled.domain.grid, encounterOf(wave) < 0 ? -1 : 1];
    const [scale, { onSurface }] = [GRAVITY_M_S2 / wave.omegaRadS, this.panelled.base];
    this.cells.forEach((cell, n) => {
      const phase = -kx * centresM[cell][0] - ky * centresM[cell][1];
      // The dynamic forcing raises the surface too.
      const forced = (-this.speedMS * (kx * onSurface[cell][0] + ky * onSurface[cell][1])) / wave.omegaRadS;
      for (let part = 0, at = VALUES * n; part < 2; part++, at++) {
        field[at + ELEVATION] = part === 0 ? Math.cos(phase) : sign * Math.sin(phase);
        field[at + VELOCITY] = scale * kx * field[at + ELEVATION];
        field[at + VELOCITY + 2] = scale * ky * field[at + ELEVATION];
        field[at + ELEVATION] *= 1 + forced;
      }
    });
    this.fill(field, potential);
  }

  /** As `NearField.weighted`, for a force whose lever has these parts along x and y. */
  weigh(field: Float64Array, lever: ((pointM: Vector) => number)[], out: Float64Array): void {
    const { centresM } = this.panelled.domain.grid;
    this.cells.forEach((cell, n) => {
      for (let axis = 0; axis < 2; axis++) {
        const weight = (lever[axis](centresM[cell]) * this.areasM2[n]) / 4;
        for (let at = VALUES * n, end = at + 2; weight !== 0 && at < end; at++) {
          out[at + ELEVATION] += weight * field[at + BRACKET + 2 * axis];
          out[at + BRACKET + 2 * axis] = weight * field[at + ELEVATION];
          out[at + KINEMATIC] -= weight * field[at + VELOCITY + 2 * axis];
          out[at + VELOCITY + 2 * axis] = -weight * field[at + KINEMATIC];
        }
      }
    });
  }
}
