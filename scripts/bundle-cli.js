// Bundles the command and its threads: loading several hundred small modules was a fifth of a short run's time.
import { rmSync } from 'node:fs';
import { build } from 'esbuild';

rmSync('dist/cli', { recursive: true, force: true });
await build({
  entryPoints: {
    main: 'coordinator/cli/main.ts',
    thread: 'worker/runtime/thread.ts',
    launcher: 'worker/kernels/program/launcher.ts',
  },
  ...{
    outdir: 'dist/cli',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    logLevel: 'warning',
  },
  // These find files of their own at run time, or are large and seldom needed.
  external: ['piscina', 'nats', '@observablehq/plot', 'linkedom', 'write-excel-file'],
  // Its plain JavaScript build: the native helper only speeds up long strings, and is slow to load.
  alias: { msgpackr: './node_modules/msgpackr/index.js' },
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
});
