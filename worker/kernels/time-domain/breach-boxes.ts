import { breachBoxes } from '../../damage/boxes.js';
import { builtIn } from '../built-in.js';

export const breachBoxesKernel = builtIn({ name: 'breach-boxes', stage: 'breaches', run: breachBoxes });
