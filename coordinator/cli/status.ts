import { setTimeout as sleep } from 'node:timers/promises';
import { statusText } from '../report/terminal.js';
import { readStatus } from '../store/status.js';
import { print } from './log.js';

export async function status(folder: string, flags: { json?: boolean; watch?: boolean }): Promise<void> {
  for (; ; await sleep(1000)) {
    const now = readStatus(folder);
    if (flags.watch && !flags.json && process.stdout.isTTY) process.stdout.write('\x1b[2J\x1b[H');
    print(flags.json ? JSON.stringify(now, null, flags.watch ? 0 : 2) : statusText(now));
    if (!flags.watch || now.state !== 'running') return;
  }
}
