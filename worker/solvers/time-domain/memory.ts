import { dot } from '../../../shared/numeric/arrays.js';
import { FILTER_DAMPING, type MemoryModel } from './memory-fit.js';

/** The part of the radiation force that depends on past motion. */
export interface Memory {
  readonly size: number;
  advance(timeS: number, velocity: Float64Array, states: Float64Array, rates: Float64Array): void;
  /** Adds it for one part, after `advance`. */
  add(part: number, force: Float64Array): void;
}

export class FilterMemory implements Memory {
  readonly size: number;
  private states: Float64Array = new Float64Array();

  constructor(private readonly model: MemoryModel) {
    this.size = 12 * model.polesRadS.length;
  }

  advance(_: number, velocity: Float64Array, states: Float64Array, rates: Float64Array): void {
    const { polesRadS } = this.model;
    this.states = states;
    for (let mode = 0, at = 0; mode < 6; mode++) {
      for (let m = 0; m < polesRadS.length; m++, at += 2) {
        rates[at] = polesRadS[m] * states[at + 1];
        rates[at + 1] = polesRadS[m] * (velocity[mode] - states[at] - 2 * FILTER_DAMPING * states[at + 1]);
      }
    }
  }

  add(part: number, force: Float64Array): void {
    const { outputs } = this.model.parts[part];
    for (let n = 0; n < 6; n++) force[n] -= dot(outputs[n], this.states);
  }
}
