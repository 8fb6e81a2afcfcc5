import { largest } from '../numeric/arrays.js';
import { slicesOf } from './hull.js';
import { immerseSlices, Immersion } from './immersion.js';
import { toHeeled, type FloatingPosition } from './position.js';
import type { HullForm } from './ship.js';

interface Hydrostatics {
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

/** The hydrostatic particulars of the intact hull at a position. Centres are in ship coordinates. */
export function hydrostatics(hullForm: HullForm, position: FloatingPosition): Hydrostatics {
  const slices = slicesOf(hullForm);
  const midshipsM = hullForm.lengthM / 2;
  const cuts = immerseSlices(slices, midshipsM, position);
  const wet = new Immersion().addCuts(cuts, midshipsM, 1);
  const [tcbM, kbM] = toHeeled(-position.heelRad, wet.volumeY / wet.volume, wet.volumeZ / wet.volume);
  const stretch = 1 / Math.cos(position.trimRad);
  return {
    volumeM3: wet.volume,
    displacementT: wet.volume * hullForm.waterDensityTM3,
    lcbM: midshipsM + wet.volumeX / wet.volume,
    tcbM,
    kbM,
    waterplaneM2: wet.plane * stretch,
    lcfM: midshipsM + wet.planeX / wet.plane,
    bmM: ((wet.planeYY - wet.planeY ** 2 / wet.plane) * stretch) / wet.volume,
    bmLongitudinalM: ((wet.planeXX - wet.planeX ** 2 / wet.plane) * stretch ** 3) / wet.volume,
    waterlineBreadthM: largest(cuts.map((cut) => cut.breadthM)),
    largestSectionM2: largest(cuts.map((cut) => cut.areaM2)),
  };
}
