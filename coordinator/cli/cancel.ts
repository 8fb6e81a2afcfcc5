import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { RunError } from '../../shared/errors.js';
import { lockHolder } from '../store/lock.js';
import { CANCEL_FILE, readStatus } from '../store/status.js';
import { print } from './log.js';

const PATIENCE_MS = 30_000;

export async function cancel(folder: string): Promise<void> {
  readStatus(folder);
  const holder = lockHolder(folder);
  if (!holder) return print(`No run is going on in ${folder}.`);
  writeFileSync(join(folder, CANCEL_FILE), '');
  for (const deadlineMs = performance.now() + PATIENCE_MS; lockHolder(folder); await sleep(100)) {
    if (performance.now() > deadlineMs)
      throw new RunError(`Process ${holder.pid} on ${holder.host} has not stopped yet. It will when it next wakes.`);
  }
  print(`Cancelled. What was done is kept in ${folder}, and the same "run" resumes it.`);
}
