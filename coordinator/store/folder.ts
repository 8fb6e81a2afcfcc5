import { existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, InputError } from '../../shared/errors.js';
import { findManifest, LEDGER_FOLDER, MANIFEST_FILE } from './manifest.js';
import { CANCEL_FILE, ENDING_FILE, STATUS_FILE } from './status.js';

export const REPORT_FILE = 'report.html';
export const SHIP_DATA_FILE = 'report-data.json';
/** Stored runs have it under this name. */
export const ANIMATION_FILE = 'report-films.json';
export const PANEL_MODEL_FILE = 'panel-model.json';
export const STATIC_MODEL_FILE = 'static-model.json';
export const LEVEL_AXES_FILE = 'level-axes.json';
export const RAO_POINTS_FILE = 'rao-points.json';
/** What a detached run says. */
export const LOG_FILE = 'run.log';
/** Parts that no table holds at present. */
export const SPARE_FOLDER = join(LEDGER_FOLDER, 'parts');
/** The results so far of a run whose folder still holds the whole ones of an earlier run. */
export const PARTIAL_FOLDER = 'partial';
export const PART_NAME = /^part-\d{5,}\.parquet$/;
/** What the report and the files for other programs need beside the tables. */
const KEPT_FILES = [
  SHIP_DATA_FILE,
  ANIMATION_FILE,
  PANEL_MODEL_FILE,
  STATIC_MODEL_FILE,
  LEVEL_AXES_FILE,
  RAO_POINTS_FILE,
];
const OUR_FILES = [MANIFEST_FILE, REPORT_FILE, STATUS_FILE, ENDING_FILE, CANCEL_FILE, PARTIAL_FOLDER, ...KEPT_FILES];

const VARIANT_PREFIX = /^variant-\d+\./;

/** The name under which a variant keeps its own copy of a file. */
export const variantFile = (name: string, variant?: number): string => (variant ? `variant-${variant}.${name}` : name);

/** Makes a results folder, or checks that an existing one can be used. */
export function prepareFolder(folder: string): void {
  if (existsSync(folder) && !statSync(folder).isDirectory())
    throw new InputError(`--out: ${folder} is a file. Give a folder.`);
  const ours = findManifest(folder) ?? existsSync(join(folder, LEDGER_FOLDER));
  const taken = ours ? undefined : OUR_FILES.find((file) => existsSync(join(folder, file)));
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

/** Whether a path within a results folder is a part of one of these tables, or a kept file. */
export function isDerived(path: string, tables: string[]): boolean {
  const [name, part, deeper] = path.split('/') as [string, string?, string?];
  if (part === undefined) return KEPT_FILES.includes(name.replace(VARIANT_PREFIX, ''));
  return deeper === undefined && tables.includes(name) && PART_NAME.test(part);
}

/** Nothing that a user has put beside them. */
export function derivedFiles(folder: string, tables: string[]): string[] {
  return readdirSync(folder)
    .flatMap((name) =>
      tables.includes(name) ? readdirSync(join(folder, name)).map((part) => `${name}/${part}`) : name,
    )
    .filter((path) => isDerived(path, tables));
}
