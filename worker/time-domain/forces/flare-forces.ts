/** The pressure of her own waves, diffracted and radiated, on the part of the hull that linear theory does not wet. */
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { onceEach } from '../../../shared/memo.js';
import { DOF, HEAVE, ROLL, SWAY, YAW } from '../../../shared/modes.js';
import { clamp, interpolate, readAt } from '../../../shared/numeric/arrays.js';
import type { FloatingBody } from '../../../shared/ship/floating-body.js';
import type { Slice } from '../../../shared/ship/hull.js';
import type { PartSums } from '../../../shared/ship/part-sums.js';
import { forEachEdge, type Section, type Span } from '../../../shared/ship/section.js';
import type { OwnWaves } from '../../response/equations-of-motion.js';
import type { YawedResponses } from '../linear/excitation.js';
import type { Motion } from '../motion.js';
import type { SeaSurface } from './sea.js';

const LEVELS = 160;
/** What rounding leaves on a wall side. */
const NOTHING_KN_M = 1e-9;
/** On her side a section has no draught in ship axes, so it is taken as at this heel. */
const LEAST_COS_HEEL = 0.5;

/** One side of a section, at evenly spaced levels from the hull's lowest point to its highest. */
interface HalfSection {
  /** Of the steel and what it encloses, which for a twin hull is less than the next. */
  breadthsM: Float64Array;
  /** From the centre plane to the outside. */
  reachesM: Float64Array;
}

function halfSectionOf(section: Section, side: number, [bottomM, topM]: Span): HalfSection {
  const [breadthsM, reachesM] = [new Float64Array(LEVELS + 1), new Float64Array(LEVELS + 1)];
  for (let n = 0; n <= LEVELS; n++) {
    const levelM = bottomM + ((topM - bottomM) * clamp(n, 1e-6, LEVELS - 1e-6)) / LEVELS;
    for (const points of section)
      forEachEdge(points, (yM, zM, dyM, dzM) => {
        if (zM > levelM === zM + dzM > levelM) return;
        const outM = Math.max(0, side * (yM + (dyM * (levelM - zM)) / dzM));
        breadthsM[n] += side * Math.sign(dzM) * outM;
        reachesM[n] = Math.max(reachesM[n], outM);
      });
  }
  return { breadthsM, reachesM };
}

/** One side of a slice. Heights are in levels, and areas in metres times levels. */
interface Flank extends HalfSection {
  /** Under each level. */
  areas: Float64Array;
  side: number;
  /** Its place among the probes of her own waves. */
  probe: number;
}

function areasOf(breadthsM: Float64Array): Float64Array {
  let area = 0;
  return breadthsM.map((breadthM, n) => (area += n > 0 ? (breadthM + breadthsM[n - 1]) / 2 : 0));
}

function areaUnder({ areas, breadthsM }: Flank, level: number): number {
  if (!(level > 0 && level < LEVELS)) return level > 0 ? areas[LEVELS] : 0;
  const n = level | 0;
  const over = level - n;
  return areas[n] + over * (breadthsM[n] + (over * (breadthsM[n + 1] - breadthsM[n])) / 2);
}

/**
 * Each side of a section is lifted by ρg·[S(d + η) − S(d) − B₀·η], where S is its area under a draught, d its draught in
 * the incident wave, η her own waves at the shell, and B₀ its breadth at rest. The last term is among the linear forces.
 */
export class FlareForces {
  /** Two for each section. The next four have a value for each. */
  private readonly flanks: Flank[];
  private readonly levels: Float64Array;
  private readonly outsM: Float64Array;
  private readonly restReachesM: Float64Array;
  private readonly restBreadthsM: Float64Array;
  private readonly elevationsM: Float64Array;
  private readonly perMetre: Float64Array;

  /** `motion` and `sea` must stand at rest. `spanM` is from the hull's lowest point to its highest. */
  constructor(
    private readonly ship: FloatingBody,
    slices: Slice[],
    private readonly spanM: Span,
    private readonly xsM: Float64Array,
    points: OwnWaves['points'],
    private readonly ownWaves: YawedResponses,
    private readonly sea: SeaSurface,
    motion: Motion,
  ) {
    const sides = [-1, 1].map((side) => {
      const halfOf = onceEach((section: Section) => halfSectionOf(section, side, spanM));
      const probes = [...points.keys()].filter((n) => points[n].side === side);
      const probesM = probes.map((n) => points[n].pointM[0]);
      return slices.map(({ aft, fore, foreShare }, s): Flank => {
        const [breadthsM, reachesM] = (['breadthsM', 'reachesM'] as const).map((key) =>
          halfOf(aft)[key].map((value, n) => value + foreShare * (halfOf(fore)[key][n] - value)),
        );
        return { breadthsM, reachesM, areas: areasOf(breadthsM), side, probe: interpolate(probesM, probes, xsM[s]) };
      });
    });
    this.flanks = slices.flatMap((_, s) => sides.map((flanks) => flanks[s]));
    [this.levels, this.outsM, this.restReachesM] = [0, 1, 2].map(() => new Float64Array(this.flanks.length));
    this.findDraughts(motion);
    this.flanks.forEach(({ reachesM }, f) => (this.restReachesM[f] = readAt(reachesM, this.levels[f])));
    this.findDraughts(motion);
    this.restBreadthsM = this.levels.map((level, f) =>
      level > 0 && level < LEVELS ? readAt(this.flanks[f].breadthsM, level) : 0,
    );
    this.elevationsM = new Float64Array(points.length);
    this.perMetre = new Float64Array(DOF * xsM.length);
  }

  /** The level at which the incident wave stands on each flank. The wave on the centreline tells where to look. */
  private findDraughts({ heightM, sinHeel, cosHeel, sinTrim, cosTrim }: Motion): void {
    const { flanks, levels, outsM, restReachesM, xsM, sea, spanM } = this;
    const [, yG, zG] = this.ship.centreM;
    const [upright, perM] = [Math.max(LEAST_COS_HEEL, cosHeel), LEVELS / (spanM[1] - spanM[0])];
    const [levelOfG, perHeight, rise] = [(zG - spanM[0]) * perM, perM / (upright * cosTrim), sinHeel * cosTrim];
    for (let f = 0; f < flanks.length; f++) {
      const { side, reachesM } = flanks[f];
      const axisM = heightM - xsM[f >> 1] * sinTrim;
      const overM = sea.surface[4 * (f >> 1)] - axisM - (side * restReachesM[f] - yG) * rise;
      const yM = side * readAt(reachesM, levelOfG + overM * perHeight) - yG;
      outsM[f] = yM * upright - (overM * sinHeel) / upright;
      levels[f] = axisM + yM * rise;
    }
    sea.toElevations(outsM);
    for (let f = 0; f < flanks.length; f++) levels[f] = levelOfG + (outsM[f] - levels[f]) * perHeight;
  }

  add(motion: Motion, sums: PartSums): void {
    const { flanks, levels, perMetre, elevationsM, spanM, ship } = this;
    const perM = LEVELS / (spanM[1] - spanM[0]);
    const weight = (ship.waterDensityTM3 * GRAVITY_M_S2) / perM;
    this.ownWaves.add(motion.state[YAW], elevationsM.fill(0));
    this.findDraughts(motion);
    perMetre.fill(0);
    for (let f = 0; f < flanks.length; f++) {
      const flank = flanks[f];
      const raised = levels[f] + readAt(elevationsM, flank.probe) * perM;
      const force =
        weight *
        (areaUnder(flank, raised) - areaUnder(flank, levels[f]) - this.restBreadthsM[f] * (raised - levels[f]));
      if (Math.abs(force) < NOTHING_KN_M) continue;
      const reachM = (readAt(flank.reachesM, levels[f]) + readAt(flank.reachesM, raised)) / 2;
      const at = DOF * (f >> 1);
      perMetre[at + SWAY] -= force * motion.sinHeel;
      perMetre[at + HEAVE] += force * motion.cosHeel;
      perMetre[at + ROLL] += force * (flank.side * reachM - ship.centreM[1]);
    }
    sums.addLine(this.xsM, perMetre);
  }
}
