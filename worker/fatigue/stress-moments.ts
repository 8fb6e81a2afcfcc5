/**
 * Spectral moments of thousands of stresses. Every sea has its own roll damping, and a product for each would cost
 * thirty times as much; so they are found at a few dampings, and interpolated by Chebyshev's points.
 */
import { clamp, inRuns, largest, smallest, sortedUnique } from '../../shared/numeric/arrays.js';
import { directionsOf, type WaveClimate } from '../../shared/sea/climate.js';
import { headingsMet, type WeightedHeading } from '../../shared/sea/headings.js';
import { solvedHeading } from '../../shared/sea/mirror.js';
import { dampingMoment, rollState } from '../../shared/sea/transfer.js';
import type { Course } from '../response/course.js';
import { dampingInSea, listComponents, momentsByPeriod } from '../statistics/moments.js';
import type { StressRao, StressTerm } from './details.js';
import { stressRaoFrom } from './stress-raos.js';

export interface Stress {
  terms: StressTerm[];
  rao?: StressRao;
}

/** Dirlik's formula needs all four. */
export const ORDERS = [0, 1, 2, 4];
/** Keeps the sums of a block of stresses to 8 MB. */
const MOST_VALUES = 1e6;
const [MOST_STRESSES, SEAS_AT_ONCE] = [128, 256];

export class StressMoments {
  /** Those that she meets. */
  readonly headings: WeightedHeading[];
  private readonly periodsS: number[];
  private readonly periodOf: number[];
  /** Each direction's weight in each main heading's sea. */
  private readonly spread = new Map<number, [main: number, weight: number][]>();
  private readonly dampings: number[];
  /** By main heading, sea state and damping. */
  private readonly blend: Float64Array;

  /** `imageOf` gives a response in the mirrored wave. */
  constructor(
    private readonly course: Course,
    readonly climate: WaveClimate,
    private readonly imageOf: (response: number) => StressTerm,
  ) {
    this.headings = headingsMet(course.input.study.seas!.headings);
    this.periodsS = sortedUnique(climate.states.map(({ tpS }) => tpS));
    this.periodOf = climate.states.map(({ tpS }) => this.periodsS.indexOf(tpS));
    this.headings.forEach(({ headingDeg: mainDeg }, main) => {
      for (const { headingDeg, weight } of directionsOf(climate, mainDeg))
        this.spread.set(headingDeg, [...(this.spread.get(headingDeg) ?? []), [main, weight]]);
    });

    const { dampings, linear } = this.dampingsInSeas();
    // Roll at resonance goes with the inverse of all her damping, so the moments are smooth in its logarithm.
    const places = dampings.map((damping) => Math.log(damping + linear));
    const [low, high] = [smallest(places), largest(places)];
    const count = high - low < 1e-9 ? 1 : Math.ceil(3 + 1.5 * (high - low));
    const nodes = Array.from(
      { length: count },
      (_, n) => (high + low + (high - low) * Math.cos((Math.PI * (n + 0.5)) / count)) / 2,
    );
    this.dampings = nodes.map((node) => Math.exp(node) - linear);
    const lagrange = (place: number, node: number): number =>
      nodes.reduce((product, other) => (other === node ? product : (product * (place - other)) / (node - other)), 1);
    this.blend = Float64Array.from(places.flatMap((place) => nodes.map((node) => lagrange(place, node))));
  }

  /** Beyond the `linear` part, by main heading and sea state. */
  private dampingsInSeas(): { dampings: number[]; linear: number } {
    const [{ course, climate }, solved] = [this, new Map<number, number[]>()];
    let feedback = 0;
    const solve = (mainDeg: number): number[] =>
      inRuns(climate.states, SEAS_AT_ONCE).flatMap((seas) => {
        const periodsS = sortedUnique(seas.map(({ tpS }) => tpS));
        const components = listComponents(course.inSeaFrom(mainDeg, climate), periodsS, []);
        if (components[0].transfer.rollCoupled.length === 0) return seas.map(() => 0);
        const states = components.map(({ transfer, frequency }) => rollState(transfer, frequency));
        for (const { feedbackRe, feedbackIm } of states)
          feedback = Math.max(feedback, Math.hypot(feedbackRe, feedbackIm));
        const dampingAt = dampingInSea(course.quadraticDamping, components, states);
        return seas.map(({ hsM, tpS }) => dampingAt(hsM, periodsS.indexOf(tpS)));
      });
    const dampings = this.headings.flatMap(({ headingDeg }) => {
      const mainDeg = solvedHeading(course.input.mirrored, headingDeg);
      return solved.get(mainDeg) ?? solved.set(mainDeg, solve(mainDeg)).get(mainDeg)!;
    });
    return { dampings, linear: feedback > 0 ? 1 / feedback : 1 };
  }

  /** How many stresses `of` should be given at once. */
  get blockSize(): number {
    const values = this.headings.length * ORDERS.length * this.periodsS.length * this.dampings.length;
    return clamp(Math.floor(MOST_VALUES / values), 1, MOST_STRESSES);
  }

  /** In a long-crested sea of Hs = 1 m: a row for each order and period, and a column for each stress and damping. */
  private fromDirection(stresses: Stress[], headingDeg: number): ReturnType<typeof momentsByPeriod> {
    const { course, dampings } = this;
    const runs = course.probedFrom(headingDeg);
    const isImage = solvedHeading(course.input.mirrored, headingDeg) !== headingDeg;
    const coupled = new Map(runs[0].rollCoupled.map((place, n) => [place, n]));
    const terms = stresses.flatMap((stress) => stress.terms);
    const images = terms.map(({ response }) => (isImage ? this.imageOf(response) : { response, factor: 1 }));
    const factors = Float64Array.from(terms, ({ factor }, t) => factor * images[t].factor);
    const places = Int32Array.from(images, ({ response }) => course.probed.get(response)!);
    const perMoment = places.map((place) => coupled.get(place) ?? -1);
    const imported = stresses.map(({ rao }) => rao && stressRaoFrom(rao, headingDeg));
    const ship = { directions: [{ weight: 1, runs }], gamma: this.climate.gamma };
    const moments = new Float64Array(2 * dampings.length);
    const columns = stresses.length * dampings.length;
    return momentsByPeriod(listComponents(ship, this.periodsS, ORDERS), columns, (transfer, frequency, squares) => {
      const base = transfer.base.subarray(2 * frequency * transfer.responseCount);
      const perRoll = transfer.perRollMoment.subarray(2 * frequency * coupled.size);
      const state = coupled.size > 0 && rollState(transfer, frequency);
      if (state) dampings.forEach((damping, n) => dampingMoment(state, damping, moments.subarray(2 * n)));
      for (let s = 0, t = 0, column = 0; s < stresses.length; s++) {
        const given = imported[s]?.(transfer.omegaRadS[frequency]);
        let re = given ? given[0] : 0,
          im = given ? given[1] : 0,
          rollRe = 0,
          rollIm = 0;
        for (const end = t + stresses[s].terms.length; t < end; t++) {
          re += factors[t] * base[2 * places[t]];
          im += factors[t] * base[2 * places[t] + 1];
          if (perMoment[t] < 0) continue;
          rollRe += factors[t] * perRoll[2 * perMoment[t]];
          rollIm += factors[t] * perRoll[2 * perMoment[t] + 1];
        }
        for (let n = 0; n < moments.length; n += 2) {
          const a = re + moments[n] * rollRe - moments[n + 1] * rollIm;
          const b = im + moments[n] * rollIm + moments[n + 1] * rollRe;
          squares[column++] = a * a + b * b;
        }
      }
    });
  }

  /** For each stress, its moments by main heading, sea state and order. */
  of(stresses: Stress[]): Float64Array[] {
    const { headings, periodsS, periodOf, blend, climate } = this;
    const count = this.dampings.length;
    const [rows, columns] = [ORDERS.length * periodsS.length, stresses.length * count];
    const sums = headings.map(() => new Float64Array(rows * columns));
    for (const [headingDeg, weights] of this.spread) {
      const { values, stride } = this.fromDirection(stresses, headingDeg);
      for (const [main, weight] of weights) addRows(values, stride, weight, sums[main], columns);
    }
    const squaresM2 = Float64Array.from(climate.states, ({ hsM }) => hsM * hsM);
    return stresses.map((_, s) => {
      const moments = new Float64Array(headings.length * squaresM2.length * ORDERS.length);
      for (let main = 0, to = 0, from = 0; main < sums.length; main++) {
        const values = sums[main];
        for (let sea = 0; sea < squaresM2.length; sea++, from += count) {
          for (let order = 0; order < ORDERS.length; order++) {
            const at = (order * periodsS.length + periodOf[sea]) * columns + s * count;
            let total = 0;
            for (let n = 0; n < count; n++) total += blend[from + n] * values[at + n];
            moments[to++] = total > 0 ? squaresM2[sea] * total : 0;
          }
        }
      }
      return moments;
    });
  }
}

function addRows(values: Float64Array, stride: number, weight: number, out: Float64Array, columns: number): void {
  for (let to = 0, row = 0; to < out.length; row += stride)
    for (let n = 0; n < columns; n++) out[to++] += weight * values[row + n];
}
