import type { Bus } from '../../shared/protocol/bus.js';
import { encode } from '../../shared/protocol/codec.js';
import { receiptSchema, type Notice, type SentReport } from '../../shared/protocol/messages.js';
import { parcelOf, serveObjects } from '../../shared/protocol/objects.js';
import { runSubject, workerSubject } from '../../shared/protocol/subjects.js';
import type { Attachment } from '../../shared/protocol/task.js';
import type { Offer } from './offers.js';

/** What goes unasked: for one report, and for all threads together, which is a second at 2 Mbit/s. */
const INLINE_BYTES = { one: 32_768, all: 262_144 };
/** Larger attachments travel by themselves, so that nobody copies or hashes them twice. */
const LEAST_OBJECT_BYTES = 65_536;

interface Entry {
  offer: Offer;
  notice: Notice;
  objects: Map<string, Uint8Array>;
  sentMs: number;
  hasArrived: boolean;
}

/** A worker's reports, each kept until its results are on the coordinator's disk or its run has ended. */
export class Outbox {
  /** When a coordinator last took something. */
  movedMs = -Infinity;
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly bus: Bus,
    private readonly worker: string,
    private readonly threads: number,
    onReceipt: () => void,
  ) {
    serveObjects(bus, workerSubject(worker, 'ranges'), (hash, from, most) => {
      this.movedMs = performance.now();
      const holder = this.kept().find(({ objects }) => objects.has(hash));
      return holder?.objects.get(hash)!.subarray(from, from + most);
    });
    bus.listen(workerSubject(worker, 'receipts'), receiptSchema, ({ hash, onDisk }) => {
      this.movedMs = performance.now();
      if (onDisk) this.entries.delete(hash);
      else Object.assign(this.entries.get(hash) ?? {}, { hasArrived: true });
      onReceipt();
    });
  }

  private kept(): Entry[] {
    for (const [hash, { offer }] of this.entries) if (offer.ended.signal.aborted) this.entries.delete(hash);
    return [...this.entries.values()];
  }

  get isEmpty(): boolean {
    return this.kept().length === 0;
  }

  /** The batches whose reports have not reached their coordinator. */
  onTheWay(run?: string): string[] {
    return this.kept().flatMap(({ offer, notice, hasArrived }) =>
      hasArrived || (run && offer.run !== run) ? [] : notice.parcel.batch,
    );
  }

  send(offer: Offer, report: SentReport): void {
    const objects = new Map<string, Uint8Array>();
    const detach = (attachment: Attachment): Attachment => {
      if (attachment.size < LEAST_OBJECT_BYTES) return attachment;
      objects.set(attachment.hash, attachment.bytes!);
      return { ...attachment, bytes: null };
    };
    const outcomes = report.outcomes.map((outcome) =>
      'result' in outcome ? { ...outcome, attachments: outcome.attachments.map(detach) } : outcome,
    );
    const message = encode({ ...report, outcomes });
    const inlineBytes = Math.min(INLINE_BYTES.one, INLINE_BYTES.all / this.threads, this.bus.payloadBytes);
    const [parcel, { worker }] = [parcelOf(report.batch, message, inlineBytes), this];
    objects.set(parcel.hash, message);
    const notice = { worker, parcel: { ...parcel, bytes: null } };
    this.entries.set(parcel.hash, { offer, notice, objects, sentMs: performance.now(), hasArrived: false });
    this.bus.send(runSubject(offer.run, 'notices'), { worker, parcel } satisfies Notice);
  }

  /** A notice or a receipt may have been lost, or the coordinator may be a new one. */
  remind(): void {
    for (const { offer, notice, sentMs } of this.kept())
      if (performance.now() - sentMs > offer.heartbeatMs) this.bus.send(runSubject(offer.run, 'notices'), notice);
  }
}
