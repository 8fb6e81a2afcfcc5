import { RAD_PER_DEG } from '../../shared/conventions.js';
import type { Response } from '../../shared/responses.js';
import type { Block } from '../../shared/table/table.js';

export const RESPONSE_COLUMNS = { response: 'text', x_m: 'key' } as const;

/** The columns that name these responses, for a block with one row for each. */
export function responseBlock(responses: Response[], unitSuffix = ''): Block {
  return {
    response: responses.map(({ name }) => name),
    x_m: responses.map(({ xM }) => xM),
    unit: responses.map(({ unit }) => unit + unitSuffix),
  };
}

export function toPolar(
  values: Float64Array,
  signs: Float64Array,
  amplitude: Float64Array,
  phaseDeg: Float64Array,
): void {
  for (let r = 0; r < signs.length; r++) {
    // Adding zero turns -0 into 0, which would otherwise flip the phase.
    const re = signs[r] * values[2 * r] + 0;
    const im = signs[r] * values[2 * r + 1] + 0;
    amplitude[r] = Math.sqrt(re * re + im * im);
    phaseDeg[r] = Math.atan2(im, re) / RAD_PER_DEG;
  }
}
