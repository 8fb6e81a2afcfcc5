import { caveatOf, readManifest } from '../store/manifest.js';
import { log } from './log.js';

/** Whoever reads the tables of an unfinished run is told what they are. */
export function warnIfUnfinished(folder: string): void {
  const caveat = caveatOf(readManifest(folder));
  if (caveat) log.write('warning', `${folder}: ${caveat}`);
}
