import { setTimeout as sleep } from 'node:timers/promises';
import { statusText } from '../report/terminal.js';
import { lockHolder } from '../store/lock.js';
import { readEnding, readStatus } from '../store/status.js';
import { print } from './log.js';

const RUNNING_CODE = 3;

export interface StatusFlags {
  json?: boolean;
  watch?: boolean;
  exitCode?: boolean;
}

/** Returns the exit code. */
export async function status(folder: string, flags: StatusFlags): Promise<number> {
  for (; ; await sleep(1000)) {
    const isLocked = lockHolder(folder) !== undefined;
    const now = readStatus(folder);
    const ending = isLocked || now.state === 'running' ? undefined : readEnding(folder);
    if (flags.watch && !flags.json && process.stdout.isTTY) process.stdout.write('\x1b[2J\x1b[H');
    const shown = { ...now, exit_code: ending?.exit_code ?? null, message: ending?.message ?? null };
    print(flags.json ? JSON.stringify(shown, null, flags.watch ? 0 : 2) : statusText(now, shown.message));
    if (!flags.watch || ending) return flags.exitCode ? (ending?.exit_code ?? RUNNING_CODE) : 0;
  }
}
