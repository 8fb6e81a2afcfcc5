import { GRAVITY_M_S2 } from '../conventions.js';
import { DOF, HEAVE, PITCH, ROLL, SWAY, YAW } from '../modes.js';
import { intervalOf, sortedUnique } from '../numeric/arrays.js';
import { GAUSS_2 } from '../numeric/quadrature.js';
import { lateralAcceleration } from './equilibrium.js';
import type { HydrostaticModel } from './hydrostatic-model.js';
import { immerseSlices, type CutSlice } from './immersion.js';
import { toHeeled, type FloatingPosition } from './position.js';
import { forEachMassPoint, type MassBlock } from './mass.js';
import { PartSums } from './part-sums.js';
import type { Vector } from './vectors.js';

export interface GirderLoad {
  xM: number;
  vsfKN: number;
  vbmKNm: number;
  hsfKN: number;
  hbmKNm: number;
  torsionKNm: number;
}

/** Weights and their inertia as forces in kN, in heeled axes. */
class Weights {
  private readonly downX: number;
  private readonly downZ: number;

  /** What is carried at x is accelerated to port by `sway` + `yaw`·x times gravity. */
  constructor(
    private readonly sums: PartSums,
    trimRad: number,
    private readonly sway: number,
    private readonly yaw: number,
  ) {
    this.downX = GRAVITY_M_S2 * Math.sin(trimRad);
    this.downZ = -GRAVITY_M_S2 * Math.cos(trimRad);
  }

  private toPort(xM: number): number {
    return -GRAVITY_M_S2 * (this.sway + this.yaw * xM);
  }

  addBlocks(blocks: MassBlock[], heelRad: number): void {
    const { sums, downX, downZ } = this;
    const [cos, sin] = [Math.cos(heelRad), Math.sin(heelRad)];
    const add = (massT: number, xM: number, { yM, zM }: MassBlock): void =>
      sums.addPoint(
        xM,
        yM * cos - zM * sin,
        yM * sin + zM * cos,
        massT * downX,
        massT * this.toPort(xM),
        massT * downZ,
      );
    for (let n = 0; n < sums.count; n++) forEachMassPoint(blocks, sums.endsM[n], sums.endsM[n + 1], add);
  }

  /** Buoyancy is a liquid of negative density. Only what is `carried` has inertia. */
  addLiquid(cuts: CutSlice[], densityTM3: number, carried: boolean): void {
    const { sums, downX, downZ } = this;
    const { endsM } = sums;
    for (let i = 1, n = intervalOf(endsM, cuts[0]?.xM); i < cuts.length;) {
      const aft = cuts[i - 1];
      const fore = cuts[i];
      const startM = Math.max(aft.xM, endsM[n]);
      const spanM = Math.min(fore.xM, endsM[n + 1]) - startM;
      for (let point = 0; point < 2 && spanM > 0; point++) {
        const xM = startM + GAUSS_2[point] * spanM;
        const b = (densityTM3 * spanM * (xM - aft.xM)) / (2 * (fore.xM - aft.xM));
        const a = (densityTM3 * spanM) / 2 - b;
        const massT = a * aft.areaM2 + b * fore.areaM2;
        const massY = a * aft.areaYM3 + b * fore.areaYM3;
        const massZ = a * aft.areaZM3 + b * fore.areaZM3;
        const toPort = carried ? this.toPort(xM) : 0;
        const port = massT * toPort - GRAVITY_M_S2 * (a * aft.lateralM2 + b * fore.lateralM2);
        const portZ = massZ * toPort - GRAVITY_M_S2 * (a * aft.lateralZM3 + b * fore.lateralZM3);
        sums.addOnAxis(xM, massT * downX, port, massT * downZ, massY * downZ - portZ, massZ * downX, -massY * downX);
      }
      if (endsM[n + 1] < fore.xM) n++;
      else i++;
    }
  }
}

/**
 * Static loads, resolved into ship axes: from earth-vertical forces with their true levers, and in a wave from the
 * sideways pressure and the sway and yaw inertia that balance it.
 */
export function girderLoads(
  statics: HydrostaticModel,
  position: FloatingPosition,
  cutsM: readonly number[],
): GirderLoad[] {
  const { hullForm, midshipsM, slices, water } = statics;
  const { heelRad, trimRad } = position;
  const [sway, yaw] = lateralAcceleration(statics, position, statics.buoyancyAt(position), statics.massAt(position));
  // A cut at an end lies just outside the hull.
  const outside = (xM: number): number => (xM >= slices.at(-1)!.xM ? Infinity : xM <= slices[0].xM ? -Infinity : xM);
  const risingM = sortedUnique(cutsM.map(outside));
  const sums = new PartSums(risingM);
  const weights = new Weights(sums, trimRad, sway - yaw * midshipsM, yaw);
  weights.addBlocks(statics.loadingCondition.weights, heelRad);
  for (const { parts, densityTM3, surface } of statics.contentsAt(position))
    for (const part of parts) weights.addLiquid(immerseSlices(part, midshipsM, surface), densityTM3, true);
  for (const { parts, densityTM3 } of statics.seaAt(position))
    for (const part of parts)
      weights.addLiquid(immerseSlices(part, midshipsM, position, water?.relief), densityTM3, false);
  sums.gather();

  const [axisY, axisZ] = toHeeled(heelRad, 0, hullForm.loadAxisZM);
  const torsionM: Vector = [0, ...toHeeled(heelRad, 0, hullForm.torsionAxisZM)];
  const loads = new Float64Array(DOF);
  return cutsM.map((xM) => {
    sums.loadsAt(risingM.indexOf(outside(xM)), [xM, axisY, axisZ], torsionM, loads);
    const [hsfKN, vsfKN] = toHeeled(-heelRad, loads[SWAY], loads[HEAVE]);
    const [vbmKNm, hbmKNm] = toHeeled(-heelRad, loads[PITCH], loads[YAW]);
    return { xM, vsfKN, vbmKNm, hsfKN, hbmKNm, torsionKNm: loads[ROLL] };
  });
}
