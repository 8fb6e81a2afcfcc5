/** The whole pressure of a liquid that she carries, which is never negative. */
import { largest, smallest } from '../../../../shared/numeric/arrays.js';
import { findRoot } from '../../../../shared/numeric/roots.js';
import { clearanceM } from '../../../../shared/ship/flooding.js';
import type { Liquid } from '../../../../shared/ship/hydrostatic-model.js';
import { liquidBlocks } from '../../../../shared/ship/liquids.js';
import { massProperties, type MassBlock } from '../../../../shared/ship/mass.js';
import { facetOf, type Facet, type Polygon } from '../../../../shared/ship/polygon.js';
import { toHeeled, waterlineAtM } from '../../../../shared/ship/position.js';
import { inner, lengthOf, minus, type Vector } from '../../../../shared/ship/vectors.js';
import type { LoadedSurface } from '../load-case.js';

export class LiquidBody implements LoadedSurface {
  readonly facets: Facet[];
  readonly isLoaded: boolean[];
  readonly centreM: Vector;
  /** Without permeability: what stands in the liquid takes room, and leaves its pressure as it is. */
  readonly densityTM3: number;
  private readonly volumeM3: number;
  /** In its surface at rest, or in the sea's for a room that is flooded to the top. */
  private readonly surfaceM: Vector;
  private readonly corners: Vector[];

  /** `panels` are the walls of its whole space, with their normals into it. */
  constructor(
    readonly name: string,
    readonly panels: Polygon[],
    readonly liquid: Liquid,
    readonly permeability: number,
    readonly isSea: boolean,
    private readonly lengthM: number,
  ) {
    const [{ surface }, { massT, lcgM, tcgM, kgM }] = [liquid, massProperties(liquidBlocks(liquid, lengthM / 2))];
    this.facets = panels.map(facetOf);
    this.corners = [...new Map(panels.flat().map((corner) => [corner.join(), corner])).values()];
    this.isLoaded = this.facets.map(({ centreM }) => clearanceM(centreM, surface, lengthM) < 0);
    this.centreM = massT > 0 ? [lcgM, tcgM, kgM] : this.facets[0].centreM;
    this.densityTM3 = liquid.densityTM3 / permeability;
    this.volumeM3 = massT / liquid.densityTM3;
    const [xM, yM, zM] = this.centreM;
    const heeledM = [toHeeled(surface.heelRad, yM, zM)[0], waterlineAtM(surface, xM - lengthM / 2)] as const;
    this.surfaceM = [xM, ...toHeeled(-surface.heelRad, ...heeledM)];
  }

  /** The buoyancy of what stands in it up to a surface, as masses below zero. */
  displaced(surface = this.liquid.surface): MassBlock[] {
    const densityTM3 = this.densityTM3 * (1 - this.permeability);
    const blocks = densityTM3 > 0 ? liquidBlocks({ ...this.liquid, densityTM3, surface }, this.lengthM / 2) : [];
    return blocks.map((block) => ({ ...block, massT: -block.massT }));
  }

  /**
   * `felt` is the force on a tonne at its centre, with which it moves as one. `sloshing` adds the panel method's
   * pressure, and gives the direction of her weight. The surface lies where the liquid keeps its volume; in a full tank
   * the pressure is zero at the highest corner, as in the class rules.
   */
  pressuresKPa(
    felt: Vector,
    sloshing?: { kPa: ArrayLike<number>; scale: number; felt: Vector; down: Vector },
  ): Float64Array {
    const { facets, densityTM3, surfaceM } = this;
    const at = (pointM: Vector): number => densityTM3 * inner(felt, minus(pointM, surfaceM));
    const raw = Float64Array.from(
      facets,
      ({ centreM }, n) => at(centreM) + (sloshing ? sloshing.scale * sloshing.kPa[n] : 0),
    );
    const raisedBy = (kPa: number): Float64Array => raw.map((value) => Math.max(0, value + kPa));
    if (this.volumeM3 === 0) return raw.fill(0);
    const fullKPa = -smallest(sloshing ? raw : this.corners.map(at));
    if (this.isSea && this.isLoaded.every(Boolean)) return raisedBy(Math.max(0, fullKPa));
    if (!this.liquid.free || lengthOf(felt) === 0) return raisedBy(fullKPa);
    const down = sloshing?.down ?? felt;
    const areas = Float64Array.from(facets, ({ normal, areaM2 }) => -areaM2 * inner(normal, down));
    const wanted = densityTM3 * this.volumeM3 * inner(sloshing?.felt ?? felt, down);
    const excess = (kPa: number): number => {
      let force = 0;
      for (let n = 0; n < raw.length; n++) if (raw[n] + kPa > 0) force += areas[n] * (raw[n] + kPa);
      return force / wanted - 1;
    };
    const dryKPa = -largest(raw);
    return raisedBy(excess(fullKPa) > 0 ? findRoot(excess, dryKPa, fullKPa, 1e-11 * (fullKPa - dryKPa)) : fullKPa);
  }
}
