import { renameSync, writeFileSync } from 'node:fs';
import { textOrNothing } from '../../shared/files.js';
import { hashOf } from '../../shared/protocol/codec.js';

/** Typed arrays are written as lists. */
export function jsonText(value: unknown, indent = 0): string {
  const replacer = (_: string, item: unknown): unknown => (item instanceof Float64Array ? [...item] : item);
  return `${JSON.stringify(value, replacer, indent)}\n`;
}

/** A reader sees the old file or the new one, never a part. */
export function writeJson(path: string, value: unknown, indent = 0): void {
  writeFileSync(`${path}.tmp`, jsonText(value, indent));
  renameSync(`${path}.tmp`, path);
}

/** With a last key `checksum`, of the compact text of all the others. */
export function writeSealed(path: string, value: object, indent = 0): void {
  writeJson(path, { ...value, checksum: hashOf(JSON.stringify(value)) }, indent);
}

/** Without its checksum; undefined if that does not match. What format 1 wrote has none. */
export function unsealed(json: unknown): object | undefined {
  if (typeof json !== 'object' || json === null) return undefined;
  const { checksum, ...value } = json as { checksum?: unknown };
  return checksum === undefined || checksum === hashOf(JSON.stringify(value)) ? value : undefined;
}

/** Undefined if the text is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Undefined if the file is missing or is not JSON. */
export const readJson = (path: string): unknown => parseJson(textOrNothing(path));
