import { readFileSync, renameSync, writeFileSync } from 'node:fs';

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

/** Undefined if the file is missing or is not JSON. */
export function readJson(path: string): unknown {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    return undefined;
  }
}
