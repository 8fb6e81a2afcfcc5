import { survive } from '../../damage/survival.js';
import { builtIn } from '../built-in.js';

export const survivalKernel = builtIn({ name: 'survival', stage: 'flooded sets', run: survive });
