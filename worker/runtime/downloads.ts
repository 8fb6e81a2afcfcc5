import type { Bus } from '../../shared/protocol/bus.js';
import { batchSchema, parseMessage, type Parcel } from '../../shared/protocol/messages.js';
import { BrokenObject, Fetcher } from '../../shared/protocol/objects.js';
import { runSubject } from '../../shared/protocol/subjects.js';
import type { Batch } from '../../shared/protocol/task.js';
import { RecentCache } from '../../shared/recent.js';
import { isAlive, type Offer } from './offers.js';

const CACHE_BYTES = 200e6;
const ARTIFACTS_AT_ONCE = 8;

/** What a worker fetches from coordinators. */
export class Downloads {
  private readonly fetchers = new WeakMap<Offer, Fetcher>();
  private readonly cache = new RecentCache<Promise<Uint8Array | undefined>>(CACHE_BYTES);

  constructor(private readonly bus: Bus) {}

  private fetcherOf(offer: Offer): Fetcher {
    if (!this.fetchers.has(offer))
      this.fetchers.set(offer, new Fetcher(this.bus, runSubject(offer.run, 'ranges'), () => isAlive(offer)));
    return this.fetchers.get(offer)!;
  }

  /** Undefined if it cannot be had. */
  async batch(offer: Offer, parcel: Parcel): Promise<Batch | undefined> {
    const opening = this.fetcherOf(offer).open(parcel);
    return opening.then(
      (bytes) => parseMessage(batchSchema, bytes),
      () => undefined,
    );
  }

  /** It stops at the first that cannot be had. `missing` are those that did not match their hash. */
  async artifacts(offer: Offer, hashes: string[]): Promise<{ found: Map<string, Uint8Array>; missing: string[] }> {
    const [found, missing] = [new Map<string, Uint8Array>(), [] as string[]];
    const fetch = async (hash: string): Promise<void> => {
      try {
        found.set(hash, await this.artifact(offer, hash));
      } catch (error) {
        if (error instanceof BrokenObject) missing.push(hash);
      }
    };
    for (let from = 0; from < hashes.length && found.size === from; from += ARTIFACTS_AT_ONCE)
      await Promise.all(hashes.slice(from, from + ARTIFACTS_AT_ONCE).map(fetch));
    return { found, missing };
  }

  /** Threads that want the same artifact share one download. */
  private async artifact(offer: Offer, hash: string): Promise<Uint8Array> {
    const earlier = this.cache.get(hash);
    const cached = earlier && (await earlier);
    if (cached) return cached;
    const download = this.fetcherOf(offer).get(hash);
    const shared = download.catch(() => undefined);
    void this.cache.set(hash, shared, 100);
    const bytes = await download;
    void this.cache.set(hash, shared, bytes.length);
    return bytes;
  }
}
