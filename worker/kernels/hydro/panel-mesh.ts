import { meshShip } from '../../hydro/panel/panel-ship.js';
import { builtIn } from '../built-in.js';

export const meshKernel = builtIn({ name: 'panel-mesh', stage: 'meshes', run: meshShip });
