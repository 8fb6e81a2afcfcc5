import { tabulateImmersion } from '../../time-domain/forces/immersion-table.js';
import { builtIn } from '../built-in.js';

export const immersionKernel = builtIn({ name: 'immersion', stage: 'immersed sections', run: tabulateImmersion });
