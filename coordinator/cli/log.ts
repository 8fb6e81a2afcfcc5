import { printable } from '../report/terminal.js';
import { withoutCredentials } from './secrets.js';

export type LogFormat = 'text' | 'json';
type Level = 'info' | 'warning' | 'error';

/** Standard error: messages, and on a terminal one line that is redrawn. */
class Log {
  format: LogFormat = 'text';
  /** Whether lines of text start with the time, as those in a file should. */
  isTimed = false;
  private drawn = false;

  get redraws(): boolean {
    return this.format === 'text' && process.stderr.isTTY && process.env.TERM !== 'dumb';
  }

  write(level: Level, message: string, fields: object = {}): void {
    this.draw('');
    const [time, safe] = [new Date().toISOString(), withoutCredentials(message)];
    const line =
      this.format === 'json'
        ? JSON.stringify({ time, level, message: safe, ...fields })
        : printable(`${this.isTimed ? `${time} ` : ''}${level === 'info' ? '' : `${level}: `}${safe}`);
    process.stderr.write(`${line}\n`);
  }

  draw(line: string): void {
    if (this.drawn || line) process.stderr.write(`\r\x1b[2K${printable(line)}`);
    this.drawn = line !== '';
  }
}

export const log = new Log();

/** Results go to standard output. */
export function print(text: string): void {
  log.draw('');
  process.stdout.write(`${printable(text)}\n`);
}
