/** The ship of a sweep with imported RAOs: a whole one, or only her length. */
import * as z from 'zod';
import type { FloatingEquilibrium } from '../../../shared/ship/equilibrium.js';
import { openToSea } from '../../../shared/ship/flooding.js';
import { floatingBodyOf, type FloodingMethod, type FloatingBody } from '../../../shared/ship/floating-body.js';
import type { LoadingCondition } from '../../../shared/ship/ship.js';
import { floodToTheEnd } from '../../../worker/index.js';
import { pickByName } from '../axis.js';
import { fail, type Place } from '../place.js';
import { check, hasKey, name, object, positive } from '../schema.js';
import { arrangementAt, readShipKey, readShipSweep, type ShipSweep } from '../sweep/ship-sweep.js';
import type { Sweep } from '../sweep/sweep-file.js';

const bareSchema = object({
  version: z.literal(1).optional(),
  name: name.optional(),
  length: positive.min(0.1).max(2000),
});

export function readImportingShip(sweep: Sweep): { lengthM: number; shipSweep: ShipSweep | null } {
  const file = readShipKey(sweep);
  if (!hasKey(file.value, 'hull') && !hasKey(file.value, 'loadings'))
    return { lengthM: check(bareSchema, file.value, file.place).length, shipSweep: null };
  const shipSweep = readShipSweep(
    { ...sweep, value: { ...sweep.value, water_depth: undefined, cuts: undefined } },
    false,
  );
  return { lengthM: shipSweep.ship.hullForm.lengthM, shipSweep };
}

export interface StillWater {
  loadingCondition: LoadingCondition;
  equilibrium: FloatingEquilibrium;
  level: FloatingBody;
}

/** Done while planning, damaged or not, since the files cannot be checked before G is known. */
export function stillWaterOfFiles(
  sweep: ShipSweep,
  row: { loading: string; damage: string },
  flooding: FloodingMethod,
  place: Place,
): StillWater {
  const { ship } = sweep;
  const [loading] = pickByName([row.loading], sweep.loadings, 'loading', place.at('loading'));
  const [{ compartments: breached }] = pickByName([row.damage], ship.damages, 'damage', place.at('damage'));
  const arrangement = arrangementAt(sweep, loading);
  const input = { hullForm: ship.hullForm, loadingCondition: openToSea(loading, [], []), arrangement, breached };
  const { flooded, equilibrium } =
    breached.length > 0 ? floodToTheEnd(input) : { flooded: [], equilibrium: loading.afloat };
  if (equilibrium.status !== 'afloat')
    return fail(
      place.at('damage'),
      `in loading ${row.loading} the damaged ship ${equilibrium.status}. Remove these files.`,
    );
  const loadingCondition = openToSea(loading, arrangement.compartments, flooded);
  return { loadingCondition, equilibrium, level: floatingBodyOf(ship, loadingCondition, equilibrium, flooding).level };
}
