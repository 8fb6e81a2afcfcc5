/** The flag `--detach`: the same command again, in a session of its own. */
import { fork } from 'node:child_process';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { LOG_FILE, prepareFolder } from '../../store/folder.js';
import { lockFolder } from '../../store/lock.js';
import { print } from '../log.js';

const MARK = 'SEASWEEP_DETACHED';

/** Whether this process is the one in the background. What it starts is not. */
export const isDetached = process.env[MARK] !== undefined;
delete process.env[MARK];

/** Lets the command that started this one return. */
export function reportBegun(): void {
  // That one may have been ended meanwhile.
  if (isDetached) process.send?.('begun', () => undefined);
}

/** Shows the log until the run has begun, so that a wrong token or bucket is seen at once. Returns the exit code. */
export async function detach(folder: string): Promise<number> {
  prepareFolder(folder);
  lockFolder(folder)();
  const path = join(folder, LOG_FILE);
  const file = openSync(path, 'a+');
  let shownBytes = fstatSync(file).size;
  const show = (): void => {
    const bytes = Buffer.alloc(fstatSync(file).size - shownBytes);
    shownBytes += readSync(file, bytes, 0, bytes.length, shownBytes);
    process.stderr.write(bytes);
  };
  const child = fork(process.argv[1], process.argv.slice(2), {
    detached: true,
    stdio: ['ignore', file, file, 'ipc'],
    env: { ...process.env, [MARK]: '1' },
  });
  const timer = setInterval(show, 200);
  const code = await new Promise<number | undefined>((resolve, reject) => {
    child.on('message', () => resolve(undefined));
    child.on('exit', (code) => resolve(code ?? 1)).on('error', reject);
  }).finally(() => clearInterval(timer));
  show();
  closeSync(file);
  if (code === undefined)
    print(`Running as process ${child.pid}, with its log in ${path}. "seasweep wait ${folder}" follows it.`);
  return code ?? 0;
}
