import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { largest, smallest, sortedUnique } from '../../../shared/numeric/arrays.js';
import type { Complex } from '../../../shared/numeric/complex.js';
import { leastSquaresWeights } from '../../../shared/numeric/linear-solve.js';
import { allPanels, facetsOf, type Facet, type HullMesh } from '../../../shared/ship/mesh.js';
import { SurfaceSums } from './surface-sums.js';

/** As a share of the wetted length: the strip over which the water's momentum at a section is taken. */
const STRIP = 1 / 40;
const NEIGHBOURS = 10;

const distanceM = (a: number[], b: number[]): number =>
  Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);

export function nearestFacet(facets: Facet[], pointM: number[]): number {
  const distancesM = facets.map(({ centreM }) => distanceM(centreM, pointM));
  return distancesM.indexOf(smallest(distancesM));
}

/** The weights of neighbouring panels in a value's slope along x, within the surface. */
function slopeWeights(facets: Facet[], panel: number): [panel: number, weight: number][] {
  const { centreM, normal } = facets[panel];
  const alike = (facet: Facet): boolean =>
    facet.normal[0] * normal[0] + facet.normal[1] * normal[1] + facet.normal[2] * normal[2] > 0.5;
  const near = facets
    .map((facet, index) => ({ index, offM: alike(facet) ? distanceM(facet.centreM, centreM) : Infinity }))
    .sort((a, b) => a.offM - b.offM);
  // Long thin panels have their nearest neighbours beside them, so some ahead and astern are added.
  const ahead = (side: number): typeof near =>
    near.filter(({ index, offM }) => side * (facets[index].centreM[0] - centreM[0]) > 0.7 * offM).slice(0, 1);
  const chosen = [...new Set([...near.slice(1, NEIGHBOURS), ...ahead(1), ...ahead(-1)])].filter(
    ({ offM }) => offM < Infinity,
  );
  const along = normal.map((value, axis) => +(axis === 0) - normal[0] * value);
  const across = [0, normal[2], -normal[1]];
  if (chosen.length < 2 || Math.abs(normal[0]) > 0.99) return [];
  const design = chosen.map(({ index, offM }) =>
    [along, across].map(
      (axis) =>
        axis.reduce((total, part, n) => total + part * (facets[index].centreM[n] - centreM[n]), 0) / offM + 1e-9,
    ),
  );
  const [weights] = leastSquaresWeights(design, 1e-6);
  return chosen.flatMap(({ index, offM }, n): [number, number][] => {
    const weight = (weights[n] * (1 - normal[0] ** 2)) / offM;
    return [
      [index, weight],
      [panel, -weight],
    ];
  });
}

/**
 * What is wanted of a pressure on the hull, as complex rows: six forces for each part of the ship, then the pressure
 * on some panels.
 */
export class HullRows {
  readonly facets: Facet[];
  readonly count: number;
  private readonly sums: SurfaceSums;
  /** Where the sums are taken: each cut, the ends of its strip, and those of the stern's. */
  private readonly xsM: number[];
  private readonly stripsM: number[][];
  private slopes: [panel: number, weight: number][][] | undefined;

  /** The cuts rise, and are in level axes. */
  constructor(
    mesh: HullMesh,
    private readonly cutsM: number[],
    readonly probes: number[],
    private readonly densityTM3: number,
  ) {
    const panels = allPanels(mesh);
    const [sternM, bowM] = [smallest, largest].map((end) => end(panels.filter((_, n) => n % 3 === 0)));
    const stripM = STRIP * (bowM - sternM);
    const about = (xM: number): number[] => [Math.max(sternM, xM - stripM / 2), Math.min(bowM, xM + stripM / 2)];
    this.stripsM = [
      ...cutsM.map((xM) => (xM > sternM && xM < bowM ? about(xM) : [])),
      [],
      [sternM, sternM + stripM / 2],
    ];
    this.xsM = sortedUnique([...cutsM, ...this.stripsM.flat()]);
    this.sums = new SurfaceSums(panels, this.xsM);
    this.facets = facetsOf(panels);
    this.count = 6 * (cutsM.length + 1) + probes.length;
  }

  private partsOf(sums: Float64Array, factor: number): Float64Array {
    const rows = new Float64Array(2 * this.count);
    [...this.cutsM.map((xM) => this.xsM.indexOf(xM)), this.xsM.length].forEach((at, part) => {
      for (let n = 0; n < 12; n++) rows[12 * part + n] = factor * sums[12 * at + n];
    });
    return rows;
  }

  /** The rows of the pressure ρg·head. */
  ofHead(head: (xM: number, yM: number, zM: number) => Complex): Float64Array {
    const weight = this.densityTM3 * GRAVITY_M_S2;
    const rows = this.partsOf(this.sums.ofField(head), -weight);
    const first = this.count - this.probes.length;
    this.probes.forEach((panel, n) =>
      rows.set(
        head(...this.facets[panel].centreM).map((value) => weight * value),
        2 * (first + n),
      ),
    );
    return rows;
  }

  /**
   * The rows of ρφ, and of ρ·∂φ/∂x if `moving`. Forces take that slope by parts, as strip theory does: the momentum at
   * the cut less that which leaves the stern, and the moment of the momentum between them.
   */
  ofPotential(potential: Float64Array, moving: boolean): [value: Float64Array, slope: Float64Array] {
    const { probes, stripsM, xsM, densityTM3, cutsM } = this;
    const sums = this.sums.ofPanels(potential);
    const [value, slope] = [this.partsOf(sums, -densityTM3), new Float64Array(moving ? 2 * this.count : 0)];
    const first = this.count - probes.length;
    probes.forEach((panel, n) =>
      value.set(
        [0, 1].map((part) => densityTM3 * potential[2 * panel + part]),
        2 * (first + n),
      ),
    );
    if (!moving) return [value, slope];

    const perMetre = ([fromM, toM]: number[], n: number): number =>
      fromM === undefined
        ? 0
        : (-densityTM3 * (sums[12 * xsM.indexOf(toM) + n] - sums[12 * xsM.indexOf(fromM) + n])) / (toM - fromM);
    const stern = stripsM.at(-1)!;
    for (let part = 0; part <= cutsM.length; part++) {
      if (cutsM[part] <= stern[0]) continue;
      for (let n = 2; n < 8; n++) {
        const [here, behind] = [perMetre(stripsM[part], n), perMetre(stern, n)];
        slope[12 * part + n] = here - behind;
        const moment = here * (cutsM[part] ?? 0) - behind * stern[0] - value[12 * part + n];
        if (n < 4) slope[12 * part + n + 8] = moment;
        else if (n < 6) slope[12 * part + n + 4] = -moment;
      }
    }
    this.slopes ??= probes.map((panel) => slopeWeights(this.facets, panel));
    this.slopes.forEach((weights, n) => {
      for (const [panel, weight] of weights)
        for (let part = 0; part < 2; part++)
          slope[2 * (first + n) + part] += densityTM3 * weight * potential[2 * panel + part];
    });
    return [value, slope];
  }
}
