import { groupBy } from '../../../shared/groups.js';
import { largest, smallest } from '../../../shared/numeric/arrays.js';
import type { Row } from '../../../shared/table/table.js';
import { ALONG, lineChart, type Curve, type Point } from './charts.js';
import { grid, note } from './markup.js';
import type { Part } from './results.js';
import { courseOf, pointsOf, thinned } from './rows.js';

const MOST_CASES = 9;

/** For each condition, the greatest and least value at each cut over all its waves. */
function envelopes(rows: Row[], x: string, column: string, scale = 1e-3): Curve[] {
  const known = rows.filter((row) => row[column] !== null);
  if (!known.some((row) => Math.abs(Number(row[column])) > 1e-3)) return [];
  return thinned([...groupBy(known, courseOf)], MOST_CASES).flatMap(([name, own]) => {
    const cuts = thinned([...groupBy(own, (row) => Number(row[x]))], 201);
    return [largest, smallest].map((extreme) => ({
      name,
      points: cuts.map(([at, all]): Point => [at, scale * extreme(all.map((row) => Number(row[column])))]),
    }));
  });
}

export const staticsPart: Part = async (results) => {
  if (results.manifest.analysis !== 'quasi-static') return [];
  const [loads, across, gz, rules] = await Promise.all(
    ['girder_loads', 'transverse_loads', 'gz', 'rule_loads'].map((name) => results.rows(name)),
  );
  if (loads.length + gz.length === 0) return [];
  const own = rules.filter((row) => row.rule === rules[0].rule && row.loading === rules[0].loading);
  const rule = (...columns: string[]): Curve[] =>
    own.length === 0
      ? []
      : columns.map((column) => ({
          name: String(own[0].rule),
          reference: true,
          points: pointsOf(own, 'x_m', column, 1e-3),
        }));
  const levers = thinned([...groupBy(gz, courseOf)], MOST_CASES).map(([name, rows]) => ({
    name,
    points: pointsOf(
      rows.filter((row) => row.opening === null),
      'heel_deg',
      'gz_m',
    ).sort((a, b) => a[0] - b[0]),
  }));
  return [
    note(
      'Each pair of curves bounds one condition over all its waves. GZ curves are in still water, free to trim, and end where an unprotected opening goes under.',
    ),
    grid(
      lineChart(
        'Vertical bending moment, still water and wave',
        ALONG,
        'MNm, hogging positive',
        envelopes(loads, 'x_m', 'vbm_kNm'),
      ),
      lineChart("The wave's part", ALONG, 'MNm, hogging positive', [
        ...envelopes(loads, 'x_m', 'vbm_wave_kNm'),
        ...rule('vbm_hog_kNm', 'vbm_sag_kNm'),
      ]),
      lineChart('Vertical shear force, still water and wave', ALONG, 'MN', envelopes(loads, 'x_m', 'vsf_kN')),
      lineChart("The wave's part", ALONG, 'MN', [
        ...envelopes(loads, 'x_m', 'vsf_wave_kN'),
        ...rule('vsf_pos_kN', 'vsf_neg_kN'),
      ]),
      lineChart('Horizontal bending moment', ALONG, 'MNm', envelopes(loads, 'x_m', 'hbm_kNm')),
      lineChart('Torsion', ALONG, 'MNm', envelopes(loads, 'x_m', 'torsion_kNm')),
      lineChart('Deflection', ALONG, 'mm, up', envelopes(loads, 'x_m', 'deflection_mm', 1)),
      lineChart('Deck stress', ALONG, 'MPa, tension positive', envelopes(loads, 'x_m', 'stress_deck_mpa', 1)),
      lineChart(
        'Transverse bending moment in beam seas',
        'y, to port (m)',
        'MNm',
        envelopes(across, 'y_m', 'moment_kNm'),
      ),
      lineChart('Righting lever', 'heel to starboard (°)', 'GZ (m)', levers),
    ),
  ];
};
