/** Weight, buoyancy and still-water loads along the hull. */
import { evenlySpaced } from '../../shared/numeric/arrays.js';
import { girderLoads } from '../../shared/ship/girder-loads.js';
import { hullEndsM } from '../../shared/ship/hull.js';
import { HydrostaticModel } from '../../shared/ship/hydrostatic-model.js';
import { immerseSlices } from '../../shared/ship/immersion.js';
import { liquidBlocks } from '../../shared/ship/liquids.js';
import { forEachMassPoint, massProperties, type MassProperties } from '../../shared/ship/mass.js';
import { draughtOfM, type FloatingPosition } from '../../shared/ship/position.js';
import type { HullForm, LoadingCondition } from '../../shared/ship/ship.js';

export interface LoadingCurves {
  draughtM: number;
  trimRad: number;
  /** Liquids included. */
  mass: MassProperties;
  /** Pairs of x and t/m. */
  weightCurve: [number, number][];
  buoyancyCurve: [number, number][];
  stillWater: { xM: number; vsfKN: number; vbmKNm: number }[];
}

const STEPS = 120;

export function loadingCurves(
  hullForm: HullForm,
  loading: LoadingCondition,
  position: FloatingPosition,
): LoadingCurves {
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
    draughtM: draughtOfM(position),
    trimRad: position.trimRad,
    mass: massProperties(blocks),
    weightCurve,
    buoyancyCurve,
    stillWater: girderLoads(statics, position, xsM).map(({ xM, vsfKN, vbmKNm }) => ({ xM, vsfKN, vbmKNm })),
  };
}
