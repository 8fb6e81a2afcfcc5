/** Snappy for pages whose repeats are known, so that the library need not search megabytes for them. */
import { deflate } from 'parquetjs-lite/lib/compression.js';

/** Bytes, and then `repeatedBytes` more that go on with the period `periodBytes`. */
export interface Stretch {
  bytes: Uint8Array;
  periodBytes?: number;
  repeatedBytes?: number;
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

/** The pieces of one Snappy block. Computed doubles do not compress, so they are not worth a `search`. */
export function snappy(stretches: Stretch[], search: boolean): Uint8Array[] {
  return [
    Uint8Array.from(varint(expandedBytes(stretches))),
    ...stretches.flatMap((stretch) => [...(search ? searched : literal)(stretch.bytes), ...copies(stretch)]),
  ];
}
