/** Signs that imported transfer functions are not what they seem. */
import { cosDeg, RAD_PER_DEG } from '../../../shared/conventions.js';
import { largest } from '../../../shared/numeric/arrays.js';
import { complexAt } from '../../../shared/numeric/complex.js';
import { isLateral } from '../../../shared/responses.js';
import { waveNumberRadM } from '../../../shared/sea/dispersion.js';
import { between } from '../../../shared/sea/interpolation.js';
import { isLowEncounter } from '../../../shared/sea/transfer.js';
import { encounterOf } from '../../../shared/sea/wave.js';
import { responseLabel, type Rao, type RaoSet } from './convert.js';

/** A value this many times both its neighbours is no resonance that a grid would show. */
const SPIKE_RATIO = 10;
/** Where the ship keeps pace with the wave, solvers are known to spike, and less will do. */
const SLOW_SPIKE_RATIO = 3;
const HALF_POWER = Math.SQRT1_2;
/** Of the response's peak: what is smaller is not flagged as a spike, or as a resonance. */
const LEAST_SPIKE = 0.1;
const LEAST_RESONANCE = 0.5;
/** Of its peak, a lateral response of a symmetric ship in head or following seas is rounding. */
const MOST_ASYMMETRY = 0.02;
/** In waves this many ship lengths long, she follows the surface. */
const LONG_WAVE = 8;

const amplitudesOf = (values: Float64Array): number[] =>
  Array.from({ length: values.length / 2 }, (_, f) => Math.hypot(values[2 * f], values[2 * f + 1]));

/** The largest amplitude that two neighbours both reach, which no spike raises. */
const broadPeak = (curves: number[][]): number =>
  largest(
    curves.map((curve) => largest(curve.map((value, f) => Math.min(value, curve[f + 1] ?? curve[f - 1] ?? value)))),
  );

interface Finding {
  rao: Rao;
  heading: number;
  frequency: number;
}

export function findPeaks(
  { grids, raos }: RaoSet,
  speedMS: number,
  depthM: number | null,
): { spikes: Finding[]; unresolved: Finding[] } {
  const [spikes, unresolved]: Finding[][] = [[], []];
  // A load at an end of the hull is all rounding, and shows no real peak.
  const scales = new Map<string, number>();
  const curvesOf = raos.map((rao) => rao.values.map(amplitudesOf));
  raos.forEach(({ name }, r) => scales.set(name, Math.max(scales.get(name) ?? 0, broadPeak(curvesOf[r]))));
  raos.forEach((rao, r) => {
    const peak = Math.max(broadPeak(curvesOf[r]), 0.01 * scales.get(rao.name)!, 1e-9);
    curvesOf[r].forEach((curve, heading) => {
      const [values, last] = [rao.values[heading], curve.length - 1];
      const opposed = (f: number, g: number): boolean =>
        values[2 * f] * values[2 * g] + values[2 * f + 1] * values[2 * g + 1] < 0 && curve[g] > 0.5 * curve[f];
      for (let frequency = 1; frequency < last; frequency++) {
        const [amplitude, beside] = [curve[frequency], Math.max(curve[frequency - 1], curve[frequency + 1])];
        if (amplitude < beside || amplitude <= LEAST_SPIKE * peak) continue;
        const wave = {
          headingDeg: grids[heading].headingDeg,
          omegaRadS: grids[heading].omegasRadS[frequency],
          speedMS,
          depthM,
        };
        const ratio = isLowEncounter(wave.omegaRadS, encounterOf(wave)) ? SLOW_SPIKE_RATIO : SPIKE_RATIO;
        if (amplitude > ratio * beside) spikes.push({ rao, heading, frequency });
        else if (amplitude > LEAST_RESONANCE * peak) {
          // A peak between two frequencies shows only in the phase, which turns by half a circle across it.
          if (beside < HALF_POWER * amplitude || opposed(frequency, frequency - 1) || opposed(frequency, frequency + 1))
            unresolved.push({ rao, heading, frequency });
        }
      }
    });
  });
  return { spikes, unresolved };
}

export function describeFinding({ grids }: RaoSet, { rao, heading, frequency }: Finding): string {
  const { headingDeg, omegasRadS } = grids[heading];
  return `${rao.label}, ${responseLabel(rao)}, heading ${headingDeg}°, ${Number(omegasRadS[frequency].toPrecision(4))} rad/s`;
}

/** Replaces a spike by what lies between its neighbours. */
export function bridge({ grids }: RaoSet, { rao, heading, frequency: f }: Finding): void {
  const [values, omegas] = [rao.values[heading], grids[heading].omegasRadS];
  const share = (omegas[f] - omegas[f - 1]) / (omegas[f + 1] - omegas[f - 1]);
  values.set(between(complexAt(values, f - 1), complexAt(values, f + 1), share), 2 * f);
}

/** A lateral response that waves along the centreline excite, which a symmetric ship cannot have. */
export function findAsymmetry({ grids, raos }: RaoSet): Rao | undefined {
  const peakOf = (name: string, along: boolean): number =>
    broadPeak(
      raos.flatMap((rao) =>
        rao.name === name
          ? rao.values.filter((_, h) => (grids[h].headingDeg % 180 === 0) === along).map(amplitudesOf)
          : [],
      ),
    );
  const names = [...new Set(raos.map(({ name }) => name))].filter(isLateral);
  const excited = names.find(
    (name) => peakOf(name, false) > 1e-9 && peakOf(name, true) > MOST_ASYMMETRY * peakOf(name, false),
  );
  return raos.find(({ name }) => name === excited);
}

/** What is wrong in the longest wave, where heave is the elevation and pitch the slope. */
export function checkLongWave({ grids, raos }: RaoSet, lengthM: number, depthM: number | null): string | undefined {
  const h = grids.findLastIndex(({ headingDeg }) => Math.abs(cosDeg(headingDeg)) > 0.8);
  const k = h < 0 ? Infinity : waveNumberRadM(grids[h].omegasRadS[0], depthM);
  if ((2 * Math.PI) / k < LONG_WAVE * lengthM) return undefined;
  for (const { label, name, values } of raos) {
    if (name !== 'heave' && name !== 'pitch') continue;
    const [re, im] = complexAt(values[h], 0);
    const slopeDeg = (k * cosDeg(grids[h].headingDeg)) / RAD_PER_DEG;
    const [along, across] = name === 'heave' ? [re, im] : [im / slopeDeg, -re / slopeDeg];
    if (Math.hypot(along - 1, across) < 0.5) continue;
    const cause =
      name === 'pitch' && Math.hypot(along + 1, across) < 0.5
        ? 'If its phases lag, say phase: lag; if its bow points to -x, it cannot be used'
        : 'Check its unit, ULEN and origin, and water_depth';
    return `${label}: in the longest wave, ${name} does not follow the surface. ${cause}.`;
  }
  return undefined;
}
