import { groupBy } from '../../../../shared/groups.js';
import { largest, smallest } from '../../../../shared/numeric/arrays.js';
import type { Row } from '../../../../shared/table/table.js';
import { ALONG, lineChart, type ChartCurve, type ChartPoint } from '../../../report/html/charts.js';
import { grid, note } from '../../../report/html/markup.js';
import type { ReportPart, ReportSection, Results } from '../../../report/html/results.js';
import { thinned } from '../../../report/html/rows.js';
import { shipDataOf } from '../../ship-part.js';
import { byHeight, curvesOf, heightLabel, heightOf, mean } from './wave-heights.js';

async function bendingRows(results: Results): Promise<Row[]> {
  const rows = await results.rows('extremes', { where: { response: (name) => String(name).startsWith('vbm') } });
  // A breach changes the still-water moment as it floods, which is no load of the waves.
  const unholed = new Set(rows.filter((row) => row.response === 'vbm_linear').map((row) => row.run));
  return rows.filter((row) => unholed.has(row.run));
}

const NAMES: Record<string, string> = { vbm: 'rigid hull', vbm_elastic: 'with whipping', vbm_linear: 'linear' };

/** For each response a curve of hogging and one of sagging, each point a mean over its rows. */
function bothSides(rows: Row[], points: (group: Row[]) => [number, Row[]][]): ChartCurve[] {
  return [...groupBy(rows, (row) => String(row.response))].flatMap(([response, group]) =>
    ['hogging', 'sagging'].map((side) => ({
      name: NAMES[response],
      reference: response === 'vbm_linear',
      points: points(group).map(([at, all]): ChartPoint => [at, mean(all, side) / 1000]),
    })),
  );
}

const nonlinearPart: ReportPart = async (results) => {
  const design = await results.rows('nonlinear_long_term');
  const rows = await bendingRows(results);
  if (design.length === 0 && !rows.some((row) => heightOf(row) > 0)) return [];
  const along = (group: Row[]): [number, Row[]][] => [...groupBy(group, (row) => Number(row.x_m))];
  const offM = (row: Row): number => Math.abs(Number(row.x_m) - (shipDataOf(results)?.lengthM ?? 0) / 2);
  const nearestM = smallest(rows.map(offM));
  const midshipsM = rows.find((row) => offM(row) === nearestM)?.x_m;
  const unit = 'MNm, hogging positive';
  return [
    note(
      "The waves' part of the vertical bending moment. Dashed lines are linear theory; in irregular seas each point is the mean of the runs' extremes.",
    ),
    grid(
      curvesOf(design).map(([name, ofCurve]) => {
        const linear = ofCurve.map((row) => ({
          ...row,
          response: 'vbm_linear',
          hogging: row.linear,
          sagging: -Number(row.linear),
        }));
        return lineChart(`Long-term values: ${name}`, ALONG, unit, bothSides([...ofCurve, ...linear], along));
      }),
      thinned(curvesOf(rows), 4).map(([name, ofCurve]) => {
        const highestM = largest(ofCurve.map(heightOf));
        return [
          lineChart(
            `Midships: ${name}`,
            heightLabel(ofCurve),
            unit,
            bothSides(
              ofCurve.filter((row) => row.x_m === midshipsM),
              byHeight,
            ),
          ),
          lineChart(
            'Along the hull, in the highest of those waves',
            ALONG,
            unit,
            bothSides(
              ofCurve.filter((row) => heightOf(row) === highestM),
              along,
            ),
          ),
        ];
      }),
    ),
  ];
};

export const NONLINEAR_SECTION: ReportSection = { heading: 'Nonlinear loads', part: nonlinearPart };
