#!/usr/bin/env node
const [command, ...rest] = process.argv.slice(2);

if ([command ?? '-h', ...rest.slice(0, 1)].some((word) => ['-h', '--help', '-V', '--version'].includes(word))) {
  require('./help.js');
} else {
  require('./tune.js');
  const { compile, run, storeBytecode } = require('./bundles.js');
  const use = command === 'plan' ? 'plan' : 'run';
  const program = compile('program', use);
  process.on('exit', (code) => code === 0 && command === use && storeBytecode(program, use));
  run('program', program);
}
