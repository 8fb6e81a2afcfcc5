import { readFileSync } from 'node:fs';

/** Empty if the file cannot be read. */
export function textOrNothing(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}
