import { GRAVITY_M_S2 } from '../conventions.js';
import { onceEach } from '../memo.js';
import { sum } from '../numeric/arrays.js';
import { balanceUpright, floatShip, type Equilibrium } from './equilibrium.js';
import { Floater } from './floater.js';
import { toHeeled, waterlineAtM, type Position } from './position.js';
import type { Compartment, Lading, Opening, Vessel } from './ship.js';

/** The spaces of a ship and the ways between them. */
export interface Arrangement {
  compartments: Compartment[];
  openings: Opening[];
}

export interface FloodingInput {
  vessel: Vessel;
  /** Intact. */
  lading: Lading;
  arrangement: Arrangement;
  breached: string[];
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
  const heightM = toHeeled(position.heelRad, yM, zM)[1] - waterlineAtM(position, xM - lengthM / 2);
  return heightM * Math.cos(position.trimRad);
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

export const DISCHARGE_COEFFICIENT = 0.6;
/** SOLAS takes cross-flooding that is done within this time as part of the first flooding. */
const INSTANT_S = 60;

/** The time for water to fill `dry` spaces to the waterline through openings, as its head falls steadily to zero. */
export function crossFloodingS(
  vessel: Vessel,
  dry: Compartment[],
  ducts: Opening[],
  before: Position,
  after: Position,
): number {
  const volumeM3 =
    new Floater(vessel, { weights: [], tanks: [], flooded: dry }).floodwaterT(after) / vessel.waterDensityTM3;
  const flowsM3S = ducts.map(({ connects, pointM, areaM2 }) => {
    const headM = connects ? -clearanceM(pointM, before, vessel.lengthM) : 0;
    return headM > 0 ? DISCHARGE_COEFFICIENT * (areaM2 ?? Infinity) * Math.sqrt(2 * GRAVITY_M_S2 * headM) : 0;
  });
  return (2 * volumeM3) / sum(flowsM3S);
}

const uprightOf = onceEach((vessel: Vessel) =>
  onceEach((lading: Lading) => balanceUpright(new Floater(vessel, lading))),
);

/** The breached spaces, and those behind a connection so wide that they flood with them. */
function floodedAtOnce({
  vessel,
  lading: intact,
  arrangement: { compartments, openings },
  breached,
}: FloodingInput): string[] {
  const ducts = waysIn(openings, breached).filter(({ connects, areaM2 }) => connects && areaM2 !== null);
  const upright = ducts.length > 0 ? uprightOf(vessel)(intact) : null;
  const behind = compartments.filter((room) => {
    const own = breached.includes(room.name) ? [] : ducts.filter(({ connects }) => connects!.includes(room.name));
    return (
      upright && own.length > 0 && crossFloodingS(vessel, [room], own, upright.position, upright.position) <= INSTANT_S
    );
  });
  return [...breached, ...behind.map(({ name }) => name)].sort();
}

/** Floats the ship, lets water on through every connection that lies under it, and repeats. The last stage is final. */
export function floodInStages(input: FloodingInput, lollSide = 1): FloodingStage[] {
  const { vessel, lading: intact, arrangement } = input;
  const { compartments, openings } = arrangement;
  const stages: FloodingStage[] = [];
  for (let flooded = floodedAtOnce(input); ;) {
    const lading = openToSea(intact, compartments, flooded);
    const floater = new Floater(vessel, lading);
    const equilibrium = floatShip(floater, lollSide);
    stages.push({ flooded, lading, floater, equilibrium });
    if (equilibrium.status !== 'afloat') return stages;
    const reached = waysIn(openings, flooded).flatMap(({ connects, pointM }) =>
      clearanceM(pointM, equilibrium.position, vessel.lengthM) < 0 ? (connects ?? []) : [],
    );
    if (reached.length === 0) return stages;
    flooded = [...new Set([...flooded, ...reached])].sort();
  }
}
