import { LENGTH_UNITS, UNITS } from './tables/units.js';

/** The units that a hull's mesh or a structural model may have, in m, t and kN. */
export const LENGTH_UNITS_M: Record<string, number> = Object.fromEntries(
  LENGTH_UNITS.map((name) => [name, UNITS.length[name]]),
);
export const MASS_UNITS_T: Record<string, number> = { t: 1, kg: 0.001, lb: 0.45359237e-3 };
export const FORCE_UNITS_KN: Record<string, number> = { N: 0.001, kN: 1, MN: 1000, lbf: 4.4482216152605e-3 };

/** The unit of force that makes F = m·a hold with seconds. */
export function coherentForceUnit(length: string, mass: string): string | undefined {
  const forceKN = LENGTH_UNITS_M[length] * MASS_UNITS_T[mass];
  return Object.keys(FORCE_UNITS_KN).find((unit) => Math.abs(FORCE_UNITS_KN[unit] / forceKN - 1) < 1e-9);
}
