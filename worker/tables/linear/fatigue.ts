import type { Outputs } from '../../../shared/graph.js';
import { sum } from '../../../shared/numeric/arrays.js';
import type { WeightedHeading } from '../../../shared/sea/headings.js';
import { caseColumns, realColumns, type Block, type Row, type TableSchema } from '../../../shared/table/table.js';
import type { FatigueStudy } from '../../fatigue/details.js';
import type { DetailLife, MinerSums } from '../../fatigue/lives.js';
import { RESPONSE_COLUMNS } from '../responses.js';
import { SOURCE_COLUMNS, sourceBlocks } from './sources.js';

const DETAIL = { ...caseColumns('loading', 'damage', 'froude'), ...RESPONSE_COLUMNS };
const FATIGUE: TableSchema = {
  name: 'fatigue',
  columns: {
    ...DETAIL,
    method: 'text',
    curve: 'text',
    ...realColumns('stress_factor', 'years', 'miner_sum', 'life_years', 'y_m', 'z_m'),
    ...realColumns('range_mpa', 'mean_stress_mpa', 'mean_stress_factor', 'wet_share'),
  },
};
const FATIGUE_CONTRIBUTIONS: TableSchema = {
  name: 'fatigue_contributions',
  columns: { ...DETAIL, ...SOURCE_COLUMNS, contribution: 'real', area: 'integer' },
};
export const FATIGUE_TABLES = [FATIGUE, FATIGUE_CONTRIBUTIONS];

/** A summary lists no more details than this. */
export const MOST_LISTED_DETAILS = 20;

/** One loading at one speed, with the sums of each detail. */
export interface FatiguePart {
  loading: string;
  froude: number;
  sums: MinerSums[];
}

export interface FatigueCase {
  study: FatigueStudy;
  case: Row;
  /** Those that she meets. */
  headings: WeightedHeading[];
  parts: FatiguePart[];
}

/** A profile has no `lives` of its own. Returns the narrow band's rows of the details that fail first, in their order. */
export function writeFatigueTables(
  outputs: Outputs,
  { study, case: row, headings, parts }: FatigueCase,
  lives?: DetailLife[],
): Row[] {
  const { years, shareAtSea, details, areas } = study;
  const totalOf = (n: number, method: 'narrowBand' | 'dirlik'): number => sum(parts.map(({ sums }) => sums[n][method]));
  const rows = details.flatMap(({ name, xM, pointM, curveName, stressFactor }, n) =>
    (['narrowBand', 'dirlik'] as const).map((method): Row => {
      const [perYear, life] = [shareAtSea * totalOf(n, method), lives?.[n]];
      return {
        ...{ ...row, response: name, x_m: xM, y_m: pointM?.[1] ?? null, z_m: pointM?.[2] ?? null },
        ...{
          method: method === 'dirlik' ? method : 'narrow-band',
          curve: curveName,
          stress_factor: stressFactor,
          years,
        },
        miner_sum: perYear * years,
        life_years: Number.isFinite(1 / perYear) ? 1 / perYear : null,
        range_mpa: life?.rangeMPa ?? null,
        mean_stress_mpa: life?.meanMPa ?? null,
        mean_stress_factor: life?.meanFactor ?? null,
        wet_share: life?.wetShare ?? null,
      };
    }),
  );
  outputs.table(FATIGUE, rows);
  function* contributions(): Generator<Block> {
    for (const [n, { name, xM }] of details.entries()) {
      const scale = 1 / totalOf(n, 'narrowBand');
      for (const part of Number.isFinite(scale) ? parts : []) {
        const terms = headings.map((heading) => ({ part, headings: [heading], weight: heading.weight }));
        for (const [area, values] of part.sums[n].sources.entries())
          yield* sourceBlocks(
            areas[area].climate,
            terms,
            { ...row, response: name, x_m: xM, area: area + 1 },
            values,
            scale,
          );
      }
    }
  }
  outputs.table(FATIGUE_CONTRIBUTIONS, contributions());
  return worstDetails(rows.filter(({ method }) => method === 'narrow-band'));
}

export function worstDetails(rows: Row[]): Row[] {
  if (rows.length <= MOST_LISTED_DETAILS) return rows;
  return rows.toSorted((a, b) => Number(b.miner_sum) - Number(a.miner_sum)).slice(0, MOST_LISTED_DETAILS);
}
