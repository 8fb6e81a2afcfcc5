import { existsSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { codeOf, exitCodeOf, messageOf, RunError } from '../shared/errors.js';
import { firstFew } from '../shared/words.js';
import { EVERY_TABLE } from './analyses/registry.js';
import { outFolder, type PlannedSweep } from './plan-sweep.js';
import { Incidents } from './running/incidents.js';
import type { RunOptions } from './running/options.js';
import { runPass, type LockedRun } from './running/pass.js';
import { DamagedFile } from './store/damaged-file.js';
import { prepareFolder } from './store/folder.js';
import { Ledger } from './store/ledger/ledger.js';
import { lockFolder } from './store/lock.js';
import { findManifest, layoutOf, LEDGER_FOLDER, MANIFEST_FILE, type Manifest } from './store/manifest.js';
import { PartStore } from './store/part-store.js';
import { ResultStore } from './store/result-store.js';
import { CANCEL_FILE, endingOf, KILLED, writeEnding } from './store/status.js';

/** Damage that is met this often in one run is that of a failing disk. */
const MOST_PASSES = 4;

/** Reads the whole folder. What is damaged counts as not computed. */
async function openStore({ folder, incidents }: LockedRun): Promise<ResultStore> {
  const [manifest, parts] = [findManifest(folder), await PartStore.open(folder, EVERY_TABLE)];
  const damaged = parts.differences(layoutOf(manifest));
  if (!manifest && existsSync(join(folder, MANIFEST_FILE))) damaged.push(MANIFEST_FILE);
  const ledger = await Ledger.mended(join(folder, LEDGER_FOLDER), (path) =>
    damaged.push(`damaged records in ${relative(folder, path)}`),
  );
  if (damaged.length > 0)
    incidents.add(
      `The folder had lost or damaged files (${firstFew(damaged, 3)}). They are made again; check the disk.`,
    );
  return new ResultStore(ledger, parts);
}

/** Damage that turns up during a pass is mended by the next. */
async function runMending(run: LockedRun): Promise<Manifest> {
  for (let passes = 1; ; passes++) {
    let store: ResultStore | undefined;
    try {
      return await runPass(run, (store = await openStore(run)));
    } catch (error) {
      if (!(error instanceof DamagedFile)) throw error;
      if (passes === MOST_PASSES || !store)
        throw new RunError(
          `${error.path} ${error.fault}. Check its disk, or move the folder; the same command then resumes.`,
        );
      run.incidents.add(
        `${relative(run.folder, error.path)} ${error.fault}. What was lost is made again; check the disk.`,
      );
    } finally {
      await store?.ledger.close();
    }
  }
}

function explained(error: unknown, folder: string): unknown {
  if (!['ENOSPC', 'EDQUOT', 'EFBIG'].includes(codeOf(error) ?? '')) return error;
  return new RunError(
    `The disk that holds ${folder} is full (${codeOf(error)}). Free some space and run the same command: it resumes.`,
  );
}

/** Computes what the folder lacks. Failed tasks do not make it throw. */
export async function runPlanned(planned: PlannedSweep, options: RunOptions = {}): Promise<Manifest> {
  const folder = outFolder(planned, options.out);
  if (options.nats) (await import('../shared/protocol/connection.js')).connectionOptions(options.nats);
  const bucket =
    options.copyTo === undefined
      ? undefined
      : await (await import('./store/copy/bucket.js')).Bucket.open(options.copyTo);
  let release: (() => void) | undefined;
  try {
    prepareFolder(folder);
    release = lockFolder(folder);
    writeEnding(folder, KILLED);
    const manifest = await runMending({
      planned,
      folder,
      options,
      bucket,
      incidents: new Incidents(options.onWarning),
    });
    writeEnding(folder, endingOf(manifest));
    return manifest;
  } catch (cause) {
    const error = explained(cause, folder);
    if (release) writeEnding(folder, { exit_code: exitCodeOf(error), message: messageOf(error) });
    throw error;
  } finally {
    if (release) rmSync(join(folder, CANCEL_FILE), { force: true });
    release?.();
    bucket?.close();
  }
}
