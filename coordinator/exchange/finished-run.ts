import { InputError } from '../../shared/errors.js';
import { readManifest, type Manifest } from '../store/manifest.js';

/** Files for other programs are made of whole runs only. */
export function finishedManifest(folder: string): Manifest {
  const manifest = readManifest(folder);
  if (manifest.state === 'done') return manifest;
  throw new InputError(`${folder}: the run has not finished. Run it again to resume.`);
}
