/**
 * The one set of conventions; every reader converts to it.
 *
 * Axes: x forward from the aft perpendicular, y to port, z up from the baseline. Rotations are right-handed.
 * Units: m, s, t, kN, kNm, rad/s. Angles are degrees in files and tables, and say so in code.
 * Heading: where the waves travel, from +x towards +y; 0 is following seas and 180 head seas.
 * Phase: the wave at G is cos(ωe·t) and a response is amplitude·cos(ωe·t + phase), that is Re(H·e^{iωe·t}).
 * Section loads: what the fore part exerts on the aft part, in ship axes. Hogging is positive.
 */
export const CONVENTIONS =
  'x forward from the aft perpendicular, y to port, z up from the baseline; heading 0 following, 90 from starboard, ' +
  '180 head seas; wave at G cos(we*t), response amplitude*cos(we*t + phase); section loads of the fore part on the ' +
  'aft part in ship axes, hogging positive; RAOs per metre of wave amplitude; statistics are single amplitudes';

export const GRAVITY_M_S2 = 9.81;
export const SEA_WATER_T_M3 = 1.025;
export const KNOT_M_S = 1852 / 3600;
export const YEAR_S = 365.25 * 86400;
export const RAD_PER_DEG = Math.PI / 180;

export function speedOfFroudeMS(froude: number, lengthM: number): number {
  return froude * Math.sqrt(GRAVITY_M_S2 * lengthM);
}

/** Brings an angle into [0, 360), rounded so that equal directions reached by different sums compare equal. */
export function wrapDeg(angleDeg: number): number {
  return (Math.round((((angleDeg % 360) + 360) % 360) * 1e9) / 1e9) % 360;
}

/** Exact at multiples of 90°, so that responses which vanish by symmetry are exactly zero. */
export function sinDeg(angleDeg: number): number {
  const wrapped = wrapDeg(angleDeg);
  const inHalf = wrapped % 180;
  const magnitude = Math.sin(Math.min(inHalf, 180 - inHalf) * RAD_PER_DEG);
  return wrapped > 180 ? -magnitude : magnitude;
}

export function cosDeg(angleDeg: number): number {
  return sinDeg(90 - angleDeg);
}
