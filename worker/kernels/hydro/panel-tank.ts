import { panelTank } from '../../hydro/panel/tasks.js';
import { builtIn } from '../built-in.js';

export const tankKernel = builtIn({ name: 'panel-tank', stage: 'tanks', run: panelTank });
