import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../shared/errors.js';
import { readManifest } from './manifest.js';

/** The files of a table, in the order of its rows. */
export function partPaths(folder: string, name: string): string[] {
  const { tables, state } = readManifest(folder);
  if (!Object.hasOwn(tables, name)) {
    const resume = state === 'done' ? '' : ' The run has not finished; run it again to resume.';
    const known = Object.keys(tables).join(', ') || 'none';
    throw new InputError(
      `${name ? `${folder} has no table "${name}"` : `Name a table of ${folder}`}. Its tables are: ${known}.${resume}`,
    );
  }
  const parts = readdirSync(join(folder, name)).filter((file) => /^part-\d+\.parquet$/.test(file));
  return parts.sort().map((part) => join(folder, name, part));
}
