import { lineChart, type Curve } from './charts.js';
import { grid, note } from './markup.js';
import { courseOf, pointsOf, type Part } from './results.js';
import { ALONG } from './ship-part.js';
import { MOST_CASES, worstCases } from './worst-cases.js';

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
