import { copyFileSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { inProject, manifestOf } from '../test/support/sandbox.js';
import { median, show, timed, timedCommand } from './measure.js';

async function pdstrip(box) {
  const workload = resolve(process.env.SEASWEEP_REFERENCE ?? '../shared', 'reference/pdstrip-workload');
  for (const name of ['pdstrip.inp', 'geomet.out']) copyFileSync(resolve(workload, name), box.path(name));
  const { cpuS } = await timed(box, resolve(process.env.PDSTRIP));
  // It exits with 0 even when it rejects its input.
  if (readFileSync(box.path('pdstrip.out'), 'latin1').split('Rotation/k').length !== 3121)
    throw new Error('PDSTRIP did not solve 3,120 cases');
  return cpuS;
}

/** 3,120 cases with 40 cuts, beside the PDSTRIP program that `PDSTRIP` names. */
export async function strip(box) {
  const file = (name) => inProject(`test/data/full-hull/${name}.csv`);
  const sweepAt = (froude) =>
    box.write('strip.yaml', {
      ship: {
        length: 200,
        hull: { offsets: file('offsets') },
        roll_damping: 'none',
        loadings: { design: { weights: file('weights') } },
      },
      analysis: 'rao',
      axes: {
        froude,
        heading: { from: 0, to: 180, step: 15 },
        omega: { from: 0.2, to: 1.38, step: 0.02 },
      },
      cuts: Array.from({ length: 40 }, (_, i) => 2.5 + 5 * i),
    });
  const runAt = (froude, out) => timedCommand(box, 'run', sweepAt(froude), '--threads', 1, '--no-report', '--out', out);
  const [runs, peer] = [[], []];
  for (let n = 0; n < 5; n++) {
    const run = await runAt([0, 0.05, 0.1, 0.15], `strip-${n}`);
    runs.push({
      ...run,
      solverS: manifestOf(box.path(`strip-${n}`)).timings.stages.reduce((total, stage) => total + stage.compute_s, 0),
    });
    if (process.env.PDSTRIP) peer.push(await pdstrip(box));
  }
  const [cpuS, solverS, peakMB] = ['cpuS', 'solverS', 'peakMB'].map((key) => median(runs.map((run) => run[key])));
  show('strip workload', { 'command CPU s': cpuS, 'solver s': solverS, 'peak MB': peakMB });
  const tenfold = await runAt({ from: 0, to: 0.15, count: 40 }, 'tenfold');
  show('ten times the cases', { 'command CPU s': tenfold.cpuS, 'peak MB': tenfold.peakMB });
  if (peer.length === 0) return console.log('Name a PDSTRIP program in PDSTRIP to compare with it.');
  show('PDSTRIP', {
    'CPU s': median(peer),
    'times the command': median(peer) / cpuS,
    'times the solver': median(peer) / solverS,
  });
}
