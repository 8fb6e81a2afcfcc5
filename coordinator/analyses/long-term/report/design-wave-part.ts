import * as Plot from '@observablehq/plot';
import { cosDeg, sinDeg } from '../../../../shared/conventions.js';
import { evenlySpaced } from '../../../../shared/numeric/arrays.js';
import { PLAUSIBLE_FACTOR } from '../../../../worker/index.js';
import type { ShipData } from '../../ship-data.js';
import type { Row } from '../../../../shared/table/table.js';
import { ALONG, INK, lineChart, type ChartPoint } from '../../../report/html/charts.js';
import { grid, markup, note, table, type Content } from '../../../report/html/markup.js';
import type { ReportPart } from '../../../report/html/results.js';
import { courseOf, rounded, sameAs, shown } from '../../../report/html/rows.js';
import { profileOf, shipDataOf } from '../../ship-part.js';
import { worstCases } from './worst-cases.js';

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
    points: xs.map((xM): ChartPoint => {
      const fromCrestM =
        (xM - Number(row.crest_x_m)) * cosDeg(headingDeg) + (yM - Number(row.crest_y_m)) * sinDeg(headingDeg);
      return [xM, meanM(xM) + Number(row.amplitude_m) * Math.cos(k * fromCrestM)];
    }),
  }));
  const still = {
    name: 'still water',
    reference: true,
    points: [xs[0], xs[160]].map((xM): ChartPoint => [xM, meanM(xM)]),
  };
  const hull = Plot.line(profileOf(ship), { stroke: INK, strokeWidth: 1, fill: '#e9edf2' });
  return lineChart(
    `Design wave for ${row.response}, heading ${shown(row.heading_deg)}°`,
    ALONG,
    'z (m), stretched',
    [...waves, still],
    { height: 220, marks: [hull] },
  );
}

export const designWavePart: ReportPart = async (results) => {
  const [waves] = await worstCases(results, 'design_waves');
  if (!waves) return [];
  const ship = shipDataOf(results);
  const numbers = ['heading_deg', 'omega_rad_s', 'wave_length_m', 'amplitude_m', 'phase_deg', 'crest_x_m', 'crest_y_m'];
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
    ship && note("Each wave is drawn at the instant of its response's positive peak, against the hull at rest."),
    ship && grid((drawn.length > 0 ? drawn : waves).slice(0, 4).map((row) => waveAgainstHull(ship, row))),
    factors.length > 0 &&
      table({
        title: 'Load combination factors: each row is one design wave',
        columns: ['dominant', ...matrix.map(([name]) => name)],
        rows: matrix,
      }),
    matrix.some(([, ...cells]) => cells.some((cell) => Math.abs(Number(cell)) > PLAUSIBLE_FACTOR)) &&
      markup`<p class="warning">A factor beyond ±${PLAUSIBLE_FACTOR} puts a response far past its own long-term value. A regular wave at a narrow resonance, such as that of roll, does so where no real sea would: do not take such a row as a load case.</p>`,
  ];
};
