// npm's `prepare`. For a global install from a git URL npm leaves out the build tools, so they are fetched here.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_config_(global|location|prefix|omit)$/i.test(name)),
);
const npm = (...args) => execFileSync(process.execPath, [process.env.npm_execpath, ...args], { env, stdio: 'inherit' });

if (!existsSync('node_modules/typescript')) npm('ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund');
npm('run', 'build');
