import type { Afloat } from './equilibrium.js';
import { draughtOfM, hydrostatics, toHeeled, waterlineAtM, type Position } from './hydrostatics.js';
import type { IkedaShip } from './ikeda.js';
import { isMirrorSymmetric, massProperties, type MassBlock } from './mass.js';
import type { BilgeKeels, Ship } from './ship.js';
import { wetHull, type WettedHull, type WettedShape } from './wetted.js';

export type Vector = [x: number, y: number, z: number];

/**
 * A ship at rest in her floating position, as a linear analysis sees her. Level axes have their origin in the water
 * surface, in line with G. Trim is small, so it changes each section's draught and leaves the section upright.
 */
export interface LevelShip {
  lengthM: number;
  waterDensityTM3: number;
  position: Position;
  volumeM3: number;
  gmM: number;
  /** G in ship coordinates. */
  centreM: Vector;
  weights: MassBlock[];
  stations: WettedHull['stations'];
  loadAxisZM: number;
  torsionAxisZM: number;
  bilgeKeels: BilgeKeels | null;
  /** Port and starboard headings give mirror images. */
  symmetric: boolean;
}

export function toLevel(ship: LevelShip, [xM, yM, zM]: Vector): Vector {
  const { position, centreM } = ship;
  const [y, z] = toHeeled(position.heelRad, yM, zM);
  const [yG] = toHeeled(position.heelRad, centreM[1], centreM[2]);
  return [xM - centreM[0], y - yG, z - waterlineAtM(position, xM - ship.lengthM / 2)];
}

export function levelShip(
  ship: Ship,
  weights: MassBlock[],
  afloat: Afloat,
): { level: LevelShip; shapes: WettedShape[] } {
  const { lengthM, waterDensityTM3, loadAxisZM, torsionAxisZM } = ship.vessel;
  const { position, gmM } = afloat;
  const { massT, lcgM, tcgM, kgM } = massProperties(weights);
  const { shapes, stations } = wetHull(ship.vessel, position, toHeeled(position.heelRad, tcgM, kgM)[0]);
  const level: LevelShip = {
    ...{ lengthM, waterDensityTM3, loadAxisZM, torsionAxisZM, position, gmM, weights, stations },
    volumeM3: massT / waterDensityTM3,
    centreM: [lcgM, tcgM, kgM],
    bilgeKeels: ship.bilgeKeels,
    symmetric: position.heelRad === 0 && isMirrorSymmetric(weights),
  };
  return { level, shapes };
}

/** The main particulars that Ikeda's method takes, at the floating position. */
export function ikedaShipOf(ship: Ship, weights: MassBlock[], afloat: Afloat): IkedaShip {
  const { lengthM, waterDensityTM3 } = ship.vessel;
  const { volumeM3, waterlineBreadthM: breadthM, largestSectionM2 } = hydrostatics(ship.vessel, afloat.position);
  // The second value serves a hull whose bottom lies below the baseline.
  const draughtM = Math.max(draughtOfM(afloat.position), volumeM3 / (lengthM * breadthM));
  return {
    ...{ lengthM, breadthM, draughtM, waterDensityTM3 },
    blockCoefficient: volumeM3 / (lengthM * breadthM * draughtM),
    midshipCoefficient: largestSectionM2 / (breadthM * draughtM),
    kgM: massProperties(weights).kgM,
    keelHeightM: ship.bilgeKeels?.heightM ?? 0,
    keelLengthM: ship.bilgeKeels ? ship.bilgeKeels.xFwdM - ship.bilgeKeels.xAftM : 0,
  };
}
