import * as Plot from '@observablehq/plot';
import { largest, smallest, sum } from '../../../shared/numeric/arrays.js';
import { caseLabel, seaLabel } from '../../analyses/wording.js';
import type { Row } from '../../store/table.js';
import { COLOURS, lineChart, type Curve, type Point } from './charts.js';
import { grid, note, type Content } from './markup.js';
import { groupBy, pointsOf, thinned, type Part, type Results } from './results.js';
import { ALONG } from './ship-part.js';

const MOST_CURVES = 6;
const HS_BINS = 8;

const heightOf = (row: Row): number => Number(row.hs_m ?? row.wave_height_m);
const heightLabel = (rows: Row[]): string =>
  rows[0].hs_m === null ? 'wave height (m)' : 'significant wave height (m)';
const mean = (rows: Row[], column: string): number => sum(rows.map((row) => Number(row[column]))) / rows.length;
const byHeight = (rows: Row[]): [number, Row[]][] => [...groupBy(rows, heightOf)].sort((a, b) => a[0] - b[0]);

/** Rows that differ only in the height of the waves, and in a sea's period. */
function curvesOf(rows: Row[]): [string, Row[]][] {
  const nameOf = ({ loading, damage, froude, heading_deg, wave_length_m }: Row): string =>
    caseLabel({ loading, damage, froude, heading_deg, wave_length_m });
  return thinned([...groupBy(rows, nameOf)], MOST_CURVES);
}

function capsizeCurves(rows: Row[]): Content {
  const groups = curvesOf(rows.filter((row) => row.runs));
  const shareOf = (own: Row[]): number => mean(own, 'lost') / mean(own, 'runs');
  const curves = groups.map(([name, own]) => ({
    name,
    points: byHeight(own).map(([at, all]): Point => [at, 100 * shareOf(all)]),
  }));
  const bars = groups.map(([, own], n) =>
    Plot.ruleX(own, {
      x: heightOf,
      y1: (row: Row) => 100 * Number(row.ci_low),
      y2: (row: Row) => 100 * Number(row.ci_high),
      stroke: COLOURS[n],
      strokeOpacity: 0.35,
      strokeWidth: 5,
    }),
  );
  return (
    groups.length > 0 &&
    lineChart('Probability of loss, with 95% intervals', heightLabel(rows), 'lost (%)', curves, {
      marks: bars,
      y: { domain: [0, 100] },
    })
  );
}

/** Where each breach has drawn its own sea. */
function drawnSeaCurves(runs: Row[]): Content {
  const stepM = largest(runs.map(heightOf)) / HS_BINS;
  const curves = thinned([...groupBy(runs, (row) => String(row.loading))], MOST_CURVES).map(([name, own]) => ({
    name,
    points: [...groupBy(own, (row) => Math.min(HS_BINS - 1, Math.floor(heightOf(row) / stepM)))]
      .sort((a, b) => a[0] - b[0])
      .map(([bin, all]): Point => [
        (bin + 0.5) * stepM,
        (100 * all.filter((row) => row.outcome !== 'survived').length) / all.length,
      ]),
  }));
  return lineChart('Share of runs lost, by the sea drawn', heightLabel(runs), 'lost (%)', curves, {
    y: { domain: [0, 100] },
  });
}

function timeCurves(rows: Row[], endS: number): Content {
  const nameOf = ({ t_s: _t, probability: _p, ...row }: Row): string => seaLabel(row);
  const curves = thinned([...groupBy(rows, nameOf)], MOST_CURVES).map(([name, own]) => {
    const steps = thinned(pointsOf(own, 't_s', 'probability', 100), 150);
    const points = steps.flatMap(([timeS, share], n): Point[] => [
      [timeS, steps[n - 1]?.[1] ?? 0],
      [timeS, share],
    ]);
    return { name, points: [[0, 0], ...points, [endS, steps.at(-1)![1]]] as Point[] };
  });
  return lineChart('Time to loss', 'time (s)', 'lost by then (%)', curves, { y: { domain: [0, 100] } });
}

export const capsizePart: Part = async (results) => {
  const all = await results.rows('capsize', { where: { damage: (name) => name === 'all' } });
  const where = all.length > 0 ? { damage: (name: unknown) => name === 'all' } : undefined;
  const rows = where ? all : await results.rows('capsize');
  if (!rows.some((row) => row.damage !== 'intact' || row.lost)) return [];
  const runs = await results.rows('runs', { columns: ['loading', 'hs_m', 'wave_height_m', 'outcome', 'simulated_s'] });
  const drawn = rows[0].hs_m === null && rows[0].wave_height_m === null;
  return [
    note(
      'A loss is a capsize or a sinking within the simulated time. No experiment on a damaged ship was at hand to validate these results.',
    ),
    grid(
      drawn ? runs.length > 0 && drawnSeaCurves(runs) : capsizeCurves(rows),
      timeCurves(await results.rows('time_to_loss', { where }), largest(runs.map((row) => Number(row.simulated_s)))),
    ),
  ];
};

async function bendingRows(results: Results): Promise<Row[]> {
  const rows = await results.rows('extremes', { where: { response: (name) => String(name).startsWith('vbm') } });
  // A breach changes the still-water moment as it floods, which is no load of the waves.
  const unholed = new Set(rows.filter((row) => row.response === 'vbm_linear').map((row) => row.run));
  return rows.filter((row) => unholed.has(row.run));
}

const NAMES: Record<string, string> = { vbm: 'rigid hull', vbm_elastic: 'with whipping', vbm_linear: 'linear' };

/** For each response a curve of hogging and one of sagging, each point a mean over its rows. */
function bothSides(rows: Row[], points: (own: Row[]) => [number, Row[]][]): Curve[] {
  return [...groupBy(rows, (row) => String(row.response))].flatMap(([response, own]) =>
    ['hogging', 'sagging'].map((side) => ({
      ...{ name: NAMES[response], reference: response === 'vbm_linear' },
      points: points(own).map(([at, all]): Point => [at, mean(all, side) / 1000]),
    })),
  );
}

export const nonlinearPart: Part = async (results) => {
  const design = await results.rows('nonlinear_long_term');
  const rows = await bendingRows(results);
  if (design.length === 0 && !rows.some((row) => heightOf(row) > 0)) return [];
  const along = (own: Row[]): [number, Row[]][] => [...groupBy(own, (row) => Number(row.x_m))];
  const offM = (row: Row): number => Math.abs(Number(row.x_m) - (results.ship?.lengthM ?? 0) / 2);
  const nearestM = smallest(rows.map(offM));
  const midshipsM = rows.find((row) => offM(row) === nearestM)?.x_m;
  const unit = 'MNm, hogging positive';
  return [
    note(
      "The waves' part of the vertical bending moment. Dashed lines are linear theory; in irregular seas each point is the mean of the runs' extremes.",
    ),
    grid(
      curvesOf(design).map(([name, own]) => {
        const linear = own.map((row) => ({
          ...row,
          response: 'vbm_linear',
          hogging: row.linear,
          sagging: -Number(row.linear),
        }));
        return lineChart(`Long-term values: ${name}`, ALONG, unit, bothSides([...own, ...linear], along));
      }),
      thinned(curvesOf(rows), 4).map(([name, own]) => {
        const highestM = largest(own.map(heightOf));
        return [
          lineChart(
            `Midships: ${name}`,
            heightLabel(own),
            unit,
            bothSides(
              own.filter((row) => row.x_m === midshipsM),
              byHeight,
            ),
          ),
          lineChart(
            'Along the hull, in the highest of those waves',
            ALONG,
            unit,
            bothSides(
              own.filter((row) => heightOf(row) === highestM),
              along,
            ),
          ),
        ];
      }),
    ),
  ];
};
