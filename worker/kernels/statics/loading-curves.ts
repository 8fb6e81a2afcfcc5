import { loadingCurves } from '../../statics/loading-curves.js';
import { builtIn } from '../built-in.js';

export const loadingCurvesKernel = builtIn({
  name: 'loading-curves',
  stage: null,
  run: (input: Parameters<typeof loadingCurves>) => loadingCurves(...input),
});
