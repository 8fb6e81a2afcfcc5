import { DOF, HEAVE, PITCH, ROLL, SURGE, SWAY, YAW } from '../modes.js';
import { intervalOf } from '../numeric/arrays.js';
import type { Vector } from './vectors.js';

/** Forces and moments about the origin on the part of the ship aft of each cut. The last part is the whole ship. */
export class PartSums {
  /** What is known part by part is added here. Lines and points come in with `gather`. */
  readonly values: Float64Array;
  readonly count: number;
  /** Parts before this are not wanted. The equations of motion need only the last. */
  first = 0;
  /** What lies between each cut and the one before it. */
  private readonly stretches: Float64Array;
  /** Stretch n lies between values n and n + 1. */
  readonly endsM: Float64Array;

  /** The cuts rise. */
  constructor(cutsM: number[]) {
    this.count = cutsM.length + 1;
    this.endsM = Float64Array.of(-Infinity, ...cutsM, Infinity);
    this.values = new Float64Array(DOF * this.count);
    this.stretches = new Float64Array(DOF * this.count);
  }

  clear(allParts: boolean): void {
    this.first = allParts ? 0 : this.count - 1;
    for (let at = DOF * this.first; at < this.values.length; at++) this.values[at] = 0;
  }

  /** Where along the hull a force acts then matters only for its moment. */
  get wantsWholeOnly(): boolean {
    return this.first === this.count - 1;
  }

  /** The first part that is wanted and holds x. A point at a cut lies forward of it. */
  private partAt(xM: number): number {
    return this.wantsWholeOnly ? this.first : intervalOf(this.endsM, xM);
  }

  /** Six values of `perMetre` act at each x on the x axis, and are linear between them. */
  addLine(xsM: Float64Array, perMetre: Float64Array): void {
    const { stretches, endsM } = this;
    for (let i = 0, fromM = xsM[0], part = this.partAt(fromM); i + 1 < xsM.length;) {
      const toM = Math.min(xsM[i + 1], endsM[part + 1]);
      const spanM = toM - fromM;
      // The weights of the two nodes in the integrals of 1 and of x.
      const perM = 1 / (xsM[i + 1] - xsM[i]);
      const middleM = (fromM + toM) / 2;
      const fore = spanM * (middleM - xsM[i]) * perM;
      const foreX = fore * middleM + spanM * spanM * spanM * perM * (1 / 12);
      const aft = spanM - fore;
      const aftX = spanM * middleM - foreX;
      const at = DOF * part;
      const node = DOF * i;
      if (spanM > 0) {
        for (let n = 0; n < DOF; n++) stretches[at + n] += aft * perMetre[node + n] + fore * perMetre[node + DOF + n];
        stretches[at + PITCH] -= aftX * perMetre[node + HEAVE] + foreX * perMetre[node + DOF + HEAVE];
        stretches[at + YAW] += aftX * perMetre[node + SWAY] + foreX * perMetre[node + DOF + SWAY];
      }
      fromM = toM;
      if (toM < xsM[i + 1]) part++;
      else i++;
    }
  }

  addPoint(xM: number, yM: number, zM: number, fx: number, fy: number, fz: number): void {
    this.addOnAxis(xM, fx, fy, fz, yM * fz - zM * fy, zM * fx, -yM * fx);
  }

  /** As `addPoint`, but spread evenly over a length about x, so that a cut within it takes its share. */
  addSpread(lengthM: number, xM: number, yM: number, zM: number, fx: number, fy: number, fz: number): void {
    if (this.wantsWholeOnly) return this.addPoint(xM, yM, zM, fx, fy, fz);
    const [aftM, foreM] = [xM - lengthM / 2, xM + lengthM / 2];
    for (let part = this.partAt(aftM); this.endsM[part] < foreM; part++) {
      const [fromM, toM] = [Math.max(aftM, this.endsM[part]), Math.min(foreM, this.endsM[part + 1])];
      const share = (toM - fromM) / lengthM;
      this.addPoint((fromM + toM) / 2, yM, zM, share * fx, share * fy, share * fz);
    }
  }

  /** A force on the x axis, and a couple. */
  addOnAxis(xM: number, fx: number, fy: number, fz: number, mx: number, my: number, mz: number): void {
    const { stretches } = this;
    const at = DOF * this.partAt(xM);
    stretches[at + SURGE] += fx;
    stretches[at + SWAY] += fy;
    stretches[at + HEAVE] += fz;
    stretches[at + ROLL] += mx;
    stretches[at + PITCH] += my - xM * fz;
    stretches[at + YAW] += mz + xM * fy;
  }

  /** Brings the lines and points since the last call into `values`, as one running sum along the hull. */
  gather(): void {
    const { stretches, values } = this;
    for (let n = 0; n < DOF; n++) {
      for (let at = DOF * this.first + n, running = 0; at < values.length; at += DOF) {
        values[at] += running += stretches[at];
        stretches[at] = 0;
      }
    }
  }

  /**
   * After `gather`: the six loads with which the fore part balances an aft part. Bending is taken about a point of the
   * cut, and torsion about another.
   */
  loadsAt(part: number, bendingM: Vector, torsionM: Vector, loads: Float64Array): Float64Array {
    for (let n = 0; n < DOF; n++) loads[n] = 0 - this.values[DOF * part + n];
    loads[ROLL] -= torsionM[1] * loads[HEAVE] - torsionM[2] * loads[SWAY];
    loads[PITCH] -= bendingM[2] * loads[SURGE] - bendingM[0] * loads[HEAVE];
    loads[YAW] -= bendingM[0] * loads[SWAY] - bendingM[1] * loads[SURGE];
    return loads;
  }
}
