import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { codeOf, InputError } from '../../shared/errors.js';

interface Page {
  type: string;
  body: string;
}

const LOOPBACK = '127.0.0.1';

/** Serves fixed paths for reading until the process ends, and returns the server's URL. */
export function servePages(
  flag: string,
  address: string,
  pages: Record<string, () => Page | Promise<Page>>,
): Promise<string> {
  const [, host = LOOPBACK, port] = /^(?:\[?(.+?)\]?:)?(\d{1,5})$/.exec(address) ?? [];
  if (!port || Number(port) > 65535)
    throw new InputError(`${flag}: "${address}" is not a port. Write 9464, or 0.0.0.0:9464.`);
  const server = createServer((request, response) => {
    const path = request.url?.split('?')[0] ?? '';
    // A page from elsewhere could reach loopback under a name of its own.
    const foreign = host === LOOPBACK && !/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? '');
    if (foreign || request.method !== 'GET' || !Object.hasOwn(pages, path))
      return void response.writeHead(foreign ? 403 : 404).end();
    Promise.resolve()
      .then(pages[path])
      .then(
        ({ type, body }) =>
          response.writeHead(200, { 'content-type': `${type}; charset=utf-8`, 'cache-control': 'no-store' }).end(body),
        () => response.writeHead(503).end(),
      );
  }).unref();
  return new Promise((resolve, reject) => {
    server.on('error', (error) =>
      reject(new InputError(`${flag}: cannot listen on ${address} (${codeOf(error)}). Choose another port.`)),
    );
    server.listen(Number(port), host, () => resolve(`http://${host}:${(server.address() as AddressInfo).port}`));
  });
}

/** Prometheus's text format. Names that end in `_total` are counters. */
export function serveMetrics(address: string, read: () => Record<string, number>): Promise<string> {
  const lines = (): string[] =>
    Object.entries(read()).map(
      ([name, value]) =>
        `# TYPE seasweep_${name} ${name.endsWith('_total') ? 'counter' : 'gauge'}\nseasweep_${name} ${value}\n`,
    );
  return servePages('--metrics', address, {
    '/metrics': () => ({ type: 'text/plain; version=0.0.4', body: lines().join('') }),
  });
}
