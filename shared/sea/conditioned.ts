/** A Gaussian sea that is conditioned on a large linear response at time zero (Dietz 2004). */
import { complexAt, polar, type Complex } from '../numeric/complex.js';
import { plainRandom } from '../numeric/sobol.js';
import type { WaveComponent } from './components.js';
import { fieldOf } from './wave.js';

/** The standard deviation of a response. `transfer` has its complex value for each component. */
export function sigmaOf(components: WaveComponent[], transfer: Float64Array): number {
  let twice = 0;
  for (let j = 0; j < components.length; j++)
    twice += components[j].amplitudeM ** 2 * (transfer[2 * j] ** 2 + transfer[2 * j + 1] ** 2);
  return Math.sqrt(twice / 2);
}

/** Random waves with the variances of `components`, plus the likeliest ones to give the response `sigmas` standard deviations. */
export function conditionedSea(
  components: WaveComponent[],
  transfer: Float64Array,
  sigmas: number,
  seed: number,
): WaveComponent[] {
  const sigma = sigmaOf(components, transfer);
  const shift = sigma > 0 ? sigmas / sigma : 0;
  return components.map((component, j) => {
    const [{ amplitudeM }, [re, im]] = [component, complexAt(transfer, j)];
    const drawn = polar(
      amplitudeM * Math.sqrt(-Math.log(plainRandom(j, 0, seed))),
      2 * Math.PI * plainRandom(j, 1, seed),
    );
    const added = (shift * amplitudeM ** 2) / 2;
    const wave: Complex = [drawn[0] + added * re, drawn[1] - added * im];
    return { ...component, amplitudeM: Math.hypot(...wave), phaseRad: Math.atan2(wave[1], wave[0]) };
  });
}

/** How much likelier a sea is for being conditioned on `sigmas` of either sign, if its response has `found` of them. */
export const likelihoodRatio = (sigmas: number, found: number): number =>
  (Math.exp(sigmas * (found - sigmas / 2)) + Math.exp(sigmas * (-found - sigmas / 2))) / 2;

/** One regular wave of a design wave. */
export interface DesignComponent {
  headingDeg: number;
  omegaRadS: number;
  /** The elevation at G. */
  amplitudeM: Complex;
}

/** At time zero, at points measured from G. */
export function elevationsM(components: DesignComponent[], pointsM: number[][], depthM: number | null): Float64Array {
  const heightsM = new Float64Array(pointsM.length);
  for (const { headingDeg, omegaRadS, amplitudeM } of components) {
    const { kx, ky } = fieldOf({ headingDeg, omegaRadS, speedMS: 0, depthM });
    const [sizeM, phaseRad] = [Math.hypot(...amplitudeM), Math.atan2(amplitudeM[1], amplitudeM[0])];
    for (let n = 0; n < pointsM.length; n++)
      heightsM[n] += sizeM * Math.cos(phaseRad - kx * pointsM[n][0] - ky * pointsM[n][1]);
  }
  return heightsM;
}
