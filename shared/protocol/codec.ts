import * as crypto from 'node:crypto';
import { Packr } from 'msgpackr';

const packr = new Packr({ useRecords: false, moreTypes: true, variableMapSize: true, copyBuffers: true });

/** The result owns its memory: msgpackr returns views of one large buffer, which a thread would be sent whole. */
export function encode(value: unknown): Uint8Array {
  return new Uint8Array(packr.pack(value));
}

/** The result keeps no view of `bytes`. */
export function decode(bytes: Uint8Array): unknown {
  return packr.unpack(bytes);
}

export const HASH_BYTES = 16;

const shortened = (digest: string): string => Buffer.from(digest, 'latin1').toString('hex', 0, HASH_BYTES);

/** `hashOf`, piece by piece. */
export class Hasher {
  private readonly hash = crypto.createHash('sha256');

  add<Piece extends Uint8Array | string>(piece: Piece): Piece {
    this.hash.update(piece);
    return piece;
  }

  end(): string {
    return shortened(this.hash.digest('binary'));
  }
}

/** The first 128 bits of SHA-256, in hexadecimal. */
export function hashOf(...parts: (Uint8Array | string)[]): string {
  const data =
    parts.length === 1
      ? parts[0]
      : Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part) : part)));
  // The one-shot call, there since Node 20.12, leaves no native object to collect.
  return shortened(
    crypto.hash?.('sha256', data, 'binary') ?? crypto.createHash('sha256').update(data).digest('binary'),
  );
}

/** Encodes equal values to equal bytes, whatever the order of their keys. `visit` sees every plain object. */
export function encodeSorted(value: unknown, visit?: (object: object) => void): Uint8Array {
  const sorted = (item: unknown): unknown => {
    if (typeof item !== 'object' || item === null || ArrayBuffer.isView(item)) return item;
    if (Array.isArray(item)) return item.map(sorted);
    visit?.(item);
    const entries = Object.entries(item).filter(([, field]) => field !== undefined);
    return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)).map(([key, field]) => [key, sorted(field)]));
  };
  return encode(sorted(value));
}
