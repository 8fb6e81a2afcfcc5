import type { Kernel } from '../../shared/protocol/task.js';
import { longTermKernel, momentsKernel } from './statistics.js';
import { rollKernel, sectionKernel, transferKernel } from './strip.js';

/** The kernels that every worker has. */
export const kernels = {
  section: sectionKernel,
  roll: rollKernel,
  transfer: transferKernel,
  moments: momentsKernel,
  longTerm: longTermKernel,
} satisfies Record<string, Kernel>;
