/** Places on one side of a wetted section, from 0 at the waterline through 1 at the bilge to 2 at the keel. */
import { sliceAt } from './compartment.js';
import { slicesOf } from './hull.js';
import { toHeeled, waterlineAtM, type FloatingPosition } from './position.js';
import { boundsOfContour, clipSection, forEachEdge, heelSection, type Section } from './section.js';
import type { HullForm } from './ship.js';
import type { Vector } from './vectors.js';

/** A place is where a ray from the middle of the waterline leaves the section; 1 aims at the corner of its box. */
export class ShellLine {
  readonly isDry: boolean;
  /** In heeled axes. */
  private readonly wetted: Section;
  private readonly middleM: [y: number, z: number];
  private readonly reachM: [y: number, z: number];

  /** `side` is 1 for port, and -1 for starboard. */
  constructor(
    hullForm: HullForm,
    private readonly position: FloatingPosition,
    private readonly xM: number,
    side: number,
  ) {
    const { aft, fore, foreShare } = sliceAt(slicesOf(hullForm), xM);
    const waterlineM = waterlineAtM(position, xM - hullForm.lengthM / 2);
    const section = heelSection(foreShare > 0.5 ? fore : aft, position.heelRad);
    this.wetted = clipSection(section, [-Infinity, Infinity], [-Infinity, waterlineM]);
    const { lowY, highY, lowZ } = boundsOfContour(this.wetted.flatMap((contour) => [...contour]));
    this.isDry = !(highY > lowY && waterlineM > lowZ);
    this.middleM = [(lowY + highY) / 2, waterlineM - 1e-6];
    this.reachM = [(side * (highY - lowY)) / 2, lowZ - waterlineM];
  }

  /** A point above the water has the waterline's. */
  aroundOf([, yM, zM]: Vector): number {
    const [out, down] = toHeeled(this.position.heelRad, yM, zM).map((value, n) =>
      Math.max(0, (value - this.middleM[n]) / this.reachM[n]),
    );
    return down === 0 ? 0 : down <= out ? down / out : 2 - out / down;
  }

  pointAt(around: number): Vector {
    const [y0, z0] = this.middleM;
    const [rayY, rayZ] = [Math.min(1, 2 - around) * this.reachM[0], Math.min(1, around) * this.reachM[1]];
    let furthest = 0;
    for (const contour of this.wetted)
      forEachEdge(contour, (y, z, dy, dz) => {
        const across = rayY * dz - rayZ * dy;
        const along = ((y - y0) * rayZ - (z - z0) * rayY) / across;
        if (along >= -1e-9 && along <= 1 + 1e-9)
          furthest = Math.max(furthest, ((y - y0) * dz - (z - z0) * dy) / across);
      });
    return [this.xM, ...toHeeled(-this.position.heelRad, y0 + furthest * rayY, z0 + furthest * rayZ)];
  }
}
