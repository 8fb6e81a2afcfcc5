import type { Row } from '../../../shared/table/table.js';
import { survivorsOf, type RunResult } from '../../statistics/survivors.js';
import { NONLINEAR_LONG_TERM, nonlinearRows } from '../../tables/design-sea.js';
import { builtIn } from '../built-in.js';

export interface DesignSeaInput {
  row: Row;
  cutsM: number[];
  midshipsM: number;
  /** The rows of `long_term` for the bending moment. */
  linear: Row[];
  /** Null for a run that failed. */
  results: (RunResult | null)[];
}

export const LEAST_DESIGN_RUNS = 4;

/** Returns the rows at midships, which are none if too few runs survive. */
export const designSeaKernel = builtIn({
  name: 'design-sea',
  stage: null,
  writes: true,
  run({ row, cutsM, midshipsM, linear, results }: DesignSeaInput, outputs) {
    const { records, counts, fate } = survivorsOf(results);
    const fitted =
      records.length < LEAST_DESIGN_RUNS ? [] : nonlinearRows(outputs, cutsM, row, linear, midshipsM, records);
    const rows = fitted.map((values): Row => ({ ...values, ...counts }));
    outputs.table(NONLINEAR_LONG_TERM, rows);
    return { counts, fate, midships: rows.filter(({ x_m }) => x_m === midshipsM) };
  },
});
