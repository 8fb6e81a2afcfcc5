import type { Survival } from '../../damage/survival.js';
import { tally, type TallyInput } from '../../damage/tally.js';
import type { WaveLoads } from '../../strength/residual.js';
import { builtIn } from '../built-in.js';

type Input = Omit<TallyInput, 'sets'> & { sets: { key: string; survival: Survival; wave: WaveLoads | null }[] };

export const tallyKernel = builtIn({
  name: 'tally',
  stage: 'tallies',
  run: (input: Input) =>
    tally({ ...input, sets: input.sets.map(({ key, survival: { s, stills }, wave }) => ({ key, s, stills, wave })) }),
});
