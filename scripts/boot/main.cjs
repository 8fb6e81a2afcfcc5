#!/usr/bin/env node
const [command = '--help', next] = process.argv.slice(2);

if ([command, next].some((word) => ['-h', '--help', '-V', '--version'].includes(word))) {
  require('./help.js');
} else {
  const name = command === 'plan' ? 'plan' : 'program';
  // Bytecode holds only for the flags that made it: so Node's modules load before V8's flags are set, and ours after.
  const { setFlagsFromString } = require('node:v8');
  for (const module of ['child_process', 'crypto', 'module', 'zlib']) require(`node:${module}`);
  for (const module of name === 'plan' ? [] : ['assert', 'os', 'perf_hooks']) require(`node:${module}`);
  // By default garbage may grow to four times the live data, which on a long sweep is most of the memory.
  setFlagsFromString('--heap-growing-percent=30');
  // With so little room, marking in steps would begin anew for every few megabytes of a table that pass through.
  setFlagsFromString('--no-incremental-marking');
  // Optimising code that runs only for a moment is a seventh of a short run's time. Later V8s have a cheaper compiler.
  if (parseInt(process.versions.v8) <= 11) setFlagsFromString('--interrupt-budget=600000');

  const { compile, run, storeBytecode } = require('./bundles.js');
  const script = compile(name);
  const others = { plan: [], run: ['thread', 'thrift', 'nats', 'plot', 'linkedom'] }[command];
  if (Array.isArray(others)) process.on('exit', (code) => code === 0 && storeBytecode(name, script, others));
  run(name, script);
}
