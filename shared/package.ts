import { readFileSync } from 'node:fs';

/** This module lies two folders down, both as compiled and as bundled. */
export const PACKAGE_ROOT = new URL('../../', import.meta.url);

export const PROGRAM_VERSION = (
  JSON.parse(readFileSync(new URL('package.json', PACKAGE_ROOT), 'utf8')) as { version: string }
).version;
