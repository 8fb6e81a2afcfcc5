import { contributionCharts } from './contributions.js';
import { grid, note, table } from '../../../report/html/markup.js';
import type { ReportPart } from '../../../report/html/results.js';
import { courseOf, shown } from '../../../report/html/rows.js';

export const fatiguePart: ReportPart = async (results) => {
  const rows = (await results.rows('fatigue')).sort((a, b) => Number(b.miner_sum) - Number(a.miner_sum));
  if (rows.length === 0) return [];
  return [
    table({
      title: `Miner sums in ${shown(rows[0].years)} years`,
      columns: ['detail', 'case', 'method', 'curve', 'stress factor', 'Miner sum', 'life years'],
      rows: rows.map((row) => [
        String(row.response),
        courseOf(row),
        String(row.method),
        String(row.curve),
        ...[row.stress_factor, row.miner_sum, row.life_years].map(shown),
      ]),
    }),
    note(`Where the damage of ${rows[0].response} comes from, for ${courseOf(rows[0])}.`),
    grid(await contributionCharts(results, 'fatigue_contributions', rows[0], ['response'], 'Damage')),
  ];
};
