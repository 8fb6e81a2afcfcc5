import type { Kernel } from '../../shared/graph.js';
import { KERNEL_VERSIONS } from './versions.generated.js';

/** The build finds each call of this, and gives the kernel the hash of its file with all that the file imports. */
export function builtIn<Input, Output>(kernel: Omit<Kernel<Input, Output>, 'version'>): Kernel<Input, Output> {
  const version = KERNEL_VERSIONS[kernel.name];
  if (!version) throw new Error(`kernel ${kernel.name} has no version; run npm run build`);
  return { ...kernel, version };
}
