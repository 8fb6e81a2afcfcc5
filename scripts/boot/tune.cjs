// V8's settings. Bytecode holds only for the flags that made it: so Node's modules load before them, and ours after.
const { setFlagsFromString } = require('node:v8');

for (const name of ['assert', 'child_process', 'crypto', 'module', 'os', 'perf_hooks', 'tty', 'zlib'])
  require(`node:${name}`);

// By default garbage may grow to four times the live data, which on a long sweep is most of the memory.
setFlagsFromString('--heap-growing-percent=30');
// Optimising code that runs only for a moment is a seventh of a short run's time. Later V8s have a cheaper compiler.
if (parseInt(process.versions.v8) <= 11) setFlagsFromString('--interrupt-budget=600000');
