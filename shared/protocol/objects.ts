import type { JetStreamClient, NatsConnection } from 'nats';
import { joinBytes } from '../bytes.js';
import { Hasher, hashOf } from './codec.js';
import { objectStream, objectSubject } from './subjects.js';

const LARGEST_CHUNK_BYTES = 900_000;
/** Lets a chunk pass over a link of 1 Mbit/s. */
const CHUNK_TIMEOUT_MS = 10_000;

/** The server lacks an object, holds it damaged, or is away. */
export class BrokenObject extends Error {}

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

  /** Its chunks as they come. It ends with `BrokenObject` unless they match the hash. `last` removes them from the server. */
  async *read(run: string, hash: string, last = false): AsyncGenerator<Uint8Array> {
    const [hasher, places] = [new Hasher(), [] as number[]];
    for (let [n, count] = [0, 1]; n < count; n++) {
      const subject = `$JS.API.DIRECT.GET.${objectStream(run)}.${objectSubject(run, hash, n)}`;
      const reply = await this.connection
        .request(subject, undefined, { timeout: CHUNK_TIMEOUT_MS })
        .catch(() => undefined);
      if (!reply || reply.data.length < 4) throw new BrokenObject();
      const { data, headers } = reply;
      places.push(Number(headers?.get('Nats-Sequence')));
      count = new DataView(data.buffer, data.byteOffset).getUint32(0, true);
      yield hasher.add(data.subarray(4));
    }
    for (const seq of last ? places : []) this.remove(run, seq);
    if (hasher.end() !== hash) throw new BrokenObject();
  }

  /** Undefined for a broken one. */
  async get(run: string, hash: string, last = false): Promise<Uint8Array | undefined> {
    const chunks: Uint8Array[] = [];
    try {
      for await (const chunk of this.read(run, hash, last)) chunks.push(chunk);
    } catch {
      return undefined;
    }
    return joinBytes(chunks);
  }

  /** By its place, since on server 2.9 a purge does not give the quota back. What stays behind goes with the stream. */
  private remove(run: string, seq: number): void {
    const request = JSON.stringify({ seq, no_erase: true });
    this.connection.request(`$JS.API.STREAM.MSG.DELETE.${objectStream(run)}`, request).catch(() => undefined);
  }
}
