/** Apart from the equations of motion, since the forces that those import fill a system too. */
import { COMPLEX_DOF } from '../../shared/modes.js';

/** Where the wave's force lies in a row, after those of the motions. */
export const WAVE_COLUMN = COMPLEX_DOF;
export const SYSTEM_ROW = WAVE_COLUMN + 2;
