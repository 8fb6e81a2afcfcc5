/** Residual strength after Lupașcu (2018), sections 4.1 and 4.2. */
import { interpolate } from '../../../shared/numeric/arrays.js';
import type { Capacity, CrossSection, Element, StrengthSection } from '../../../shared/ship/cross-section.js';
import type { Breach } from '../damage/breach.js';
import { SmithSection } from './smith.js';

/** Values at the same x along the hull. Sagging and negative shear are negative. */
export interface StillLoads {
  vbmKNm: number[];
  vsfKN: number[];
}

/** With their partial safety factor. */
export interface WaveLoads {
  hogKNm: number[];
  sagKNm: number[];
  shearUpKN: number[];
  shearDownKN: number[];
}

const STILL_WATER_FACTOR = 1.1;
/** Given capacities are taken to be those of a horizontal neutral axis, which a side damage turns. */
const NEUTRAL_AXIS_FACTOR = 1.1;

export function standingElements(steel: CrossSection, { across, zM }: Breach): Element[] {
  const isHit = ({ yM }: Element): boolean =>
    'side' in across
      ? across.side * yM >= steel.halfBreadthM - across.depthM
      : yM >= across.yM[0] && yM <= across.yM[1];
  return steel.elements.filter((element) => element.zM < zM[0] || element.zM > zM[1] || !isHit(element));
}

export interface Demand {
  /** In hogging, in sagging, and in shear. */
  loads: [number, number, number];
  capacities: [number, number, number | null];
}

export const utilisations = ({ loads, capacities }: Demand): number[] =>
  loads.map((load, n) => (capacities[n] === null || load === 0 ? 0 : Math.abs(load) / capacities[n]));

export class Girder {
  private readonly smiths: (SmithSection | null)[];
  private readonly sectionsM: number[];
  private readonly intact: Capacity[];
  /** Many breaches remove the same members. */
  private readonly known = new Map<string, Capacity>();

  constructor(private readonly sections: StrengthSection[]) {
    this.smiths = sections.map((section) => ('steel' in section ? new SmithSection(section.steel) : null));
    this.sectionsM = sections.map(({ xM }) => xM);
    this.intact = sections.map((section, n) => ('given' in section ? section.given : this.smiths[n]!.capacity()));
  }

  /** Each section's capacity if the breach were there. */
  damaged(breach: Breach): Capacity[] {
    return this.smiths.map((smith, n) => {
      if (!smith) {
        const [{ hogKNm, sagKNm, shearKN }, factor] = [
          this.intact[n],
          'side' in breach.across ? NEUTRAL_AXIS_FACTOR : 1,
        ];
        return { hogKNm: hogKNm / factor, sagKNm: sagKNm / factor, shearKN: shearKN && shearKN / factor };
      }
      const standing = standingElements(smith.steel, breach);
      let key = `${n} `;
      // Only the places where the standing and the removed alternate.
      for (let i = 0, kept = 0, stood = true; i < smith.steel.elements.length; i++) {
        const stands: boolean = smith.steel.elements[i] === standing[kept];
        if (stands) kept++;
        if (stands !== stood) key += String.fromCharCode(i);
        stood = stands;
      }
      return this.known.get(key) ?? this.known.set(key, smith.capacity(standing)).get(key)!;
    });
  }

  demand(gridM: number[], xM: number, still: StillLoads, wave: WaveLoads, capacities = this.intact): Demand {
    const at = (values: number[]): number => interpolate(gridM, values, xM);
    const [hog, sag, shear] = (['hogKNm', 'sagKNm', 'shearKN'] as const).map((key) =>
      capacities.some((capacity) => capacity[key] === null)
        ? null
        : interpolate(
            this.sectionsM,
            capacities.map((capacity) => capacity[key]!),
            xM,
          ),
    );
    const [vbm, vsf] = [STILL_WATER_FACTOR * at(still.vbmKNm), STILL_WATER_FACTOR * at(still.vsfKN)];
    const moments = [vbm + at(wave.hogKNm), vbm + at(wave.sagKNm)];
    const [up, down] = [vsf + at(wave.shearUpKN), vsf + at(wave.shearDownKN)];
    return {
      loads: [Math.max(0, moments[0]), Math.min(0, moments[1]), Math.abs(up) > Math.abs(down) ? up : down],
      capacities: [hog!, sag!, shear],
    };
  }

  /** Equation (4.2.2) at the worst of these x. */
  factor(gridM: number[], xsM: number[], still: StillLoads, wave: WaveLoads, capacities?: Capacity[]): number {
    let least = 1;
    for (const xM of xsM) {
      const [hog, sag, shear] = utilisations(this.demand(gridM, xM, still, wave, capacities));
      least = Math.min(least, Math.max(0, 1 - Math.max(hog, sag)) * Math.max(0, 1 - shear));
    }
    return least ** 0.25;
  }
}

const girders = new WeakMap<StrengthSection[], Girder>();

/** A thread decodes an artifact once, so its tasks share the capacities found so far. */
export function girderOf(sections: StrengthSection[]): Girder {
  return girders.get(sections) ?? girders.set(sections, new Girder(sections)).get(sections)!;
}
