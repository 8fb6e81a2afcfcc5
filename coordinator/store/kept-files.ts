/** The files beside the tables, which are checked as they are read. */
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hashOf } from '../../shared/protocol/codec.js';
import { DamagedFile, reading } from './damaged-file.js';
import { REPORT_FILE } from './folder.js';
import { parseJson } from './json-file.js';
import type { Manifest } from './manifest.js';

/** Undefined if the run kept no such file. */
export function readKept(folder: string, { files }: Manifest, name: string): unknown {
  const path = join(folder, name);
  // Format 1 does not list them.
  if (files ? !files[name] : !existsSync(path)) return undefined;
  const bytes = reading(path, () => readFileSync(path));
  const value = files && hashOf(bytes) !== files[name] ? undefined : parseJson(bytes.toString());
  if (value === undefined) throw new DamagedFile(path);
  return value;
}

const sealOf = (page: Uint8Array | string): string => `<!-- checksum ${hashOf(page)} -->\n`;

/** Returns its path. */
export function storeReport(folder: string, page: string): string {
  const path = join(folder, REPORT_FILE);
  writeFileSync(`${path}.tmp`, page + sealOf(page));
  renameSync(`${path}.tmp`, path);
  return path;
}

/** Undefined unless it is there and whole. */
export function storedReport(folder: string): Buffer | undefined {
  const path = join(folder, REPORT_FILE);
  if (!existsSync(path)) return undefined;
  const [bytes, sealAt] = [reading(path, () => readFileSync(path)), -sealOf('').length];
  return bytes.subarray(sealAt).toString() === sealOf(bytes.subarray(0, sealAt)) ? bytes : undefined;
}
