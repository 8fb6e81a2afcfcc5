import { largest, smallest } from '../../../shared/numeric/arrays.js';
import type { Matrix6 } from '../../../shared/numeric/matrix6.js';
import { clipHull, type Box } from '../../../shared/ship/compartment.js';
import { fillTo } from '../../../shared/ship/floater.js';
import type { Slice } from '../../../shared/ship/hull.js';
import { Immersion } from '../../../shared/ship/immersion.js';
import { levelAt, toHeeled, type Position } from '../../../shared/ship/position.js';
import type { Vector } from '../../../shared/ship/level-ship.js';
import { ImmersedSection } from '../../../shared/ship/immersed-section.js';
import { addMass } from './inertia.js';
import type { PartSums } from './part-sums.js';

/** As shares of the capacity: what counts as empty or full, and how closely the volume is met. */
const [RESIDUE, TOLERANCE] = [1e-7, 1e-7];

interface Part {
  slices: Slice[];
  xsM: Float64Array;
  /** The length that each slice stands for, and that length's centre. */
  lengthsM: number[];
  centresM: number[];
  /** For each slice: tonnes per metre, their y and z, and their squared radius about that centre. */
  masses: Float64Array;
  perMetre: Float64Array;
}

/** The liquid in one space, under a plane surface. Points and results are in ship axes about G. */
export class Pool {
  readonly capacityM3: number;
  readonly heightM: number;
  /** The middle of the space's extent. */
  readonly middleM: Vector;
  /** In ship coordinates, with x from G. */
  readonly surface: Position = levelAt(0);
  /** The volume and the surface's area and moments, in the surface's heeled axes. */
  readonly wet = { volume: 0, plane: 0, planeX: 0, planeY: 0, planeXX: 0, planeYY: 0 };
  /** The surface's centre, or where it was last. */
  readonly pivotM: Vector;
  private readonly parts: Part[];
  private readonly reachM: number;
  private readonly cornersM: Vector[];
  private readonly cut = new ImmersedSection();
  private readonly up: Vector = [0, 0, 1];
  private levelM = 0;
  private share = 0;

  /** The density includes the permeability. */
  constructor(
    hull: Slice[],
    boxes: Box[],
    readonly densityTM3: number,
    private readonly centreM: Vector,
  ) {
    const [xG, yG, zG] = centreM;
    const clipped = boxes.map((box) => clipHull(hull, box)).filter((slices) => slices.length > 0);
    this.parts = clipped.map((slices) => {
      const xsM = Float64Array.from(slices, ({ xM }) => xM - xG);
      const spans = Array.from(xsM, (xM, i) => [xM - (xsM[i - 1] ?? xM), (xsM[i + 1] ?? xM) - xM]);
      return {
        ...{ slices, xsM, masses: new Float64Array(4 * xsM.length), perMetre: new Float64Array(6 * xsM.length) },
        lengthsM: spans.map(([aft, fore]) => (aft + fore) / 2),
        centresM: spans.map(([aft, fore], i) => xsM[i] + (fore - aft) / 3),
      };
    });
    const corners = clipped
      .flat()
      .flatMap(({ xM, aft, fore }) =>
        [...aft, ...fore].flatMap((points) =>
          Array.from({ length: points.length / 2 }, (_, i): Vector => [
            xM - xG,
            points[2 * i] - yG,
            points[2 * i + 1] - zG,
          ]),
        ),
      );
    this.cornersM = [...new Map(corners.map((corner) => [corner.join(), corner])).values()];
    const spans = [0, 1, 2].map((axis) => [smallest, largest].map((end) => end(corners.map((corner) => corner[axis]))));
    this.middleM = spans.map(([from, to]) => (from + to) / 2) as Vector;
    this.pivotM = [...this.middleM];
    this.heightM = spans[2][1] - spans[2][0];
    this.reachM = largest(corners.map((corner) => Math.hypot(...corner))) + Math.hypot(yG, zG);
    const top = levelAt(spans[2][1] + zG);
    this.capacityM3 = clipped.reduce((whole, slices) => whole.add(slices, xG, top), new Immersion()).volume;
  }

  /** The volume under a plane, given as a ship's position with x from G. */
  volumeUnderM3(plane: Position): number {
    Object.assign(this.surface, plane);
    return this.immerse().volume;
  }

  private readonly immerse = (): Pool['wet'] => {
    const { wet, cut, surface, heightM, densityTM3 } = this;
    const [cos, sin, slope] = [Math.cos(surface.heelRad), Math.sin(surface.heelRad), Math.tan(surface.trimRad)];
    wet.volume = wet.plane = wet.planeX = wet.planeY = wet.planeXX = wet.planeYY = 0;
    for (const { slices, xsM, lengthsM, centresM, masses } of this.parts) {
      for (let i = 0; i < slices.length; i++) {
        const { aft, fore, foreShare } = slices[i];
        const waterlineM = surface.immersionM + xsM[i] * slope;
        cut.clear();
        cut.add(aft, 1 - foreShare, cos, sin, waterlineM);
        if (foreShare > 0) cut.add(fore, foreShare, cos, sin, waterlineM);
        const area = cut.areaM2;
        masses[4 * i] = area > 1e-12 ? densityTM3 * area : 0;
        if (masses[4 * i] === 0) continue;
        const plane = lengthsM[i] * cut.breadthM;
        wet.volume += lengthsM[i] * area;
        wet.plane += plane;
        wet.planeX += plane * centresM[i];
        wet.planeXX += plane * centresM[i] * xsM[i];
        wet.planeY += lengthsM[i] * cut.breadthYM2;
        wet.planeYY += lengthsM[i] * cut.breadthYYM3;
        masses[4 * i + 1] = (cut.areaYM3 * cos + cut.areaZM3 * sin) / area - this.centreM[1];
        masses[4 * i + 2] = (cut.areaZM3 * cos - cut.areaYM3 * sin) / area - this.centreM[2];
        // That of a rectangle with the same area and breadth.
        const breadthM = Math.max(cut.breadthM, area / heightM);
        masses[4 * i + 3] = (breadthM ** 2 + (area / breadthM) ** 2) / 12;
      }
    }
    return wet;
  };

  /** Puts the surface normal to `up`, a unit vector. */
  settle(volumeM3: number, up: Vector): void {
    const { surface, wet, pivotM, centreM, capacityM3 } = this;
    const cosTrim = Math.hypot(up[1], up[2]);
    for (let n = 0; n < 3; n++) this.up[n] = up[n];
    surface.heelRad = Math.atan2(up[1], up[2]);
    surface.trimRad = Math.atan2(-up[0], cosTrim);
    const baseM = up[1] * centreM[1] + up[2] * centreM[2];
    const [empty, full] = [volumeM3 < RESIDUE * capacityM3, volumeM3 > (1 - RESIDUE) * capacityM3];
    this.levelM = empty || full ? this.furthestM(full ? 1 : -1) : this.heightAtM(pivotM);
    surface.immersionM = (this.levelM + baseM) / cosTrim;
    this.share = 0;
    if (empty) return void (wet.volume = wet.plane = 0);
    if (full) this.immerse();
    else fillTo(volumeM3, (TOLERANCE * capacityM3) / volumeM3, this.reachM / cosTrim, surface, this.immerse);
    this.share = volumeM3 / wet.volume;
    this.levelM = surface.immersionM * cosTrim - baseM;
    if (wet.plane < 1e-9) return void (wet.plane = 0);
    const xM = wet.planeX / wet.plane;
    const [yM, zM] = toHeeled(-surface.heelRad, wet.planeY / wet.plane, surface.immersionM - (xM * up[0]) / cosTrim);
    [pivotM[0], pivotM[1], pivotM[2]] = [xM, yM - centreM[1], zM - centreM[2]];
  }

  private heightAtM(pointM: Vector): number {
    return this.up[0] * pointM[0] + this.up[1] * pointM[1] + this.up[2] * pointM[2];
  }

  /** The height of the highest corner, or for -1 of the lowest. */
  private furthestM(sign: number): number {
    let most = -Infinity;
    for (const corner of this.cornersM) most = Math.max(most, sign * this.heightAtM(corner));
    return sign * most;
  }

  /** Negative above the surface. */
  depthAtM(pointM: Vector): number {
    return this.levelM - this.heightAtM(pointM);
  }

  /** The surface's second moment about its centre, for a tilt in heel or in trim. */
  surfaceMomentM4(inTrim: boolean): number {
    const { plane, planeX, planeY, planeXX, planeYY } = this.wet;
    return plane === 0 ? 0 : Math.max(0, inTrim ? planeXX - planeX ** 2 / plane : planeYY - planeY ** 2 / plane);
  }

  /** As if frozen where it lies. */
  addMassTo(matrix: Matrix6): void {
    if (this.share === 0) return;
    for (const { masses, lengthsM, centresM } of this.parts) {
      for (let i = 0, at = 0; i < lengthsM.length; i++, at += 4)
        addMass(
          matrix,
          this.share * masses[at] * lengthsM[i],
          centresM[i],
          masses[at + 1],
          masses[at + 2],
          masses[at + 3],
        );
    }
  }

  /** Adds its weight and inertia. `field` is gravity less the ship's acceleration. */
  addToLoads(field: Float64Array, velocity: Float64Array, sums: PartSums): void {
    if (this.share === 0) return;
    const [p, q, r] = [velocity[3], velocity[4], velocity[5]];
    const spin = p * p + q * q + r * r;
    for (const { masses, xsM, perMetre } of this.parts) {
      for (let i = 0; i < xsM.length; i++) {
        const [mass, x, y, z] = [this.share * masses[4 * i], xsM[i], masses[4 * i + 1], masses[4 * i + 2]];
        const along = p * x + q * y + r * z;
        const fx = (perMetre[6 * i] = mass * (field[0] + field[4] * z - field[5] * y + spin * x - along * p));
        const fy = (perMetre[6 * i + 1] = mass * (field[1] + field[5] * x - field[3] * z + spin * y - along * q));
        const fz = (perMetre[6 * i + 2] = mass * (field[2] + field[3] * y - field[4] * x + spin * z - along * r));
        perMetre[6 * i + 3] = y * fz - z * fy + mass * masses[4 * i + 3] * field[3];
        perMetre[6 * i + 4] = z * fx;
        perMetre[6 * i + 5] = -y * fx;
      }
      sums.addLine(xsM, perMetre);
    }
  }
}
