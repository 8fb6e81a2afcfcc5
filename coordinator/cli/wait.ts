import { setTimeout as sleep } from 'node:timers/promises';
import { lockHolder } from '../store/lock.js';
import { findManifest, readManifest } from '../store/manifest.js';
import { readEnding, readStatus } from '../store/status.js';
import { log } from './log.js';
import { printOutcome, progressShower, stoppedText } from './running/output.js';

const POLL_MS = 200;

/** Returns the run's exit code. */
export async function wait(folder: string): Promise<number> {
  const show = progressShower();
  for (; lockHolder(folder); await sleep(POLL_MS)) if (findManifest(folder)) show(readStatus(folder));
  const { exit_code: code, message } = readEnding(folder);
  if (message === null) printOutcome(folder, readManifest(folder), readStatus(folder));
  else if (code === 130) log.write('info', stoppedText(folder, message));
  else log.write('error', message);
  return code;
}
