import { largest } from '../numeric/arrays.js';
import { sliceHull, type Slice } from './hull.js';
import { ImmersedSection } from './section.js';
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

/** The immersed volume and the waterplane with their moments, in heeled axes with x from midships. */
export interface Immersion {
  volume: number;
  volumeX: number;
  volumeY: number;
  volumeZ: number;
  plane: number;
  planeX: number;
  planeY: number;
  planeXX: number;
  planeXY: number;
  planeYY: number;
}

const SLICES_PER_LENGTH = 40;

export function slicesOf(vessel: Vessel): Slice[] {
  return sliceHull(vessel.hull, vessel.lengthM / SLICES_PER_LENGTH);
}

/** Calls `visit` for each slice from aft to fore. The integrals are overwritten after each call. */
export function immerseSlices(
  slices: Slice[],
  midshipsM: number,
  position: Position,
  visit: (index: number, immersed: ImmersedSection) => void,
): void {
  const [cos, sin, slope] = [Math.cos(position.heelRad), Math.sin(position.heelRad), Math.tan(position.trimRad)];
  const immersed = new ImmersedSection();
  for (let i = 0; i < slices.length; i++) {
    const { xM, aft, fore, foreShare } = slices[i];
    const waterlineM = position.immersionM + (xM - midshipsM) * slope;
    immersed.clear();
    immersed.add(aft, 1 - foreShare, cos, sin, waterlineM);
    if (foreShare > 0) immersed.add(fore, foreShare, cos, sin, waterlineM);
    visit(i, immersed);
  }
}

export function immerse(slices: Slice[], midshipsM: number, position: Position): Immersion {
  const total: Immersion = {
    ...{ volume: 0, volumeX: 0, volumeY: 0, volumeZ: 0 },
    ...{ plane: 0, planeX: 0, planeY: 0, planeXX: 0, planeXY: 0, planeYY: 0 },
  };
  immerseSlices(slices, midshipsM, position, (i, cut) => {
    const x = slices[i].xM - midshipsM;
    const aft = i > 0 ? slices[i].xM - slices[i - 1].xM : 0;
    const fore = i + 1 < slices.length ? slices[i + 1].xM - slices[i].xM : 0;
    // Integrals of 1 and x over this slice's hat function.
    const length = (aft + fore) / 2;
    const lever = length * x + (fore * fore - aft * aft) / 6;
    total.volume += length * cut.areaM2;
    total.volumeX += lever * cut.areaM2;
    total.volumeY += length * cut.areaYM3;
    total.volumeZ += length * cut.areaZM3;
    total.plane += length * cut.breadthM;
    total.planeX += lever * cut.breadthM;
    total.planeY += length * cut.breadthYM2;
    total.planeXX += lever * x * cut.breadthM;
    total.planeXY += lever * cut.breadthYM2;
    total.planeYY += length * cut.breadthYYM3;
  });
  return total;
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
  const wet = immerse(slices, midshipsM, position);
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
