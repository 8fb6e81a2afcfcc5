/** Forces and moments about G on the part of the ship aft of each cut. The last part is the whole ship. */
export class PartSums {
  readonly values: Float64Array;
  readonly count: number;
  /** Parts before this are not wanted. The equations of motion need only the last. */
  first = 0;
  private readonly running = new Float64Array(6);

  /** The cuts rise, and are measured from G. */
  constructor(private readonly cutsM: number[]) {
    this.count = cutsM.length + 1;
    this.values = new Float64Array(6 * this.count);
  }

  clear(allParts: boolean): void {
    this.first = allParts ? 0 : this.count - 1;
    this.values.fill(0, 6 * this.first);
  }

  /** Six values of `perMetre` act at each x on the x axis, and are linear between them. */
  addLine(xsM: Float64Array, perMetre: Float64Array): void {
    const { running, values } = this;
    running.fill(0);
    for (let part = this.first, i = 0; part < this.count; part++) {
      const cutM = part < this.cutsM.length ? this.cutsM[part] : Infinity;
      for (; i + 1 < xsM.length && xsM[i + 1] <= cutM; i++) addStretch(running, 0, xsM, perMetre, i, 1);
      for (let n = 0; n < 6; n++) values[6 * part + n] += running[n];
      if (i + 1 < xsM.length && xsM[i] < cutM)
        addStretch(values, 6 * part, xsM, perMetre, i, (cutM - xsM[i]) / (xsM[i + 1] - xsM[i]));
    }
  }

  addPoint(xM: number, yM: number, zM: number, fx: number, fy: number, fz: number, mx = 0): void {
    const { values } = this;
    for (let part = this.count - 1; part >= this.first && !(this.cutsM[part] <= xM); part--) {
      values[6 * part] += fx;
      values[6 * part + 1] += fy;
      values[6 * part + 2] += fz;
      values[6 * part + 3] += yM * fz - zM * fy + mx;
      values[6 * part + 4] += zM * fx - xM * fz;
      values[6 * part + 5] += xM * fy - yM * fx;
    }
  }
}

/** Adds the first `share` of the stretch that starts at node i. */
function addStretch(
  out: Float64Array,
  at: number,
  xsM: Float64Array,
  perMetre: Float64Array,
  i: number,
  share: number,
): void {
  const spanM = share * (xsM[i + 1] - xsM[i]);
  for (let n = 0; n < 6; n++) {
    const start = perMetre[6 * i + n];
    const rise = share * (perMetre[6 * i + 6 + n] - start);
    const total = spanM * (start + rise / 2);
    out[at + n] += total;
    if (n !== 1 && n !== 2) continue;
    const moment = total * xsM[i] + spanM * spanM * (start / 2 + rise / 3);
    out[at + 6 - n] += n === 1 ? moment : -moment;
  }
}
