import { evenlySpaced } from '../../shared/numeric/arrays.js';
import type { Box } from '../../shared/ship/compartment.js';
import { HydrostaticModel } from '../../shared/ship/hydrostatic-model.js';
import { girderLoads } from '../../shared/ship/girder-loads.js';
import { hullEndsM } from '../../shared/ship/hull.js';
import { draughtOfM } from '../../shared/ship/position.js';
import { immerseSlices } from '../../shared/ship/immersion.js';
import { liquidBlocks } from '../../shared/ship/liquids.js';
import { forEachMassPoint, massProperties, type MassProperties } from '../../shared/ship/mass.js';
import type { RuleShip } from '../../shared/ship/rule-ship.js';
import { extentOf } from '../../shared/ship/section.js';
import type { HullForm } from '../../shared/ship/ship.js';
import type { FloatedLoading } from '../input/ship/loadings.js';
import type { ShipSweep } from '../input/sweep/ship-sweep.js';

interface LoadingData {
  name: string;
  draughtM: number;
  trimRad: number;
  /** Liquids included. */
  mass: MassProperties;
  /** Pairs of x and t/m. */
  weightCurve: [number, number][];
  buoyancyCurve: [number, number][];
  stillWater: { xM: number; vsfKN: number; vbmKNm: number }[];
}

/** What the report draws of the ship herself. */
export interface ShipData {
  name: string;
  lengthM: number;
  rule: RuleShip;
  /** Contours are those of the port side, as y, z pairs. */
  stations: { xM: number; bottomM: number; topM: number; halfBreadthM: number; contours: number[][] }[];
  compartments: { name: string; boxes: Box[] }[];
  loadings: LoadingData[];
}

const STEPS = 120;

export function describeLoading(hullForm: HullForm, loading: FloatedLoading): LoadingData {
  const { position } = loading.afloat;
  const statics = new HydrostaticModel(hullForm, loading);
  const blocks = [
    ...loading.weights,
    ...statics.contentsAt(position).flatMap((liquid) => liquidBlocks(liquid, statics.midshipsM)),
  ];
  const xsM = evenlySpaced(...hullEndsM(hullForm.hull), STEPS + 1);
  const weightCurve = xsM.slice(1).map((toM, i): [number, number] => {
    let massT = 0;
    forEachMassPoint(blocks, i > 0 ? xsM[i] : -Infinity, i < STEPS - 1 ? toM : Infinity, (part) => (massT += part));
    return [(xsM[i] + toM) / 2, massT / (toM - xsM[i])];
  });
  const buoyancyCurve = immerseSlices(statics.slices, statics.midshipsM, position).map(
    ({ xM, areaM2 }): [number, number] => [xM, areaM2 * hullForm.waterDensityTM3],
  );
  return {
    name: loading.name,
    draughtM: draughtOfM(position),
    trimRad: position.trimRad,
    mass: massProperties(blocks),
    weightCurve,
    buoyancyCurve,
    stillWater: girderLoads(statics, position, xsM).map(({ xM, vsfKN, vbmKNm }) => ({ xM, vsfKN, vbmKNm })),
  };
}

export function describeShip({ ship, loadings, ruleShip }: ShipSweep): ShipData {
  const { hullForm } = ship;
  return {
    name: ship.name,
    lengthM: hullForm.lengthM,
    rule: ruleShip,
    stations: hullForm.hull
      .filter(({ section }) => section.length > 0)
      .map(({ xM, section }) => ({
        xM,
        ...extentOf(section),
        contours: section.slice(0, section.length / 2).map((points) => [...points]),
      })),
    compartments: ship.compartments.map(({ name, boxes }) => ({ name, boxes })),
    loadings: loadings.map((loading) => describeLoading(hullForm, loading)),
  };
}
