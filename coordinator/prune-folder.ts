/** Removes the stored results that no sweep needs. */
import { join } from 'node:path';
import { InputError } from '../shared/errors.js';
import { sum } from '../shared/numeric/arrays.js';
import { EVERY_TABLE } from './analyses/registry.js';
import { Census } from './dispatch/replay.js';
import { Stages } from './dispatch/stages.js';
import { inputHash, type PlannedSweep } from './plan-sweep.js';
import { DamagedFile } from './store/damaged-file.js';
import { HEADER_BYTES } from './store/ledger/records.js';
import { Ledger } from './store/ledger/ledger.js';
import { lockFolder } from './store/lock.js';
import { layoutOf, LEDGER_FOLDER, readManifest } from './store/manifest.js';
import { PartStore } from './store/part-store.js';
import { ResultStore } from './store/result-store.js';
import { NOWHERE, study } from './study.js';

/** Results behind a missing one cannot be told from those that nobody needs, so the folder must be finished and whole. */
function checkPrunable(folder: string, sweeps: PlannedSweep[], { ledger, parts }: ResultStore): void {
  const manifest = readManifest(folder);
  if (manifest.state !== 'done') throw new InputError(`${folder}: the run has not finished. Run it to its end first.`);
  if (!sweeps.some((planned) => inputHash(planned) === manifest.input_hash))
    throw new InputError(
      `${folder} was last run with other input (${manifest.inputs[0].path}), whose results would be lost. Name that sweep too, or run this one first.`,
    );
  const damaged =
    ledger.damaged.at(0)?.path ?? parts.differences(layoutOf(manifest)).map((path) => join(folder, path))[0];
  if (damaged) throw new DamagedFile(damaged);
}

/** The tables stay as they are. Returns what goes. */
export async function pruneFolder(
  folder: string,
  sweeps: PlannedSweep[],
  isDryRun: boolean,
): Promise<{ records: number; parts: number; bytes: number }> {
  readManifest(folder);
  const release = lockFolder(folder);
  let ledger: Ledger | undefined;
  try {
    const parts = await PartStore.open(folder, EVERY_TABLE);
    const store = new ResultStore((ledger = new Ledger(join(folder, LEDGER_FOLDER))), parts);
    checkPrunable(folder, sweeps, store);
    const source = new Census(store);
    for (const planned of sweeps) {
      await study(planned.plan, planned.sweep.tables, { source, store, stages: new Stages(new Map()) }, NOWHERE);
      if (source.pending > 0)
        throw new InputError(
          `${folder} lacks results of the sweep ${planned.sweep.name}, or has them from other code. Run it to its end first.`,
        );
    }

    const isNeeded = (id: string): boolean => source.needed.has(id);
    const records = [...ledger.standing()];
    const [oldRecords, oldParts] = [
      records.filter(({ id }) => !isNeeded(id)),
      [...parts.spare].filter((hash) => !isNeeded(hash)),
    ];
    const bytes =
      sum(oldRecords.map(({ id, failed }) => HEADER_BYTES + (failed ? 0 : store.ledger.sizeOf(id)))) +
      sum(oldParts.map((hash) => parts.sizeOf(hash)));
    if (!isDryRun) {
      parts.dropSpare(isNeeded);
      await ledger.keepOnly(new Set(records.flatMap(({ id, place }) => (isNeeded(id) ? place : []))));
    }
    return { records: oldRecords.length, parts: oldParts.length, bytes };
  } finally {
    await ledger?.close();
    release();
  }
}
