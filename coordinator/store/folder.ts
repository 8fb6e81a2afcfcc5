import { existsSync, mkdirSync, readdirSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, InputError } from '../../shared/errors.js';
import { findManifest } from './manifest.js';
import { CANCEL_FILE, STATUS_FILE } from './status.js';

export const REPORT_FILE = 'report.html';
export const SHIP_DATA_FILE = 'report-data.json';
export const FILM_FILE = 'report-films.json';
export const PANEL_MODEL_FILE = 'panel-model.json';
export const LEVEL_AXES_FILE = 'level-axes.json';
export const RAO_POINTS_FILE = 'rao-points.json';
export const LEDGER_FOLDER = 'ledger';
const DERIVED_FILES = [
  REPORT_FILE,
  SHIP_DATA_FILE,
  FILM_FILE,
  PANEL_MODEL_FILE,
  LEVEL_AXES_FILE,
  RAO_POINTS_FILE,
  STATUS_FILE,
  CANCEL_FILE,
];

const VARIANT_PREFIX = /^variant-\d+\./;

/** The name under which a variant keeps its own copy of a file. */
export const variantFile = (name: string, variant?: number): string => (variant ? `variant-${variant}.${name}` : name);

/** Makes a results folder, or checks that an existing one can be used. */
export function prepareFolder(folder: string): void {
  if (existsSync(folder) && !statSync(folder).isDirectory())
    throw new InputError(`--out: ${folder} is a file. Give a folder.`);
  const ours = findManifest(folder) ?? existsSync(join(folder, LEDGER_FOLDER));
  const taken = ours ? undefined : ['manifest.json', ...DERIVED_FILES].find((file) => existsSync(join(folder, file)));
  if (taken)
    throw new InputError(
      `--out: ${folder} holds a ${taken} that no run wrote, and would lose it. Give another folder.`,
    );
  try {
    mkdirSync(join(folder, LEDGER_FOLDER), { recursive: true });
  } catch (error) {
    if (codeOf(error) === 'ENOSPC') throw error;
    throw new InputError(`--out: cannot make ${folder} (${codeOf(error)}). Give a folder that you may write to.`);
  }
}

const TABLE_PARTS = /^(part-\d{5,}\.parquet|\.part-\d{5,}\.tmp)$/;

/** Removes a table's parts, and leaves whatever else a user has put in its folder. */
export function removeTable(folder: string, name: string): void {
  const tableFolder = join(folder, name);
  if (!existsSync(tableFolder)) return;
  for (const file of readdirSync(tableFolder)) if (TABLE_PARTS.test(file)) rmSync(join(tableFolder, file));
  if (readdirSync(tableFolder).length === 0) rmdirSync(tableFolder);
}

/** Removes all that was derived from the ledger, so that nothing stale can be read beside new results. */
export function clearDerived(folder: string, tables: string[]): void {
  for (const table of tables) removeTable(folder, table);
  for (const file of readdirSync(folder)) {
    if (DERIVED_FILES.includes(file.replace(VARIANT_PREFIX, ''))) rmSync(join(folder, file), { force: true });
  }
}
