import { existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, InputError } from '../../shared/errors.js';
import { findManifest } from './manifest.js';
import { CANCEL_FILE } from './status.js';
import { removeTable } from './table-writer.js';

export const REPORT_FILE = 'report.html';
export const LEDGER_FOLDER = 'ledger';

/** Makes a results folder, or checks that an existing one can be used. */
export function prepareFolder(folder: string): void {
  if (existsSync(folder) && !statSync(folder).isDirectory())
    throw new InputError(`--out: ${folder} is a file. Give a folder.`);
  const ours = findManifest(folder) ?? existsSync(join(folder, LEDGER_FOLDER));
  if (!ours && existsSync(folder) && readdirSync(folder).includes('manifest.json')) {
    throw new InputError(`--out: ${folder} holds another program's manifest.json. Give another folder.`);
  }
  try {
    mkdirSync(join(folder, LEDGER_FOLDER), { recursive: true });
  } catch (error) {
    if (codeOf(error) === 'ENOSPC') throw error;
    throw new InputError(`--out: cannot make ${folder} (${codeOf(error)}). Give a folder that you may write to.`);
  }
}

/** Removes all that was derived from the ledger, so that nothing stale can be read beside new results. */
export function clearDerived(folder: string, tables: string[]): void {
  for (const table of tables) removeTable(folder, table);
  for (const file of [REPORT_FILE, CANCEL_FILE, 'status.json']) rmSync(join(folder, file), { force: true });
}
