import { GRAVITY_M_S2 } from '../conventions.js';
import { intervalOf, sortedUnique } from '../numeric/arrays.js';
import { GAUSS_2 } from '../numeric/quadrature.js';
import { lateralAcceleration } from './equilibrium.js';
import type { Floater } from './floater.js';
import { immerseSlices, type CutSlice } from './immersion.js';
import { toHeeled, type Position } from './position.js';
import { forEachMassPoint, type MassBlock } from './mass.js';

export interface GirderLoad {
  xM: number;
  vsfKN: number;
  vbmKNm: number;
  hsfKN: number;
  hbmKNm: number;
  torsionKNm: number;
}

/** Forces in tonnes, downwards and to port, with their moments in heeled axes. */
class Forces {
  down = 0;
  downX = 0;
  downY = 0;
  downZ = 0;
  port = 0;
  portX = 0;
  portZ = 0;

  add(more: Forces): void {
    this.down += more.down;
    this.downX += more.downX;
    this.downY += more.downY;
    this.downZ += more.downZ;
    this.port += more.port;
    this.portX += more.portX;
    this.portZ += more.portZ;
  }
}

/** The forces between each cut and the one before it. */
class Stretches {
  readonly forces: Forces[];

  /** A mass at x is pushed to starboard by `sway` + `yaw`·x times its weight. */
  constructor(
    private readonly endsM: number[],
    private readonly sway: number,
    private readonly yaw: number,
  ) {
    this.forces = endsM.map(() => new Forces());
  }

  addWeights(weights: MassBlock[], heelRad: number): void {
    const [cos, sin] = [Math.cos(heelRad), Math.sin(heelRad)];
    for (const block of weights) {
      const [one, yM, zM] = [[block], block.yM * cos - block.zM * sin, block.yM * sin + block.zM * cos];
      for (
        let n = intervalOf(this.endsM, block.xAftM), fromM = -Infinity;
        n < this.endsM.length && fromM <= block.xFwdM;
        n++
      ) {
        const own = this.forces[n];
        forEachMassPoint(one, fromM, this.endsM[n], (massT, xM) => {
          const port = -massT * (this.sway + this.yaw * xM);
          own.down += massT;
          own.downX += massT * xM;
          own.downY += massT * yM;
          own.downZ += massT * zM;
          own.port += port;
          own.portX += port * xM;
          own.portZ += port * zM;
        });
        fromM = this.endsM[n];
      }
    }
  }

  /** Buoyancy is a liquid of negative density. Only what is `carried` has inertia. */
  addLiquid(cuts: CutSlice[], densityTM3: number, carried: boolean): void {
    const { endsM } = this;
    for (let i = 1, n = intervalOf(endsM, cuts[0]?.xM); i < cuts.length && n < endsM.length;) {
      const aft = cuts[i - 1];
      const fore = cuts[i];
      const own = this.forces[n];
      const startM = n > 0 ? Math.max(aft.xM, endsM[n - 1]) : aft.xM;
      const spanM = Math.min(fore.xM, endsM[n]) - startM;
      for (let point = 0; point < 2 && spanM > 0; point++) {
        const xM = startM + GAUSS_2[point] * spanM;
        const b = (densityTM3 * spanM * (xM - aft.xM)) / (2 * (fore.xM - aft.xM));
        const a = (densityTM3 * spanM) / 2 - b;
        const down = a * aft.areaM2 + b * fore.areaM2;
        const downZ = a * aft.areaZM3 + b * fore.areaZM3;
        const push = carried ? this.sway + this.yaw * xM : 0;
        const port = -down * push - a * aft.lateralM2 - b * fore.lateralM2;
        own.down += down;
        own.downX += down * xM;
        own.downY += a * aft.areaYM3 + b * fore.areaYM3;
        own.downZ += downZ;
        own.port += port;
        own.portX += port * xM;
        own.portZ -= downZ * push + a * aft.lateralZM3 + b * fore.lateralZM3;
      }
      if (endsM[n] < fore.xM) n++;
      else i++;
    }
  }
}

/**
 * Static loads, resolved into ship axes: from earth-vertical forces with their true levers, and in a wave from the
 * sideways pressure and the sway and yaw inertia that balance it.
 */
export function girderLoads(floater: Floater, position: Position, cutsM: readonly number[]): GirderLoad[] {
  const { vessel, midshipsM, slices, water } = floater;
  const { heelRad, trimRad } = position;
  const [sway, yaw] = lateralAcceleration(floater, position, floater.buoyancyAt(position), floater.massAt(position));
  const risingM = sortedUnique(cutsM);
  // A cut at an end lies just outside the hull.
  const endsM = risingM.map((xM) =>
    xM >= slices[slices.length - 1].xM ? Infinity : xM <= slices[0].xM ? -Infinity : xM,
  );
  const stretches = new Stretches(endsM, sway - yaw * midshipsM, yaw);
  stretches.addWeights(floater.lading.weights, heelRad);
  for (const { parts, densityTM3, surface } of floater.contentsAt(position))
    for (const part of parts) stretches.addLiquid(immerseSlices(part, midshipsM, surface), densityTM3, true);
  for (const { parts, densityTM3 } of floater.seaAt(position))
    for (const part of parts)
      stretches.addLiquid(immerseSlices(part, midshipsM, position, water?.relief), densityTM3, false);

  const [axisY, axisZ] = toHeeled(heelRad, 0, vessel.loadAxisZM);
  const [torsionY, torsionZ] = toHeeled(heelRad, 0, vessel.torsionAxisZM);
  // The fore part holds the aft part up along the true vertical, which is (-sin trim, 0, cos trim) in heeled axes.
  const [g, upX, upZ] = [GRAVITY_M_S2, -GRAVITY_M_S2 * Math.sin(trimRad), GRAVITY_M_S2 * Math.cos(trimRad)];
  const loads = new Map<number, GirderLoad>();
  const aft = new Forces();
  for (let n = 0; n < risingM.length; n++) {
    const xM = risingM[n];
    aft.add(stretches.forces[n]);
    const [hsfKN, vsfKN] = toHeeled(-heelRad, -g * aft.port, aft.down * upZ);
    const aboutY = (aft.downZ - aft.down * axisZ) * upX - (aft.downX - aft.down * xM) * upZ;
    const aboutZ = -(aft.downY - aft.down * axisY) * upX - g * (aft.portX - aft.port * xM);
    const [vbmKNm, hbmKNm] = toHeeled(-heelRad, aboutY, aboutZ);
    const torsionKNm = (aft.downY - aft.down * torsionY) * upZ + g * (aft.portZ - aft.port * torsionZ);
    loads.set(xM, { xM, vsfKN, vbmKNm, hsfKN, hbmKNm, torsionKNm });
  }
  return cutsM.map((xM) => loads.get(xM)!);
}
