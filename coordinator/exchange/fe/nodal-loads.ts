/** A case's pressures and inertia as nodal forces in balance. */
import { sortedUnique } from '../../../shared/numeric/arrays.js';
import { fromLevel } from '../../../shared/ship/floating-body.js';
import { boundsOfAll } from '../../../shared/ship/vectors.js';
import { checkExtent, checkMass, checkShell, percent } from './fit.js';
import { InertiaLoads } from './inertia.js';
import type { FeCase, Girder, LoadedShip } from './load-case.js';
import { bareShare, matchPanels, shellSpreads } from './pressure-map.js';
import { loadAftOf } from './section-loads.js';
import { SpanLoads } from './span-loads.js';
import type { Spread } from './spread.js';
import type { Structure } from './structure.js';
import { Wrench } from './wrench.js';

/** Nodal forces by their source. */
interface NodalLoads {
  pressure: Float64Array;
  /** The part of `pressure` that acts on walls which lie in a cut. */
  inCuts: Float64Array;
  modelInertia: Float64Array;
  suppliedInertia: Float64Array;
  /** What the case's section loads hold beyond pressure and inertia, such as viscous roll damping. */
  correction: Float64Array;
}

/** One condition of the ship on one structural model. It refuses a model that is not this ship. */
export class Loader {
  readonly warnings: string[];
  readonly bareHullShare: number;
  readonly inertia: InertiaLoads;
  /** Between the cuts that have structure on both sides. */
  private readonly spanLoads: SpanLoads;
  private readonly spans: Spread[];
  /** For each surface and panel. A tank's wall that the model lacks has none, and loads its bay. */
  private readonly spreads: (Spread | undefined)[][];

  constructor(
    readonly girder: Girder,
    readonly ship: LoadedShip,
    readonly structure: Structure,
    lengthUnit: string,
  ) {
    const { surfaces, axes } = ship;
    const placed = surfaces.map(({ panels }) => panels.map((panel) => panel.map((point) => fromLevel(axes, point))));
    const hull = boundsOfAll(placed[0].filter((_, panel) => surfaces[0].isLoaded[panel]));
    checkExtent(structure, hull, lengthUnit);
    const matches = placed.map((panels, n) =>
      matchPanels(structure, panels, hull.high[1] - hull.low[1], n === 0 ? 'outermost' : 'nearest'),
    );
    const loaded = matches.map((all, n) => all.filter((_, panel) => surfaces[n].isLoaded[panel]));
    this.warnings = checkShell(structure.model, hull, loaded[0]);
    checkMass(structure.model, ship);
    const bare = loaded.map(bareShare);
    this.bareHullShare = bare[0];
    const open = surfaces.flatMap(({ name }, n) => (n > 0 && bare[n] > 0.05 ? `${name} (${percent(bare[n])})` : []));
    if (open.length > 0)
      this.warnings.push(`the model lacks walls of ${open.join(', ')}. That pressure is spread over the section.`);

    const { low, high } = structure.bounds;
    const marginM = 0.01 * girder.lengthM;
    const cutsM = sortedUnique(girder.cutsM).filter((xM) => xM > low[0] + marginM && xM < high[0] - marginM);
    this.spanLoads = new SpanLoads(ship, [-Infinity, ...cutsM, Infinity]);
    this.spans = structure.sharesBetween(this.spanLoads.edgesM).map((shares) => structure.spreadOver(shares));
    this.inertia = new InertiaLoads(structure, cutsM, ship.centreM);
    this.spreads = matches.map((surface, n) =>
      n === 0 ? shellSpreads(structure, surface) : surface.map(({ spread }) => spread),
    );
  }

  loadsOf(loads: FeCase): NodalLoads {
    const [{ girder, inertia }, { edgesM, pieces }] = [this, this.spanLoads];
    const modelInertia = inertia.modelForces(loads);
    const [pressure, inCuts, correction] = [0, 1, 2].map(() => new Float64Array(modelInertia.length));
    const bare = new Map<Spread, Wrench>();
    this.spreads.forEach((spreads, surface) =>
      spreads.forEach((spread, panel) => {
        const [whole, parts, pressureKPa] = [new Wrench(), pieces[surface][panel], loads.pressuresKPa[surface][panel]];
        if (pressureKPa === 0) return;
        for (const { xM, load } of parts) {
          const bay = !spread && inertia.spreadAt(xM);
          if (bay) bare.set(bay, (bare.get(bay) ?? new Wrench()).add(load, pressureKPa));
          else whole.add(load, pressureKPa);
        }
        spread?.apply(pressure, whole);
        if (parts[0].inCut) spread?.apply(inCuts, whole);
      }),
    );
    for (const [bay, load] of bare) bay.apply(pressure, load);
    // Nothing acts aft of the stern, and all that acts aft of the bow is in balance.
    const aft = edgesM.map((xM) =>
      Number.isFinite(xM) ? loadAftOf(girder, xM, loads.loads[girder.cutsM.indexOf(xM)]) : new Wrench(),
    );
    this.spanLoads.of(loads).forEach((held, n) =>
      this.spans[n].apply(
        correction,
        new Wrench()
          .add(aft[n + 1])
          .add(aft[n], -1)
          .add(held, -1),
      ),
    );
    return { pressure, inCuts, modelInertia, suppliedInertia: inertia.suppliedForces(loads, modelInertia), correction };
  }
}
