import type { Kernel } from '../../shared/protocol/task.js';
import { survive, type Survival, type SurvivalInput } from '../damage/survival.js';
import { listSets, tally, type BreachesInput, type Tally, type TallyInput } from '../damage/tally.js';
import { damagedWaveLoads, type DamagedWaveInput } from '../damage/wave-loads.js';
import type { WaveLoads } from '../strength/residual.js';
import {
  checkBreach,
  ultimateStrength,
  type Check,
  type CheckInput,
  type Ultimate,
  type UltimateInput,
} from '../strength/standard-check.js';

export const breachesKernel: Kernel<BreachesInput, string[]> = { name: 'breaches', version: '4', run: listSets };

export const survivalKernel: Kernel<SurvivalInput, Survival> = { name: 'survival', version: '4', run: survive };

export const damagedWavesKernel: Kernel<DamagedWaveInput, WaveLoads> = {
  name: 'damaged-waves',
  version: '4',
  run: damagedWaveLoads,
};

export const tallyKernel: Kernel<TallyInput, Tally> = { name: 'tally', version: '4', run: tally };

export const checkKernel: Kernel<CheckInput, Check[]> = { name: 'residual-check', version: '4', run: checkBreach };

export const ultimateKernel: Kernel<UltimateInput, Ultimate> = {
  name: 'ultimate',
  version: '4',
  run: ultimateStrength,
};
