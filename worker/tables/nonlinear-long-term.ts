/** Long-term hogging and sagging from simulated episodes. */
import { YEAR_S } from '../../shared/conventions.js';
import type { Outputs } from '../../shared/graph.js';
import { caseColumns, realColumns, type Row, type TableSchema } from '../../shared/table/table.js';
import { ELASTIC } from '../../shared/time-responses.js';
import { caseLabel } from '../../shared/wording.js';
import { standardError, type EpisodeLevels, type Estimates } from '../statistics/episode-levels.js';
import { hoggingSign, SIDES } from './linear/long-term.js';
import { RESPONSE_COLUMNS } from './responses.js';
import { WHIPPING_SHARES } from './runs.js';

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
    ...WHIPPING_SHARES,
  },
};

const KINDS = ['vbm', `vbm${ELASTIC}`, 'vsf', `vsf${ELASTIC}`];

/**
 * The columns of both sides, for a kind of the load in a row of `long_term`; null if the episodes do not give them. The
 * linear value is scaled by the ratio of the simulated level to the linear one of the same episodes, at the linear
 * value's return period, so the luck of the waves largely cancels.
 */
function sidesOf(levels: EpisodeLevels, row: Row, kind: string, lengthM: number): Row | null {
  const [load, xM, rateHz] = [String(row.response), Number(row.x_m), 1 / (Number(row.return_period_years) * YEAR_S)];
  const columns = SIDES.flatMap((side, n): [string, number][] => {
    const sign = hoggingSign(load, xM, lengthM) * (1 - 2 * n);
    const linear = levels.levelAt(`${load}_linear`, xM, sign, rateHz);
    const values: Estimates = levels
      .levelAt(kind, xM, sign, rateHz)
      .map((level, left) => (row.value === 0 ? 0 : (sign * Number(row.value) * level) / linear[left]));
    return [
      [side, values[0]],
      [`${side}_std_error`, standardError(values)],
    ];
  });
  return columns.every(([, value]) => Number.isFinite(value)) ? Object.fromEntries(columns) : null;
}

/** A row of `long_term`, with the rigid ship's simulated values in place of the rule's split. */
export function simulatedRow(levels: EpisodeLevels, row: Row, lengthM: number): Row {
  const sides = row.basis ? sidesOf(levels, row, String(row.response), lengthM) : null;
  if (!sides) return row;
  const totals = SIDES.map((side) => [
    `total_${side}`,
    Number(row[`total_${side}`]) - Number(row[side]) + Number(sides[side]),
  ]);
  return { ...row, ...sides, ...(Object.fromEntries(totals) as Row), basis: 'simulated' };
}

/** From the rows of `long_term` for one target, as `simulatedRow` has left them. */
export function nonlinearRows(levels: EpisodeLevels, rows: Row[], lengthM: number): Row[] {
  return KINDS.flatMap((kind) =>
    rows.flatMap((row) => {
      const { response, x_m, value, probability, still_water, unit, basis } = row;
      const wanted =
        basis === 'simulated' && value !== 0 && kind.startsWith(String(response)) && levels.has(kind, Number(x_m));
      const sides = wanted && sidesOf(levels, row, kind, lengthM);
      if (!sides) return [];
      const shares = SIDES.map((side) => [`${side}_whipping_share`, 1 - Number(row[side]) / Number(sides[side])]);
      const whipping = kind.endsWith(ELASTIC) ? (Object.fromEntries(shares) as Row) : {};
      return { response: kind, x_m, probability, linear: value, still_water, unit, ...sides, ...whipping };
    }),
  );
}

/** Where a rigid load is largest on one side, with the value that whipping makes of it there. */
export interface LargestLoad {
  side: string;
  rigid: Row;
  elastic: Row | null;
}

export function largestRows(rows: Row[]): LargestLoad[] {
  return ['vbm', 'vsf'].flatMap((load) =>
    SIDES.flatMap((side) => {
      const size = (row: Row): number => Math.abs(Number(row[side]));
      const [rigid] = rows.filter(({ response }) => response === load).sort((a, b) => size(b) - size(a));
      if (!rigid) return [];
      return {
        side,
        rigid,
        elastic: rows.find((row) => row.response === load + ELASTIC && row.x_m === rigid.x_m) ?? null,
      };
    }),
  );
}

const MOST_ERROR = 0.05;

export function warnOfErrors(outputs: Outputs, row: Row, loads: LargestLoad[]): void {
  for (const { side, rigid } of loads) {
    if (Number(rigid[`${side}_std_error`]) > MOST_ERROR * Math.abs(Number(rigid[side])))
      outputs.warn(
        `A largest nonlinear long-term load has a standard error of over ${100 * MOST_ERROR}%. Raise long_term.nonlinear.seeds.`,
        `${caseLabel(row)}, ${side} ${rigid.response}`,
      );
  }
}
