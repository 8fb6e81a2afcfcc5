// npm's `prepare`. For a global install from a git URL npm leaves out the build tools, so they are fetched here.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const STAMP = 'dist/cli/prepared';
const SOURCES = [
  'index.ts',
  'tsconfig.json',
  'package.json',
  'package-lock.json',
  'coordinator',
  'worker',
  'shared',
  'scripts',
];

const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_config_(global|location|prefix|omit)$/i.test(name)),
);
const npm = (...args) => execFileSync(process.execPath, [process.env.npm_execpath, ...args], { env, stdio: 'inherit' });

function changedMs(path) {
  const stats = statSync(path);
  const inside = stats.isDirectory() ? readdirSync(path).map((name) => changedMs(join(path, name))) : [];
  return Math.max(stats.mtimeMs, ...inside);
}

// An install from a git URL prepares twice.
if (existsSync(STAMP) && SOURCES.every((path) => changedMs(path) < changedMs(STAMP))) process.exit(0);
if (!existsSync('node_modules/typescript')) npm('ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund');
npm('run', 'build');
writeFileSync(STAMP, '');
