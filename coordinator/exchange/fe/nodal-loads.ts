/** A design wave's pressures and inertia as nodal forces in balance. */
import { sortedUnique } from '../../../shared/numeric/arrays.js';
import { directionInShip, fromLevel } from '../../../shared/ship/floating-body.js';
import { type Vector, boundsOf, boundsOfAll, scaled } from '../../../shared/ship/vectors.js';
import { facetOf, IN_CUT_M, piecesBetween, type Polygon } from '../../../shared/ship/polygon.js';
import type { LoadCase, PanelCondition, PanelModel } from '../../store/panel-model.js';
import { pressuresOf, surfacesOf } from '../panel-run.js';
import { checkExtent, checkMass, checkShell, percent } from './fit.js';
import { InertiaLoads, solidsLoad } from './inertia.js';
import { bareShare, matchPanels, shellSpreads } from './pressure-map.js';
import { loadAftOf } from './section-loads.js';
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
  /** What the design wave's section loads hold beyond pressure and inertia, such as viscous roll damping. */
  correction: Float64Array;
}

/** A panel's load under 1 kPa, in each span between cuts that it reaches. */
type UnitLoads = { span: number; bay: Spread; load: Wrench; inCut: boolean }[];

/** One condition of the ship on one structural model. It refuses a model that is not this ship. */
export class Loader {
  readonly warnings: string[];
  readonly bareHullShare: number;
  readonly inertia: InertiaLoads;
  /** The cuts that have structure on both sides, between two infinite ends. */
  private readonly edgesM: number[];
  private readonly spans: Spread[];
  /** A tank's wall that the model lacks has no spread of its own, and loads its bay. */
  private readonly surfaces: { spread: Spread | undefined; parts: UnitLoads }[][];

  constructor(
    readonly ship: PanelModel,
    readonly condition: PanelCondition,
    readonly structure: Structure,
    lengthUnit: string,
  ) {
    const level = surfacesOf(condition);
    const placed = level.map((panels) => panels.map((panel) => panel.map((point) => this.inShip(point))));
    const hull = boundsOfAll(placed[0]);
    checkExtent(structure, hull, lengthUnit);
    const matches = placed.map((panels, n) =>
      matchPanels(structure, panels, hull.high[1] - hull.low[1], n === 0 ? 'outermost' : 'nearest'),
    );
    this.warnings = checkShell(structure.model, hull, matches[0]);
    checkMass(structure.model, condition);
    const [bareHull, ...bareWalls] = matches.map(bareShare);
    this.bareHullShare = bareHull;
    const open = condition.liquids.flatMap(({ name }, n) =>
      bareWalls[n] > 0.05 ? `${name} (${percent(bareWalls[n])})` : [],
    );
    if (open.length > 0)
      this.warnings.push(`the model lacks walls of ${open.join(', ')}. That pressure is spread over the section.`);

    const { low, high } = structure.bounds;
    const marginM = 0.01 * ship.lengthM;
    const cutsM = sortedUnique(ship.cutsM).filter((xM) => xM > low[0] + marginM && xM < high[0] - marginM);
    this.edgesM = [-Infinity, ...cutsM, Infinity];
    this.spans = structure.sharesBetween(this.edgesM).map((shares) => structure.spreadOver(shares));
    this.inertia = new InertiaLoads(structure, cutsM);
    const spreads = matches.map((surface, n) =>
      n === 0 ? shellSpreads(structure, surface) : surface.map(({ spread }) => spread),
    );
    this.surfaces = level.map((panels, n) =>
      panels.map((panel, p) => ({ spread: spreads[n][p], parts: this.unitLoads(panel) })),
    );
  }

  private inShip(point: Vector): Vector {
    const { position, centreM } = this.condition;
    return fromLevel({ position, centreM, lengthM: this.ship.lengthM }, point);
  }

  private unitLoads(panel: Polygon): UnitLoads {
    const { condition, inertia } = this;
    const edgesM = this.edgesM.map((xM) => xM - condition.centreM[0]);
    return piecesBetween(panel, edgesM).map(({ span, corners }) => {
      const [{ centreM, normal, areaM2 }, { low, high }] = [facetOf(corners), boundsOf(corners)];
      return {
        span,
        bay: inertia.spreadAt(Math.max((low[0] + high[0]) / 2, low[0] + 1e-6) + condition.centreM[0]),
        load: new Wrench().addForce(directionInShip(condition, scaled(normal, -areaM2)), this.inShip(centreM)),
        inCut: high[0] - edgesM[span] < 2 * IN_CUT_M,
      };
    });
  }

  loadsOf(wave: LoadCase): NodalLoads {
    const { ship, condition, edgesM } = this;
    const modelInertia = this.inertia.modelForces(condition, wave);
    const [pressure, inCuts, correction] = [0, 1, 2].map(() => new Float64Array(modelInertia.length));
    // Nothing acts aft of the stern, and all that acts aft of the bow is in balance.
    const aft = edgesM.map((xM) =>
      Number.isFinite(xM) ? loadAftOf(ship, xM, wave.loads[ship.cutsM.indexOf(xM)]) : new Wrench(),
    );
    const lacking = this.spans.map((_, n) =>
      new Wrench()
        .add(aft[n + 1])
        .add(aft[n], -1)
        .add(solidsLoad(condition, wave, edgesM[n], edgesM[n + 1]), -1),
    );
    const bare = new Map<Spread, Wrench>();
    pressuresOf(wave).forEach((pressuresKPa, surface) =>
      this.surfaces[surface].forEach(({ spread, parts }, panel) => {
        const whole = new Wrench();
        for (const { span, bay, load } of parts) {
          lacking[span].add(load, -pressuresKPa[panel]);
          if (spread) whole.add(load, pressuresKPa[panel]);
          else bare.set(bay, (bare.get(bay) ?? new Wrench()).add(load, pressuresKPa[panel]));
        }
        spread?.apply(pressure, whole);
        if (parts[0].inCut) spread?.apply(inCuts, whole);
      }),
    );
    for (const [bay, load] of bare) bay.apply(pressure, load);
    this.spans.forEach((spread, n) => spread.apply(correction, lacking[n]));
    const suppliedInertia = this.inertia.suppliedForces(condition, wave, modelInertia);
    return { pressure, inCuts, modelInertia, suppliedInertia, correction };
  }
}
