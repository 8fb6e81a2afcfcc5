import type { Kernel } from '../../shared/protocol/task.js';
import { longTermLevels, type Level, type LongTermInput } from '../solvers/statistics/long-term.js';
import { spectralMoments, type Moments, type MomentsInput } from '../solvers/statistics/moments.js';

export const momentsKernel: Kernel<MomentsInput, Moments> = { name: 'moments', version: '1', run: spectralMoments };

export const longTermKernel: Kernel<LongTermInput, Level[][]> = { name: 'long-term', version: '1', run: longTermLevels };
