/** The flag `--notify`. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { messageOf } from '../../../shared/errors.js';
import { printable } from '../../report/terminal.js';
import type { Status } from '../../store/status.js';
import { log } from '../log.js';

const LIMIT_MS = 600_000;

type RunEvent = 'done' | 'failed' | 'stopped' | 'stalled';

/** Runs a command of the user's. What it is told is in its environment, so that no text of ours is run. */
export class Notifier {
  private isStalled = false;

  constructor(
    private readonly command: string | undefined,
    private readonly folder: string,
    private readonly stallS: number,
  ) {}

  /** Once for each stall. */
  follow({ obstacle, quiet_s: quietS }: Status): void {
    if (quietS < this.stallS) this.isStalled = false;
    else if (obstacle && !this.isStalled) {
      this.isStalled = true;
      void this.tell('stalled', obstacle);
    }
  }

  /** Its failure is a warning, and does not change the run's exit code. */
  async tell(event: RunEvent, message: string, exitCode?: number): Promise<void> {
    if (this.command === undefined) return;
    const env = {
      ...process.env,
      SEASWEEP_EVENT: event,
      SEASWEEP_DIR: resolve(this.folder),
      SEASWEEP_MESSAGE: printable(message),
      SEASWEEP_EXIT_CODE: String(exitCode ?? ''),
    };
    try {
      const child = spawn(this.command, {
        shell: true,
        env,
        stdio: ['ignore', 2, 2],
        timeout: LIMIT_MS,
        killSignal: 'SIGKILL',
      });
      const [code, signal] = (await once(child, 'exit')) as [number | null, string | null];
      if (code !== 0) log.write('warning', `The command of --notify ended with ${signal ?? `code ${code}`}.`);
    } catch (error) {
      log.write('warning', `The command of --notify could not be started: ${messageOf(error)}`);
    }
  }
}
