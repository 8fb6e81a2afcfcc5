import type { Kernel } from '../../shared/protocol/task.js';
import {
  breachesKernel,
  checkKernel,
  damagedWavesKernel,
  survivalKernel,
  tallyKernel,
  ultimateKernel,
} from './damage.js';
import { importedKernel } from './imported.js';
import { panelKernels } from './panel.js';
import { floodingKernel, gzKernel, quasiStaticKernel } from './statics.js';
import { designKernel, fatigueKernel, limitingHeightsKernel, longTermKernel, momentsKernel } from './statistics.js';
import { rollKernel, sectionKernel, transferKernel } from './strip.js';
import { breachBoxesKernel, immersionKernel, simulationKernel } from './time-domain.js';

/** The kernels that every worker has. */
export const kernels = {
  flooding: floodingKernel,
  quasiStatic: quasiStaticKernel,
  gz: gzKernel,
  section: sectionKernel,
  roll: rollKernel,
  transfer: transferKernel,
  imported: importedKernel,
  moments: momentsKernel,
  limitingHeights: limitingHeightsKernel,
  longTerm: longTermKernel,
  design: designKernel,
  fatigue: fatigueKernel,
  breaches: breachesKernel,
  survival: survivalKernel,
  damagedWaves: damagedWavesKernel,
  tally: tallyKernel,
  check: checkKernel,
  ultimate: ultimateKernel,
  ...panelKernels,
  breachBoxes: breachBoxesKernel,
  immersion: immersionKernel,
  simulation: simulationKernel,
} satisfies Record<string, Kernel>;

export type InputOf<Name extends keyof typeof kernels> = Parameters<(typeof kernels)[Name]['run']>[0];
export type OutputOf<Name extends keyof typeof kernels> = Awaited<ReturnType<(typeof kernels)[Name]['run']>>;
