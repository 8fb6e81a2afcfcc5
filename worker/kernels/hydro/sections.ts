import type { Point } from '../../../shared/ship/polyline.js';
import type { WettedShape } from '../../../shared/ship/wetted.js';
import { solveSection } from '../../hydro/strip/section-solver.js';
import { builtIn } from '../built-in.js';

export const sectionsKernel = builtIn({
  name: 'sections',
  stage: 'sections',
  writes: true,
  run: ({ shapes }: { shapes: WettedShape[] }, outputs) => outputs.attach(shapes.map((shape) => solveSection(shape))),
});

/** One section, for the pressure near a point. */
export const probeKernel = builtIn({
  name: 'section-probe',
  stage: 'sections',
  run: ({ shape, probe }: { shape: WettedShape; probe: Point }) => solveSection(shape, 1, probe),
});
