import { ultimateStrength } from '../../strength/standard-check.js';
import { builtIn } from '../built-in.js';

export const ultimateKernel = builtIn({ name: 'ultimate', stage: 'ultimate strength', run: ultimateStrength });
