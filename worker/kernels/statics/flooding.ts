import { floodToTheEnd } from '../../damage/flooded.js';
import { builtIn } from '../built-in.js';

export const floodingKernel = builtIn({ name: 'flooding', stage: 'flooding', run: floodToTheEnd });
