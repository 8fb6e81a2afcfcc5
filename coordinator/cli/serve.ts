import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { hostname } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { codeOf, InputError, RunError } from '../../shared/errors.js';
import { PACKAGED_SERVER } from '../../shared/protocol/packaged-server.js';
import { parseJson } from '../store/json-file.js';
import { log, print } from './log.js';
import { onStopSignals } from './options.js';

export interface ServeFlags {
  host: string;
  port: number;
  dir: string;
  monitorPort?: number;
  tlsCert?: string;
  tlsKey?: string;
  tlsCa?: string;
}

/** Kept in the folder, so that workers stay valid when the server restarts. */
function tokenFor(dir: string): string {
  const path = join(dir, 'token');
  const token =
    process.env.NATS_TOKEN ||
    (existsSync(path) && readFileSync(path, 'utf8').trim()) ||
    randomBytes(24).toString('hex');
  if (!/^[\w.~+/=-]+$/.test(token))
    throw new InputError('The token may hold letters, digits and . _ ~ + / = - only. Choose another.');
  writeFileSync(path, token, { mode: 0o600 });
  return token;
}

/** The token goes in a file that only its owner reads, never on the server's command line. */
function writeConfig({ host, port, dir, monitorPort, tlsCert, tlsKey, tlsCa }: ServeFlags, token: string): string {
  const config = {
    host,
    port: port || -1,
    jetstream: { store_dir: resolve(dir) },
    authorization: { token, timeout: 10 },
    http: monitorPort && `127.0.0.1:${monitorPort}`,
    tls: tlsCert && {
      cert_file: resolve(tlsCert),
      key_file: resolve(tlsKey!),
      ca_file: tlsCa && resolve(tlsCa),
      verify: tlsCa !== undefined,
      timeout: 10,
    },
  };
  const path = join(dir, 'server.conf');
  writeFileSync(path, JSON.stringify(config, null, 2), { mode: 0o600 });
  chmodSync(path, 0o600);
  return path;
}

/** A NATS server greets whoever connects with a line of its settings. */
async function whoHolds({ host, port }: ServeFlags): Promise<string> {
  const signal = AbortSignal.timeout(2000);
  const socket = connect({ host: ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host, port });
  const [greeting] = (await once(socket, 'data', { signal }).catch(() => [''])) as [Buffer | string];
  socket.destroy();
  const info = parseJson(/^INFO (.*)/.exec(greeting.toString())?.[1] ?? '') as { jetstream?: boolean } | undefined;
  if (!info) return 'another program. Give another --port';
  if (info.jetstream) return 'a NATS server with JetStream. Use that one, or give another --port';
  return `a NATS server without JetStream. ${PACKAGED_SERVER}, or give another --port`;
}

export async function serve(flags: ServeFlags): Promise<void> {
  const { tlsCert, tlsKey, tlsCa } = flags;
  if (!tlsCert !== !tlsKey || (tlsCa && !tlsCert))
    throw new InputError('TLS needs both --tls-cert and --tls-key. Give both.');
  mkdirSync(flags.dir, { recursive: true, mode: 0o700 });
  const token = tokenFor(flags.dir);
  const config = writeConfig(flags, token);
  // Debian installs the server outside an ordinary user's PATH.
  const program =
    process.env.NATS_SERVER ?? (existsSync('/usr/sbin/nats-server') ? '/usr/sbin/nats-server' : 'nats-server');
  const server = spawn(program, ['-c', config], { stdio: ['ignore', 'ignore', 'pipe'] });
  let stopping = false;
  onStopSignals(() => (stopping = server.kill('SIGINT') || stopping));
  process.on('exit', () => server.kill());

  let [port, lastProblem] = [flags.port, ''];
  createInterface({ input: server.stderr }).on('line', (line) => {
    port = Number(/Listening for client connections on .*:(\d+)/.exec(line)?.[1] ?? port);
    if (!/\[INF\]/.test(line)) log.write('warning', (lastProblem = line.replaceAll(token, '*')));
    if (!line.includes('Server is ready')) return;
    const host = ['0.0.0.0', '::'].includes(flags.host) ? hostname() : flags.host;
    const url = `${flags.tlsCert ? 'tls' : 'nats'}://${host.includes(':') ? `[${host}]` : host}:${port}`;
    log.write('info', `The server is ready. Its token is in ${join(flags.dir, 'token')}. Join a worker with:`);
    // A token that the user supplied is known to them, and stays out of a container's log.
    print(`NATS_TOKEN=${process.env.NATS_TOKEN ? '"$NATS_TOKEN"' : token} seasweep worker --nats ${url}`);
    if (!flags.tlsCert && !/^(127\.|localhost$|::1$)/.test(flags.host)) {
      log.write('warning', 'Without TLS the token and the ship travel in clear. Keep this port on a private network.');
    }
  });
  await new Promise<void>((done, fail) => {
    server.on('error', (error) => {
      fail(
        new RunError(
          `Cannot start ${program} (${codeOf(error)}). Install it (apt install nats-server, or brew install nats-server), or name it in NATS_SERVER.`,
        ),
      );
    });
    server.on('close', (code, signal) => {
      if (stopping || code === 0) done();
      else if (/listening on port.*already in use/i.test(lastProblem))
        void whoHolds(flags).then((holder) => fail(new RunError(`Port ${flags.port} is taken by ${holder}.`)));
      else fail(new RunError(`The server ended (${signal ?? `exit code ${code}`}). ${lastProblem}`));
    });
  });
}
