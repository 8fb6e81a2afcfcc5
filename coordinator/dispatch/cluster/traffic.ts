import type { Bus } from '../../../shared/protocol/bus.js';
import { encode } from '../../../shared/protocol/codec.js';
import {
  noticeSchema,
  parseMessage,
  reportSchema,
  type Notice,
  type Parcel,
  type SentReport,
} from '../../../shared/protocol/messages.js';
import { BrokenObject, HolderLost, Fetcher, parcelOf, serveObjects } from '../../../shared/protocol/objects.js';
import { runSubject, workerSubject } from '../../../shared/protocol/subjects.js';
import type { Batch } from '../../../shared/protocol/task.js';
import type { ExecutorHost } from '../executor.js';

/** Larger batches wait here and not in the queue, which then fits the smallest store. */
const INLINE_BYTES = 16_384;

export interface Recipient {
  /** Whether a worker is still worth asking. */
  isThere(worker: string): boolean;
  /** `report` is undefined if it came damaged. */
  take(worker: string, batch: string, report: SentReport | undefined): Promise<void>;
}

/** What passes between a coordinator and its workers directly: batches and artifacts out, and reports in. */
export class Traffic {
  private readonly parcels = new Map<string, Uint8Array>();
  private readonly fetchers = new Map<string, Fetcher>();
  /** By the hash of the report, in the order of their notices. */
  private readonly inHand = new Map<string, { worker: string; sinceMs: number }>();

  constructor(
    private readonly host: ExecutorHost,
    private readonly bus: Bus,
    run: string,
    private readonly recipient: Recipient,
  ) {
    serveObjects(
      bus,
      runSubject(run, 'ranges'),
      (hash, from, most) => this.parcels.get(hash)?.subarray(from, from + most) ?? host.artifactRange(hash, from, most),
    );
    bus.listen(runSubject(run, 'notices'), noticeSchema, (notice) => {
      this.receive(notice).catch((error: unknown) => error instanceof HolderLost || host.abort(error));
    });
  }

  /** It can be fetched until it is discarded. */
  pack(batch: Batch): Parcel {
    const message = encode(batch);
    const parcel = parcelOf(batch.id, message, Math.min(INLINE_BYTES, this.bus.payloadBytes));
    if (!parcel.bytes) this.parcels.set(parcel.hash, message);
    return parcel;
  }

  discard({ hash }: Parcel): void {
    this.parcels.delete(hash);
  }

  /** The worker whose report has been on its way for longest. */
  slowest(): { worker: string; sinceMs: number } | undefined {
    const [first] = this.inHand.values();
    return first;
  }

  private async receive({ worker, parcel }: Notice): Promise<void> {
    const { hash, batch } = parcel;
    if (this.inHand.has(hash)) return;
    this.inHand.set(hash, { worker, sinceMs: performance.now() });
    try {
      await this.recipient.take(worker, batch, await this.fetch(this.fetcherOf(worker), parcel));
      this.bus.send(workerSubject(worker, 'receipts'), { hash, onDisk: false });
      await this.host.durable();
      this.bus.send(workerSubject(worker, 'receipts'), { hash, onDisk: true });
    } finally {
      this.inHand.delete(hash);
    }
  }

  private fetcherOf(worker: string): Fetcher {
    if (!this.fetchers.has(worker))
      this.fetchers.set(
        worker,
        new Fetcher(this.bus, workerSubject(worker, 'ranges'), () => this.recipient.isThere(worker)),
      );
    return this.fetchers.get(worker)!;
  }

  /** With its attachments. A part goes to the disk as it comes. */
  private async fetch(fetcher: Fetcher, parcel: Parcel): Promise<SentReport | undefined> {
    try {
      const report = parseMessage(reportSchema, await fetcher.open(parcel));
      const attachments = report?.outcomes.flatMap((outcome) => ('result' in outcome ? outcome.attachments : []));
      for (const attachment of attachments ?? []) {
        if (attachment.bytes) continue;
        if (attachment.isPart) await this.host.keepPart(attachment.hash, fetcher.read(attachment.hash));
        else attachment.bytes = await fetcher.get(attachment.hash);
      }
      return report;
    } catch (error) {
      if (error instanceof BrokenObject) return undefined;
      throw error;
    }
  }
}
