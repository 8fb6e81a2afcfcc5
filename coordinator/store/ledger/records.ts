/** The layout of a ledger's segment: a first line, then records. A record is a header and a payload. */
import { HASH_BYTES, hashOf } from '../../../shared/protocol/codec.js';

export const FIRST_LINE = Buffer.from('seasweep ledger 1\n');
export const SEGMENT_NAME = /^segment-(\d{6})\.log$/;
export const segmentName = (number: number): string => `segment-${String(number).padStart(6, '0')}.log`;

/** Task id, payload hash, payload length (4 bytes), failure flag (1), checksum of these (4). */
const LENGTH_AT = 2 * HASH_BYTES;
const FAILED_AT = LENGTH_AT + 4;
const CHECKSUM_AT = FAILED_AT + 1;
export const HEADER_BYTES = CHECKSUM_AT + 4;
const SEARCH_BYTES = 2 ** 20;

export interface RecordHeader {
  id: string;
  /** These two are of the payload. */
  hash: string;
  length: number;
  failed: boolean;
}

/** Fewer bytes at the end of the segment. They are valid until the next call. */
export type SegmentReader = (offset: number, length: number) => Buffer;

const checksumOf = (header: Buffer): string => hashOf(header.subarray(0, CHECKSUM_AT)).slice(0, 8);

export function encodeHeader({ id, hash, length, failed }: RecordHeader): Buffer {
  const header = Buffer.allocUnsafe(HEADER_BYTES);
  header.write(id + hash, 'hex');
  header.writeUInt32LE(length, LENGTH_AT);
  header[FAILED_AT] = +failed;
  header.write(checksumOf(header), CHECKSUM_AT, 'hex');
  return header;
}

/** Undefined for a damaged one. */
export function decodeHeader(header: Buffer): RecordHeader | undefined {
  if (header.length < HEADER_BYTES || checksumOf(header) !== header.toString('hex', CHECKSUM_AT)) return undefined;
  return {
    id: header.toString('hex', 0, HASH_BYTES),
    hash: header.toString('hex', HASH_BYTES, LENGTH_AT),
    length: header.readUInt32LE(LENGTH_AT),
    failed: header[FAILED_AT] === 1,
  };
}

/** The first place from `from` on whose bytes are a header, or the end. */
function nextHeader(read: SegmentReader, from: number, size: number): number {
  for (let start = from; start < size; start += SEARCH_BYTES) {
    const bytes = read(start, SEARCH_BYTES + HEADER_BYTES);
    for (let at = 0; at + HEADER_BYTES <= bytes.length; at++) {
      const isPlausible = bytes[at + FAILED_AT] <= 1 && bytes.readUInt32LE(at + LENGTH_AT) < size;
      if (isPlausible && decodeHeader(bytes.subarray(at, at + HEADER_BYTES))) return start + at;
    }
  }
  return size;
}

/** Visits each whole record, and returns whether any other was met. A last one that a crash cut short is no damage. */
export function scanSegment(
  read: SegmentReader,
  size: number,
  visit: (header: RecordHeader, payload: Buffer, offset: number) => void,
): boolean {
  let isDamaged = size >= FIRST_LINE.length && !FIRST_LINE.equals(read(0, FIRST_LINE.length));
  for (let offset = FIRST_LINE.length; offset + HEADER_BYTES <= size;) {
    const header = decodeHeader(read(offset, HEADER_BYTES));
    if (header && offset + HEADER_BYTES + header.length > size) break;
    const payload = header && read(offset + HEADER_BYTES, header.length);
    if (payload && hashOf(payload) === header.hash) visit(header, payload, offset);
    else isDamaged = true;
    offset = header ? offset + HEADER_BYTES + header.length : nextHeader(read, offset + 1, size);
  }
  return isDamaged;
}
