/**
 * The potential on every panel of the hull and the free surface, from the flow through each. It is real, and depends on
 * neither speed nor frequency. The Green function is 1/r with its image in z = 0, so the free surface has sources alone,
 * and is a rigid lid wherever it has no panels.
 */
import type { Panels } from '../../../shared/ship/mesh.js';
import type { Vector } from '../../../shared/ship/vectors.js';
import { inFours, reserveSingles, storeSingles, viewSingles } from '../../simd/singles.js';
import type { Workspace } from '../../simd/workspace.js';
import { newMatrix, type ComplexMatrix } from '../panel/boundary/complex-matrix.js';
import { flatten, type FlatPanels } from '../panel/boundary/flat-panels.js';

export type TermVisitor = (index: number, re: number, im: number) => void;

/** Visits the weights of the potentials in the flow through a cell. An index may come more than once. */
export type SurfaceCondition = (cell: number, visit: TermVisitor) => void;

/** A real matrix is held as a complex one of half the columns, which the LU takes in fours. */
const inEights = (count: number): number => 2 * inFours(Math.ceil(count / 2));

/** For one side of a symmetric ship, or all of any other. Values are those of her panels, and then of the surface's. */
export class NeumannMap {
  private readonly parts: FlatPanels[];
  private readonly counts: number[];
  /** The same with padding. */
  private readonly hull: number;
  private readonly surface: number;
  private readonly map: ComplexMatrix;

  /** The other side's flow is `parity` times the mirror image: 1, −1, or 0 if it has panels of its own. */
  constructor(
    private readonly space: Workspace,
    hullAndSurface: Panels[],
    private readonly parity: number,
  ) {
    this.parts = hullAndSurface.map(flatten);
    this.counts = this.parts.map(({ facets }) => facets.length);
    [this.hull, this.surface] = this.counts.map(inEights);
    const [{ hull, surface }, all] = [this, this.hull + this.surface];
    this.map = newMatrix(space, all, all / 2);
    space.briefly(() => {
      // On the hull (2π − N)·φ = −S·q, and on the surface 4π·φ = N·φ − S·q.
      const [system, dipoles] = [this.map.another(hull, hull + all / 2), this.map.another(surface, hull / 2)];
      this.fillInfluences(system, dipoles);
      system.factor(hull);
      system.solve(hull, all / 2);
      const [solved, map] = [system.view(), this.map.view()];
      for (let row = 0; row < hull; row++)
        map.set(
          solved.subarray(system.indexOf(row, hull), system.indexOf(row, hull + all / 2)),
          this.map.indexOf(row, 0),
        );
      this.map.block(hull, 0, surface, all / 2).addRealProduct(dipoles, this.map.block(0, 0, hull, all / 2));
    });
  }

  private fillInfluences(system: ComplexMatrix, dipoles: ComplexMatrix): void {
    const { space, parts, hull, parity, map } = this;
    const stored = parts.map(({ records, groups, facets }) => ({
      panels: [space.store(records), storeSingles(space, groups), inFours(facets.length)],
      count: inFours(facets.length),
    }));
    const width = Math.max(hull, this.surface);
    const [influences, hullDipoles] = [reserveSingles(space, 4 * width), reserveSingles(space, hull)];
    const [row, real, entries] = [
      viewSingles(space, influences, 4 * width),
      viewSingles(space, hullDipoles, hull),
      system.view(),
    ];
    /** With its images. What lies in z = 0, or is seen from there, is its own image. */
    const evaluate = (part: number, [x, y, z]: Vector, self: number): void => {
      const { panels } = stored[part];
      const apart = part === 0 && z !== 0;
      row.fill(0);
      for (const [yM, sign] of [[y, 1], ...(parity === 0 ? [] : [[-y, parity]])]) {
        space.simd.addRankineRow(...panels, x, yM, z, apart ? sign : 2 * sign, self, influences);
        if (apart) space.simd.addRankineRow(...panels, x, yM, -z, sign, -1, influences);
        self = -1;
      }
    };
    for (let n = 0; n < hull; n++) {
      const [facet, sources] = [parts[0].facets.at(n), system.addressOf(n, hull)];
      entries[system.indexOf(n, n)] = 2 * Math.PI;
      if (!facet?.areaM2) continue;
      evaluate(0, facet.centreM, n);
      real.fill(0);
      space.simd.addRealRows(influences, stored[0].count, -1, sources, -1, hullDipoles);
      for (let m = 0, at = system.indexOf(n, 0); m < hull; m++, at += 2) entries[at] += real[m];
      evaluate(1, facet.centreM, -1);
      space.simd.addRealRows(influences, stored[1].count, -1, sources + 4 * hull, 0, 0);
    }
    const share = 1 / (4 * Math.PI);
    parts[1].facets.forEach(({ centreM }, n) => {
      evaluate(0, centreM, -1);
      space.simd.addRealRows(influences, stored[0].count, -share, map.addressOf(hull + n), share, dipoles.addressOf(n));
      evaluate(1, centreM, n);
      space.simd.addRealRows(influences, stored[1].count, -share, map.addressOf(hull + n, hull / 2), 0, 0);
    });
  }

  private rowOf(index: number): number {
    return index < this.counts[0] ? index : index - this.counts[0] + this.hull;
  }

  /** Copies complex values from `first` on, one list to each column. */
  private fillColumns(matrix: ComplexMatrix, lists: Float64Array[], first: number, count: number): void {
    const [entries, stride] = [matrix.view(), matrix.indexOf(1, 0)];
    lists.forEach((values, side) => {
      for (let n = 2 * first, at = 2 * side; n < 2 * (first + count); n += 2, at += stride) {
        entries[at] = values[n];
        entries[at + 1] = values[n + 1];
      }
    });
  }

  private columnsOf(matrix: ComplexMatrix, sides: number, count: number): Float64Array[] {
    const [entries, stride] = [matrix.view(), matrix.indexOf(1, 0)];
    return Array.from({ length: sides }, (_, side) => {
      const values = new Float64Array(2 * count);
      for (let n = 0; n < count; n++) {
        const at = stride * this.rowOf(n) + 2 * side;
        values[2 * n] = entries[at];
        values[2 * n + 1] = entries[at + 1];
      }
      return values;
    });
  }

  private underLid(flows: Float64Array[]): ComplexMatrix {
    const { map, hull } = this;
    const [given, potentials] = [hull, map.rows].map((rows) => map.another(rows, inFours(flows.length)));
    this.fillColumns(given, flows, 0, this.counts[0]);
    potentials.addRealProduct(map.block(0, 0, map.rows, hull / 2), given);
    return potentials;
  }

  /** The potential everywhere, when nothing flows through the surface. */
  doubleBody(flow: Float64Array): Float64Array {
    return this.space.briefly(() => this.columnsOf(this.underLid([flow]), 1, this.counts[0] + this.counts[1])[0]);
  }

  /**
   * The potentials on the hull and on the first `cells`, by one factorisation. A flow is given on the hull, and on the surface it is the given
   * value plus that cell's `condition` of the potential.
   */
  solve(condition: SurfaceCondition, flows: Float64Array[], cells: number): Float64Array[] {
    const { space, map, hull, surface, counts } = this;
    const sides = inFours(flows.length);
    return space.briefly(() => {
      const potentials = this.underLid(flows);
      const system = map.another(surface, surface + sides);
      const [right, stored] = [system.block(0, surface, surface, sides), reserveSingles(space, 3 * map.rows)];
      this.fillColumns(right, flows, counts[0], counts[1]);
      const [entries, terms] = [system.view(), viewSingles(space, stored, 3 * map.rows)];
      const places = new Int32Array(map.rows).fill(-1);
      let count = 0;
      const addTerm: TermVisitor = (index, re, im) => {
        const from = this.rowOf(index);
        if (places[from] < 0) {
          terms[(places[from] = 3 * count++)] = from;
          terms[places[from] + 1] = terms[places[from] + 2] = 0;
        }
        terms[places[from] + 1] += re;
        terms[places[from] + 2] += im;
      };
      for (let row = 0; row < surface; row++, count = 0) {
        if (row < counts[1]) condition(row, addTerm);
        for (let n = 0; n < count; n++) places[terms[3 * n]] = -1;
        // (condition·map − 1)·q = −given − condition·(potential under a lid), whose sign is put right below.
        entries[system.indexOf(row, row)] = -1;
        space.simd.addRows(
          stored,
          count,
          map.addressOf(0, hull / 2),
          map.placement[1],
          surface,
          0,
          system.addressOf(row),
        );
        space.simd.addRows(stored, count, ...potentials.placement, 2 * sides, 1, right.addressOf(row));
      }
      system.factor(surface);
      system.solve(surface, sides);
      for (let row = 0; row < surface; row++)
        for (let at = system.indexOf(row, surface), end = at + 2 * sides; at < end; at++) entries[at] = -entries[at];
      const rows = hull + inFours(cells);
      potentials.block(0, 0, rows, sides).addRealProduct(map.block(0, hull / 2, rows, surface / 2), right);
      return this.columnsOf(potentials, flows.length, counts[0] + cells);
    });
  }
}
