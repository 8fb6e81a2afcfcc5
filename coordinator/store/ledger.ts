import * as fs from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { RunError } from '../../shared/errors.js';
import { decode, HASH_BYTES, hashOf } from '../../shared/protocol/codec.js';

/** A segment starts with this line. A record is a header and a payload. */
const MAGIC = Buffer.from('seasweep ledger 1\n');
const SEGMENT_NAME = /^segment-\d{6}\.log$/;
/** Task id, payload hash, payload length (4 bytes), failure flag (1), checksum of these (4). */
const LENGTH_AT = 2 * HASH_BYTES;
const FAILED_AT = LENGTH_AT + 4;
const CHECKSUM_AT = FAILED_AT + 1;
const HEADER_BYTES = CHECKSUM_AT + 4;
/** A record's place is one number: its segment times this, plus its offset. */
const SEGMENT_SPAN = 2 ** 40;

export interface TaskFailure {
  cause: string;
  attempts: number;
  /** Of the kernel's error, if it threw one. */
  stack?: string;
}

const checksumOf = (header: Buffer): string => hashOf(header.subarray(0, CHECKSUM_AT)).slice(0, 8);

function readAt(file: number, offset: number, length: number, bytes = Buffer.allocUnsafe(length)): Buffer {
  return bytes.subarray(0, fs.readSync(file, bytes, 0, length, offset));
}

/**
 * The record of every finished task, and the only truth about a run. Each process appends to a segment of its own,
 * so a write that a crash cut short is always the last in its file. A damaged record counts as not computed.
 */
export class Ledger {
  private readonly files: number[] = [];
  private readonly results = new Map<string, number>();
  private readonly failures = new Map<string, TaskFailure>();
  private scratch = Buffer.alloc(0);
  private nextName = 1;
  private writing: { file: number; size: number } | undefined;
  private nextSync: Promise<void> | undefined;
  private lastSync: Promise<void> = Promise.resolve();
  /** Records that were complete but failed their checksum. */
  damagedRecords = 0;

  constructor(private readonly folder: string) {
    const names = fs.existsSync(folder) ? fs.readdirSync(folder).filter((name) => SEGMENT_NAME.test(name)) : [];
    for (const name of names.sort()) {
      this.files.push(fs.openSync(join(folder, name), 'r'));
      this.nextName = Number(name.slice(8, 14)) + 1;
      this.scan(this.files.length - 1, name);
    }
  }

  private scan(segment: number, name: string): void {
    const file = this.files[segment];
    const { size } = fs.fstatSync(file);
    const version = /^seasweep ledger (\d+)/.exec(readAt(file, 0, MAGIC.length + 3).toString())?.[1];
    if (Number(version) > 1) {
      throw new RunError(`${join(this.folder, name)} was written by a later seasweep. Upgrade, or use another folder.`);
    }
    for (let offset = MAGIC.length; offset + HEADER_BYTES <= size;) {
      const header = readAt(file, offset, HEADER_BYTES);
      if (checksumOf(header) !== header.toString('hex', CHECKSUM_AT)) return void this.damagedRecords++;
      const length = header.readUInt32LE(LENGTH_AT);
      if (offset + HEADER_BYTES + length > size) return;
      const payload = this.readBriefly(file, offset + HEADER_BYTES, length);
      const id = header.toString('hex', 0, HASH_BYTES);
      if (hashOf(payload) !== header.toString('hex', HASH_BYTES, LENGTH_AT)) this.damagedRecords++;
      else if (header[FAILED_AT]) this.failures.set(id, JSON.parse(payload.toString()) as TaskFailure);
      else this.results.set(id, segment * SEGMENT_SPAN + offset);
      offset += HEADER_BYTES + length;
    }
  }

  has(id: string): boolean {
    return this.results.has(id);
  }

  failureOf(id: string): TaskFailure | undefined {
    return this.has(id) ? undefined : this.failures.get(id);
  }

  private headerOf(id: string): { file: number; offset: number; header: Buffer } {
    const place = this.results.get(id)!;
    const [file, offset] = [this.files[Math.floor(place / SEGMENT_SPAN)], place % SEGMENT_SPAN];
    return { file, offset, header: readAt(file, offset, HEADER_BYTES) };
  }

  /** The hash of a recorded result. */
  hashOf(id: string): string {
    return this.headerOf(id).header.toString('hex', HASH_BYTES, LENGTH_AT);
  }

  sizeOf(id: string): number {
    return this.headerOf(id).header.readUInt32LE(LENGTH_AT);
  }

  /** Lets a result be recorded anew. */
  forget(id: string): void {
    this.results.delete(id);
  }

  read(id: string): Uint8Array {
    const { file, offset, header } = this.headerOf(id);
    const length = header.readUInt32LE(LENGTH_AT);
    // Memory of its own, since a thread would be sent the whole of a shared pool.
    return readAt(file, offset + HEADER_BYTES, length, Buffer.allocUnsafeSlow(length));
  }

  readDecoded(id: string): unknown {
    const { file, offset, header } = this.headerOf(id);
    return decode(this.readBriefly(file, offset + HEADER_BYTES, header.readUInt32LE(LENGTH_AT)));
  }

  /** Valid until the next call. A new buffer for each result would double the garbage. */
  private readBriefly(file: number, offset: number, length: number): Buffer {
    if (length > this.scratch.length) this.scratch = Buffer.allocUnsafeSlow(length);
    return readAt(file, offset, length, this.scratch);
  }

  /** The first result of a task stands. `hash` is that of its bytes, where it is known. */
  recordResult(id: string, result: Uint8Array, hash?: string): void {
    if (!this.has(id)) this.results.set(id, this.append(id, result, false, hash));
  }

  recordFailure(id: string, failure: TaskFailure): void {
    this.append(id, Buffer.from(JSON.stringify(failure)), true);
    this.failures.set(id, failure);
  }

  private append(id: string, payload: Uint8Array, failed: boolean, hash = hashOf(payload)): number {
    const { length } = payload;
    const writing = (this.writing ??= this.startSegment());
    const header = Buffer.allocUnsafe(HEADER_BYTES);
    header.write(id + hash, 'hex');
    header.writeUInt32LE(length, LENGTH_AT);
    header[FAILED_AT] = +failed;
    header.write(checksumOf(header), CHECKSUM_AT, 'hex');
    const { file, size: offset } = writing;
    const written = fs.writevSync(file, [header, payload], offset);
    // A short write means a full disk; writing the rest brings out the error.
    const record = written < HEADER_BYTES + length ? Buffer.concat([header, payload]) : Buffer.alloc(0);
    for (let at = written; at < record.length;) at += fs.writeSync(file, record, at, record.length - at, offset + at);
    writing.size += HEADER_BYTES + length;
    return (this.files.length - 1) * SEGMENT_SPAN + offset;
  }

  private startSegment(): { file: number; size: number } {
    fs.mkdirSync(this.folder, { recursive: true });
    const file = fs.openSync(join(this.folder, `segment-${String(this.nextName).padStart(6, '0')}.log`), 'wx+');
    this.files.push(file);
    return { file, size: fs.writeSync(file, MAGIC) };
  }

  /** Resolves when all that was recorded so far is on the disk. Calls close together share one sync. */
  durable(pauseMs = 50): Promise<void> {
    this.nextSync ??= this.lastSync = this.lastSync.then(async () => {
      await new Promise((resolve) => setTimeout(resolve, pauseMs));
      this.nextSync = undefined;
      if (this.writing) await promisify(fs.fdatasync)(this.writing.file);
    });
    return this.nextSync;
  }

  async close(): Promise<void> {
    try {
      await this.durable(0);
    } finally {
      this.writing = undefined;
      for (const file of this.files.splice(0)) fs.closeSync(file);
    }
  }
}
