import { inProject } from '../test/support/sandbox.js';
import { show, timedCommand } from './measure.js';

/** The sweep of `npm start` on one thread, its report, and ten times its speeds; then `plan` on a very large sweep. */
export async function longTerm(box) {
  const ship = inProject('sweeps/ships/tanker/ship.yaml');
  const figures = ({ cpuS, peakMB }) => ({ 'CPU s': cpuS, MB: peakMB });
  const run = (sweep, out) => timedCommand(box, 'run', sweep, '--threads', 1, '--no-report', '--out', out);
  const sweep = inProject('sweeps/tanker-long-term.yaml');
  show('npm start without its report', figures(await run(sweep, 'example')));
  show('its report', figures(await timedCommand(box, 'report', 'example')));
  for (const count of [2, 20]) {
    const axes = { loading: 'full', froude: { from: 0, to: 0.15, count }, sea_state: 'iacs-rec34-rev1' };
    const sized = box.write('sized.yaml', { ship, analysis: 'long-term', axes });
    show(`long term at ${count} speeds`, figures(await run(sized, box.path())));
  }
  const axes = {
    loading: 'full',
    froude: { from: 0, to: 0.3, count: 100 },
    heading: { from: 0, to: 356.4, count: 100 },
    omega: { from: 0.2, to: 2, count: 1000 },
  };
  show(
    'plan of ten million cases',
    figures(await timedCommand(box, 'plan', box.write('large.yaml', { ship, analysis: 'rao', axes }))),
  );
}
