import { solveQuasiStatic } from '../../statics/quasi-static.js';
import { builtIn } from '../built-in.js';

export const quasiStaticKernel = builtIn({ name: 'quasi-static', stage: 'equilibria', run: solveQuasiStatic });
