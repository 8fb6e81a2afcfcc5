import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { RunError } from '../../../shared/errors.js';
import { clamp } from '../../../shared/numeric/arrays.js';
import { decode, hashOf } from '../../../shared/protocol/codec.js';
import { FIRST_LINE, HEADER_BYTES, SEGMENT_NAME, segmentName, type RecordHeader } from './records.js';
import { Segment } from './segment.js';

/** A record's place is one number: its segment times this, plus its offset. */
const SEGMENT_SPAN = 2 ** 40;

export interface TaskFailure {
  cause: string;
  attempts: number;
  /** Of the kernel's error, if it threw one. */
  stack?: string;
  /** The cluster's worker on which it last failed. */
  worker?: string;
}

/**
 * The record of every finished task, and the only truth about a run. Each process appends to a segment of its own,
 * so a write that a crash cut short is always the last in its file. A damaged record counts as not computed.
 */
export class Ledger {
  /** The segments that had a damaged record when it was opened. */
  readonly damaged: Segment[] = [];
  /** Is told the place of each new record. */
  onRecord: ((place: number) => void) | undefined;
  private readonly segments: Segment[] = [];
  private readonly results = new Map<string, number>();
  private readonly failures = new Map<string, { place: number; failure: TaskFailure }>();
  private nextNumber = 1;
  private writing: Segment | undefined;
  private nextSync: Promise<void> | undefined;
  private lastSync: Promise<void> = Promise.resolve();

  constructor(private readonly folder: string) {
    const names = existsSync(folder) ? readdirSync(folder).filter((name) => SEGMENT_NAME.test(name)) : [];
    for (const name of names.sort()) {
      this.nextNumber = Number(SEGMENT_NAME.exec(name)![1]) + 1;
      this.scan(new Segment(join(folder, name)));
    }
  }

  /** Leaves no damaged record on the disk. `warn` is told the path of each segment that had one. */
  static async mended(folder: string, warn: (path: string) => void): Promise<Ledger> {
    const ledger = new Ledger(folder);
    if (ledger.damaged.length === 0) return ledger;
    for (const segment of ledger.damaged) await segment.rewrite(() => true).then(() => warn(segment.path));
    await ledger.close();
    return new Ledger(folder);
  }

  private scan(segment: Segment): void {
    const start = (this.segments.push(segment) - 1) * SEGMENT_SPAN;
    let isOurs = false;
    const isDamaged = segment.scan((header, payload, offset) => {
      this.index(header, payload, start + offset);
      isOurs = true;
    });
    if (isDamaged) this.damaged.push(segment);
    // Above records that we can read, another version is a damaged digit.
    const version = /^seasweep ledger (\d+)/.exec(segment.bytesAt(0, FIRST_LINE.length + 3).toString())?.[1];
    if (!isOurs && Number(version) > 1)
      throw new RunError(`${segment.path} was written by a later seasweep. Upgrade, or use another folder.`);
  }

  private index({ id, failed }: RecordHeader, payload: Uint8Array, place: number): void {
    if (failed) this.failures.set(id, { place, failure: JSON.parse(Buffer.from(payload).toString()) as TaskFailure });
    else this.results.set(id, place);
  }

  has(id: string): boolean {
    return this.results.has(id);
  }

  failureOf(id: string): TaskFailure | undefined {
    return this.has(id) ? undefined : this.failures.get(id)?.failure;
  }

  /** The records that count: each result, and each failure of a task that has none. */
  *standing(): Generator<{ id: string; failed: boolean; place: number }> {
    for (const [id, place] of this.results) yield { id, failed: false, place };
    for (const [id, { place }] of this.failures) if (!this.has(id)) yield { id, failed: true, place };
  }

  private locate(place: number): [Segment, number] {
    return [this.segments[Math.floor(place / SEGMENT_SPAN)], place % SEGMENT_SPAN];
  }

  private headerOf(id: string): RecordHeader {
    const [segment, offset] = this.locate(this.results.get(id)!);
    return segment.headerAt(offset);
  }

  /** The hash of a recorded result. */
  hashOf(id: string): string {
    return this.headerOf(id).hash;
  }

  sizeOf(id: string): number {
    return this.headerOf(id).length;
  }

  /** Lets a result be recorded anew. */
  forget(id: string): void {
    this.results.delete(id);
  }

  read(id: string, lasting = true): Uint8Array {
    const [segment, offset] = this.locate(this.results.get(id)!);
    return segment.payloadAt(offset, lasting);
  }

  readDecoded(id: string): unknown {
    return decode(this.read(id, false));
  }

  /** Unchecked: whoever joins the ranges checks the whole. */
  readRange(id: string, from: number, most: number): Uint8Array {
    const [segment, offset] = this.locate(this.results.get(id)!);
    const length = clamp(this.sizeOf(id) - from, 0, most);
    return segment.bytesAt(offset + HEADER_BYTES + from, length, Buffer.allocUnsafe(length));
  }

  recordAt(place: number): [RecordHeader, Uint8Array] {
    const [segment, offset] = this.locate(place);
    return [segment.headerAt(offset), segment.payloadAt(offset, true)];
  }

  /** The first result of a task stands. `hash` is that of its bytes, where it is known. */
  recordResult(id: string, result: Uint8Array, hash?: string): void {
    if (!this.has(id)) this.append({ id, hash: hash ?? hashOf(result), length: result.length, failed: false }, result);
  }

  recordFailure(id: string, failure: TaskFailure): void {
    const payload = Buffer.from(JSON.stringify(failure));
    this.append({ id, hash: hashOf(payload), length: payload.length, failed: true }, payload);
  }

  /** Takes a record of another ledger, unless this one knows as much. */
  adopt(header: RecordHeader, payload: Uint8Array): void {
    if (!this.has(header.id) && !(header.failed && this.failures.has(header.id))) this.append(header, payload);
  }

  private append(header: RecordHeader, payload: Uint8Array): void {
    if (!this.writing) {
      mkdirSync(this.folder, { recursive: true });
      this.segments.push((this.writing = new Segment(join(this.folder, segmentName(this.nextNumber)), true)));
    }
    const place = (this.segments.length - 1) * SEGMENT_SPAN + this.writing.append(header, payload);
    this.index(header, payload, place);
    this.onRecord?.(place);
  }

  /** Leaves only the records at these places on the disk. The ledger must be closed next. */
  async keepOnly(places: Set<number>): Promise<void> {
    for (const [n, segment] of this.segments.entries())
      await segment.rewrite((_, offset) => places.has(n * SEGMENT_SPAN + offset));
  }

  /** Resolves when all that was recorded so far is on the disk. Calls close together share one sync. */
  durable(pauseMs = 50): Promise<void> {
    this.nextSync ??= this.lastSync = this.lastSync.then(async () => {
      await new Promise((resolve) => setTimeout(resolve, pauseMs));
      this.nextSync = undefined;
      await this.writing?.sync();
    });
    return this.nextSync;
  }

  async close(): Promise<void> {
    try {
      await this.durable(0);
    } finally {
      this.writing = undefined;
      for (const segment of this.segments.splice(0)) segment.close();
    }
  }
}
