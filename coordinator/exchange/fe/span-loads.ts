/** What pressures and inertia add up to between cuts. */
import { directionInShip, fromLevel } from '../../../shared/ship/floating-body.js';
import { forEachMassPoint } from '../../../shared/ship/mass.js';
import { facetOf, IN_CUT_M, piecesBetween } from '../../../shared/ship/polygon.js';
import { boundsOf, cross, minus, plus, scaled, type Vector } from '../../../shared/ship/vectors.js';
import type { LoadedShip, AppliedLoads, Solid } from './load-case.js';
import { Wrench } from './wrench.js';

/** The force on a tonne at a point. */
export function fieldAt(centreM: Vector, { linear, angular }: AppliedLoads['field'], pointM: Vector): Vector {
  return plus(linear, cross(angular, minus(pointM, centreM)));
}

/** On the solids between two cuts. */
export function solidsLoad(centreM: Vector, { solids, field }: AppliedLoads, fromM: number, toM: number): Wrench {
  const load = new Wrench();
  forEachMassPoint(solids, fromM, toM, (massT, xM, { yM, zM, kxxM, onFloor }: Solid) => {
    const force = scaled(fieldAt(centreM, field, [xM, yM, zM]), massT);
    load.addForce(onFloor ? force.fill(0, 2) : force, [xM, yM, zM]);
    load.addCouple([massT * kxxM ** 2 * field.angular[0], 0, 0]);
  });
  return load;
}

/** The part of a panel in one span, with its load under 1 kPa. */
interface Piece {
  span: number;
  xM: number;
  load: Wrench;
  inCut: boolean;
}

export class SpanLoads {
  /** For each surface and panel. */
  readonly pieces: Piece[][][];

  /** The edges rise, and the first and last are infinite. */
  constructor(
    private readonly ship: LoadedShip,
    readonly edgesM: number[],
  ) {
    const { axes, surfaces } = ship;
    const levelM = edgesM.map((xM) => xM - axes.centreM[0]);
    this.pieces = surfaces.map(({ panels }) =>
      panels.map((panel) =>
        piecesBetween(panel, levelM).map(({ span, corners }) => {
          const [{ centreM, normal, areaM2 }, { low, high }] = [facetOf(corners), boundsOf(corners)];
          return {
            span,
            xM: Math.max((low[0] + high[0]) / 2, low[0] + 1e-6) + axes.centreM[0],
            load: new Wrench().addForce(directionInShip(axes, scaled(normal, -areaM2)), fromLevel(axes, centreM)),
            inCut: high[0] - levelM[span] < 2 * IN_CUT_M,
          };
        }),
      ),
    );
  }

  /** In each span. */
  of(loads: AppliedLoads): Wrench[] {
    const { edgesM, ship } = this;
    const spans = edgesM.slice(1).map((toM, n) => solidsLoad(ship.centreM, loads, edgesM[n], toM));
    this.pieces.forEach((panels, surface) => {
      const pressuresKPa = loads.pressuresKPa[surface];
      for (let panel = 0; panel < panels.length; panel++)
        if (pressuresKPa[panel] !== 0)
          for (const { span, load } of panels[panel]) spans[span].add(load, pressuresKPa[panel]);
    });
    return spans;
  }
}
