/** Nonlinear long-term bending moments, from simulations of the sea state that contributes most to the linear one. */
import type { Outputs } from '../../shared/graph.js';
import { sum } from '../../shared/numeric/arrays.js';
import { fitGumbel } from '../../shared/sea/gumbel.js';
import { caseColumns, realColumns, type Row, type TableSchema } from '../../shared/table/table.js';
import { listTimeResponses } from '../../shared/time-responses.js';
import { caseLabel } from '../../shared/wording.js';
import type { RunRecord } from '../statistics/survivors.js';
import { RESPONSE_COLUMNS } from './responses.js';

export const NONLINEAR_LONG_TERM: TableSchema = {
  name: 'nonlinear_long_term',
  columns: {
    ...caseColumns('loading', 'damage', 'froude', 'heading_deg', 'hs_m', 'tz_s', 'tp_s'),
    ...RESPONSE_COLUMNS,
    probability: 'key',
    ...realColumns('linear', 'hogging', 'sagging', 'hogging_std_error', 'sagging_std_error', 'still_water'),
    unit: 'text',
    runs: 'integer',
    lost: 'integer',
    missing: 'integer',
  },
};

/** In Gumbel's reduced variate: the level is then met once in 150 runs, or in all but one of 1,600. */
const [RAREST, COMMONEST] = [5, -2];

/** Reads one side's extreme of a response, beyond still water and as a positive number. */
type Peak = (record: RunRecord) => number;

const variateOf = (records: RunRecord[], linear: Peak, level: number): number => {
  const { location, scale } = fitGumbel(records.map(linear));
  return (level - location) / scale;
};

/**
 * The ratio of two responses where the linear midship moment has its long-term level. Both come from the same waves,
 * so the luck of the seeds largely cancels. The error is the jackknife's.
 */
function factorOf(
  records: RunRecord[],
  peak: Peak,
  linear: Peak,
  midships: Peak,
  level: number,
): [value: number, error: number] {
  const ratio = (some: RunRecord[]): number => {
    const variate = variateOf(some, midships, level);
    const [nonlinear, plain] = [peak, linear]
      .map((of) => fitGumbel(some.map(of)))
      .map((fit) => fit.location + fit.scale * variate);
    return nonlinear / plain;
  };
  const others = records.map((_, n) => ratio(records.toSpliced(n, 1)));
  const mean = sum(others) / others.length;
  return [ratio(records), Math.sqrt((1 - 1 / others.length) * sum(others.map((value) => (value - mean) ** 2)))];
}

export function nonlinearRows(
  outputs: Outputs,
  cutsM: number[],
  row: Row,
  linear: Row[],
  midshipsM: number,
  records: RunRecord[],
): Row[] {
  const responses = listTimeResponses(cutsM, records[0].extras);
  const peakOf = (name: string, xM: number, side: number): Peak => {
    const [r, cut] = [
      responses.findIndex((response) => response.name === name && response.xM === xM),
      cutsM.indexOf(xM),
    ];
    return ({ min, max, stillWater }) => side * ((side > 0 ? max : min)[r] - stillWater[cut].vbmKNm);
  };
  const level = Number(linear.find(({ x_m }) => x_m === midshipsM)!.value);
  const variate = variateOf(records, peakOf('vbm_linear', midshipsM, 1), level);
  if (variate > RAREST || variate < COMMONEST) {
    const remedy = variate > RAREST ? 'Raise' : 'Lower';
    outputs.warn(
      `The nonlinear long-term value lies far from the simulated extremes. ${remedy} time_domain.duration_s.`,
      caseLabel(row),
    );
  }
  return (records[0].extras.elastic ? ['vbm', 'vbm_elastic'] : ['vbm']).flatMap((response) =>
    linear
      .filter(({ value }) => Number(value) > 1e-6 * level)
      .map(({ x_m, value, probability, still_water }) => {
        const [xM, linearKNm] = [Number(x_m), Number(value)];
        const [hog, sag] = [1, -1].map((side) =>
          factorOf(
            records,
            peakOf(response, xM, side),
            peakOf('vbm_linear', xM, side),
            peakOf('vbm_linear', midshipsM, side),
            level,
          ),
        );
        return {
          ...row,
          response,
          x_m,
          probability,
          linear: linearKNm,
          still_water,
          unit: 'kNm',
          hogging: linearKNm * hog[0],
          sagging: -linearKNm * sag[0],
          hogging_std_error: linearKNm * hog[1],
          sagging_std_error: linearKNm * sag[1],
        };
      }),
  );
}
