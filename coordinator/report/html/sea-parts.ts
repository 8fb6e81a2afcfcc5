import * as Plot from '@observablehq/plot';
import { largest } from '../../../shared/numeric/arrays.js';
import type { Row } from '../../store/table.js';
import { chart, COLOURS, INK, lineChart, polarChart, shareChart, type Point } from './charts.js';
import { grid, note, table, type Content } from './markup.js';
import { courseOf, groupBy, pointsOf, totalsBy, type Part } from './results.js';
import { MOST_CASES, sameAs, shown, worstCases } from './worst-cases.js';

function scatterChart(title: string, rows: Row[]): Content {
  const cells = [...groupBy(rows, (row) => `${row.hs_m} ${row.tz_s}`).values()].map((own) => ({
    ...{ hs: Number(own[0].hs_m), tz: Number(own[0].tz_s) },
    share: 100 * totalsBy(own, 'hs_m', 'contribution')[0][1],
  }));
  if (cells.length === 0 || cells.length > 1500) return null;
  const most = largest(cells.map(({ share }) => share));
  const labelled = cells.filter(({ share }) => share >= 0.5);
  const tickFormat = (value: number): string => String(Number(value.toFixed(1)));
  return chart(title, {
    ...{
      height: 330,
      marginBottom: 48,
      x: { label: 'Tz (s)', type: 'band', tickFormat, tickRotate: -45 },
      y: { label: 'Hs (m)', type: 'band', reverse: true, tickFormat },
    },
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

export const statisticsPart: Part = async (results) => {
  const curves = groupBy(await results.rows('exceedance'), (row) => String(row.response));
  const names = ['vbm', 'roll', 'pitch', ...curves.keys()].filter(
    (name, i, all) => curves.has(name) && all.indexOf(name) === i,
  );
  const [worst] = await worstCases(results, 'long_term');
  const dominant = worst?.find((row) => row.response === names[0] && row.x_m === curves.get(names[0])![0].x_m);
  if (!dominant) return [];
  const exceedance = names.slice(0, 2).map((name) => {
    const rows = curves.get(name)!;
    const [scale, unit] = String(rows[0].unit).startsWith('kN')
      ? [1e-3, String(rows[0].unit).replace('k', 'M')]
      : [1, rows[0].unit];
    const lines = [...groupBy(rows, courseOf)].slice(0, MOST_CASES).map(([course, own]) => ({
      name: course,
      points: own.map((row): Point => [scale * Number(row.value), Number(row.probability)]),
    }));
    const y = {
      type: 'log' as const,
      nice: false,
      ticks: [1e-10, 1e-8, 1e-6, 1e-4, 1e-2, 1],
      tickFormat: (value: number): string => value.toExponential(0),
      domain: [1e-10, 1],
    };
    return lineChart(
      `Exceedance of ${name}${rows[0].x_m === null ? '' : ` at x = ${shown(rows[0].x_m)} m`}`,
      `amplitude (${unit})`,
      'probability (–)',
      lines,
      { y },
    );
  });
  const sources = await results.rows('contributions', sameAs(dominant, 'response', 'x_m', 'probability'));
  const levels = groupBy(await results.rows('heading_levels'), (row) => String(row.response));
  const polars = names.slice(0, 3).map((name) => {
    const lines = [...groupBy(levels.get(name) ?? [], courseOf)]
      .slice(0, 4)
      .map(([course, own]) => ({ name: course, points: pointsOf(own, 'heading_deg', 'value') }));
    return polarChart(`${name} on a held heading (${curves.get(name)![0].unit})`, lines);
  });
  return [
    grid(exceedance),
    note(
      `What makes the value of ${names[0]} in the governing case, ${courseOf(dominant)}. Its design sea state is Hs ${shown(dominant.design_hs_m)} m, Tz ${shown(dominant.design_tz_s)} s, heading ${shown(dominant.design_heading_deg)}°.`,
    ),
    grid(
      scatterChart('Contribution by sea state (%)', sources),
      shareChart('Contribution by heading', 'heading (°)', totalsBy(sources, 'heading_deg', 'contribution'), {
        height: 330,
      }),
      polars,
    ),
  ];
};

export const fatiguePart: Part = async (results) => {
  const rows = (await results.rows('fatigue')).sort((a, b) => Number(b.miner_sum) - Number(a.miner_sum));
  if (rows.length === 0) return [];
  const sources = await results.rows('fatigue_contributions', sameAs(rows[0], 'response'));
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
    grid(
      scatterChart('Damage by sea state (%)', sources),
      shareChart('Damage by heading', 'heading (°)', totalsBy(sources, 'heading_deg', 'contribution'), { height: 330 }),
    ),
  ];
};

export const operabilityPart: Part = async (results) => {
  const shares = await results.rows('operable_time');
  if (shares.length === 0) return [];
  const courses = [
    ...groupBy(
      shares.filter((row) => row.heading_deg !== null),
      courseOf,
    ),
  ].slice(0, MOST_CASES);
  const limits = (await results.rows('operability', sameAs(shares[0]))).filter((row) => Number(row.heading_deg) <= 180);
  const highestM = largest(limits.map((row) => (row.extrapolated ? 0 : Number(row.hs_limit_m))));
  const lines = [...groupBy(limits, (row) => `heading ${shown(row.heading_deg)}°`)]
    .slice(0, MOST_CASES)
    .map(([name, own]) => ({ name, points: pointsOf(own, 'tz_s', 'hs_limit_m') }));
  return [
    table({
      title: 'Over all headings',
      columns: ['case', 'time operable %'],
      rows: shares
        .filter((row) => row.heading_deg === null)
        .map((row) => [courseOf(row), (100 * Number(row.share)).toFixed(1)]),
    }),
    grid(
      lineChart(
        'Time operable',
        'heading (°)',
        'share of time (%)',
        courses.map(([name, own]) => ({ name, points: pointsOf(own, 'heading_deg', 'share', 100) })),
      ),
      lineChart(
        `Highest allowed sea: ${courseOf(shares[0])}`,
        'Tz (s)',
        'Hs (m)',
        lines,
        highestM > 0 ? { clip: true, y: { domain: [0, 1.2 * highestM] } } : {},
      ),
    ),
  ];
};
