import { toHeeled, waterlineAtM, type FloatingPosition } from './position.js';
import type { Compartment, LoadingCondition, Opening } from './ship.js';

/** The spaces of a ship and the ways between them. */
export interface Arrangement {
  compartments: Compartment[];
  openings: Opening[];
}

/** A breached tank loses its contents. */
export function openToSea(
  { weights, tanks }: LoadingCondition,
  compartments: Compartment[],
  names: string[],
): LoadingCondition {
  return {
    weights,
    tanks: tanks.filter(({ name }) => !names.includes(name)),
    flooded: compartments
      .filter(({ name }) => names.includes(name))
      .map(({ boxes, permeability }) => ({ boxes, permeability })),
  };
}

/** The height of a point of the ship over still water. */
export function clearanceM([xM, yM, zM]: Opening['pointM'], position: FloatingPosition, lengthM: number): number {
  const heightM = toHeeled(position.heelRad, yM, zM)[1] - waterlineAtM(position, xM - lengthM / 2);
  return heightM * Math.cos(position.trimRad);
}

/** Openings through which water would reach a space that is dry: from outside, or from a flooded one. */
export function waysIn(openings: Opening[], flooded: string[]): Opening[] {
  return openings.filter(
    ({ connects, minor }) => !minor && (!connects || flooded.includes(connects[0]) !== flooded.includes(connects[1])),
  );
}

export const DISCHARGE_COEFFICIENT = 0.6;
