import { readFileSync } from 'node:fs';

/** This module lies one folder down as source, and two as compiled (dist/shared/) or bundled (dist/cli/). */
export const PACKAGE_ROOT = new URL(import.meta.url.endsWith('.ts') ? '../' : '../../', import.meta.url);

export const PROGRAM_VERSION = (
  JSON.parse(readFileSync(new URL('package.json', PACKAGE_ROOT), 'utf8')) as { version: string }
).version;
