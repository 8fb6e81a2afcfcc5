/** The rigid-body modes, as indices into any vector of motions or forces. Section loads follow the same order. */
export const SURGE = 0;
export const SWAY = 1;
export const HEAVE = 2;
export const ROLL = 3;
export const PITCH = 4;
export const YAW = 5;
export const RIGID_MODES = [SURGE, SWAY, HEAVE, ROLL, PITCH, YAW] as const;

/** The number of degrees of freedom. */
export const DOF = 6;
/** The values in a complex vector, with the real and imaginary parts of each mode side by side. */
export const COMPLEX_DOF = 2 * DOF;
/** The values in a matrix of forces by motions. */
export const DOF_SQUARED = DOF * DOF;

export const isRotation = (mode: number): boolean => mode >= ROLL;
