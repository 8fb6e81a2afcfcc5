import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { inProject, MAIN } from '../test/support/sandbox.js';
import { median, show } from './measure.js';

function wallMs(args) {
  const startMs = performance.now();
  if (spawnSync(process.execPath, args).status !== 0) throw new Error(`node ${args.join(' ')} failed`);
  return performance.now() - startMs;
}

/** Wall time over that of a bare start of Node, in turns with it. */
export function startUp() {
  const examples = readdirSync(inProject('sweeps')).filter((name) => name.endsWith('.yaml'));
  const commands = [
    ['--help', '--help'],
    ...examples.map((name) => [`plan ${name}`, 'plan', inProject(`sweeps/${name}`)]),
  ];
  for (const [name, ...args] of commands) {
    const turns = Array.from({ length: 11 }, () => [wallMs(['-e', '']), wallMs([MAIN, ...args])]);
    const [bareMs, ms] = [0, 1].map((n) => median(turns.map((turn) => turn[n])));
    show(name, { ms, 'bare ms': bareMs, ratio: ms / bareMs });
  }
}
