import * as fs from 'node:fs';
import { promisify } from 'node:util';
import { hashOf } from '../../../shared/protocol/codec.js';
import { DamagedFile, reading } from '../damaged-file.js';
import { decodeHeader, encodeHeader, FIRST_LINE, HEADER_BYTES, scanSegment, type RecordHeader } from './records.js';

/** A new buffer for each result would double the garbage. */
let scratch = Buffer.alloc(0);

/** One open file of a ledger. */
export class Segment {
  size: number;
  private readonly file: number;
  private isOpen = true;

  constructor(
    readonly path: string,
    isNew = false,
  ) {
    this.file = fs.openSync(path, isNew ? 'wx+' : 'r');
    this.size = isNew ? fs.writeSync(this.file, FIRST_LINE) : fs.fstatSync(this.file).size;
  }

  /** Unchecked. Unless given `into`, the bytes are valid until the next read. */
  bytesAt(offset: number, length: number, into?: Buffer): Buffer {
    if (!into && length > scratch.length) scratch = Buffer.allocUnsafeSlow(length);
    const bytes = into ?? scratch;
    const count = reading(this.path, () => fs.readSync(this.file, bytes, 0, length, offset));
    return bytes.subarray(0, count);
  }

  scan(visit: Parameters<typeof scanSegment>[2]): boolean {
    return scanSegment((offset, length) => this.bytesAt(offset, length), this.size, visit);
  }

  headerAt(offset: number): RecordHeader {
    const header = decodeHeader(this.bytesAt(offset, HEADER_BYTES));
    if (!header) throw new DamagedFile(this.path);
    return header;
  }

  /** A lasting one has memory of its own, since a thread would be sent the whole of a shared pool. */
  payloadAt(offset: number, lasting: boolean): Buffer {
    const { length, hash } = this.headerAt(offset);
    const payload = this.bytesAt(offset + HEADER_BYTES, length, lasting ? Buffer.allocUnsafeSlow(length) : undefined);
    if (hashOf(payload) !== hash) throw new DamagedFile(this.path);
    return payload;
  }

  /** Returns the record's offset. */
  append(header: RecordHeader, payload: Uint8Array): number {
    const [{ file, size: offset }, pieces] = [this, [encodeHeader(header), payload]];
    const written = fs.writevSync(file, pieces, offset);
    // A short write means a full disk; writing the rest brings out the error.
    const record = Buffer.concat(written < HEADER_BYTES + header.length ? pieces : []);
    for (let at = written; at < record.length;) at += fs.writeSync(file, record, at, record.length - at, offset + at);
    this.size += HEADER_BYTES + header.length;
    return offset;
  }

  sync(): Promise<void> {
    return promisify(fs.fdatasync)(this.file);
  }

  /** Replaces the file by one with its whole records that `keeps` accepts. It closes this one. */
  async rewrite(keeps: (header: RecordHeader, offset: number) => boolean): Promise<void> {
    const path = `${this.path}.tmp`;
    fs.rmSync(path, { force: true });
    const draft = new Segment(path, true);
    try {
      this.scan((header, payload, offset) => keeps(header, offset) && draft.append(header, payload));
      await draft.sync();
      // Windows replaces no file that is open.
      this.close();
      if (draft.size > FIRST_LINE.length) fs.renameSync(path, this.path);
      else fs.rmSync(this.path);
    } finally {
      draft.close();
      fs.rmSync(path, { force: true });
    }
  }

  close(): void {
    if (this.isOpen) fs.closeSync(this.file);
    this.isOpen = false;
  }
}
