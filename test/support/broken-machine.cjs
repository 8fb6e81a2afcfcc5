// Preloaded into a worker, it makes every task of every kernel throw.
if (!require('node:worker_threads').isMainThread) {
  const { isFinite } = Number;
  Number.isFinite = (value) => {
    if (/encodeFinite|isFinite/.test(new Error().stack.split('\n')[2])) throw new Error('this machine is broken');
    return isFinite(value);
  };
}
