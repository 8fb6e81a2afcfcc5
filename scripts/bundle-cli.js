// Bundles the command and its threads, since loading several hundred small modules is slow.
import { execFile } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';

const [MAIN, OUT] = ['coordinator/cli/main.ts', 'dist/cli'];
/** Bundles of their own, since they are large and seldom needed, or cannot run in strict mode. */
const LIBRARIES = {
  nats: 'nats',
  s3: '@aws-sdk/client-s3',
  plot: '@observablehq/plot',
  linkedom: 'linkedom',
  thrift: 'parquetjs-lite/gen-nodejs/parquet_types.js',
};
const SETTINGS = {
  bundle: true,
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
  external: ['bundle:*', '@napi-rs/nice', 'canvas'],
};

/** Leaves out the other commands, which load on demand. */
function onlyCommands(...names) {
  const leaveOut = ({ kind, importer, path }) =>
    kind === 'dynamic-import' && importer === resolve(MAIN) && !names.includes(basename(path, '.js'))
      ? { path, external: true }
      : null;
  return { name: 'only-commands', setup: ({ onResolve }) => onResolve({ filter: /^\.\// }, leaveOut) };
}

/** Leaves out the analyses' sections of the report, since even code that is never run takes time to read. */
const noSections = {
  name: 'no-sections',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\/report\/sections\.js$/ }, ({ path }) => ({ path, external: true })),
};

/** Writes the function that `boot/bundles.cjs` calls, in ASCII since that is quickest to read. */
async function bundle(name, entry, alias = {}, plugins = []) {
  const { outputFiles } = await build({
    ...SETTINGS,
    entryPoints: [entry],
    write: false,
    plugins,
    define: { 'import.meta.url': 'moduleUrl' },
    // Its plain JavaScript build: the native helper only speeds up long strings, and is slow to load.
    alias: { msgpackr: './node_modules/msgpackr/index.js', ...alias },
  });
  const code = outputFiles[0].text
    // A script with stored bytecode cannot import by itself.
    .replaceAll('await import(', 'await importModule(')
    .replace(/[\u0080-\uffff]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`);
  writeFileSync(
    `${OUT}/${name}.bundle.js`,
    `(function (module, exports, require, __dirname, moduleUrl, importModule) {${code}})`,
  );
}

rmSync(OUT, { recursive: true, force: true });
mkdirSync(OUT, { recursive: true });
writeFileSync(`${OUT}/package.json`, '{ "type": "commonjs" }\n');
for (const file of readdirSync('scripts/boot'))
  copyFileSync(`scripts/boot/${file}`, `${OUT}/${file.replace('.cjs', '.js')}`);

const libraries = Object.entries(LIBRARIES);
const apart = Object.fromEntries(libraries.map(([name, id]) => [id, `bundle:${name}`]));
const piscina = dirname(createRequire(import.meta.url).resolve('piscina'));
await Promise.all([
  bundle('program', MAIN, apart),
  bundle('plan', MAIN, apart, [onlyCommands('plan'), noSections]),
  bundle('thread', 'worker/runtime/thread.ts', apart),
  ...libraries.map(([name, id]) => bundle(name, id)),
  build({
    ...SETTINGS,
    entryPoints: [MAIN],
    outfile: `${OUT}/help.js`,
    plugins: [onlyCommands()],
    define: { 'import.meta.url': 'moduleUrl' },
    banner: { js: "const moduleUrl = require('node:url').pathToFileURL(__filename).href;" },
  }),
  // piscina looks for its worker.js beside itself.
  build({
    ...SETTINGS,
    outdir: OUT,
    entryPoints: { launcher: 'worker/kernels/program/launcher.ts', worker: join(piscina, 'worker.js') },
  }),
]);

// The first use of a command stores its bytecode.
const seasweep = (...args) => promisify(execFile)(process.execPath, [`${OUT}/main.js`, ...args]);
const results = mkdtempSync(join(tmpdir(), 'seasweep-build-'));
await Promise.all([
  seasweep('plan', 'sweeps/tanker-long-term.yaml'),
  seasweep('run', 'scripts/warm-up.yaml', '--threads', '1', '--no-report', '--out', results),
]).finally(() => rmSync(results, { recursive: true, force: true }));
