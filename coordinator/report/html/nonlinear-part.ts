import { groupBy } from '../../../shared/groups.js';
import { largest, smallest } from '../../../shared/numeric/arrays.js';
import type { Row } from '../../../shared/table/table.js';
import { ALONG, lineChart, type Curve, type Point } from './charts.js';
import { grid, note } from './markup.js';
import type { Part, Results } from './results.js';
import { thinned } from './rows.js';
import { byHeight, curvesOf, heightLabel, heightOf, mean } from './wave-heights.js';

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
      name: NAMES[response],
      reference: response === 'vbm_linear',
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
