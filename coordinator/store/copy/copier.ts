import { join } from 'node:path';
import { textOrNothing } from '../../../shared/files.js';
import { hashOf } from '../../../shared/protocol/codec.js';
import { DamagedFile } from '../damaged-file.js';
import { REPORT_FILE } from '../folder.js';
import { storedReport } from '../kept-files.js';
import { encodeHeader, FIRST_LINE, HEADER_BYTES } from '../ledger/records.js';
import { layoutOf, MANIFEST_FILE, manifestIn, type Layout } from '../manifest.js';
import type { ResultStore } from '../result-store.js';
import type { Bucket } from './bucket.js';
import { segmentKey, spareHash, spareKey, transferEach, type CopyState } from './keys.js';

const SEGMENT_BYTES = 32e6;

/** Keeps a copy of a results folder in a bucket. Each byte is uploaded once, and the copy can be resumed at any moment. */
export class Copier {
  /** The hash of the manifest and of the report in the copy. */
  private readonly published = new Map<string, string>();

  constructor(
    private readonly bucket: Bucket,
    private readonly folder: string,
    private readonly store: ResultStore,
    private readonly state: CopyState,
  ) {
    store.ledger.onRecord = (place) => state.unsent.push(place);
  }

  /** Brings the copy up to this moment. After a failure, the next call goes on from there. */
  async update(abandon?: AbortSignal): Promise<void> {
    const { folder, store, state } = this;
    const [records, spare] = [
      state.unsent.length,
      new Map([...store.parts.spare].map((hash) => [spareKey(hash), hash])),
    ];
    const text = textOrNothing(join(folder, MANIFEST_FILE));
    const manifest = manifestIn(text, folder);
    const [layout, report] = [layoutOf(manifest), storedReport(folder)];

    await this.sendFiles(spare, abandon);
    await this.sendRecords(records, abandon);
    if (!manifest?.parts || ![...layout.values()].every((hash) => store.parts.has(hash))) return;
    const stale = [...state.files.keys()].filter((key) => !spare.has(key) && !layout.has(key));
    // No manifest vouches for tables while they change.
    if (this.lacking(layout).length > 0 || stale.some((key) => !spareHash(key))) await this.publish(MANIFEST_FILE);
    await this.sendFiles(layout, abandon);
    await transferEach(stale, async (key) => {
      state.files.set(key, '');
      await this.bucket.remove(key);
      state.files.delete(key);
    });
    await this.publish(REPORT_FILE, report);
    await this.publish(MANIFEST_FILE, Buffer.from(text));
  }

  private lacking(wanted: Layout): [string, string][] {
    return [...wanted].filter(([key, hash]) => this.state.files.get(key) !== hash);
  }

  private async sendFiles(wanted: Layout, abandon?: AbortSignal): Promise<void> {
    const { bucket, store, state } = this;
    const sources = new Map([...state.files].flatMap(([key, hash]) => (wanted.has(key) ? [] : [[hash, key] as const])));
    await transferEach(this.lacking(wanted), async ([key, hash]) => {
      abandon?.throwIfAborted();
      const upload = async (): Promise<void> => bucket.put(key, store.parts.read(hash));
      state.files.set(key, '');
      try {
        await (sources.has(hash) ? bucket.copy(sources.get(hash)!, key).catch(upload) : upload());
        state.files.set(key, hash);
      } catch (error) {
        // A damaged spare part must not hold up the rest. If the run needs it, it computes it again.
        if (!(error instanceof DamagedFile && spareHash(key))) throw error;
      }
    });
  }

  /** An object cannot be appended to, so each update adds a segment. */
  private async sendRecords(count: number, abandon?: AbortSignal): Promise<void> {
    const { state, store } = this;
    for (let left = count; left > 0;) {
      abandon?.throwIfAborted();
      const pieces: Uint8Array[] = [FIRST_LINE];
      let taken = 0;
      for (let bytes = 0; taken < left && bytes < SEGMENT_BYTES; taken++) {
        const [header, payload] = store.ledger.recordAt(state.unsent[taken]);
        pieces.push(encodeHeader(header), payload);
        bytes += HEADER_BYTES + payload.length;
      }
      await this.bucket.put(segmentKey(state.nextSegment), Buffer.concat(pieces));
      state.nextSegment++;
      state.unsent.splice(0, taken);
      left -= taken;
    }
  }

  /** Without bytes, it is removed. */
  private async publish(key: string, bytes?: Uint8Array): Promise<void> {
    const hash = bytes ? hashOf(bytes) : '';
    if (this.published.get(key) === hash) return;
    this.published.delete(key);
    await (bytes ? this.bucket.put(key, bytes) : this.bucket.remove(key));
    this.published.set(key, hash);
  }
}
