import type { JetStreamClient, NatsConnection } from 'nats';
import { hashOf } from './codec.js';
import { objectStream, objectSubject } from './subjects.js';

const LARGEST_CHUNK_BYTES = 900_000;
/** Lets a chunk pass over a link of 1 Mbit/s. */
const CHUNK_TIMEOUT_MS = 10_000;

/**
 * Artifacts and large messages, as chunks in a stream under their hash. Each chunk starts with the number of chunks.
 * The client's own object store hashes in JavaScript and sets up a consumer for every read.
 */
export class ObjectStream {
  constructor(
    private readonly connection: NatsConnection,
    private readonly jetStream: JetStreamClient,
  ) {}

  get chunkBytes(): number {
    return Math.min(LARGEST_CHUNK_BYTES, (this.connection.info?.max_payload ?? Infinity) - 2000);
  }

  /** Returns the hash. */
  async put(run: string, data: Uint8Array, hash = hashOf(data)): Promise<string> {
    const { chunkBytes } = this;
    const count = Math.ceil(data.length / chunkBytes);
    const header = Buffer.alloc(4);
    header.writeUInt32LE(count);
    for (let n = 0; n < count; n++) {
      const chunk = Buffer.concat([header, data.subarray(n * chunkBytes, (n + 1) * chunkBytes)]);
      await this.jetStream.publish(objectSubject(run, hash, n), chunk, { timeout: CHUNK_TIMEOUT_MS });
    }
    return hash;
  }

  /** Undefined if the server has no such object, or one that does not match its hash. */
  async get(run: string, hash: string): Promise<Uint8Array | undefined> {
    const chunks: Uint8Array[] = [];
    for (let count = 1; chunks.length < count;) {
      const subject = `$JS.API.DIRECT.GET.${objectStream(run)}.${objectSubject(run, hash, chunks.length)}`;
      const { data } = await this.connection.request(subject, undefined, { timeout: CHUNK_TIMEOUT_MS });
      if (data.length < 4) return undefined;
      count = new DataView(data.buffer, data.byteOffset).getUint32(0, true);
      chunks.push(data.subarray(4));
    }
    const data = new Uint8Array(Buffer.concat(chunks));
    return hashOf(data) === hash ? data : undefined;
  }

  /** An object that stays behind goes with its run's stream. */
  remove(run: string, hash: string): void {
    const request = JSON.stringify({ filter: objectSubject(run, hash, '*') });
    this.connection.request(`$JS.API.STREAM.PURGE.${objectStream(run)}`, request).catch(() => undefined);
  }
}
