import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { DOF, HEAVE, PITCH, ROLL, SURGE, SWAY, YAW } from '../../../shared/modes.js';
import { largest } from '../../../shared/numeric/arrays.js';
import type { Slice } from '../../../shared/ship/hull.js';
import type { Vector } from '../../../shared/ship/vectors.js';
import { forEachEdge, type Section } from '../../../shared/ship/section.js';
import type { Motion } from '../motion.js';
import type { PartSums } from '../../../shared/ship/part-sums.js';
import type { Outlines, SeaSurface } from './sea.js';

/** The lines that the water can touch, about G, in pieces no longer than `pieceM`. */
function linesOf(section: Section, share: number, [, yG, zG]: Vector, pieceM: number): Outlines['lines'][number] {
  const lines: Outlines['lines'][number] = [];
  for (const points of share > 0 ? section : []) {
    let line: number[] | undefined;
    forEachEdge(points, (y, z, dy, dz) => {
      // Edges in the centre plane join the halves.
      if (y === 0 && dy === 0) return void (line = undefined);
      if (!line) lines.push({ share, points: (line = [y - yG, z - zG]) });
      const pieces = Math.ceil(Math.hypot(dy, dz) / pieceM);
      for (let n = 1; n <= pieces; n++) line.push(y + (dy * n) / pieces - yG, z + (dz * n) / pieces - zG);
    });
  }
  return lines;
}

export function outlinesOf(slices: Slice[], centreM: Vector, pieceM: number, fieldZM: number): Outlines {
  const lines = slices.map(({ aft, fore, foreShare }) => [
    ...linesOf(aft, 1 - foreShare, centreM, pieceM),
    ...linesOf(fore, foreShare, centreM, pieceM),
  ]);
  const radii = lines.flat().flatMap(({ points }) => points.map((y, i) => (i % 2 ? 0 : Math.hypot(y, points[i + 1]))));
  return {
    xsM: Float64Array.from(slices, ({ xM }) => xM - centreM[0]),
    radiusM: largest(radii),
    longestGapM: largest(slices.slice(1).map(({ xM }, i) => xM - slices[i].xM)),
    fieldZM,
    lines,
  };
}

/** Buoyancy and the undisturbed waves' pressure on the instantaneous hull, in heeled axes. */
export class HullPressure {
  private readonly perMetre: Float64Array;
  private readonly atRest: Float64Array;

  /** `sea` must stand calm about the ship at rest. */
  constructor(
    private readonly sea: SeaSurface,
    private readonly xsM: Float64Array,
    private readonly densityTM3: number,
  ) {
    this.atRest = sea.pressures.slice();
    this.perMetre = new Float64Array(DOF * xsM.length);
  }

  /**
   * Along x the pressure acts by its gradient over the volume. The waves' part on the volume at rest is among the
   * linear forces, for a place `aheadM` astern of her; what has been wetted since lies near the surface, and feels its slope.
   */
  add({ sinTrim }: Motion, aheadM: number, sums: PartSums): void {
    const { perMetre, atRest, xsM } = this;
    const { pressures, surface } = this.sea;
    const weight = this.densityTM3 * GRAVITY_M_S2;
    for (let s = 0, at = 0; s < this.xsM.length; s++, at += DOF) {
      const slope = surface[4 * s + 1];
      const now = -weight * (sinTrim + slope);
      const aft = Math.max(0, s - 1);
      const fore = Math.min(xsM.length - 1, s + 1);
      const curvature = (surface[4 * fore + 1] - surface[4 * aft + 1]) / (xsM[fore] - xsM[aft]) || 0;
      const before = weight * (slope - aheadM * curvature);
      perMetre[at + SURGE] = now * pressures[at + 3] + before * atRest[at + 3];
      perMetre[at + SWAY] = weight * pressures[at];
      perMetre[at + HEAVE] = weight * pressures[at + 1];
      perMetre[at + ROLL] = weight * pressures[at + 2];
      perMetre[at + PITCH] = now * pressures[at + 5] + before * atRest[at + 5];
      perMetre[at + YAW] = -now * pressures[at + 4] - before * atRest[at + 4];
    }
    sums.addLine(this.xsM, perMetre);
  }
}
