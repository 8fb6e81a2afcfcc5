/**
 * Objects are bytes that are named by their hash: artifacts, attachments and large messages. Whoever needs one asks its
 * holder for range after range, so the server stores none, and nothing is sent faster than it arrives.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { joinBytes } from '../bytes.js';
import { codeOf } from '../errors.js';
import { clamp } from '../numeric/arrays.js';
import { Turnstile } from '../waiting.js';
import type { Bus } from './bus.js';
import { encode, Hasher, hashOf } from './codec.js';
import { REQUEST_TIMEOUT_MS } from './connection.js';
import { rangeSchema, type Parcel } from './messages.js';

const RANGE_BYTES = { least: 1024, first: 16_384, most: 524_288 };
/** How long heartbeats may have to wait behind ranges on the same connection. */
const QUEUE_MS = 200;
const RETRY_MS = 250;
const LONGEST_TIMEOUT_MS = 60_000;
/** A holder that has no connection is given up after this long. */
const ABSENCE_MS = 3000;
const OBJECTS_AT_ONCE = 4;

/** Its holder does not have it, or has it damaged. */
export class BrokenObject extends Error {}
/** Its holder does not answer. */
export class HolderLost extends Error {}

export type RangeReader = (hash: string, from: number, most: number) => Uint8Array | undefined;

export function serveObjects(bus: Bus, subject: string, read: RangeReader): void {
  bus.listen(subject, rangeSchema, ({ hash, from, most }, reply) =>
    reply(read(hash, from, Math.min(most, bus.payloadBytes)) ?? new Uint8Array()),
  );
}

/** A message of more than `inlineBytes` stays behind, and is served as an object. */
export function parcelOf(batch: string, message: Uint8Array, inlineBytes: number): Parcel {
  return { batch, hash: hashOf(message), bytes: message.length > inlineBytes ? null : message };
}

/** Fetches objects from one holder, in ranges that fit the speed of the link. */
export class Fetcher {
  private readonly objects = new Turnstile(OBJECTS_AT_ONCE);
  private rangeBytes = RANGE_BYTES.first;
  private timeoutMs = REQUEST_TIMEOUT_MS;
  private quickestMs = Infinity;

  constructor(
    private readonly bus: Bus,
    private readonly subject: string,
    private readonly isWanted: () => boolean,
  ) {}

  /** Its ranges as they come. It ends with `BrokenObject` unless they match the hash. */
  async *read(hash: string): AsyncGenerator<Uint8Array> {
    const [hasher, leave] = [new Hasher(), await this.objects.enter()];
    try {
      for (let [from, isLast] = [0, false]; !isLast;) {
        const { bytes, most } = await this.range(hash, from);
        [from, isLast] = [from + bytes.length, bytes.length < most];
        yield hasher.add(bytes);
      }
    } finally {
      leave();
    }
    if (hasher.end() !== hash) throw new BrokenObject();
  }

  async get(hash: string): Promise<Uint8Array> {
    const ranges: Uint8Array[] = [];
    for await (const range of this.read(hash)) ranges.push(range);
    return joinBytes(ranges);
  }

  async open({ hash, bytes }: Parcel): Promise<Uint8Array> {
    return bytes ?? this.get(hash);
  }

  private async range(hash: string, from: number): Promise<{ bytes: Uint8Array; most: number }> {
    const { bus } = this;
    for (let absentMs = 0; absentMs < ABSENCE_MS && this.isWanted(); await sleep(RETRY_MS)) {
      if (!bus.isConnected) continue;
      const leave = await bus.downloads.enter();
      const [most, startMs, { outages }] = [Math.min(this.rangeBytes, bus.payloadBytes), performance.now(), bus];
      try {
        const { data } = await bus.connection.request(this.subject, encode({ hash, from, most }), {
          timeout: this.timeoutMs,
        });
        this.learn(most, data.length, performance.now() - startMs);
        return { bytes: data, most };
      } catch (error) {
        if (codeOf(error) !== 'TIMEOUT') absentMs += RETRY_MS;
        else this.rangeBytes = Math.min(RANGE_BYTES.first, Math.max(RANGE_BYTES.least, most >> 2));
        if (codeOf(error) === 'TIMEOUT' && bus.outages === outages)
          this.timeoutMs = Math.min(LONGEST_TIMEOUT_MS, 2 * this.timeoutMs);
      } finally {
        leave();
      }
    }
    throw new HolderLost();
  }

  /** The quickest answer stands for the link's delay. What an answer takes beyond that, it spent in a queue. */
  private learn(askedBytes: number, bytes: number, tookMs: number): void {
    this.quickestMs = Math.min(this.quickestMs, tookMs);
    this.timeoutMs = Math.max(REQUEST_TIMEOUT_MS, 4 * tookMs, 0.9 * this.timeoutMs);
    const factor = clamp((2 * this.quickestMs + QUEUE_MS) / tookMs, 0.25, 4);
    // A short range says nothing for longer ones.
    if (factor < 1 || bytes === askedBytes)
      this.rangeBytes = clamp(Math.round(factor * askedBytes), RANGE_BYTES.least, RANGE_BYTES.most);
  }
}
