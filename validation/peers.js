import { readFileSync } from 'node:fs';
import {
  complexGap,
  groupBy,
  judged,
  material,
  pairRows,
  percent,
  plot,
  publicShip,
  readCsv,
  relativeGap,
  rms,
  solve,
  table,
  unique,
} from './tools.js';

const axesOf = (rows) => ({
  froude: unique(rows.map((row) => row.froude)),
  heading: unique(rows.map((row) => row.heading_deg)),
  omega: unique(rows.map((row) => row.omega_rad_s)),
});

export async function against(reference, ship, keys = {}) {
  const cuts = unique(reference.flatMap((row) => row.x_m ?? []));
  const read = await solve({
    ship: { ...ship, roll_damping: 'none' },
    analysis: 'rao',
    ...keys,
    axes: axesOf(reference),
    cuts: cuts.length > 0 ? cuts : 3,
  });
  return pairRows(reference, await read('rao'));
}

const LATERAL = ['sway', 'roll', 'yaw', 'hsf', 'hbm', 'torsion'];
const LIMITS = { heave: 2, pitch: 2, vsf: 4, vbm: 4, sway: 4, roll: 4, yaw: 4, hsf: 6, hbm: 6, torsion: 6 };

export async function pdstrip() {
  const folder = 'reference/computed/full-hull';
  const ship = {
    length: 200,
    hull: { offsets: material(`${folder}/offsets.csv`) },
    load_axis_z: 11,
    loadings: { design: { weights: material(`${folder}/weights.csv`) } },
  };
  const reliable = (row) =>
    row.omega_e_rad_s >= 0.25 && !(LATERAL.includes(row.response) && Math.abs(row.omega_e_rad_s / 0.354 - 1) <= 0.1);
  const pairs = (await against(readCsv(`${folder}/rao_pdstrip.csv`), ship)).filter(reliable);
  const froudes = unique(pairs.map((row) => row.froude));
  const rows = [...groupBy(pairs, (row) => row.response)].map(([response, own]) => {
    const [atRest, ...atSpeed] = froudes.map((froude) => relativeGap(own.filter((row) => row.froude === froude)));
    const limit = LIMITS[response];
    return [
      response,
      limit ? judged(`PDSTRIP ${response}`, atRest, limit / 100) : percent(atRest),
      limit ? `${limit}%` : '',
      ...atSpeed.map((gap) => percent(gap)),
    ];
  });
  const shown = pairs.filter(
    (row) =>
      row.froude === 0 &&
      row.x_m === 100 &&
      ['vbm', 'hbm'].includes(row.response) &&
      [120, 150, 180].includes(row.heading_deg),
  );
  const point = (row, { amplitude }) => ({
    x: row.omega_rad_s,
    y: amplitude / 1000,
    panel: `heading ${row.heading_deg}°`,
    series: row.response,
  });
  return `## Motions and loads against PDSTRIP

A full-form ship of 200 m, computed by PDSTRIP (Söding and Bertram; eriove/pdstrip, commit bb895d4) without viscous damping. Each figure is the RMS of the complex difference over all headings, frequencies and cuts, divided by that response's peak. Left out are encounter frequencies under 0.25 rad/s, and lateral responses within 10% of the undamped roll resonance. At speed PDSTRIP solves diffraction at the wave frequency, which is another theory: those columns are differences, not errors.

${table(['Response', 'Fn 0', 'Limit', ...froudes.slice(1).map((froude) => `Fn ${froude}`)], rows)}

Midship bending at rest, vertical (orange) and horizontal (blue); the dots are PDSTRIP's.

${plot('pdstrip', { lines: shown.map((row) => point(row, row.ours)), dots: shown.map((row) => point(row, row)), x: 'ω (rad/s)', y: 'MNm/m' })}`;
}

/** Head seas at one speed from a VERES .re1 file, whose x points aft. */
function readVeres(speedMS) {
  const numbers = readFileSync(material('formats/veres/s175/input.re1'), 'utf8')
    .split('\n')
    .slice(9)
    .join(' ')
    .trim()
    .split(/\s+/)
    .map(Number);
  const take = (count) => numbers.splice(0, count);
  const [speeds, headings, frequencies, modes] = take(4);
  const rows = [];
  for (let s = 0; s < speeds; s++) {
    const [speed] = take(5);
    for (let h = 0; h < headings; h++) {
      const [heading] = take(1);
      for (let f = 0; f < frequencies; f++) {
        const [omega, ...values] = take(1 + 3 * modes);
        for (const [response, mode, scale] of Math.abs(speed - speedMS) < 0.01 && heading === 0
          ? [
              ['heave', 2, 1],
              ['pitch', 4, -180 / Math.PI],
            ]
          : []) {
          const [re, im] = [scale * values[3 * mode + 1], scale * values[3 * mode + 2]];
          const polar = { amplitude: Math.hypot(re, im), phase_deg: (Math.atan2(im, re) * 180) / Math.PI };
          rows.push({
            froude: speed / Math.sqrt(9.81 * 175),
            heading_deg: 180,
            omega_rad_s: omega,
            response,
            x_m: null,
            ...polar,
          });
        }
      }
    }
  }
  return rows;
}

export async function veres() {
  const pairs = await against(readVeres(10.28889), publicShip('s175'));
  const scale = (row) => (row.response === 'heave' ? 1 : (row.omega_rad_s ** 2 / 9.81) * (180 / Math.PI));
  const rows = [...groupBy(pairs, (row) => row.response)].map(([response, own]) => [
    response,
    judged(
      `VERES ${response}`,
      rms(own.map((row) => (row.ours.amplitude - row.amplitude) / scale(row))),
      0.03,
      (value) => value.toFixed(3),
    ),
    rms(own.map((row) => complexGap(row, row.ours) / scale(row))).toFixed(3),
  ]);
  const shown = pairs.filter((row) => row.omega_rad_s < 1.3);
  const point = (row, { amplitude }) => ({
    x: row.omega_rad_s,
    y: amplitude / scale(row),
    panel: row.response,
    series: row.response,
  });
  return `## Forward speed against VERES

The S175 in head seas at 20 knots, against ShipX VERES results published by T. I. Fossen (cybergalactic/MSS). Heave is per wave amplitude and pitch per wave slope. The limit on the amplitude is 0.03.

${table(['Response', 'RMS, amplitude', 'RMS, complex'], rows)}

${plot('veres', { lines: shown.map((row) => point(row, row.ours)), dots: shown.map((row) => point(row, row)), x: 'ω (rad/s)', y: 'per amplitude or slope' })}`;
}
