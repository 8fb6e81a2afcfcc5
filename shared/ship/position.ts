/** How the ship lies: heeled about her x axis, which is then trimmed. */
export interface FloatingPosition {
  /** The waterline's height over the baseline's midpoint in heeled axes: draught × cos(heel), finite at any heel. */
  immersionM: number;
  trimRad: number;
  heelRad: number;
}

export function levelAt(draughtM: number): FloatingPosition {
  return { immersionM: draughtM, trimRad: 0, heelRad: 0 };
}

export function draughtOfM(position: FloatingPosition): number {
  return position.immersionM / Math.cos(position.heelRad);
}

/** The waterline's height in heeled axes, `fromMidshipsM` forward of midships. */
export function waterlineAtM(position: FloatingPosition, fromMidshipsM: number): number {
  return position.immersionM + fromMidshipsM * Math.tan(position.trimRad);
}

/** Ship y and z in heeled axes. */
export function toHeeled(heelRad: number, yM: number, zM: number): [yM: number, zM: number] {
  const cos = Math.cos(heelRad);
  const sin = Math.sin(heelRad);
  return [yM * cos - zM * sin, yM * sin + zM * cos];
}
