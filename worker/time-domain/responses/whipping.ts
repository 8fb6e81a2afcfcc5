/** The first vertical modes of the hull as a wet Timoshenko beam, driven by the loads on the rigid ship. */
import { dot, interpolate } from '../../../shared/numeric/arrays.js';
import type { GirderSection } from '../../../shared/ship/ship.js';
import { elasticLine } from '../../statics/elastic-line.js';

/** Masses and buoyancy springs at evenly spaced nodes from stern to bow. */
export interface Beam {
  xsM: number[];
  massesT: Float64Array;
  springsKNM: Float64Array;
}

interface Mode {
  /** With the water's mass and spring. */
  naturalRadS: number;
  /** The girder's own stiffness, for a modal mass of 1. */
  stiffness: number;
  /** The modal force per unit bending moment at each node. */
  perMoment: Float64Array;
  /** The bending moment at each node per unit modal force. */
  momentsM: number[];
}

/** The hogging moment at each node from upward forces. */
function momentsOf(xsM: number[], forces: Float64Array): number[] {
  return xsM.map((xM) => -xsM.reduce((total, atM, i) => total + forces[i] * Math.max(0, xM - atM), 0));
}

/** By repeated deflection under the shape's own inertia (Stodola), with rigid and lower modes taken out. */
export function verticalModes({ xsM, massesT, springsKNM }: Beam, girder: GirderSection[], count: number): Mode[] {
  const known: Float64Array[] = [];
  const inertia = (shape: Float64Array): Float64Array => shape.map((value, i) => value * massesT[i]);
  /** Makes a shape orthonormal to those known, and returns the size that it had. */
  const refine = (shape: Float64Array): number => {
    for (const other of known) {
      const common = dot(inertia(other), shape);
      shape.forEach((value, i) => (shape[i] = value - common * other[i]));
    }
    const size = Math.sqrt(dot(inertia(shape), shape));
    shape.forEach((value, i) => (shape[i] = value / size));
    return size;
  };
  const modes: Mode[] = [];
  for (let power = 0; power < count + 2; power++) {
    const shape = Float64Array.from(xsM, (_, i) => (i / xsM.length - 0.4) ** power);
    let flexibility = refine(shape);
    for (let step = 0; power > 1 && step < 60; step++) {
      shape.set(elasticLine(girder, null, xsM, momentsOf(xsM, inertia(shape))));
      flexibility = refine(shape);
    }
    known.push(shape);
    if (power < 2) continue;
    const spring = dot(
      springsKNM,
      shape.map((value) => value * value),
    );
    modes.push({
      naturalRadS: Math.sqrt(1 / flexibility + spring),
      stiffness: 1 / flexibility,
      perMoment: shape.map((value, i) => (2 * value - shape[i - 1] - shape[i + 1]) / (xsM[1] - xsM[0]) || 0),
      momentsM: momentsOf(xsM, inertia(shape)),
    });
  }
  return modes;
}

/** What the modes add to the rigid ship's loads: their elastic force less the share of the load that they carry. */
export class Whipping {
  /** At each cut. */
  readonly vbmKNm: Float64Array;
  readonly vsfKN: Float64Array;
  private states: { force: number; position: number; velocity: number; still: number | null }[] = [];
  private readonly shapes: { vbm: number[]; vsf: number[] }[];

  constructor(
    xsM: number[],
    private readonly modes: Mode[],
    private readonly dampingRatio: number,
    cutsM: number[],
  ) {
    [this.vbmKNm, this.vsfKN] = [new Float64Array(cutsM.length), new Float64Array(cutsM.length)];
    this.restart();
    const middlesM = [xsM[0], ...xsM.slice(1).map((xM, i) => (xM + xsM[i]) / 2), xsM.at(-1)!];
    this.shapes = modes.map(({ momentsM }) => {
      const shears = [0, ...momentsM.slice(1).map((moment, i) => (moment - momentsM[i]) / (xsM[1] - xsM[0])), 0];
      return {
        vbm: cutsM.map((xM) => interpolate(xsM, momentsM, xM)),
        vsf: cutsM.map((xM) => interpolate(middlesM, shears, xM)),
      };
    });
  }

  restart(): void {
    this.states = this.modes.map(() => ({ force: 0, position: 0, velocity: 0, still: null }));
  }

  /** Exact for a force that is linear over the step. The first call's moments are those at rest. */
  advance(stepS: number, momentsKNm: Float64Array): void {
    const { vbmKNm, vsfKN, dampingRatio: zeta } = this;
    vbmKNm.fill(0);
    vsfKN.fill(0);
    this.modes.forEach(({ naturalRadS: omega, stiffness, perMoment }, m) => {
      const state = this.states[m];
      const total = dot(perMoment, momentsKNm);
      const force = total - (state.still ??= total);
      const rate = (force - state.force) / stepS / omega ** 2;
      const follows = (value: number): number => value / omega ** 2 - (2 * zeta * rate) / omega;
      const damped = omega * Math.sqrt(1 - zeta ** 2);
      const off = state.position - follows(state.force);
      const swing = (state.velocity - rate + zeta * omega * off) / damped;
      const [cos, sin] = [Math.cos, Math.sin].map((of) => Math.exp(-zeta * omega * stepS) * of(damped * stepS));
      const free = off * cos + swing * sin;
      state.position = follows(force) + free;
      state.velocity = rate - zeta * omega * free + damped * (swing * cos - off * sin);
      state.force = force;
      const excess = stiffness * state.position - force;
      for (let c = 0; c < vbmKNm.length; c++) {
        vbmKNm[c] += excess * this.shapes[m].vbm[c];
        vsfKN[c] += excess * this.shapes[m].vsf[c];
      }
    });
  }
}
