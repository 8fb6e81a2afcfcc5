import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  closeSync,
  openSync,
  readSync,
  writeSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import YAML from 'yaml';
import { findServer } from './find-server.js';

export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const MAIN = inProject('dist/cli/main.js');
export const PROBE_KERNEL = inProject('test/support/probe-kernel.mjs');
/** The environment of a worker on which every task throws. */
export const BROKEN = { NODE_OPTIONS: `--require ${JSON.stringify(inProject('test/support/broken-machine.cjs'))}` };

export async function until(condition, what = String(condition), mostMs = 60_000) {
  for (const deadline = Date.now() + mostMs; Date.now() < deadline; await sleep(20)) {
    const value = await condition();
    if (value) return value;
  }
  throw new Error(`timed out waiting for ${what}`);
}

export async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

export const manifestOf = (out) => JSON.parse(readFileSync(join(out, 'manifest.json'), 'utf8'));

export function statusOf(out) {
  return existsSync(join(out, 'status.json'))
    ? JSON.parse(readFileSync(join(out, 'status.json'), 'utf8'))
    : { workers: [] };
}

/** A hash of each table's very bytes. */
export function fingerprints(out) {
  const hashOf = (table) => {
    const hash = createHash('sha256');
    for (const part of readdirSync(join(out, table)).sort()) hash.update(readFileSync(join(out, table, part)));
    return hash.digest('hex');
  };
  return Object.fromEntries(Object.keys(manifestOf(out).tables).map((table) => [table, hashOf(table)]));
}

export const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath ?? entry.path, entry.name))
    .sort();

/** In place, so that a process which has the file open sees it. */
export function flipBits(path, at, mask = 1) {
  const [file, byte] = [openSync(path, 'r+'), Buffer.alloc(1)];
  readSync(file, byte, 0, 1, at);
  writeSync(file, Buffer.of(byte[0] ^ mask), 0, 1, at);
  closeSync(file);
}

/** A temporary folder, and the processes started for it. All servers listen on loopback. */
export class Sandbox {
  folder = mkdtempSync(join(tmpdir(), 'seasweep-test-'));
  children = [];
  names = 0;
  env = {};

  path(name = `item-${++this.names}`) {
    return join(this.folder, name);
  }

  /** Objects are written as YAML. */
  write(name, contents) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(
      this.path(name),
      typeof contents === 'string' || contents instanceof Uint8Array ? contents : YAML.stringify(contents),
    );
    return this.path(name);
  }

  spawn(program, args, env = {}) {
    const inherited = Object.entries(process.env).filter(
      ([name]) => name === 'NATS_SERVER' || !/^(NATS|AWS)_/.test(name),
    );
    const child = spawn(program, args.map(String), {
      cwd: this.folder,
      env: {
        ...Object.fromEntries(inherited),
        PROBE_FOLDER: this.folder,
        AWS_EC2_METADATA_DISABLED: 'true',
        ...this.env,
        ...env,
      },
    });
    Object.assign(child, { out: '', err: '' });
    child.stdout.setEncoding('utf8').on('data', (text) => (child.out += text));
    child.stderr.setEncoding('utf8').on('data', (text) => (child.err += text));
    child.ended = new Promise((resolve) =>
      child.on('close', (code, signal) => resolve({ code, signal, out: child.out, err: child.err })),
    );
    this.children.push(child);
    return child;
  }

  start(args, env) {
    return this.spawn(process.execPath, [MAIN, ...args], env);
  }

  command(...args) {
    return this.start(args).ended;
  }

  async worker(url, args = [], env = {}) {
    const child = this.start(['worker', '--nats', url, '--threads', 1, '--kernel', PROBE_KERNEL, ...args], env);
    await until(() => child.err.includes('is ready') || child.exitCode !== null);
    return child;
  }

  /** `settings` are more of the server's configuration. `start()` starts it again after `stop()`. */
  async server(settings = {}) {
    const [port, store] = [settings.port ?? (await freePort()), this.path()];
    const config = this.write(
      `server-${port}.conf`,
      JSON.stringify({
        host: '127.0.0.1',
        port,
        ...settings,
        jetstream: settings.jetstream !== false && { store_dir: store, ...settings.jetstream },
      }),
    );
    const server = {
      port,
      url: `nats://127.0.0.1:${port}`,
      start: async () => {
        server.child = this.spawn(findServer(), ['-c', config]);
        await until(() => server.child.err.includes('Server is ready') || server.child.exitCode !== null);
        if (server.child.exitCode !== null) throw new Error(server.child.err);
        return server;
      },
      async stop({ loseStore = false } = {}) {
        server.child.kill('SIGKILL');
        await server.child.ended;
        if (loseStore) rmSync(store, { recursive: true, force: true });
      },
    };
    return server.start();
  }

  /** A sweep of the probe kernel. */
  probeSweep(axes) {
    return this.write(`sweep-${++this.names}.yaml`, { analysis: 'custom', kernel: PROBE_KERNEL, axes });
  }

  /** The cases that the probe kernel has begun, repeats included. */
  begun() {
    const path = this.path('begun.log');
    return existsSync(path) ? readFileSync(path, 'utf8').split('\n').slice(0, -1).map(JSON.parse) : [];
  }

  async close() {
    // A first, polite signal lets `serve` end its own server.
    for (const child of this.children) child.kill(child.spawnargs.includes('serve') ? 'SIGTERM' : 'SIGKILL');
    await Promise.all(this.children.map((child) => child.ended));
    rmSync(this.folder, { recursive: true, force: true });
  }
}
