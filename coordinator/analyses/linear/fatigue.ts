import { sum } from '../../../shared/numeric/arrays.js';
import { kernels } from '../../../worker/index.js';
import type { LongTermSettings } from '../long-term/keys.js';
import { caseColumns, realColumns, type Block, type TableSchema } from '../../../shared/table/table.js';
import { caseLabel, figure } from '../../../shared/wording.js';
import { SOURCE_COLUMNS, sourceBlocks } from './design-waves.js';
import { termInputs, type Lifetime } from './lifetimes.js';
import { RESPONSE_COLUMNS } from './rao-tables.js';
import type { SeaResponses } from './sea-responses.js';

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

export async function writeFatigueTables(
  seas: SeaResponses,
  lifetimes: Lifetime[],
  { years, shareAtSea, details }: LongTermSettings['fatigue'],
): Promise<void> {
  const { run } = seas.model;
  if (!run.wants(...FATIGUE_TABLES)) return;
  const parts = lifetimes.flatMap((lifetime) =>
    details.map(({ curveName, ...detail }) => {
      const { name, xM } = seas.sweep.responses[detail.response];
      const row = {
        ...lifetime.case,
        response: name,
        x_m: xM,
        curve: curveName,
        stress_factor: detail.stressFactor,
        years,
      };
      return {
        lifetime,
        row,
        job: run.job(kernels.fatigue, lifetime.case, () => ({ terms: termInputs(seas, lifetime), ...detail })),
      };
    }),
  );
  if (parts.length > 0)
    await run.stage(
      'fatigue',
      parts.length,
      parts.map(({ job }) => job),
    );

  const rows = parts.flatMap(({ row, lifetime, job }) => {
    const result = run.result(job);
    return Object.entries(result ? { 'narrow-band': result.narrowBand, dirlik: result.dirlik } : {}).map(
      ([method, damages]) => {
        const perYear = shareAtSea * sum(damages.map(sum));
        const lifeYears = Number.isFinite(1 / perYear) ? 1 / perYear : null;
        return { ...row, label: caseLabel(lifetime.case), method, miner_sum: perYear * years, life_years: lifeYears };
      },
    );
  });
  await run.table(FATIGUE, rows);
  function* contributions(): Generator<Block> {
    for (const { row, lifetime, job } of parts) {
      const damages = run.result(job)?.narrowBand ?? [];
      const scale = 1 / sum(damages.map(sum));
      for (const block of Number.isFinite(scale) ? sourceBlocks(lifetime, 'contribution', damages, scale) : [])
        yield { ...row, ...block };
    }
  }
  await run.table(FATIGUE_CONTRIBUTIONS, contributions());
  if (rows.length === 0) return;
  run.summary.push({
    title: `Fatigue in ${years} years, narrow band`,
    columns: ['detail', 'case', 'curve', 'Miner sum', 'life years'],
    rows: rows
      .filter(({ method }) => method === 'narrow-band')
      .map((row) => [row.response, row.label, row.curve, figure(row.miner_sum), figure(row.life_years)]),
  });
}
