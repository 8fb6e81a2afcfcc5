import { connect } from 'nats';
import { sandbox } from './harness.js';

export async function cluster(settings) {
  const box = sandbox();
  const server = await box.server(settings);
  const start = (axes, out = 'out', ...more) =>
    box.start(['run', box.probeSweep(axes), '--nats', server.url, '--out', out, '--no-report', '--lease', 1, ...more]);
  return { box, server, start };
}

export async function withConnection(url, use) {
  const connection = await connect({ servers: url });
  try {
    return await use(connection);
  } finally {
    await connection.close();
  }
}

export const streamsOn = (url) =>
  withConnection(url, async (connection) => (await connection.jetstreamManager()).streams.names().next());
export const count = (to) => ({ from: 1, to, step: 1 });
