import { GRAVITY_M_S2 } from '../conventions.js';
import { GAUSS_2 } from '../numeric/quadrature.js';
import { hullEndsM } from './hull.js';
import { immerseSlices, slicesOf, toHeeled, type Position } from './hydrostatics.js';
import { forEachMassPoint, type MassBlock } from './mass.js';
import type { Vessel } from './ship.js';

export interface GirderLoad {
  xM: number;
  vsfKN: number;
  vbmKNm: number;
  hsfKN: number;
  hbmKNm: number;
  torsionKNm: number;
}

/** Still-water loads from earth-vertical forces with their true levers, resolved into ship axes. */
export function stillWaterLoads(
  vessel: Vessel,
  weights: readonly MassBlock[],
  position: Position,
  cutsM: readonly number[],
): GirderLoad[] {
  const slices = slicesOf(vessel);
  const areas: [area: number, areaY: number, areaZ: number][] = [];
  immerseSlices(slices, vessel.lengthM / 2, position, (_, cut) => areas.push([cut.areaM2, cut.areaYM3, cut.areaZM3]));
  const { heelRad, trimRad } = position;
  const [axisY, axisZ] = toHeeled(heelRad, 0, vessel.loadAxisZM);
  const [torsionAxisY] = toHeeled(heelRad, 0, vessel.torsionAxisZM);
  const [, bowM] = hullEndsM(vessel.hull);

  return cutsM.map((cutM) => {
    // Weight less buoyancy aft of the cut, in tonnes, and its moments in heeled axes.
    let [net, netX, netY, netZ] = [0, 0, 0, 0];
    const add = (massT: number, xM: number, momentY: number, momentZ: number): void => {
      net += massT;
      netX += massT * (xM - cutM);
      netY += momentY;
      netZ += momentZ;
    };
    forEachMassPoint(weights, -Infinity, cutM < bowM ? cutM : Infinity, (massT, xM, block) => {
      const [yM, zM] = toHeeled(heelRad, block.yM, block.zM);
      add(massT, xM, massT * yM, massT * zM);
    });
    for (let i = 0; i + 1 < slices.length && slices[i].xM < cutM; i++) {
      const stepM = slices[i + 1].xM - slices[i].xM;
      const spanM = Math.min(stepM, cutM - slices[i].xM);
      for (const along of GAUSS_2) {
        const t = (along * spanM) / stepM;
        const [mass, momentY, momentZ] = areas[i].map(
          (aft, n) => (-vessel.waterDensityTM3 * spanM * (aft + t * (areas[i + 1][n] - aft))) / 2,
        );
        add(mass, slices[i].xM + along * spanM, momentY, momentZ);
      }
    }
    // The fore part holds this up along the true vertical, which is (-sin trim, 0, cos trim) in heeled axes.
    const [upX, upZ] = [-GRAVITY_M_S2 * Math.sin(trimRad), GRAVITY_M_S2 * Math.cos(trimRad)];
    const [hsfKN, vsfKN] = toHeeled(-heelRad, 0, net * upZ);
    const [vbmKNm, hbmKNm] = toHeeled(-heelRad, (netZ - net * axisZ) * upX - netX * upZ, -(netY - net * axisY) * upX);
    return { xM: cutM, vsfKN, vbmKNm, hsfKN, hbmKNm, torsionKNm: (netY - net * torsionAxisY) * upZ };
  });
}
