import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { wigley3 } from '../test/support/hulls.js';
import { show, timed, timedCommand } from './measure.js';

const reference = (path) => resolve(process.env.SEASWEEP_REFERENCE ?? '../shared', 'reference', path);
const run = (box, sweep) =>
  timedCommand(box, 'run', box.write('sweep.yaml', sweep), '--threads', 1, '--no-report', '--out', box.path());

/** The prototype's waves, and the head waves that meet her at its two lowest frequencies of forced motion. */
const RATIOS = [0.5, 0.592, 0.75, 0.85, 0.907, 1, 1.05, 1.108, 1.25, 1.3, 1.384, 1.5, 1.75, 2, 2.367, 3, 4.5];

/**
 * Wigley III at three speeds with her loads and added resistance, beside the method's prototype in NumPy. That has heave
 * and pitch alone; our table of coefficients also takes a solve for sway, roll and yaw.
 */
async function besidePrototype(box) {
  const sweep = {
    ship: { ...wigley3((name, text) => box.write(name, text)), roll_damping: 'none' },
    analysis: 'rao',
    solver: 'rankine',
    axes: { froude: [0.2, 0.3, 0.4], heading: 180, wave_length_ratio: RATIOS },
    cuts: [60],
  };
  const ours = await run(box, { ...sweep, tables: ['rao', 'mean_drift'] });
  const lateral = await run(box, { ...sweep, tables: ['rao', 'mean_drift', 'coefficients'] });
  mkdirSync(box.path('prototype'));
  const theirs = await timed(box, 'env', [
    ...['OMP_NUM_THREADS=1', 'OPENBLAS_NUM_THREADS=1', process.env.SCIPY_PYTHON ?? 'python3'],
    ...[reference('computed/wigley3-rankine/prototype.py'), box.path('prototype')],
  ]);
  show('Wigley III', {
    'CPU s': ours.cpuS,
    prototype: theirs.cpuS,
    'times as fast': theirs.cpuS / ours.cpuS,
    'with all six modes': theirs.cpuS / lateral.cpuS,
  });
}

export async function rankine(box) {
  await besidePrototype(box);
  for (const solver of ['strip', 'panel', 'rankine']) {
    const { cpuS, peakMB } = await run(box, {
      ship: reference('public/hulls/kcs/ship.yaml'),
      analysis: 'long-term',
      solver,
      axes: { froude: 0.15, sea_state: 'iacs-rec34-rev1' },
    });
    show(`KCS in the North Atlantic by ${solver}`, { 'CPU s': cpuS, MB: peakMB });
  }
}
