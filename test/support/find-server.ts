import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CACHE = fileURLToPath(new URL('../../node_modules/.cache/nats-server', import.meta.url));

export function findProgram(...names) {
  const folders = [...process.env.PATH.split(delimiter), '/usr/sbin'];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** Needs no root: the package lists go into the cache too. */
function unpackDebianPackage() {
  mkdirSync(join(CACHE, 'lists', 'partial'), { recursive: true });
  const own = ['-o', `Dir::State::Lists=${CACHE}/lists`, '-o', `Dir::Cache=${CACHE}`];
  const call = (program, ...args) => execFileSync(program, args, { cwd: CACHE, stdio: 'pipe' });
  call('apt-get', ...own, 'update');
  call('apt-get', ...own, 'download', 'nats-server');
  call(
    'dpkg',
    '-x',
    readdirSync(CACHE).find((name) => name.endsWith('.deb')),
    '.',
  );
}

export function findServer() {
  const cached = join(CACHE, 'usr/sbin/nats-server');
  const found = process.env.NATS_SERVER || findProgram('nats-server', 'nats-server.exe');
  if (!found && !existsSync(cached)) {
    try {
      unpackDebianPackage();
    } catch (cause) {
      const command =
        { darwin: 'brew install nats-server', win32: 'choco install nats-server' }[process.platform] ??
        'sudo apt-get install nats-server';
      throw new Error(`The tests need nats-server. Install it with "${command}", or name it in NATS_SERVER.`, {
        cause,
      });
    }
  }
  return (process.env.NATS_SERVER = found || cached);
}

export default function setup() {
  findServer();
}
