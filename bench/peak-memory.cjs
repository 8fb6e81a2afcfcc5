if (require('node:worker_threads').isMainThread)
  process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS));
