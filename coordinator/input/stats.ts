import { statSync, type Stats } from 'node:fs';

/** Undefined for a path that cannot be looked at, whatever the cause. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
