import { readFileSync } from 'node:fs';
import YAML from 'yaml';
import { inProject } from '../test/support/sandbox.js';
import { show, timedCommand } from './measure.js';

/** On both sides at 50 frames of the tanker's holds: the bottom, the side, the inner side and the deck. */
export function detailTable() {
  const rows = [];
  for (let frame = 0; frame < 50; frame++) {
    for (let n = 0; n < 100; n++) {
      const [x, side, along] = [71 + 2.4 * frame, n % 2 ? -1 : 1, (n >> 1) % 10];
      const [y, z] = [
        [1 + 1.8 * along, 0],
        [20, 2.5 + 0.85 * along],
        [20, 11 + 0.85 * along],
        [17.5, 3 + 1.7 * along],
        [1 + 1.8 * along, 20],
      ][Math.floor(n / 20)];
      const [pair, wing] = [`${5 - Math.floor((x - 70) / 30)}${side > 0 ? 'p' : 's'}`, n < 60];
      const factors = [3.3e-6 * (z - 9), -1.1e-6 * side * y, wing ? 0.4 : 0, -0.4];
      rows.push([`d${rows.length}`, x, side * y, z, ...factors, `${wing || y > 17.5 ? 'wbt' : 'ct'}${pair}`, 'F', 0.2]);
    }
  }
  return ['name,x,y,z,vbm,hbm,pressure,tank_pressure,tank,curve,corrosive_share', ...rows].join('\n');
}

/** The sweep of `npm start` on one thread, without and with 5,000 details. */
export async function fatigue(box) {
  const example = YAML.parse(readFileSync(inProject('sweeps/tanker-long-term.yaml'), 'utf8'));
  const details = box.write('details.csv', detailTable());
  for (const solver of ['panel', 'strip']) {
    const sweep = { ...example, solver, ship: inProject('sweeps/ships/tanker/ship.yaml') };
    const run = (changes) =>
      timedCommand(box, 'run', box.write('sweep.yaml', { ...sweep, ...changes }), '--threads', 1, '--out', box.path());
    const [without, withThem] = [await run({}), await run({ fatigue: { details } })];
    show(`5,000 details, ${solver}`, {
      'CPU s without': without.cpuS,
      'CPU s with': withThem.cpuS,
      ratio: withThem.cpuS / without.cpuS,
      MB: withThem.peakMB,
    });
  }
}
