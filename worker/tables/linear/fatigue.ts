import type { Outputs } from '../../../shared/graph.js';
import { sum } from '../../../shared/numeric/arrays.js';
import { caseColumns, realColumns, type Block, type Row, type TableSchema } from '../../../shared/table/table.js';
import { fatigueDamage } from '../../statistics/fatigue.js';
import { RESPONSE_COLUMNS } from '../responses.js';
import { SOURCE_COLUMNS, sourceBlocks } from './design-waves.js';
import type { Lifetime } from './long-term.js';

const DETAIL = { ...caseColumns('loading', 'damage', 'froude'), ...RESPONSE_COLUMNS };
const FATIGUE: TableSchema = {
  name: 'fatigue',
  columns: {
    ...DETAIL,
    method: 'text',
    curve: 'text',
    ...realColumns('stress_factor', 'years', 'miner_sum', 'life_years'),
  },
};
const FATIGUE_CONTRIBUTIONS: TableSchema = {
  name: 'fatigue_contributions',
  columns: { ...DETAIL, ...SOURCE_COLUMNS, contribution: 'real' },
};
export const FATIGUE_TABLES = [FATIGUE, FATIGUE_CONTRIBUTIONS];

/** Returns the rows of `fatigue`. */
export function writeFatigueTables(outputs: Outputs, lifetime: Lifetime): Row[] {
  if (!outputs.wants(...FATIGUE_TABLES)) return [];
  const { study, terms, held } = lifetime;
  const { years, shareAtSea, details } = study.seas!.longTerm!.fatigue;
  const solved = details.map(({ response, curveName, curve, stressFactor }) => {
    const { name, xM } = study.responses[response];
    const row = { ...lifetime.case, response: name, x_m: xM, curve: curveName, stress_factor: stressFactor, years };
    return { row, ...fatigueDamage({ terms, response: held.indexOf(response), curve, stressFactor }) };
  });
  const rows = solved.flatMap(({ row, narrowBand, dirlik }) =>
    Object.entries({ 'narrow-band': narrowBand, dirlik }).map(([method, damages]) => {
      const perYear = shareAtSea * sum(damages.map(sum));
      return {
        ...row,
        method,
        miner_sum: perYear * years,
        life_years: Number.isFinite(1 / perYear) ? 1 / perYear : null,
      };
    }),
  );
  outputs.table(FATIGUE, rows);
  function* contributions(): Generator<Block> {
    for (const { row, narrowBand } of solved) {
      const scale = 1 / sum(narrowBand.map(sum));
      if (Number.isFinite(scale)) yield* sourceBlocks(lifetime, row, narrowBand, scale);
    }
  }
  outputs.table(FATIGUE_CONTRIBUTIONS, contributions());
  return rows;
}
