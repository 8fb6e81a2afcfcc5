import { checkBreach } from '../../strength/standard-check.js';
import { builtIn } from '../built-in.js';

export const checkKernel = builtIn({ name: 'residual-check', stage: 'residual checks', run: checkBreach });
