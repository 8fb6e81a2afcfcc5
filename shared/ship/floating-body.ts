import type { FloatingEquilibrium } from './equilibrium.js';
import { HydrostaticModel, type Liquid } from './hydrostatic-model.js';
import { freeSurfaceOf, liquidBlocks, lostVolumesOf, type FreeSurface, type LostVolume } from './liquids.js';
import { draughtOfM, toHeeled, waterlineAtM, type FloatingPosition } from './position.js';
import { hydrostatics } from './hydrostatics.js';
import type { IkedaShip } from './ikeda.js';
import { isMirrorSymmetric, massProperties, type MassBlock } from './mass.js';
import type { BilgeKeels, LoadingCondition, Ship, HullForm } from './ship.js';
import type { Vector } from './vectors.js';
import { wetHull, type WettedHull, type WettedShape } from './wetted.js';

/**
 * A ship at rest in her floating position, as a linear analysis sees her. Level axes have their origin in the water
 * surface, in line with G. Trim is small, so it changes each section's draught and leaves the section upright.
 */
export interface FloatingBody {
  lengthM: number;
  waterDensityTM3: number;
  position: FloatingPosition;
  volumeM3: number;
  gmM: number;
  /** G in ship coordinates. */
  centreM: Vector;
  /** Liquids included, frozen where they lie. */
  weights: MassBlock[];
  freeSurfaces: FreeSurface[];
  lostVolumes: LostVolume[];
  stations: WettedHull['stations'];
  loadAxisZM: number;
  torsionAxisZM: number;
  bilgeKeels: BilgeKeels | null;
  /** Port and starboard headings give mirror images. */
  symmetric: boolean;
}

type Placed = Pick<FloatingBody, 'position' | 'centreM' | 'lengthM'>;

export function toLevel(ship: Placed, [xM, yM, zM]: Vector): Vector {
  const { position, centreM } = ship;
  const [y, z] = toHeeled(position.heelRad, yM, zM);
  const [yG] = toHeeled(position.heelRad, centreM[1], centreM[2]);
  return [xM - centreM[0], y - yG, z - waterlineAtM(position, xM - ship.lengthM / 2)];
}

/** The inverse of `toLevel`. */
export function fromLevel({ position, centreM, lengthM }: Placed, [x, y, z]: Vector): Vector {
  const [[yG], xM] = [toHeeled(position.heelRad, centreM[1], centreM[2]), x + centreM[0]];
  return [xM, ...toHeeled(-position.heelRad, y + yG, z + waterlineAtM(position, xM - lengthM / 2))];
}

/** A direction in level axes, in ship axes. */
export function directionInShip({ position }: Pick<FloatingBody, 'position'>, [x, y, z]: readonly number[]): Vector {
  return [x, ...toHeeled(-position.heelRad, y, z)];
}

export type FloodingMethod = 'added-weight' | 'lost-buoyancy';

/** Tanks' contents come first, in their order. */
export function liquidsAt(
  hullForm: HullForm,
  loadingCondition: LoadingCondition,
  position: FloatingPosition,
  flooding: FloodingMethod,
): { carried: Liquid[]; lost: Liquid[] } {
  const statics = new HydrostaticModel(hullForm, loadingCondition);
  const [contents, floodwater] = [statics.contentsAt(position), statics.floodwaterAt(position)];
  return flooding === 'added-weight'
    ? { carried: [...contents, ...floodwater], lost: [] }
    : { carried: contents, lost: floodwater };
}

export function floatingBodyOf(
  ship: Pick<Ship, 'hullForm' | 'bilgeKeels'>,
  loadingCondition: LoadingCondition,
  afloat: FloatingEquilibrium,
  flooding: FloodingMethod,
): { level: FloatingBody; shapes: WettedShape[] } {
  const { lengthM, waterDensityTM3, loadAxisZM, torsionAxisZM } = ship.hullForm;
  const { position } = afloat;
  const { carried, lost } = liquidsAt(ship.hullForm, loadingCondition, position, flooding);
  const weights = [...loadingCondition.weights, ...carried.flatMap((liquid) => liquidBlocks(liquid, lengthM / 2))];
  const { massT, lcgM, tcgM, kgM } = massProperties(weights);
  const [originYM] = toHeeled(position.heelRad, tcgM, kgM);
  const { shapes, stations } = wetHull(ship.hullForm, position, originYM);
  const level: FloatingBody = {
    lengthM,
    waterDensityTM3,
    loadAxisZM,
    torsionAxisZM,
    position,
    weights,
    stations,
    volumeM3: massT / waterDensityTM3,
    gmM: (afloat.gmM * afloat.displacementT) / massT,
    centreM: [lcgM, tcgM, kgM],
    freeSurfaces: carried.flatMap((liquid) => freeSurfaceOf(liquid, lengthM / 2, position, originYM) ?? []),
    lostVolumes: lost.flatMap((liquid) => lostVolumesOf(liquid, lengthM / 2, originYM)),
    bilgeKeels: ship.bilgeKeels,
    symmetric:
      position.heelRad === 0 &&
      isMirrorSymmetric(weights) &&
      isMirrorSymmetric(lost.flatMap((liquid) => liquidBlocks(liquid, lengthM / 2))),
  };
  return { level, shapes };
}

/** The main particulars that Ikeda's method takes, at the floating position. */
export function ikedaShipOf(
  ship: Pick<Ship, 'hullForm' | 'bilgeKeels'>,
  { position, centreM }: FloatingBody,
): IkedaShip {
  const { lengthM, waterDensityTM3 } = ship.hullForm;
  const { volumeM3, waterlineBreadthM: breadthM, largestSectionM2 } = hydrostatics(ship.hullForm, position);
  // The second value serves a hull whose bottom lies below the baseline.
  const draughtM = Math.max(draughtOfM(position), volumeM3 / (lengthM * breadthM));
  return {
    lengthM,
    breadthM,
    draughtM,
    waterDensityTM3,
    blockCoefficient: volumeM3 / (lengthM * breadthM * draughtM),
    midshipCoefficient: Math.min(1, largestSectionM2 / (breadthM * draughtM)),
    kgM: centreM[2],
    keelHeightM: ship.bilgeKeels?.heightM ?? 0,
    keelLengthM: ship.bilgeKeels ? ship.bilgeKeels.xFwdM - ship.bilgeKeels.xAftM : 0,
  };
}
