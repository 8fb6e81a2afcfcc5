import { GRAVITY_M_S2 } from '../conventions.js';
import { sortedUnique } from '../numeric/arrays.js';
import { GAUSS_2 } from '../numeric/quadrature.js';
import { lateralAcceleration } from './equilibrium.js';
import type { Floater, Liquid } from './floater.js';
import { immerseSlices, toHeeled, type Position, type Relief } from './hydrostatics.js';
import { forEachMassPoint } from './mass.js';

export interface GirderLoad {
  xM: number;
  vsfKN: number;
  vbmKNm: number;
  hsfKN: number;
  hbmKNm: number;
  torsionKNm: number;
}

/** Visits a force in tonnes: downwards with its y and z moments, then to port with its z moment. */
type Visit = (xM: number, down: number, downY: number, downZ: number, port: number, portZ: number) => void;

/** Returns what visits the weight of a liquid between two x. Buoyancy is a liquid of negative density. */
function spreadLiquid(
  { parts, densityTM3, surface }: Liquid,
  midshipsM: number,
  relief?: Relief,
): (fromM: number, toM: number, visit: Visit) => void {
  const tables = parts.map((slices) => {
    const rows: number[][] = [];
    immerseSlices(
      slices,
      midshipsM,
      surface,
      (_, cut) => rows.push([cut.areaM2, cut.areaYM3, cut.areaZM3, -cut.lateralM2, -cut.lateralZM3]),
      relief,
    );
    return rows;
  });
  return (fromM, toM, visit) =>
    parts.forEach((slices, part) => {
      for (let i = 0; i + 1 < slices.length && slices[i].xM < toM; i++) {
        const startM = Math.max(slices[i].xM, fromM);
        const spanM = Math.min(slices[i + 1].xM, toM) - startM;
        if (spanM <= 0) continue;
        for (const along of GAUSS_2) {
          const xM = startM + along * spanM;
          const t = (xM - slices[i].xM) / (slices[i + 1].xM - slices[i].xM);
          const at = (n: number): number =>
            (densityTM3 * spanM * ((1 - t) * tables[part][i][n] + t * tables[part][i + 1][n])) / 2;
          visit(xM, at(0), at(1), at(2), at(3), at(4));
        }
      }
    });
}

/**
 * Static loads, resolved into ship axes: from earth-vertical forces with their true levers, and in a wave from the
 * sideways pressure and the sway and yaw inertia that balance it.
 */
export function girderLoads(floater: Floater, position: Position, cutsM: readonly number[]): GirderLoad[] {
  const { vessel, midshipsM, slices, water } = floater;
  const { heelRad, trimRad } = position;
  const [sway, yaw] = lateralAcceleration(floater, position, floater.buoyancyAt(position), floater.massAt(position));
  const displaced: Liquid = { parts: [slices], densityTM3: -vessel.waterDensityTM3, surface: position, free: true };
  const sea = [displaced, ...floater.floodwaterAt(position)].map((liquid) =>
    spreadLiquid(liquid, midshipsM, water?.relief),
  );
  const contents = floater.contentsAt(position).map((liquid) => spreadLiquid(liquid, midshipsM));

  const aft = { down: 0, downX: 0, downY: 0, downZ: 0, port: 0, portX: 0, portZ: 0 };
  const add: Visit = (xM, down, downY, downZ, port, portZ) => {
    aft.down += down;
    aft.downX += down * xM;
    aft.downY += downY;
    aft.downZ += downZ;
    aft.port += port;
    aft.portX += port * xM;
    aft.portZ += portZ;
  };
  const addMass = (xM: number, massT: number, momentY: number, momentZ: number): void => {
    const acceleration = sway + yaw * (xM - midshipsM);
    add(xM, massT, momentY, momentZ, -massT * acceleration, -momentZ * acceleration);
  };

  const [axisY, axisZ] = toHeeled(heelRad, 0, vessel.loadAxisZM);
  const [torsionY, torsionZ] = toHeeled(heelRad, 0, vessel.torsionAxisZM);
  // The fore part holds the aft part up along the true vertical, which is (-sin trim, 0, cos trim) in heeled axes.
  const [g, upX, upZ] = [GRAVITY_M_S2, -GRAVITY_M_S2 * Math.sin(trimRad), GRAVITY_M_S2 * Math.cos(trimRad)];
  const loads = new Map<number, GirderLoad>();
  let fromM = -Infinity;
  for (const xM of sortedUnique(cutsM)) {
    // A cut at an end lies just outside the hull.
    const toM = xM >= slices[slices.length - 1].xM ? Infinity : xM <= slices[0].xM ? -Infinity : xM;
    forEachMassPoint(floater.lading.weights, fromM, toM, (massT, atM, block) => {
      const [yM, zM] = toHeeled(heelRad, block.yM, block.zM);
      addMass(atM, massT, massT * yM, massT * zM);
    });
    for (const spread of contents) spread(fromM, toM, addMass);
    for (const spread of sea) spread(fromM, toM, add);
    fromM = toM;
    const [hsfKN, vsfKN] = toHeeled(-heelRad, -g * aft.port, aft.down * upZ);
    const aboutY = (aft.downZ - aft.down * axisZ) * upX - (aft.downX - aft.down * xM) * upZ;
    const aboutZ = -(aft.downY - aft.down * axisY) * upX - g * (aft.portX - aft.port * xM);
    const [vbmKNm, hbmKNm] = toHeeled(-heelRad, aboutY, aboutZ);
    const torsionKNm = (aft.downY - aft.down * torsionY) * upZ + g * (aft.portZ - aft.port * torsionZ);
    loads.set(xM, { xM, vsfKN, vbmKNm, hsfKN, hbmKNm, torsionKNm });
  }
  return cutsM.map((xM) => loads.get(xM)!);
}
