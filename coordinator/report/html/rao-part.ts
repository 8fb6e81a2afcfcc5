import { largest } from '../../../shared/numeric/arrays.js';
import { SECTION_LOADS } from '../../../shared/responses.js';
import { caseLabel, figure } from '../../analyses/wording.js';
import type { Row } from '../../store/table.js';
import { COLOURS, polarChart, type Point } from './charts.js';
import { embed, grid, markup, note } from './markup.js';
import type { RaoCurves } from './rao-viewer.js';
import { groupBy, thinned, type Part, type Results } from './results.js';

const MOST_HEADINGS = 25;
const MOST_FREQUENCIES = 200;
const MOST_CASES = 24;

/** The motions, the named responses, and the section loads at the cut nearest midships. */
async function readCurves(results: Results): Promise<Row[]> {
  const isLoad = (name: unknown): boolean => (SECTION_LOADS as readonly unknown[]).includes(name);
  const cuts = await results.rows('rao', { columns: ['response', 'x_m'], where: { response: isLoad }, groups: 1 });
  const offM = (xM: unknown): number => Math.abs(Number(xM) - results.lengthM() / 2);
  // Imported loads may each have cuts of their own.
  const midshipsM = new Map(
    [...groupBy(cuts, (row) => row.response)].map(([name, own]) => [
      name,
      own.reduce((best, row) => (offM(row.x_m) < offM(best.x_m) ? row : best)).x_m,
    ]),
  );
  const columns = [
    'loading',
    'damage',
    'froude',
    'wave_height_m',
    'heading_deg',
    'omega_rad_s',
    'response',
    'x_m',
    'amplitude',
    'unit',
  ];
  const drawnM = new Set(midshipsM.values());
  const near = await results.rows('rao', { columns, where: { x_m: (xM) => drawnM.has(xM), response: isLoad } });
  const loads = near.filter((row) => row.x_m === midshipsM.get(row.response));
  return [
    ...(await results.rows('rao', { columns, where: { response: (name) => name !== 'wave' && !isLoad(name) } })),
    ...loads,
  ];
}

export const raoPart: Part = async (results) => {
  if (!results.manifest.tables.rao) return [];
  const rows = await readCurves(results);
  const byKey = groupBy(rows, (row) => `${row.loading}\0${row.damage}\0${row.froude}\0${row.wave_height_m}`);
  // Where a large table was cut short, the last cases lack their motions or their loads, wholly or in part.
  const countOf = (own: Row[], name: string): number => own.filter((row) => row.response === name).length;
  const whole = [...byKey.values()].filter(
    (own, n) => n === 0 || !results.shortened.has('rao') || countOf(own, 'heave') === countOf(own, 'vbm'),
  );
  const cases = thinned(whole, MOST_CASES);
  const headings = thinned(
    [...new Set(rows.map((row) => Number(row.heading_deg)))].sort((a, b) => a - b),
    MOST_HEADINGS,
  );
  const nameOf = (row: Row): string =>
    row.x_m === null ? String(row.response) : `${row.response} at x = ${figure(Number(row.x_m))} m`;
  const responses = [...groupBy(cases[0], (row) => row.response).values()].map(([row]) => ({
    key: row.response,
    name: nameOf(row),
    unit: String(row.unit),
  }));

  const data: RaoCurves = { colours: COLOURS, responses, headings, cases: [] };
  for (const own of cases) {
    const { loading, damage, froude, wave_height_m } = own[0];
    const byHeading = groupBy(own, (row) => row.heading_deg);
    const curves = headings.map((headingDeg) => {
      const byResponse = groupBy(byHeading.get(headingDeg) ?? [], (row) => row.response);
      const column = (key: unknown, name: string): number[] =>
        thinned(byResponse.get(key as string) ?? [], MOST_FREQUENCIES).map((row) =>
          Number(Number(row[name]).toPrecision(4)),
        );
      return {
        omegas: column(responses[0].key, 'omega_rad_s'),
        amplitudes: responses.map(({ key }) => column(key, 'amplitude').map((value) => (value < 1e-9 ? 0 : value))),
      };
    });
    data.cases.push({
      condition: caseLabel({ loading, damage, wave_height_m }),
      speed: `Fn ${figure(Number(froude))}`,
      curves,
    });
  }

  const polars = ['heave', 'roll', 'pitch', 'vbm', 'hbm', 'torsion'].map((key) => {
    const r = responses.findIndex((response) => response.key === key);
    if (r < 0) return null;
    const peaks = ({ curves }: RaoCurves['cases'][number]): Point[] =>
      curves.map(({ amplitudes }, h) => [headings[h], Math.max(0, largest(amplitudes[r]))]);
    return polarChart(
      `Peak of ${responses[r].name} (${responses[r].unit})`,
      thinned(data.cases, 4).map((own) => ({ name: `${own.condition}, ${own.speed}`, points: peaks(own) })),
    );
  });
  const choices = ['response', 'condition', 'speed', 'heading'].map(
    (name) => markup`<label>${name} <select id="rao-${name}"></select></label>`,
  );
  return [
    markup`<p>${choices}</p><figure class="wide"><svg id="rao-chart" viewBox="0 0 1020 340" role="img" aria-label="Response amplitude operator"></svg><div class="legend" id="rao-legend"></div></figure>`,
    embed('rao-data', data),
    (byKey.size > cases.length || results.shortened.has('rao')) &&
      note(`Only ${cases.length} cases are shown; the table rao has them all.`),
    polars.some(Boolean) && [
      note('In the polar plots the bow points up, and each value lies on the side that its waves come from.'),
      grid(polars),
    ],
  ];
};
