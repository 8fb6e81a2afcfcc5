import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../shared/errors.js';
import { PART_NAME } from './folder.js';
import { readManifest } from './manifest.js';

/** The files of a table, in the order of its rows. */
export function partPaths(folder: string, name: string): string[] {
  const { tables, parts, state } = readManifest(folder);
  if (!Object.hasOwn(tables, name)) {
    const resume = state === 'done' ? '' : ' The run has not finished; run it again to resume.';
    const known = Object.keys(tables).join(', ') || 'none';
    throw new InputError(
      `${name ? `${folder} has no table "${name}"` : `Name a table of ${folder}`}. Its tables are: ${known}.${resume}`,
    );
  }
  // Format 1 does not list them.
  if (!parts)
    return readdirSync(join(folder, name))
      .filter((file) => PART_NAME.test(file))
      .sort()
      .map((file) => join(folder, name, file));
  return parts[name].map(({ path, bytes }) => {
    if (statSync(join(folder, path), { throwIfNoEntry: false })?.size === bytes) return join(folder, path);
    throw new InputError(
      `${join(folder, path)} is missing or has been changed. Run the sweep again: it restores the file.`,
    );
  });
}
