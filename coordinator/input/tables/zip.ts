/**
 * Takes single files from a zip archive. The sizes that it declares are not trusted: zlib stops at the limit.
 * fflate cuts a file off at its declared size without a word, and yauzl is asynchronous, which the readers are not.
 */
import { inflateRawSync } from 'node:zlib';
import { codeOf } from '../../../shared/errors.js';
import { fail, type Locus } from '../place.js';

const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const END_OF_DIRECTORY_64 = Buffer.from('PK\x06\x06', 'latin1');
const DIRECTORY_ENTRY = 0x02014b50;
const SEE_ZIP64 = 0xffffffff;

interface Entry {
  deflated: boolean;
  packedBytes: number;
  headerAt: number;
}

export const isZip = (bytes: Buffer): boolean => bytes.toString('latin1', 0, 4) === 'PK\x03\x04';

function entryAt(bytes: Buffer, at: number): Entry {
  let extraAt = at + 46 + bytes.readUInt16LE(at + 28);
  const extraEnd = extraAt + bytes.readUInt16LE(at + 30);
  while (extraAt + 4 <= extraEnd && bytes.readUInt16LE(extraAt) !== 1) extraAt += 4 + bytes.readUInt16LE(extraAt + 2);
  let wideAt = extraAt - 4;
  const [, packedBytes, headerAt] = [24, 20, 42]
    .map((offset) => bytes.readUInt32LE(at + offset))
    .map((value) => (value === SEE_ZIP64 ? Number(bytes.readBigUInt64LE((wideAt += 8))) : value));
  return { deflated: bytes.readUInt16LE(at + 10) !== 0, packedBytes, headerAt };
}

function directoryOf(bytes: Buffer): Map<string, Entry> {
  let at = bytes.readUInt32LE(bytes.lastIndexOf(END_OF_DIRECTORY) + 16);
  if (at === SEE_ZIP64) at = Number(bytes.readBigUInt64LE(bytes.lastIndexOf(END_OF_DIRECTORY_64) + 48));
  const entries = new Map<string, Entry>();
  while (bytes.readUInt32LE(at) === DIRECTORY_ENTRY) {
    const [name, extra, comment] = [28, 30, 32].map((offset) => bytes.readUInt16LE(at + offset));
    const path = bytes.toString('utf8', at + 46, at + 46 + name);
    entries.set(path.replaceAll('\\', '/').toLowerCase(), entryAt(bytes, at));
    at += 46 + name + extra + comment;
  }
  return entries;
}

/** Gives what reads a file by its path. All that is read counts towards `mostBytes`. */
export function openZip(bytes: Buffer, mostBytes: number, locus: Locus): (path: string) => Buffer | undefined {
  let entries: Map<string, Entry> | undefined;
  let leftBytes = mostBytes;
  const unpack = ({ deflated, packedBytes, headerAt }: Entry): Buffer => {
    const start = headerAt + 30 + bytes.readUInt16LE(headerAt + 26) + bytes.readUInt16LE(headerAt + 28);
    const packed = bytes.subarray(start, start + packedBytes);
    return deflated ? inflateRawSync(packed, { maxOutputLength: leftBytes + 1 }) : packed;
  };
  return (path) => {
    try {
      const entry = (entries ??= directoryOf(bytes)).get(path.toLowerCase());
      const content = entry && unpack(entry);
      leftBytes -= content?.length ?? 0;
      if (leftBytes >= 0) return content;
    } catch (error) {
      if (codeOf(error) !== 'ERR_BUFFER_TOO_LARGE') fail(locus, 'the workbook is damaged. Save or copy it again.');
    }
    return fail(locus, `the workbook unpacks to more than the limit of ${mostBytes / 1e6} MB. Save the sheet as CSV.`);
  };
}
