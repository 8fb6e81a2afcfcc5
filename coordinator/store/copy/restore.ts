/** Brings what a copy holds into a results folder. */
import { InputError } from '../../../shared/errors.js';
import { hashOf } from '../../../shared/protocol/codec.js';
import { isDerived, REPORT_FILE } from '../folder.js';
import { scanSegment } from '../ledger/records.js';
import {
  findManifest,
  layoutOf,
  LEDGER_FOLDER,
  MANIFEST_FILE,
  manifestIn,
  writeManifest,
  type Layout,
} from '../manifest.js';
import type { ResultStore } from '../result-store.js';
import type { Bucket } from './bucket.js';
import { segmentKey, segmentNumber, spareHash, transferEach, type CopyState } from './keys.js';

/**
 * Records and parts are named by their content, so the folder and the copy can always be joined: a restore that was
 * cut short goes on. A finished folder takes nothing from its own copy, or it would get back what was pruned.
 * `check` throws if the restore is to stop.
 */
export async function restore(
  bucket: Bucket,
  folder: string,
  store: ResultStore,
  tables: string[],
  check: () => void,
): Promise<CopyState> {
  const [{ ledger, parts }, sizes, own] = [store, await bucket.list(), findManifest(folder)];
  const segments = [...sizes.keys()].flatMap((key) => segmentNumber(key) ?? []);
  const text = sizes.has(MANIFEST_FILE) ? (await bucket.get(MANIFEST_FILE)).toString() : '';
  const manifest = manifestIn(text, bucket.url);
  const isOurs = manifest ?? [...sizes.keys()].some((key) => key.startsWith(`${LEDGER_FOLDER}/`));
  const taken = [...sizes.keys()].find((key) => [MANIFEST_FILE, REPORT_FILE].includes(key) || isDerived(key, tables));
  if (taken && !isOurs)
    throw new InputError(
      `--copy-to: ${bucket.url} holds a ${taken} that no run wrote, and would lose it. Give another prefix.`,
    );
  const takes = own?.state !== 'done' || JSON.stringify(own) !== JSON.stringify(manifest);
  const listed = layoutOf(manifest);

  const [results, failures] = [new Set<string>(), new Set<string>()];
  await transferEach(segments, async (number) => {
    check();
    const bytes = await bucket.get(segmentKey(number));
    scanSegment(
      (offset, length) => bytes.subarray(offset, offset + length),
      bytes.length,
      (header, payload) => {
        (header.failed ? failures : results).add(header.id);
        if (takes) ledger.adopt(header, payload);
      },
    );
  });

  const files: Layout = new Map();
  const keys = [...sizes.keys()].filter((key) => spareHash(key) ?? isDerived(key, tables));
  await transferEach(keys, async (key) => {
    const expected = spareHash(key) ?? listed.get(key);
    const isHere = expected !== undefined && parts.has(expected);
    files.set(key, isHere && parts.sizeOf(expected) === sizes.get(key) ? expected : '');
    if (isHere || !takes) return;
    check();
    const bytes = await bucket.get(key);
    const hash = hashOf(bytes);
    if (hash === (expected ?? hash)) await parts.put(hash, [bytes]).then(() => files.set(key, hash));
  });

  if (!own && manifest?.parts) {
    parts.layOut(new Map([...listed].filter(([path, hash]) => isDerived(path, tables) && parts.has(hash))));
    writeManifest(folder, manifest);
  }
  const unsent = [...ledger.standing()].filter(({ id, failed }) => !(failed ? failures : results).has(id));
  return { files, nextSegment: Math.max(0, ...segments) + 1, unsent: unsent.map(({ place }) => place) };
}
