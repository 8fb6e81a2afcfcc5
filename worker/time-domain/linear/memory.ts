import { DOF } from '../../../shared/modes.js';
import { FILTER_DAMPING, type MemoryModel } from './memory-fit.js';
import type { RowTable, RowTables } from '../row-tables.js';

/** The part of the radiation force that depends on past motion. */
export interface Memory {
  readonly size: number;
  advance(timeS: number, velocity: Float64Array, states: Float64Array, rates: Float64Array): void;
  /** After `advance`, adds its six values for each part from `first` on. */
  add(first: number, forces: Float64Array): void;
}

export class FilterMemory implements Memory {
  readonly size: number;
  private states: Float64Array = new Float64Array();
  private readonly outputs: RowTable;

  constructor(
    private readonly model: MemoryModel,
    tables: RowTables,
  ) {
    this.outputs = tables.add(model.parts.flatMap(({ outputs }) => outputs));
    this.size = 2 * DOF * model.polesRadS.length;
  }

  advance(_: number, velocity: Float64Array, states: Float64Array, rates: Float64Array): void {
    const { polesRadS } = this.model;
    this.states = states;
    for (let mode = 0, at = 0; mode < DOF; mode++) {
      for (let m = 0; m < polesRadS.length; m++, at += 2) {
        rates[at] = polesRadS[m] * states[at + 1];
        rates[at + 1] = polesRadS[m] * (velocity[mode] - states[at] - 2 * FILTER_DAMPING * states[at + 1]);
      }
    }
  }

  add(first: number, forces: Float64Array): void {
    this.outputs.addProducts(this.states, -1, forces, DOF * first);
  }
}
