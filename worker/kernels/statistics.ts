import type { Kernel } from '../../shared/protocol/task.js';
import { designLoads, type DesignInput, type DesignResult } from '../statistics/design-waves.js';
import { fatigueDamage, type FatigueInput, type FatigueResult } from '../statistics/fatigue.js';
import { limitingHeights, type LimitingHeight, type LimitingInput } from '../statistics/limiting-heights.js';
import { longTermLevels, type LongTermInput, type ResponseLevels } from '../statistics/long-term.js';
import { spectralMoments, type Moments, type MomentsInput } from '../statistics/moments.js';

export const momentsKernel: Kernel<MomentsInput, Moments> = { name: 'moments', version: '2', run: spectralMoments };

export const limitingHeightsKernel: Kernel<LimitingInput, LimitingHeight[]> = {
  name: 'limiting-heights',
  version: '1',
  run: limitingHeights,
};

export const longTermKernel: Kernel<LongTermInput, ResponseLevels[]> = {
  name: 'long-term',
  version: '2',
  run: longTermLevels,
};

export const designKernel: Kernel<DesignInput, DesignResult[]> = {
  name: 'design-waves',
  version: '3',
  run: designLoads,
};

export const fatigueKernel: Kernel<FatigueInput, FatigueResult> = { name: 'fatigue', version: '1', run: fatigueDamage };
