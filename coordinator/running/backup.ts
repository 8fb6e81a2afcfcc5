import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, RunError } from '../../shared/errors.js';
import { clamp } from '../../shared/numeric/arrays.js';
import { EVERY_TABLE } from '../analyses/registry.js';
import type { Bucket } from '../store/copy/bucket.js';
import { Copier } from '../store/copy/copier.js';
import { restore } from '../store/copy/restore.js';
import { DamagedFile } from '../store/damaged-file.js';
import type { ResultStore } from '../store/result-store.js';
import { Periodic } from './periodic.js';

const HINT_AFTER_MS = 3000;
const LAST_TRIES = 5;
const RETRY_MS = 3000;

/** A twentieth of the run so far may be lost with the coordinator's disk, and never more than a minute. */
const pauseS = (elapsedS: number): number => clamp(elapsedS / 20, 1, 60);

interface BackupHost {
  warn(message: string): void;
  /** Throws if the run is to stop. */
  check(): void;
  /** The folder has a damaged file, which only the run can mend. */
  abort(error: DamagedFile): void;
}

/** Keeps a run's copy up to date. The run goes on while the bucket is away. */
export class Backup {
  private readonly rounds = new Periodic((abandon) => this.attempt(abandon), pauseS);
  private isBehind = false;

  private constructor(
    private readonly copier: Copier,
    private readonly host: BackupHost,
  ) {}

  /** First brings into the folder what only the copy has. */
  static async start(bucket: Bucket, folder: string, store: ResultStore, host: BackupHost): Promise<Backup> {
    const hint = setTimeout(() => host.warn(`Waiting for what is fetched from ${bucket.url}.`), HINT_AFTER_MS);
    const state = await restore(bucket, folder, store, EVERY_TABLE, host.check).finally(() => clearTimeout(hint));
    return new Backup(new Copier(bucket, folder, store, state), host);
  }

  /** A failure is only a warning. */
  async attempt(abandon?: AbortSignal): Promise<void> {
    try {
      await this.copier.update(abandon);
      if (this.isBehind) this.host.warn('The copy has caught up.');
      this.isBehind = false;
    } catch (error) {
      if (abandon?.aborted) return;
      if (error instanceof DamagedFile) return this.host.abort(error);
      if (!this.isBehind) this.host.warn(`The copy is behind. ${messageOf(error)}`);
      this.isBehind = true;
    }
  }

  pause(): Promise<void> {
    return this.rounds.end();
  }

  /** For a finished run, which fails if its copy is not whole. */
  async complete(): Promise<void> {
    for (let tries = 1; ; tries++, await sleep(RETRY_MS)) {
      try {
        return await this.copier.update();
      } catch (error) {
        if (!(error instanceof RunError)) throw error;
        if (tries === LAST_TRIES)
          throw new RunError(
            `The results are whole, but their copy is not. ${error.message} The same command completes it.`,
          );
      }
    }
  }
}
