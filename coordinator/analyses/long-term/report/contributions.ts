import * as Plot from '@observablehq/plot';
import { groupBy } from '../../../../shared/groups.js';
import { largest } from '../../../../shared/numeric/arrays.js';
import type { Row } from '../../../../shared/table/table.js';
import { chart, COLOURS, INK, shareChart } from '../../../report/html/charts.js';
import type { Content } from '../../../report/html/markup.js';
import type { Results } from '../../../report/html/results.js';
import { sameAs, totalsBy } from '../../../report/html/rows.js';

function scatterChart(title: string, rows: Row[]): Content {
  const cells = [...groupBy(rows, (row) => `${row.hs_m} ${row.tz_s}`).values()].map((ofSeaState) => ({
    hs: Number(ofSeaState[0].hs_m),
    tz: Number(ofSeaState[0].tz_s),
    share: 100 * totalsBy(ofSeaState, 'hs_m', 'contribution')[0][1],
  }));
  if (cells.length === 0 || cells.length > 1500) return null;
  const most = largest(cells.map(({ share }) => share));
  const labelled = cells.filter(({ share }) => share >= 0.5);
  const tickFormat = (value: number): string => String(Number(value.toFixed(1)));
  return chart(title, {
    height: 330,
    marginBottom: 48,
    x: { label: 'Tz (s)', type: 'band', tickFormat, tickRotate: -45 },
    y: { label: 'Hs (m)', type: 'band', reverse: true, tickFormat },
    color: { type: 'linear', domain: [0, most], range: ['#f1f4f8', COLOURS[0]] },
    marks: [
      Plot.cell(cells, { x: 'tz', y: 'hs', fill: 'share' }),
      [true, false].map((dark) =>
        Plot.text(
          labelled.filter(({ share }) => share > most / 2 === dark),
          { x: 'tz', y: 'hs', text: ({ share }: { share: number }) => share.toFixed(0), fill: dark ? 'white' : INK },
        ),
      ),
    ],
  });
}

/** By sea state and by heading: where the value in `row` comes from. `keys` pick its rows of `table`. */
export async function contributionCharts(
  results: Results,
  table: string,
  row: Row,
  keys: string[],
  title: string,
): Promise<Content[]> {
  const columns = ['hs_m', 'tz_s', 'heading_deg', 'contribution'];
  const sources = await results.rows(table, { ...sameAs(row, ...keys), columns, adjacent: true });
  return [
    scatterChart(`${title} by sea state (%)`, sources),
    shareChart(`${title} by heading`, 'heading (°)', totalsBy(sources, 'heading_deg', 'contribution'), { height: 330 }),
  ];
}
