import { readFileSync } from 'node:fs';
import { connect as connectTcp } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect as connectTls } from 'node:tls';
import { connect, credsAuthenticator, type ConnectionOptions, type NatsConnection, type TlsOptions } from 'nats';
import { codeOf, InputError, messageOf, RunError } from '../errors.js';
import { PACKAGED_SERVER } from './packaged-server.js';

export const REQUEST_TIMEOUT_MS = 3000;
/** A heartbeat lists every kernel. */
const LEAST_PAYLOAD_BYTES = 2048;

export interface NatsOptions {
  /** One or more servers, separated by commas. A URL may hold a token, or a user and password. */
  url: string;
  token?: string;
  user?: string;
  password?: string;
  /** Paths of files. */
  creds?: string;
  tlsCa?: string;
  tlsCert?: string;
  tlsKey?: string;
  /** How long to wait for a server that has not started yet. Wrong credentials are refused at once. */
  waitS?: number;
}

function parseServer(text: string): URL {
  try {
    const [, scheme = 'nats://', secret = '', host] = /^(\w+:\/\/)?(.*@)?(.*)$/s.exec(text)!;
    // Else a token would be taken for the host as far as its first slash.
    const url = new URL(scheme + secret.replace(/[/?#]/g, encodeURIComponent) + host);
    decodeURIComponent(url.username + url.password);
    if (['nats:', 'tls:'].includes(url.protocol) && url.hostname) return url;
  } catch {
    // The message below does not repeat the text, which may hold a secret.
  }
  throw new InputError('--nats: this is not a server address. Write it as nats://HOST:4222 or tls://HOST:4222.');
}

const serversOf = (options: NatsOptions): URL[] => options.url.split(',').map((text) => parseServer(text.trim()));

/** The servers' addresses without credentials, fit for a log. */
export function publicUrl(options: NatsOptions): string {
  return serversOf(options)
    .map(({ protocol, host }) => `${protocol}//${host}`)
    .join(',');
}

function readSecret(flag: string, path: string | undefined): string | undefined {
  try {
    return path === undefined ? undefined : readFileSync(path, 'utf8');
  } catch (error) {
    throw new InputError(`${flag}: cannot read the file (${codeOf(error)}). Give the path of a readable file.`);
  }
}

/** Throws for a bad address or an unreadable file. */
export function connectionOptions(options: NatsOptions): ConnectionOptions {
  const servers = serversOf(options);
  const [name, password] = [servers[0].username, servers[0].password].map((part) => decodeURIComponent(part));
  const creds = readSecret('--creds', options.creds);
  const tls = {
    ca: readSecret('--tls-ca', options.tlsCa),
    cert: readSecret('--tls-cert', options.tlsCert),
    key: readSecret('--tls-key', options.tlsKey),
  };
  if (!tls.cert !== !tls.key) throw new InputError('A client certificate needs both --tls-cert and --tls-key.');
  const secure = tls.ca ?? tls.cert ?? servers.some(({ protocol }) => protocol === 'tls:');
  return {
    servers: servers.map(({ host }) => host),
    token: name && !password ? name : options.token,
    user: password ? name : options.user,
    pass: password || options.password,
    ...(creds ? { authenticator: credsAuthenticator(Buffer.from(creds)) } : {}),
    ...(secure ? { tls } : {}),
    name: 'seasweep',
    timeout: 5000,
    maxReconnectAttempts: -1,
    reconnectTimeWait: 500,
    // A link that dies silently is noticed within 20 s.
    pingInterval: 5000,
    maxPingOut: 3,
    noAsyncTraces: true,
  };
}

/** Failures that may pass, as when the server has not started yet. */
const UNREACHABLE = /CONNECTION_REFUSED|ECONNRE|TIMEOUT|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|UNREACH|DISCONNECT/;

class Unreachable extends RunError {}

export function explainRefusal(error: unknown, url: string): RunError {
  const cause = `${codeOf(error) ?? ''} ${messageOf(error)}`;
  if (/authoriz|authenticat/i.test(cause)) {
    return new RunError(
      `The server at ${url} refused the credentials (authorization violation). ` +
        'Check the token (NATS_TOKEN), the user and password, or the creds file.',
    );
  }
  if (/CERT|SSL|TLS|SIGNATURE/i.test(cause)) {
    return new RunError(
      `No trusted TLS connection to ${url}: ${messageOf(error)}. Give the certificate of the authority that signed ` +
        "the server's with --tls-ca, and a client certificate with --tls-cert and --tls-key if the server asks for one.",
    );
  }
  const message = `Cannot reach a NATS server at ${url} (${messageOf(error)}). Check the address, or start one with "seasweep serve".`;
  return UNREACHABLE.test(cause) ? new Unreachable(message) : new RunError(message);
}

export function payloadRefusal(url: string, limitBytes: number, neededBytes: number): RunError {
  return new RunError(
    `The server at ${url} has a max_payload of ${limitBytes} bytes, and seasweep needs ${neededBytes}. Raise that limit; its default is 1 MB.`,
  );
}

const PROBE_AFTER_MS = 700;

/**
 * A server that rejects a client certificate says so after the handshake, where the NATS client only times out.
 * So a connection that is slow to come gets a handshake of our own. This rejects with the alert, or never settles.
 */
function tlsAlert({ hostname, port }: URL, tls: TlsOptions, signal: AbortSignal): Promise<never> {
  return new Promise((_, reject) => {
    const host = hostname.replace(/^\[|\]$/g, '');
    const timer = setTimeout(() => {
      const socket = connectTcp({ host, port: Number(port || 4222), signal }).on('error', () => undefined);
      socket.once('data', () => {
        connectTls({ ...tls, socket, host })
          .on(
            'error',
            (error) =>
              /ERR_SSL_.*ALERT/.test(codeOf(error) ?? '') &&
              reject(new Error('the TLS server did not accept our certificate')),
          )
          .resume();
      });
    }, PROBE_AFTER_MS);
    signal.addEventListener('abort', () => clearTimeout(timer));
  });
}

async function connectOnce(options: NatsOptions): Promise<NatsConnection> {
  const settings = connectionOptions(options);
  const url = publicUrl(options);
  const settled = new AbortController();
  const alerts = settings.tls
    ? serversOf(options).map((server) => tlsAlert(server, settings.tls!, settled.signal))
    : [];
  const connection = await Promise.race([connect(settings), ...alerts])
    .catch((error: unknown) => {
      throw explainRefusal(error, url);
    })
    .finally(() => settled.abort());
  const { jetstream, max_payload: limitBytes } = connection.info!;
  if (jetstream && limitBytes >= LEAST_PAYLOAD_BYTES) return connection;
  await connection.close();
  if (jetstream) throw payloadRefusal(url, limitBytes, LEAST_PAYLOAD_BYTES);
  throw new RunError(
    `The server at ${url} runs without JetStream. ${PACKAGED_SERVER}, and use "seasweep serve". Start a server of your own with -js.`,
  );
}

export interface Patience {
  /** Is told once that the server is waited for. */
  warn?: (message: string) => void;
  /** Throws if the wait is to end. */
  check?: () => void;
}

/** Once made, the connection comes back by itself for as long as the process lives. */
export async function connectToServer(options: NatsOptions, { warn, check }: Patience = {}): Promise<NatsConnection> {
  const deadlineMs = performance.now() + 1000 * (options.waitS ?? 0);
  for (let attempt = 1; ; attempt++) {
    // The last attempt starts after the deadline, so that one handshake that hangs cannot use up the wait.
    const last = performance.now() >= deadlineMs;
    try {
      return await connectOnce(options);
    } catch (error) {
      if (!(error instanceof Unreachable) || last) throw error;
      if (attempt === 1) warn?.(`Waiting up to ${options.waitS} s for the server at ${publicUrl(options)}.`);
      await sleep(250);
      check?.();
    }
  }
}
