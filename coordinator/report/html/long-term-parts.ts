import * as Plot from '@observablehq/plot';
import { cosDeg, sinDeg } from '../../../shared/conventions.js';
import { evenlySpaced, largest } from '../../../shared/numeric/arrays.js';
import type { ShipData } from '../../analyses/ship-data.js';
import { figure } from '../../analyses/wording.js';
import type { Selection } from '../../store/table-reader.js';
import type { Cell, Row } from '../../store/table.js';
import { chart, COLOURS, INK, lineChart, polarChart, shareChart, type Curve, type Point } from './charts.js';
import { grid, note, table, type Content } from './markup.js';
import { courseOf, groupBy, pointsOf, totalsBy, type Part, type Results } from './results.js';
import { ALONG, profileOf } from './ship-part.js';

const MOST_CASES = 8;
const shown = (cell: Cell): string => figure(cell as number | null);
const severity = (rows: Row[]): number => largest(rows.map((row) => (row.response === 'vbm' ? Number(row.value) : 0)));

/** Rows at the rarest probability, for the cases with the largest bending moment, the worst first. */
async function worstCases(results: Results, name: string): Promise<Row[][]> {
  const rows = await results.rows(name);
  const asked = rows.filter((row) => row.target !== 'return_period' && row.probability !== null);
  const counts = [...groupBy(asked, (row) => Number(row.probability))].sort(
    ([a, own], [b, other]) => other.length - own.length || a - b,
  );
  return [...groupBy(counts.at(0)?.[1] ?? [], courseOf).values()]
    .sort((a, b) => severity(b) - severity(a))
    .slice(0, MOST_CASES);
}

function sameAs(row: Row, ...columns: string[]): Selection {
  return {
    where: Object.fromEntries(
      ['loading', 'damage', 'froude', ...columns].map((column) => [column, (cell: Cell) => cell === row[column]]),
    ),
  };
}

export const envelopePart: Part = async (results) => {
  const cases = await worstCases(results, 'long_term');
  if (cases.length === 0) return [];
  const along = (response: string, ...columns: string[]): Curve[] =>
    cases.flatMap((rows) =>
      columns.map((column) => ({
        name: courseOf(rows[0]),
        points: pointsOf(
          rows.filter((row) => row.response === response),
          'x_m',
          column,
          1e-3,
        ),
      })),
    );
  const rule = (response: string): Curve[] => {
    const rows = cases[0].filter((row) => row.response === response && row.rule !== null);
    return rows.length === 0
      ? []
      : ['rule_hogging', 'rule_sagging'].map((column) => ({
          name: String(rows[0].rule),
          reference: true,
          points: pointsOf(rows, 'x_m', column, 1e-3),
        }));
  };
  // Shear changes its sign at midships, so its two sides are drawn by sign and not by hogging and sagging.
  const bySign = (curves: Curve[]): Curve[] =>
    curves.map((curve, n) => ({
      ...curve,
      points: curve.points.map(([x, y], i) => [x, (n % 2 === 0 ? Math.max : Math.min)(y, curves[n ^ 1].points[i][1])]),
    }));
  return [
    note(
      `Single amplitudes at probability ${Number(cases[0][0].probability).toExponential()} by ${cases[0][0].weighting}, for up to ${MOST_CASES} of the most severe cases. Vertical loads are corrected for hogging and sagging.`,
    ),
    grid(
      lineChart('Vertical wave bending moment', ALONG, 'MNm, hogging positive', [
        ...along('vbm', 'hogging', 'sagging'),
        ...rule('vbm'),
      ]),
      lineChart('With still water', ALONG, 'MNm, hogging positive', along('vbm', 'total_hogging', 'total_sagging')),
      lineChart(
        'Vertical wave shear force',
        ALONG,
        'MN',
        bySign([...along('vsf', 'hogging', 'sagging'), ...rule('vsf')]),
      ),
      lineChart('Horizontal bending moment', ALONG, 'MNm', along('hbm', 'value')),
      lineChart('Horizontal shear force', ALONG, 'MN', along('hsf', 'value')),
      lineChart('Torsion', ALONG, 'MNm', along('torsion', 'value')),
    ),
  ];
};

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

function waveAgainstHull(ship: ShipData, row: Row): Content {
  const loading = ship.loadings.find(({ name }) => name === row.loading)!;
  const [headingDeg, k] = [Number(row.heading_deg), (2 * Math.PI) / Number(row.wave_length_m)];
  const meanM = (xM: number): number => loading.draughtM + (xM - ship.lengthM / 2) * Math.tan(loading.trimRad);
  const xs = evenlySpaced(-0.08 * ship.lengthM, 1.08 * ship.lengthM, 161);
  const halfM = ship.rule.breadthM / 2;
  const sides: [string, number][] =
    sinDeg(headingDeg) === 0
      ? [['wave', 0]]
      : [
          ['wave at the port side', halfM],
          ['at the starboard side', -halfM],
        ];
  const waves = sides.map(([name, yM]) => ({
    name,
    points: xs.map((xM): Point => {
      const fromCrestM =
        (xM - Number(row.crest_x_m)) * cosDeg(headingDeg) + (yM - Number(row.crest_y_m)) * sinDeg(headingDeg);
      return [xM, meanM(xM) + Number(row.amplitude_m) * Math.cos(k * fromCrestM)];
    }),
  }));
  const still = { name: 'still water', reference: true, points: [xs[0], xs[160]].map((xM): Point => [xM, meanM(xM)]) };
  const hull = Plot.line(profileOf(ship), { stroke: INK, strokeWidth: 1, fill: '#e9edf2' });
  return lineChart(
    `Design wave for ${row.response}, heading ${shown(row.heading_deg)}°`,
    ALONG,
    'z (m), stretched',
    [...waves, still],
    { height: 220, marks: [hull] },
  );
}

export const designWavePart: Part = async (results) => {
  const [waves] = await worstCases(results, 'design_waves');
  if (!waves || !results.ship) return [];
  const numbers = ['heading_deg', 'omega_rad_s', 'wave_length_m', 'amplitude_m', 'phase_deg', 'crest_x_m', 'crest_y_m'];
  const rounded = (cell: Cell): string => shown(cell === null ? null : Number(Number(cell).toFixed(3)));
  const factors = await results.rows('load_combination', sameAs(waves[0], 'probability'));
  const matrix = waves.slice(0, 12).map((dominant) => [
    String(dominant.response),
    ...waves.slice(0, 12).map((other) => {
      const factor = factors.find(
        (row) =>
          row.dominant === dominant.response &&
          row.dominant_x_m === dominant.x_m &&
          row.response === other.response &&
          row.x_m === other.x_m,
      )?.factor;
      return typeof factor === 'number' ? (Math.abs(factor) < 0.005 ? 0 : factor).toFixed(2) : '–';
    }),
  ]);
  const drawn = waves.filter((row) => ['vbm', 'vsf', 'hbm', 'torsion'].includes(String(row.response)));
  return [
    table({
      title: `${courseOf(waves[0])}, at probability ${Number(waves[0].probability).toExponential()}`,
      columns: [
        'response',
        'x m',
        'value',
        'unit',
        'heading °',
        'ω rad/s',
        'λ m',
        'amplitude m',
        'phase °',
        'crest x m',
        'crest y m',
        'remark',
      ],
      rows: waves.map((row) => [
        ...[
          String(row.response),
          shown(row.x_m),
          shown(row.value),
          String(row.unit),
          ...numbers.map((column) => rounded(row[column])),
        ],
        Number(row.steepness) > 1 / 7 ? 'steeper than 1/7' : row.peak_at_edge ? 'peak at grid end' : '',
      ]),
    }),
    note("Each wave is drawn at the instant of its response's positive peak, against the hull at rest."),
    grid((drawn.length > 0 ? drawn : waves).slice(0, 4).map((row) => waveAgainstHull(results.ship!, row))),
    factors.length > 0 &&
      table({
        title: 'Load combination factors: each row is one design wave',
        columns: ['dominant', ...matrix.map(([name]) => name)],
        rows: matrix,
      }),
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
