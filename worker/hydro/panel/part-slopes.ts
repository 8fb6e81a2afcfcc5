import { COMPLEX_DOF, HEAVE, PITCH, ROLL, SWAY, YAW } from '../../../shared/modes.js';
import { sortedUnique } from '../../../shared/numeric/arrays.js';
import { polygonsOf, type Panels } from '../../../shared/ship/mesh.js';
import { boundsOfAll } from '../../../shared/ship/vectors.js';
import { SurfaceSums } from './surface-sums.js';

/** As a share of the wetted length: the strip over which the water's momentum at a section is taken. */
const STRIP = 1 / 40;

type Strip = [fromM: number, toM: number];

/**
 * The sums of ∂φ/∂x on the parts of a ship. They are taken by parts, as strip theory does: the momentum at the cut less
 * that which leaves the stern, and the moment of the momentum between them.
 */
export class PartSlopes {
  /** About each cut that crosses the wetted hull. */
  private readonly strips: (Strip | undefined)[];
  private readonly stern: Strip;
  private readonly endsM: number[];
  private readonly sums: SurfaceSums;

  constructor(
    panels: Panels,
    private readonly cutsM: number[],
  ) {
    const { low, high } = boundsOfAll(polygonsOf(panels));
    const [sternM, bowM] = [low[0], high[0]];
    const halfM = (STRIP * (bowM - sternM)) / 2;
    const about = (xM: number): Strip => [Math.max(sternM, xM - halfM), Math.min(bowM, xM + halfM)];
    this.strips = cutsM.map((xM) => (xM > sternM && xM < bowM ? about(xM) : undefined));
    this.stern = about(sternM);
    this.endsM = sortedUnique([...this.stern, ...this.strips.flatMap((strip) => strip ?? [])]);
    this.sums = new SurfaceSums(panels, this.endsM);
  }

  /** `parts` are the potential's own sums, and the result is laid out as they are. */
  sumsOf(potential: Float64Array, parts: Float64Array): Float64Array {
    const { cutsM, strips, stern, endsM } = this;
    const sums = this.sums.ofPanels(potential);
    const perMetre = ([fromM, toM]: Strip, n: number): number =>
      (sums[COMPLEX_DOF * endsM.indexOf(toM) + n] - sums[COMPLEX_DOF * endsM.indexOf(fromM) + n]) / (toM - fromM);
    const slopes = new Float64Array(parts.length);
    for (let part = 0; part <= cutsM.length; part++) {
      if (cutsM[part] <= stern[0]) continue;
      const strip = strips[part];
      // Sway, heave and roll, each complex. The first two have moments in yaw and pitch.
      for (let n = 2 * SWAY; n < 2 * PITCH; n++) {
        const [here, behind] = [strip ? perMetre(strip, n) : 0, perMetre(stern, n)];
        slopes[COMPLEX_DOF * part + n] = here - behind;
        const moment = here * (cutsM[part] ?? 0) - behind * stern[0] - parts[COMPLEX_DOF * part + n];
        if (n < 2 * HEAVE) slopes[COMPLEX_DOF * part + n + 2 * (YAW - SWAY)] = moment;
        else if (n < 2 * ROLL) slopes[COMPLEX_DOF * part + n + 2 * (PITCH - HEAVE)] = -moment;
      }
    }
    return slopes;
  }
}
