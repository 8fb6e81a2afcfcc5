import { WAMIT } from '../../input/raos/wamit-format.js';

/** Fourteen columns with a two-digit exponent. */
export function realField(value: number): string {
  const text = (Math.abs(value) < 1e-99 ? 0 : value).toExponential(6).toUpperCase();
  return text.replace(/([+-])(\d)$/, '$10$2').padStart(14);
}

export const modeField = (mode: number): string => String(mode + WAMIT.firstMode).padStart(6);
export const periodOfS = (omegaRadS: number): number => (2 * Math.PI) / omegaRadS;
