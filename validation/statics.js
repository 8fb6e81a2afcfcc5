import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import YAML from 'yaml';
import { groupBy, judged, peak, percent, plot, solve, table } from './tools.js';

/** Exact integration of Domnișoru's model: heading, largest moment in kNm, largest shear in kN. */
// prettier-ignore
const OBLIQUE = [[0, 375815, 13425], [15, 371491, 13151], [30, 355740, 12174], [45, 315590, 10180], [60, 200823, 6358], [75, 71784, 2379]];

export async function barges() {
  const rows = [];
  const compare = (name, ours, exact, limit = 0.005) =>
    rows.push([
      name,
      Number(ours.toPrecision(6)),
      exact,
      judged(name, Math.abs(ours / exact - 1), limit, (share) => percent(share, 2)),
    ]);
  const head = await solve('sweeps/barge-head-wave.yaml');
  const [loads, [position]] = [await head('girder_loads'), await head('equilibrium')];
  compare('Lupașcu: draught, m', position.draught_m, 4.878);
  compare('Lupașcu: moment, kNm', peak(loads.map((row) => row.vbm_kNm)), 403449);
  compare('Lupașcu: shear, kN', peak(loads.map((row) => row.vsf_kN)), 12675);
  compare('Lupașcu: deflection with shear, mm', peak(loads.map((row) => row.deflection_mm)), 111.5);
  const oblique = await solve('sweeps/barge-oblique-waves.yaml');
  const byHeading = groupBy(await oblique('girder_loads'), (row) => row.heading_deg);
  for (const [heading, moment, shear] of OBLIQUE) {
    compare(`Domnișoru, ${heading}°: moment, kNm`, peak(byHeading.get(heading).map((row) => row.vbm_kNm)), moment);
    compare(`Domnișoru, ${heading}°: shear, kN`, peak(byHeading.get(heading).map((row) => row.vsf_kN)), shear);
  }
  const rule = await oblique('rule_loads', (row) => row.rule === 'iacs-s11');
  for (const [column, exact] of [
    ['vbm_hog_kNm', 463560],
    ['vbm_sag_kNm', 456241],
    ['vsf_pos_kN', 12828],
  ]) {
    compare(`UR S11: ${column}`, peak(rule.map((row) => row[column])), exact, 0.001);
  }
  return `## Barges on frozen waves

The barge of Lupașcu (2018) on a wave of 7.92 m, and that of Domnișoru on oblique waves of 7.858 m. The oblique references are exact integrals of Domnișoru's model, since his own table moves a mean draught that symmetry holds fixed. The limit is 0.5%, and 0.1% for the rule.

${table(['Quantity', 'seasweep', 'Reference', 'Difference'], rows)}`;
}

export async function damagedTanker() {
  const read = await solve('sweeps/tanker-damaged.yaml');
  const moments = await read('rao', (row) => row.response === 'vbm' && Math.abs(row.x_m - 117) < 1e-6);
  const headings = [180, 135, 225, 90, 0];
  const peakOf = (own, damage, heading) =>
    peak(own.filter((row) => row.damage === damage && row.heading_deg === heading).map((row) => row.amplitude));
  const example = YAML.parse(readFileSync('sweeps/tanker-damaged.yaml', 'utf8'));
  const axes = { ...example.axes, heading: headings, omega: { from: 0.3, to: 1, step: 0.05 } };
  const byPanels = await solve({
    ...example,
    ship: resolve('sweeps', example.ship),
    solver: 'panel',
    axes,
    cuts: [117],
    tables: ['rao'],
  });
  const sloshing = await byPanels('rao', (row) => row.response === 'vbm');
  const cellOf = (damage, heading) => (own) =>
    (peakOf(own, damage, heading) / (damage === 'intact' ? 1000 : peakOf(own, 'intact', heading))).toFixed(
      damage === 'intact' ? 0 : 2,
    );
  const rows = (await read('equilibrium')).map(({ damage, draught_m, trim_deg, heel_deg }) => [
    ...[damage, ...[draught_m, trim_deg, heel_deg].map((value) => value.toFixed(2))],
    ...headings.map((heading) => [moments, sloshing].map(cellOf(damage, heading)).join(' / ')),
  ]);
  const shown = moments.filter((row) => ['intact', 'dc8'].includes(row.damage) && [180, 225].includes(row.heading_deg));
  return `## The damaged tanker

The peak of the midship wave bending moment, over the intact ship's at the same heading, for the damage cases of Mikulić (2016) on the example tanker. His hull and weights are not published, so only the trend compares. He found the peak at nearly the same frequency, a rise of up to 25% in bow seas for DC5 and DC8, and mostly a fall in following and beam seas. Each cell has strip theory, with frozen liquids, and then the panel method, where they slosh as his do. The intact row is in MNm/m.

${table(['Case', 'Draught, m', 'Trim, °', 'Heel, °', ...headings.map((heading) => `${heading}°`)], rows)}

DC8 (blue) and intact (orange).

${plot('damaged-tanker', { lines: shown.map((row) => ({ x: row.omega_rad_s, y: row.amplitude / 1000, panel: `heading ${row.heading_deg}°`, series: row.damage })), x: 'ω (rad/s)', y: 'MNm/m' })}`;
}
