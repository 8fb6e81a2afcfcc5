import { panelFrequency, type FrequencyInput } from '../../hydro/panel/tasks.js';
import { builtIn } from '../built-in.js';

export const frequencyKernel = builtIn({
  name: 'panel-frequency',
  stage: 'panels',
  writes: true,
  run(input: FrequencyInput, outputs) {
    const solved = panelFrequency(input);
    return { omegaRadS: solved.omegaRadS, imbalance: solved.imbalance, solved: outputs.attach(solved) };
  },
});
