import { connect, createServer } from 'node:net';

/** A TCP proxy on loopback whose connections can be cut or delayed. */
export async function startProxy(targetPort) {
  const sockets = new Set();
  const proxy = { delayMs: 0, cut: () => sockets.forEach((socket) => socket.destroy()) };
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
        queue = queue.then(() => due).then(() => to.write(chunk));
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
