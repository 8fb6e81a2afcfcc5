/** Long-term hogging and sagging from simulated episodes. */
import { YEAR_S } from '../../shared/conventions.js';
import type { Outputs } from '../../shared/graph.js';
import { groupBy } from '../../shared/groups.js';
import { caseColumns, realColumns, type Row, type TableSchema } from '../../shared/table/table.js';
import { ELASTIC } from '../../shared/time-responses.js';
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

const sizeOf = (row: Row): number => Number(row.value);

/** One target's rows of `long_term`, with the levels that episodes give them. */
export class SimulatedLoads {
  /** For each load, the row with its largest linear value. */
  private readonly leading: Map<unknown, Row>;

  constructor(
    private readonly levels: EpisodeLevels,
    rows: Row[],
    private readonly lengthM: number,
  ) {
    const loads = [...groupBy(rows, ({ response }) => response)];
    this.leading = new Map(
      loads.map(([name, alike]) => [name, alike.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a))]),
    );
  }

  /**
   * The columns of both sides for a kind of a row's load, at the linear value's return period; null if the episodes do not
   * give them. The linear value is scaled by the ratio of the simulated level to the linear one of the same episodes, so
   * the luck of the waves largely cancels. Over a dry overhang there is no linear load, and the level stands alone.
   */
  private sidesOf(row: Row, kind: string): Row | null {
    const [{ levels }, load, xM, leading] = [
      this,
      String(row.response),
      Number(row.x_m),
      this.leading.get(row.response)!,
    ];
    const isDry = sizeOf(row) <= 1e-6 * sizeOf(leading);
    const rateHz = 1 / (Number((isDry ? leading : row).return_period_years) * YEAR_S);
    const columns = SIDES.flatMap((side, n): [string, number][] => {
      const sign = hoggingSign(load, xM, this.lengthM) * (1 - 2 * n);
      const linear =
        !isDry && levels.has(`${load}_linear`, xM) ? levels.levelAt(`${load}_linear`, xM, sign, rateHz) : null;
      const values: Estimates = levels
        .levelAt(kind, xM, sign, rateHz)
        .map((level, left) => (isDry ? sign * level || 0 : sign * level * (linear ? sizeOf(row) / linear[left] : 1)));
      return [
        [side, values[0]],
        [`${side}_std_error`, standardError(values)],
      ];
    });
    return columns.every(([, value]) => Number.isFinite(value)) ? Object.fromEntries(columns) : null;
  }

  /** With the rigid ship's simulated values in place of the rule's split. */
  longTermRow(row: Row): Row {
    const sides = row.basis ? this.sidesOf(row, String(row.response)) : null;
    if (!sides) return row;
    const totals = SIDES.map((side) => [
      `total_${side}`,
      Number(row[`total_${side}`]) - Number(row[side]) + Number(sides[side]),
    ]);
    return { ...row, ...sides, ...(Object.fromEntries(totals) as Row), basis: 'simulated' };
  }

  /** From those rows. A cut outside the hull has none. */
  nonlinearRows(rows: Row[]): Row[] {
    const loaded = rows.filter(
      ({ basis, hogging, sagging }) => basis === 'simulated' && (hogging !== 0 || sagging !== 0),
    );
    return KINDS.flatMap((kind) =>
      loaded.flatMap((row) => {
        const { response, x_m, value, probability, still_water, unit } = row;
        const sides =
          kind.startsWith(String(response)) && this.levels.has(kind, Number(x_m)) && this.sidesOf(row, kind);
        if (!sides) return [];
        const shares = SIDES.map((side) => [
          `${side}_whipping_share`,
          sides[side] ? 1 - Number(row[side]) / Number(sides[side]) : null,
        ]);
        const whipping = kind.endsWith(ELASTIC) ? (Object.fromEntries(shares) as Row) : {};
        return { response: kind, x_m, probability, linear: value, still_water, unit, ...sides, ...whipping };
      }),
    );
  }
}

/** The row in which a kind of load is largest on one side. */
export interface LargestLoad {
  side: string;
  row: Row;
}

export function largestRows(rows: Row[]): LargestLoad[] {
  return [...groupBy(rows, ({ response }) => response).values()].flatMap((alike) =>
    SIDES.map((side) => ({
      side,
      row: alike.reduce((a, b) => (Math.abs(Number(b[side])) > Math.abs(Number(a[side])) ? b : a)),
    })),
  );
}

const MOST_ERROR = 0.05;

export function warnOfErrors(outputs: Outputs, label: string, loads: LargestLoad[]): void {
  for (const { side, row } of loads) {
    if (Number(row[`${side}_std_error`]) > MOST_ERROR * Math.abs(Number(row[side])))
      outputs.warn(
        `A largest nonlinear long-term load has a standard error of over ${100 * MOST_ERROR}%. Raise long_term.nonlinear.seeds.`,
        `${label}, ${side} ${row.response}`,
      );
  }
}
