import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import YAML from 'yaml';
import { inProject } from '../test/support/sandbox.js';

const read = (path) => YAML.parse(readFileSync(path, 'utf8'));

/** An example sweep that can be written anywhere. */
export function example(name, changes = {}) {
  const sweep = read(inProject(`sweeps/${name}.yaml`));
  return { ...sweep, ship: inProject(`sweeps/${sweep.ship}`), ...changes, axes: { ...sweep.axes, ...changes.axes } };
}

/** The example tanker's hull in some loadings, at 8 speeds and 24 headings in the North Atlantic, with 21 cuts. */
export function longTermStudy(count, tables) {
  const path = inProject('sweeps/ships/tanker/ship.yaml');
  const { length, hull, bilge_keels } = read(path);
  const loadings = Array.from({ length: count }, (_, n) => [`l${n}`, { draught: 8 + (7 * (n + 1)) / count, kg: 11 }]);
  return {
    ship: {
      length,
      hull: { offsets: join(dirname(path), hull.offsets) },
      bilge_keels,
      loadings: Object.fromEntries(loadings),
    },
    analysis: 'long-term',
    axes: {
      speed_knots: { from: 0, to: 14, step: 2 },
      heading: { from: 0, to: 345, step: 15 },
      sea_state: 'iacs-rec34-rev1',
    },
    cuts: 21,
    tables,
  };
}
