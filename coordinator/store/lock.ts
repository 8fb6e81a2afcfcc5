import * as fs from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { codeOf, RunError } from '../../shared/errors.js';

export interface LockHolder {
  host: string;
  pid: number;
  /** Tells a process from a later one with the same id. Known on Linux only. */
  started: string | null;
}

const LOCK_NAME = /^lock-(\d+)$/;
const TOUCH_MS = 5000;
/** A holder on another machine, or in another container, cannot be asked: it counts as dead after this silence. */
const SILENCE_MS = 30_000;
const heldHere = new Set<string>();

function processState(pid: number): { zombie: boolean; started: string } | null {
  try {
    const fields = fs.readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)!.split(' ');
    return { zombie: fields[0] === 'Z', started: fields[19] };
  } catch {
    return null;
  }
}

function lives({ pid, started }: LockHolder, path: string): boolean {
  if (pid === process.pid) return heldHere.has(fs.realpathSync(path));
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (codeOf(error) === 'ESRCH') return false;
  }
  const state = processState(pid);
  return !state || (!state.zombie && (started === null || state.started === started));
}

function lockNumbers(folder: string): number[] {
  const numbers = fs.readdirSync(folder).flatMap((name) => LOCK_NAME.exec(name)?.[1] ?? []);
  return numbers.map(Number).sort((a, b) => a - b);
}

function holderOf(path: string): LockHolder | undefined {
  const silentMs = Date.now() - (fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
  try {
    const holder = JSON.parse(fs.readFileSync(path, 'utf8')) as LockHolder;
    return (holder.host === hostname() ? lives(holder, path) : silentMs < SILENCE_MS) ? holder : undefined;
  } catch {
    // The file has only just been made, or its maker died before writing it.
    return silentMs < 1000 ? { host: hostname(), pid: 0, started: null } : undefined;
  }
}

/** The coordinator that is working in a folder, if any. */
export function lockHolder(folder: string): LockHolder | undefined {
  if (!fs.existsSync(folder)) return undefined;
  return holderOf(join(folder, `lock-${lockNumbers(folder).at(-1) ?? 0}`));
}

/** Claims a folder and returns the release. Locks are numbered, so that only one of two rivals replaces a dead one. */
export function lockFolder(folder: string): () => void {
  const numbers = lockNumbers(folder);
  const last = numbers.at(-1) ?? 0;
  const path = join(folder, `lock-${last + 1}`);
  const refuse = (holder: LockHolder | undefined): never => {
    const who = holder?.pid ? ` (process ${holder.pid} on ${holder.host})` : '';
    throw new RunError(
      `Another coordinator is already running in ${folder}${who}. ` +
        'Wait for it, stop it with "seasweep cancel", or give another --out.',
    );
  };
  const holder = holderOf(join(folder, `lock-${last}`));
  if (holder) refuse(holder);
  try {
    const claim: LockHolder = {
      host: hostname(),
      pid: process.pid,
      started: processState(process.pid)?.started ?? null,
    };
    fs.writeFileSync(path, JSON.stringify(claim), { flag: 'wx' });
  } catch (error) {
    if (codeOf(error) === 'EEXIST') refuse(undefined);
    fs.rmSync(path, { force: true });
    throw error;
  }
  const realPath = fs.realpathSync(path);
  heldHere.add(realPath);
  for (const number of numbers) fs.rmSync(join(folder, `lock-${number}`), { force: true });
  const timer = setInterval(() => fs.utimes(path, new Date(), new Date(), () => undefined), TOUCH_MS).unref();
  return () => {
    clearInterval(timer);
    heldHere.delete(realPath);
    fs.rmSync(path, { force: true });
  };
}
