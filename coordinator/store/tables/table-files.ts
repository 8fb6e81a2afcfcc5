import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../../shared/errors.js';
import { sum } from '../../../shared/numeric/arrays.js';
import { DamagedFile, reading } from '../damaged-file.js';
import { hashOfFile } from '../file-hash.js';
import { PART_NAME } from '../folder.js';
import { readManifest } from '../manifest.js';
import { PartFile } from './part-file.js';

/** Opens a part. The first time, it is checked whole. */
type PartOpener = () => PartFile;

/** Format 1 lists no parts and has no checksums, so only their rows can be counted. */
function unlistedParts(folder: string, rows: number): PartOpener[] {
  const names = reading(folder, () => readdirSync(folder)).filter((file) => PART_NAME.test(file));
  const parts = names.sort().map((file) => () => new PartFile(join(folder, file)));
  const counts = parts.flatMap((open) => {
    const part = open();
    part.close();
    return part.groups.map((group) => Number(group.num_rows));
  });
  if (parts.length === 0 || sum(counts) !== rows) throw new DamagedFile(folder, 'lacks some of its rows');
  return parts;
}

/** The files of a table, in the order of its rows. */
export function partsOf(folder: string, name: string): { parts: PartOpener[]; isChecked: boolean } {
  const { tables, parts, state } = readManifest(folder);
  if (!Object.hasOwn(tables, name)) {
    const resume = state === 'done' ? '' : ' The run has not finished; run it again to resume.';
    const known = Object.keys(tables).join(', ') || 'none';
    throw new InputError(
      `${name ? `${folder} has no table "${name}"` : `Name a table of ${folder}`}. Its tables are: ${known}.${resume}`,
    );
  }
  if (!parts) return { parts: unlistedParts(join(folder, name), tables[name]), isChecked: false };
  const listed = parts[name].map(({ path: within, bytes, checksum }) => {
    const path = join(folder, within);
    if (reading(path, () => statSync(path)).size !== bytes) throw new DamagedFile(path);
    let isWhole = false;
    return () => {
      if (!(isWhole ||= hashOfFile(path) === checksum)) throw new DamagedFile(path);
      return new PartFile(path);
    };
  });
  return { parts: listed, isChecked: true };
}
