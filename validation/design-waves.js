// Whether design waves could exist, and what they do to the other responses.
import { resolve } from 'node:path';
import { judged, peak, percent, publicShip, solve, table } from './tools.js';

const LOADS = ['axial', 'hsf', 'vsf', 'torsion', 'vbm', 'hbm'];
const SHIPS = [
  ['KVLCC2', () => publicShip('kvlcc2'), 'iacs-rec34-rev1'],
  ['DTC', () => publicShip('dtc'), 'iacs-rec34-rev1'],
  ['example tanker', () => resolve('sweeps/ships/tanker/ship.yaml'), 'iacs-rec34-rev1'],
  ['example container ship', () => resolve('sweeps/ships/container/ship.yaml'), 'iacs-rec34-rev2'],
];

export async function designWaves() {
  const rows = [];
  for (const [name, ship, sea_state] of SHIPS) {
    let out;
    for (const method of ['peak', 'governing', 'conditioned']) {
      const tables = ['design_waves', 'load_combination'];
      const sweep = { ship: ship(), analysis: 'long-term', solver: 'panel', design_waves: { method }, tables };
      const read = await solve({ ...sweep, axes: { speed_knots: [0, 5], sea_state } }, out);
      const waves = await read('design_waves', (row) => LOADS.includes(row.response));
      const factor = peak(
        (await read('load_combination', (row) => LOADS.includes(row.dominant))).map((row) => row.factor),
      );
      const steepness = peak(waves.map((wave) => wave.steepness));
      const shown = [(value) => `1/${(1 / value).toFixed(1)}`, (value) => value.toFixed(2)];
      const cells = [steepness, factor].map((value, n) =>
        method === 'peak'
          ? shown[n](value)
          : judged(`${name}, ${method} design waves`, value, [1 / 7, 1.2][n], shown[n]),
      );
      const share = Math.min(...waves.flatMap((wave) => (wave.probability === 1e-8 ? wave.heading_share : [])));
      rows.push([name, method, ...cells, percent(share)]);
      out = read.out;
    }
  }
  return `## Design waves

The waves of all six section loads at 10⁻⁸ and 10⁻², by the panel method, in every loading at 0 and 5 knots. A wave may be no steeper than 1/7, and put no motion or load at any cut over 1.2 times its own long-term value; \`peak\` is not held to that. The last column is the least share of the exceedance at 10⁻⁸ that a wave's heading has, of twelve.

${table(['Ship', 'Method', 'Steepest wave', 'Largest factor', "Least heading's share"], rows)}`;
}
