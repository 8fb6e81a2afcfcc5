import { largest } from '../numeric/arrays.js';
import { sliceHull, type Slice } from './hull.js';
import { ImmersedSection, type Section } from './section.js';
import type { Vessel } from './ship.js';

/** How the ship lies: heeled about her x axis, which is then trimmed. */
export interface Position {
  /** The waterline's height over the baseline's midpoint in heeled axes: draught × cos(heel), finite at any heel. */
  immersionM: number;
  trimRad: number;
  heelRad: number;
}

export function levelAt(draughtM: number): Position {
  return { immersionM: draughtM, trimRad: 0, heelRad: 0 };
}

export function draughtOfM(position: Position): number {
  return position.immersionM / Math.cos(position.heelRad);
}

/** The waterline's height in heeled axes, `fromMidshipsM` forward of midships. */
export function waterlineAtM(position: Position, fromMidshipsM: number): number {
  return position.immersionM + fromMidshipsM * Math.tan(position.trimRad);
}

/** Ship y and z in heeled axes. */
export function toHeeled(heelRad: number, yM: number, zM: number): [yM: number, zM: number] {
  const [cos, sin] = [Math.cos(heelRad), Math.sin(heelRad)];
  return [yM * cos - zM * sin, yM * sin + zM * cos];
}

/** Immersed volumes and their waterplanes with their moments, in heeled axes with x from midships. */
export class Immersion {
  volume = 0;
  volumeX = 0;
  volumeY = 0;
  volumeZ = 0;
  volumeXX = 0;
  volumeXZ = 0;
  plane = 0;
  planeX = 0;
  planeY = 0;
  planeXX = 0;
  planeXY = 0;
  planeYY = 0;
  lateral = 0;
  lateralX = 0;
  lateralZ = 0;

  /** Adds `share` of a body; every sectional quantity is linear between its slices. */
  add(slices: Slice[], midshipsM: number, position: Position, share = 1, relief?: Relief): this {
    const visit = (i: number, cut: ImmersedSection): void => {
      const x = slices[i].xM - midshipsM;
      const aft = i > 0 ? slices[i].xM - slices[i - 1].xM : 0;
      const fore = i + 1 < slices.length ? slices[i + 1].xM - slices[i].xM : 0;
      // Integrals of 1, x and x² over this slice's hat function.
      const length = (share * (aft + fore)) / 2;
      const skew = (share * (fore * fore - aft * aft)) / 6;
      const lever = length * x + skew;
      this.volume += length * cut.areaM2;
      this.volumeX += lever * cut.areaM2;
      this.volumeY += length * cut.areaYM3;
      this.volumeZ += length * cut.areaZM3;
      this.volumeXX += ((lever + skew) * x + (share * (fore * fore * fore + aft * aft * aft)) / 12) * cut.areaM2;
      this.volumeXZ += lever * cut.areaZM3;
      this.plane += length * cut.breadthM;
      this.planeX += lever * cut.breadthM;
      this.planeY += length * cut.breadthYM2;
      this.planeXX += lever * x * cut.breadthM;
      this.planeXY += lever * cut.breadthYM2;
      this.planeYY += length * cut.breadthYYM3;
      this.lateral += length * cut.lateralM2;
      this.lateralX += lever * cut.lateralM2;
      this.lateralZ += length * cut.lateralZM3;
    };
    immerseSlices(slices, midshipsM, position, visit, relief);
    return this;
  }
}

/**
 * Water that is not flat, or a hull that is not straight. For a position, it gives what adds `share` of a section to
 * `out`, where the mean waterline is at `waterlineM`.
 */
export type Relief = (
  position: Position,
) => (out: ImmersedSection, section: Section, share: number, xM: number, waterlineM: number) => void;

const SLICES_PER_LENGTH = 40;

export function slicesOf(vessel: Vessel, mostStepM = Infinity): Slice[] {
  return sliceHull(vessel.hull, Math.min(mostStepM, vessel.lengthM / SLICES_PER_LENGTH));
}

/** Calls `visit` for each slice from aft to fore. The integrals are overwritten after each call. */
export function immerseSlices(
  slices: Slice[],
  midshipsM: number,
  position: Position,
  visit: (index: number, immersed: ImmersedSection) => void,
  relief?: Relief,
): void {
  const [cos, sin, slope] = [Math.cos(position.heelRad), Math.sin(position.heelRad), Math.tan(position.trimRad)];
  const addUneven = relief?.(position);
  const immersed = new ImmersedSection();
  for (let i = 0; i < slices.length; i++) {
    const { xM, aft, fore, foreShare } = slices[i];
    const waterlineM = position.immersionM + (xM - midshipsM) * slope;
    immersed.clear();
    for (let end = 0; end < (foreShare > 0 ? 2 : 1); end++) {
      const section = end === 0 ? aft : fore;
      const share = end === 0 ? 1 - foreShare : foreShare;
      if (addUneven) addUneven(immersed, section, share, xM, waterlineM);
      else immersed.add(section, share, cos, sin, waterlineM);
    }
    visit(i, immersed);
  }
}

export interface Hydrostatics {
  volumeM3: number;
  displacementT: number;
  lcbM: number;
  tcbM: number;
  kbM: number;
  waterplaneM2: number;
  lcfM: number;
  /** Transverse and longitudinal metacentric radii. */
  bmM: number;
  bmLongitudinalM: number;
  waterlineBreadthM: number;
  largestSectionM2: number;
}

/** Centres are in ship coordinates. */
export function hydrostatics(vessel: Vessel, position: Position): Hydrostatics {
  const slices = slicesOf(vessel);
  const midshipsM = vessel.lengthM / 2;
  const wet = new Immersion().add(slices, midshipsM, position);
  const breadths: number[] = [];
  const areas: number[] = [];
  immerseSlices(slices, midshipsM, position, (_, cut) => {
    breadths.push(cut.breadthM);
    areas.push(cut.areaM2);
  });
  const [tcbM, kbM] = toHeeled(-position.heelRad, wet.volumeY / wet.volume, wet.volumeZ / wet.volume);
  const stretch = 1 / Math.cos(position.trimRad);
  return {
    volumeM3: wet.volume,
    displacementT: wet.volume * vessel.waterDensityTM3,
    lcbM: midshipsM + wet.volumeX / wet.volume,
    tcbM,
    kbM,
    waterplaneM2: wet.plane * stretch,
    lcfM: midshipsM + wet.planeX / wet.plane,
    bmM: ((wet.planeYY - wet.planeY ** 2 / wet.plane) * stretch) / wet.volume,
    bmLongitudinalM: ((wet.planeXX - wet.planeX ** 2 / wet.plane) * stretch ** 3) / wet.volume,
    waterlineBreadthM: largest(breadths),
    largestSectionM2: largest(areas),
  };
}
