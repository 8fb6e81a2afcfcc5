/** Snappy for pages whose repeats are known, or lie far apart. The library takes the rest. */
import { deflate } from 'parquetjs-lite/lib/compression.js';

/** Bytes, and then `repeatedBytes` more that go on with the period `periodBytes`. */
export interface Stretch {
  bytes: Uint8Array;
  periodBytes?: number;
  repeatedBytes?: number;
  /** Set if the bytes are computed doubles, at an address that suits them. */
  doubles?: boolean;
}

export const LONGEST_PERIOD_BYTES = 65535;
const LONGEST_COPY_BYTES = 64;
/** Fewer gain too little. */
const LEAST_SEARCHED_BYTES = 2000;

export function varint(value: number): number[] {
  const bytes: number[] = [];
  for (; value > 127; value = Math.floor(value / 128)) bytes.push((value % 128) | 128);
  return [...bytes, value];
}

export function expandedBytes(stretches: Stretch[]): number {
  return stretches.reduce((total, { bytes, repeatedBytes = 0 }) => total + bytes.length + repeatedBytes, 0);
}

function literal(bytes: Uint8Array): Uint8Array[] {
  const last = bytes.length - 1;
  return last < 0 ? [] : [Uint8Array.of(62 << 2, last, last >> 8, last >> 16), bytes];
}

function searched(bytes: Uint8Array): Uint8Array[] {
  if (bytes.length < LEAST_SEARCHED_BYTES) return literal(bytes);
  return [deflate('SNAPPY', bytes).subarray(varint(bytes.length).length)];
}

function copies({ periodBytes = 0, repeatedBytes = 0 }: Stretch): Uint8Array[] {
  if (repeatedBytes === 0) return [];
  const tagOf = (length: number): number => ((length - 1) << 2) | 2;
  const count = Math.ceil(repeatedBytes / LONGEST_COPY_BYTES);
  const elements = Buffer.alloc(3 * count, Uint8Array.of(tagOf(LONGEST_COPY_BYTES), periodBytes, periodBytes >> 8));
  elements[elements.length - 3] = tagOf(repeatedBytes - (count - 1) * LONGEST_COPY_BYTES);
  return [elements];
}

/** Fewer doubles in a row would gain too little over the two tags that they cost. */
const LEAST_MATCH = 2;
const [HASH_BITS, GOLDEN] = [17, 0x9e3779b1];
let lastSeen: Int32Array | undefined;

/**
 * Computed doubles compress only where whole values come again, as those of a mirrored heading do. That may be
 * megabytes later, beyond the library's window; Snappy itself has offsets of four bytes.
 */
function matched(bytes: Uint8Array): Uint8Array[] {
  const [count, words] = [bytes.length / 8, new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4)];
  const bits = Math.min(HASH_BITS, 33 - Math.clz32(count));
  const seen = (lastSeen ??= new Int32Array(2 ** HASH_BITS)).fill(0, 0, 2 ** bits);
  const out = Buffer.allocUnsafe(bytes.length + 4);
  let [size, written] = [0, 0];
  const putLiteral = (to: number): void => {
    const length = 8 * (to - written);
    if (length === 0) return;
    size =
      length <= 60
        ? out.writeUInt8((length - 1) << 2, size)
        : out.writeUInt32LE((((length - 1) << 8) | (62 << 2)) >>> 0, size);
    out.set(bytes.subarray(8 * written, 8 * to), size);
    size += length;
  };
  const same = (a: number, b: number): boolean =>
    words[2 * a] === words[2 * b] && words[2 * a + 1] === words[2 * b + 1];
  for (let n = 0; n < count - 1; n++) {
    // Only one value in sixteen is looked up, chosen by its last bits, and a match is then followed both ways.
    if ((words[2 * n] & 15) !== 0) continue;
    const slot =
      Math.imul(words[2 * n] ^ Math.imul(words[2 * n + 1] ^ words[2 * n + 2], GOLDEN), GOLDEN) >>> (32 - bits);
    const back = n - seen[slot];
    seen[slot] = n;
    let from = n;
    let to = n;
    while (back > 0 && to < count && same(to, to - back)) to++;
    while (to > n && from > Math.max(written, back) && same(from - 1, from - 1 - back)) from--;
    if (to - from < LEAST_MATCH) continue;
    putLiteral(from);
    for (let left = 8 * (to - from); left > 0; left -= LONGEST_COPY_BYTES) {
      out[size] = ((Math.min(left, LONGEST_COPY_BYTES) - 1) << 2) | 3;
      size = out.writeUInt32LE(8 * back, size + 1);
    }
    [written, n] = [to, to - 1];
  }
  putLiteral(count);
  return [out.subarray(0, size)];
}

/** The pieces of one Snappy block. */
export function snappy(stretches: Stretch[]): Uint8Array[] {
  return [
    Uint8Array.from(varint(expandedBytes(stretches))),
    ...stretches.flatMap((stretch) => [...(stretch.doubles ? matched : searched)(stretch.bytes), ...copies(stretch)]),
  ];
}
