import { floatShip, type Equilibrium } from './equilibrium.js';
import { Floater } from './floater.js';
import { toHeeled, waterlineAtM, type Position } from './hydrostatics.js';
import type { Compartment, Lading, Opening, Vessel } from './ship.js';

/** The spaces of a ship and the ways between them. */
export interface Arrangement {
  compartments: Compartment[];
  openings: Opening[];
}

/** A breached tank loses its contents. */
export function openToSea({ weights, tanks }: Lading, compartments: Compartment[], names: string[]): Lading {
  return {
    weights,
    tanks: tanks.filter(({ name }) => !names.includes(name)),
    flooded: compartments
      .filter(({ name }) => names.includes(name))
      .map(({ boxes, permeability }) => ({ boxes, permeability })),
  };
}

/** The height of a point of the ship over still water. */
export function clearanceM([xM, yM, zM]: Opening['pointM'], position: Position, lengthM: number): number {
  return (
    (toHeeled(position.heelRad, yM, zM)[1] - waterlineAtM(position, xM - lengthM / 2)) * Math.cos(position.trimRad)
  );
}

/** Openings through which water would reach a space that is dry: from outside, or from a flooded one. */
export function waysIn(openings: Opening[], flooded: string[]): Opening[] {
  return openings.filter(
    ({ connects }) => !connects || flooded.includes(connects[0]) !== flooded.includes(connects[1]),
  );
}

export interface FloodingStage {
  flooded: string[];
  lading: Lading;
  floater: Floater;
  equilibrium: Equilibrium;
}

/** Floats the ship, lets water on through every connection that lies under it, and repeats. The last stage is final. */
export function floodInStages(
  vessel: Vessel,
  intact: Lading,
  { compartments, openings }: Arrangement,
  breached: string[],
): FloodingStage[] {
  const stages: FloodingStage[] = [];
  for (let flooded = breached.toSorted(); ;) {
    const lading = openToSea(intact, compartments, flooded);
    const floater = new Floater(vessel, lading);
    const equilibrium = floatShip(floater);
    stages.push({ flooded, lading, floater, equilibrium });
    if (equilibrium.status !== 'afloat') return stages;
    const reached = waysIn(openings, flooded).flatMap(({ connects, pointM }) =>
      clearanceM(pointM, equilibrium.position, vessel.lengthM) < 0 ? (connects ?? []) : [],
    );
    if (reached.length === 0) return stages;
    flooded = [...new Set([...flooded, ...reached])].sort();
  }
}
