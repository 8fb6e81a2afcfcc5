import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

const SLICE_BYTES = 8192;

async function pass(chunk, to, proxy) {
  for (let at = 0; at < chunk.length && !to.destroyed;) {
    const slice = chunk.subarray(at, proxy.bitsPerS < Infinity ? at + SLICE_BYTES : undefined);
    if (proxy.bitsPerS < Infinity) await sleep((8000 * slice.length) / proxy.bitsPerS);
    to.write(slice);
    at += slice.length;
  }
}

/** A TCP proxy on loopback whose connections can be cut, delayed, slowed in each direction, or altered. */
export async function startProxy(targetPort) {
  const sockets = new Set();
  const proxy = {
    delayMs: 0,
    bitsPerS: Infinity,
    alter() {},
    cut: () => sockets.forEach((socket) => socket.destroy()),
  };
  const server = createServer({ noDelay: true }, (client) => {
    const target = connect({ port: targetPort, host: '127.0.0.1', noDelay: true });
    for (const [from, to] of [
      [client, target],
      [target, client],
    ]) {
      let queue = Promise.resolve();
      sockets.add(from);
      from.on('data', (chunk) => {
        const due = proxy.delayMs > 0 && new Promise((resolve) => setTimeout(resolve, proxy.delayMs));
        proxy.alter(chunk);
        queue = queue.then(() => due).then(() => pass(chunk, to, proxy));
      });
      from
        .on('error', () => undefined)
        .on('close', () => {
          sockets.delete(from);
          void queue.then(() => to.end());
        });
    }
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return Object.assign(proxy, {
    url: `nats://127.0.0.1:${server.address().port}`,
    close() {
      proxy.cut();
      server.close();
    },
  });
}
