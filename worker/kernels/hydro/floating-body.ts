import { clamp, inRuns, intervalOf, sum } from '../../../shared/numeric/arrays.js';
import { floatingBodyOf, ikedaShipOf, toLevel, type FloatingBody } from '../../../shared/ship/floating-body.js';
import { ShellLine } from '../../../shared/ship/shell-line.js';
import type { Vector } from '../../../shared/ship/vectors.js';
import type { FloatingCondition } from '../../hydro/solver.js';
import { builtIn } from '../built-in.js';

export interface BodyRequest extends Pick<FloatingCondition, 'loadingCondition' | 'equilibrium' | 'flooding'> {
  ship: Omit<FloatingCondition['ship'], 'rollDamping'>;
  /** Where pressure is asked for. */
  points: { pointM: Vector; around?: number }[];
}

/** A tenth of a second's work. */
export const SHAPES_PER_TASK = 12;
/** A point this far above the water counts as on its surface. */
const AWASH_M = 0.01;

/** The wet stations on either side of a point, each with its share. */
function shapesAbout(body: FloatingBody, xM: number): { share: number; shape: number }[] {
  const xs = body.stations.map((station) => station.xM);
  const i = intervalOf(xs, xM);
  const along = clamp((xM - xs[i]) / (xs[i + 1] - xs[i]), 0, 1);
  const ends = [1 - along, along].map((share, n) => ({ share, shape: body.stations[i + n].shape }));
  const wet = ends.filter(({ share, shape }) => share > 0 && shape >= 0);
  return wet.map(({ share, shape }) => ({ shape, share: share / sum(wet.map((end) => end.share)) }));
}

/** The ship at rest as a linear analysis sees her, and the wetted sections that are to be solved. */
export const floatingBodyKernel = builtIn({
  name: 'floating-body',
  stage: 'wetted hulls',
  writes: true,
  run({ ship, loadingCondition, equilibrium, flooding, points }: BodyRequest, outputs) {
    const { level: body, shapes } = floatingBodyOf(ship, loadingCondition, equilibrium, flooding);
    const { lengthM, waterDensityTM3, position, centreM, symmetric } = body;
    const pointsM = points.map(({ pointM, around }): Vector => {
      if (around === undefined) return pointM;
      const line = new ShellLine(ship.hullForm, position, pointM[0], pointM[1]);
      return line.isDry ? [pointM[0], 0, lengthM] : line.pointAt(around);
    });
    const places = pointsM.map((pointM) => toLevel(body, pointM));
    const probes = places.flatMap(([, yM, zM], point) =>
      (zM > AWASH_M ? [] : shapesAbout(body, pointsM[point][0])).map(({ share, shape }) => ({
        point,
        share,
        probe: [yM, zM] as [number, number],
        shape: outputs.attach(shapes[shape]),
      })),
    );
    return {
      body: outputs.attach(body),
      axes: { lengthM, waterDensityTM3, position, centreM },
      symmetric,
      particulars: ikedaShipOf(ship, body),
      shapeRuns: inRuns(shapes, SHAPES_PER_TASK).map((run) => outputs.attach(run)),
      probes,
      pointsM,
      isDry: places.map(([, , zM]) => zM > AWASH_M),
    };
  },
});
