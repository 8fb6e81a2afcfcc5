/** How rooms fill through ducts. As in MSC.362(92), each room's head falls in proportion to the water that it takes. */
import { largest, smallest } from '../../../shared/numeric/arrays.js';
import type { Box } from '../../../shared/ship/compartment.js';
import { Floater } from '../../../shared/ship/floater.js';
import { clearanceM, DISCHARGE_COEFFICIENT } from '../../../shared/ship/flooding.js';
import type { Position } from '../../../shared/ship/position.js';
import type { Compartment, Opening, Vessel } from '../../../shared/ship/ship.js';
import { FlowNetwork } from '../time-domain/flow-network.js';
import { SEA } from '../time-domain/holes.js';

/** Heads are depths of the room's water under the sea's surface. The last is not zero in a room that presses full. */
interface FillingRoom {
  volumeM3: number;
  firstHeadM: number;
  lastHeadM: number;
}

/** From a room to another, or to a space that is open to the sea. */
interface Duct {
  room: number;
  beyond: number;
  /** Times the discharge coefficient. */
  areaM2: number;
  depthM: number;
}

/** The share of its final water that each room has at a time; 1 once it has equalised. */
export interface Filling {
  timeS: number;
  shares: number[];
}

/** SOLAS takes cross-flooding within the first time as part of the first flooding, and allows it the second. */
export const [INSTANT_S, EQUALISATION_S] = [60, 600];
/** The steps are implicit, so the times come out long, by 2% or so. */
const stepAtS = (timeS: number): number => (timeS < INSTANT_S ? 0.25 : 1.25);
const FULL_SHARE = 1 - 1e-4;
/** In breadths: a duct is a point. */
const DUCT_SPAN = 1e-4;

/**
 * The state whenever a room has equalised, and at `limitS` if some have not. All rooms fill at once, so ducts in
 * series, in parallel or shared by several rooms need no rule of their own.
 */
export function fillRooms(rooms: FillingRoom[], ducts: Duct[], limitS: number, breadthM: number): Filling[] {
  const stores = rooms.map(({ volumeM3, firstHeadM, lastHeadM }) => ({
    volumeM3: 0,
    capacityM3: volumeM3,
    areaM2: volumeM3 / (firstHeadM - lastHeadM),
  }));
  const spanM = DUCT_SPAN * breadthM;
  const links = ducts.map(({ room, beyond, areaM2 }) => {
    return { room, beyond, areaM2, spanM, headM: 0, headBeyondM: 0, flowM3S: 0 };
  });
  const headOfM = (n: number): number => (n === SEA ? 0 : rooms[n].firstHeadM - stores[n].volumeM3 / stores[n].areaM2);
  const [fillings, shares]: [Filling[], number[]] = [[], rooms.map(() => 0)];
  let network: FlowNetwork | undefined;
  for (let timeS = 0, lastStepS = 0; timeS < limitS && shares.some((share) => share < 1);) {
    const stepS = Math.min(stepAtS(timeS), limitS - timeS);
    if (!network || stepS !== lastStepS) network = new FlowNetwork(stores, links, (lastStepS = stepS), breadthM);
    links.forEach((link, n) => {
      link.headM = ducts[n].depthM - headOfM(link.room) + spanM / 2;
      link.headBeyondM = ducts[n].depthM - headOfM(link.beyond) + spanM / 2;
    });
    network.solve();
    let ends = (timeS += stepS) >= limitS;
    for (const [n, store] of stores.entries()) {
      store.volumeM3 += stepS * network.inflowsM3S[n];
      if (shares[n] === 1) continue;
      const share = store.volumeM3 / store.capacityM3;
      shares[n] = share < FULL_SHARE ? Math.max(0, share) : 1;
      ends ||= shares[n] === 1;
    }
    if (ends) fillings.push({ timeS, shares: [...shares] });
  }
  return fillings;
}

/** What a space holds under the waterline of a position. */
export function floodwaterM3(vessel: Vessel, room: Compartment, position: Position): number {
  return (
    new Floater(vessel, { weights: [], tanks: [], flooded: [room] }).floodwaterT(position) / vessel.waterDensityTM3
  );
}

const cornersOf = ([xM, yM, zM]: Box): Opening['pointM'][] =>
  xM.flatMap((x) => yM.flatMap((y) => zM.map((z): Opening['pointM'] => [x, y, z])));

/** A room that takes no water still passes it on. */
const LEAST_M3 = 1e-6;
/** In squared breadths: a duct whose area is not given holds nothing up. */
const UNSIZED_AREA = 0.05;

/** The ship lies at `before` as it starts, and at `after` with all `rooms` open to the sea. Air escapes freely. */
export function crossFlood(
  vessel: Vessel,
  rooms: Compartment[],
  openings: Opening[],
  { before, after, limitS, breadthM }: { before: Position; after: Position; limitS: number; breadthM: number },
): Filling[] {
  const depthM = (pointM: Opening['pointM'], position: Position): number =>
    -clearanceM(pointM, position, vessel.lengthM);
  const ducts = openings.map(({ connects, pointM, areaM2, dischargeCoefficient }) => {
    const [beyond, room] = connects!.map((end) => rooms.findIndex(({ name }) => name === end)).sort((a, b) => a - b);
    // A duct that comes out of the water as she rights herself cannot finish its work, and gets no credit.
    const openM2 = depthM(pointM, after) > 0 ? (areaM2 ?? UNSIZED_AREA * breadthM ** 2) : 0;
    const coefficient = dischargeCoefficient ?? DISCHARGE_COEFFICIENT;
    return { room, beyond, areaM2: coefficient * openM2, depthM: depthM(pointM, before) };
  });
  const filling = rooms.map((room, n) => {
    const firstHeadM = largest(ducts.flatMap((duct) => (duct.room === n || duct.beyond === n ? duct.depthM : [])));
    const topM = smallest(room.boxes.flatMap(cornersOf).map((pointM) => depthM(pointM, after)));
    return {
      volumeM3: Math.max(LEAST_M3, floodwaterM3(vessel, room, after)),
      firstHeadM,
      lastHeadM: Math.min(Math.max(0, topM), 0.99 * firstHeadM),
    };
  });
  return fillRooms(filling, ducts, limitS, breadthM);
}
