/** The fatigue damage of each run's stresses. */
import { YEAR_S } from '../../shared/conventions.js';
import { groupBy } from '../../shared/groups.js';
import { sum } from '../../shared/numeric/arrays.js';
import { rangeDamage } from '../../shared/sea/fatigue.js';
import { realColumns, type Row, type TableSchema } from '../../shared/table/table.js';
import { listTimeResponses } from '../../shared/time-responses.js';
import type { DetailCurve } from '../fatigue/details.js';
import { RESPONSE_COLUMNS } from './responses.js';
import { RUN_COLUMNS, type Played, type RunGroup } from './runs.js';

export const RAINFLOW: TableSchema = {
  name: 'rainflow',
  columns: {
    ...RUN_COLUMNS,
    ...RESPONSE_COLUMNS,
    run: 'integer',
    curve: 'text',
    ...realColumns('stress_factor', 'exposure_s', 'cycles', 'miner_sum', 'life_years', 'whipping_share'),
  },
};

/** `curves` are those of the named stresses. The rigid hull's rows come first. */
export function rainflowRows({ trial, result: { record, simulatedS } }: Played, curves: DetailCurve[]): Row[] {
  if (!record || !trial.inWaves || !(simulatedS > record.rampS)) return [];
  const stresses = listTimeResponses([], record.extras).filter(({ unit }) => unit === 'MPa');
  const sums = record.rainflow.map(({ ranges, cycles }, n) => {
    const curve = curves[n % curves.length];
    return sum(ranges.map((rangeMPa, bin) => cycles[bin] * rangeDamage(curve.curves, curve.stressFactor * rangeMPa)));
  });
  const exposureS = simulatedS - record.rampS;
  return stresses.map(({ name, xM }, n) => ({
    ...{ ...trial.case, response: name, x_m: xM, run: trial.run },
    curve: curves[n % curves.length].curveName,
    stress_factor: curves[n % curves.length].stressFactor,
    exposure_s: exposureS,
    cycles: sum(record.rainflow[n].cycles),
    miner_sum: sums[n],
    life_years: sums[n] > 0 ? exposureS / sums[n] / YEAR_S : null,
    whipping_share: n >= curves.length && sums[n] > 0 ? 1 - sums[n - curves.length] / sums[n] : null,
  }));
}

export interface DamageRate {
  case: Row;
  response: string;
  perYear: number;
}

/** Over the runs of a named damage that last their whole time. */
export function damageRates(group: RunGroup, curves: DetailCurve[]): DamageRate[] {
  const rows = (group.pooled ? [] : group.trials).flatMap(({ result, ...trial }) =>
    result?.outcome === 'survived' ? rainflowRows({ group, trial: { ...trial, result }, result }, curves) : [],
  );
  return [...groupBy(rows, (row) => String(row.response))].map(([response, alike]) => {
    const [miner, exposureS] = ['miner_sum', 'exposure_s'].map((column) =>
      sum(alike.map((row) => Number(row[column]))),
    );
    return { case: group.case, response, perYear: (YEAR_S * miner) / exposureS };
  });
}
