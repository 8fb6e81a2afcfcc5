export { imported } from './imported/solver.js';
export { panel } from './panel/solver.js';
export { rankine } from './rankine/solver.js';
export { strip } from './strip/solver.js';
