/** Miner's sum of each detail in one course. */
import { YEAR_S } from '../../shared/conventions.js';
import { clamp, dot, inRuns, smallest, sum } from '../../shared/numeric/arrays.js';
import {
  cycleDamageOf,
  dirlikDamagePerS,
  meanStressFactor,
  narrowBandDamagePerS,
  type CycleDamage,
} from '../../shared/sea/fatigue.js';
import { LongTermDistribution } from '../../shared/sea/long-term.js';
import type { Course } from '../response/course.js';
import type { CourseFatigue, FatigueDetail, StressTerm } from './details.js';
import { LiquidTerms, type LiquidTerm } from './liquid-terms.js';
import type { FatigueProbes } from './probes.js';
import { ORDERS, StressMoments, type Stress } from './stress-moments.js';

/** Of the amplitudes that set the wet zone and the mean-stress factor. */
const REFERENCE_PROBABILITY = 1e-2;

/** Per year at sea. */
export interface MinerSums {
  narrowBand: number;
  dirlik: number;
  /** For a detail that is traced, the narrow band's by area, main heading and sea state. */
  sources: Float64Array[][];
}

export interface DetailLife {
  /** For the mean-stress factor: at the hot spot and the reference probability. */
  rangeMPa: number | null;
  meanMPa: number | null;
  meanFactor: number | null;
  /** What is left of the sea's pressure range where waves wet and dry the detail. */
  wetShare: number | null;
  own: MinerSums;
  inProfile: MinerSums | null;
}

export class CourseLives {
  private readonly areas: StressMoments[];
  /** Of the whole time, for each area: by main heading and sea state. */
  private readonly shares: Float64Array[];
  private readonly profileShares: Float64Array[] | null;
  private readonly liquids: LiquidTerms | null;
  private readonly damages = new Map<string, CycleDamage>();

  constructor(
    private readonly course: Course,
    private readonly probes: FatigueProbes,
    private readonly asked: CourseFatigue,
  ) {
    const [{ study, afloat }, { areas, details }] = [course.input, asked.study];
    const imageOf = (response: number): StressTerm =>
      probes.images.get(response) ?? { response, factor: study.responses[response].lateral ? -1 : 1 };
    this.areas = areas.map(({ climate }) => new StressMoments(course, climate, imageOf));
    const overHeadings = (bySea: number[]): Float64Array =>
      Float64Array.from(this.areas[0].headings.flatMap(({ weight }) => bySea.map((share) => weight * share)));
    this.shares = areas.map(({ climate, share }) => overHeadings(climate.states.map((sea) => share * sea.share)));
    this.profileShares = asked.profileShares?.map(overHeadings) ?? null;
    this.liquids = afloat && new LiquidTerms(afloat, probes, details);
  }

  /** Each stress's moments in each area. */
  private *momentsOf(stresses: Stress[]): Generator<Float64Array[]> {
    for (const block of inRuns(stresses, smallest(this.areas.map(({ blockSize }) => blockSize)))) {
      const byArea = this.areas.map((area) => area.of(block));
      for (const s of block.keys()) yield byArea.map((moments) => moments[s]);
    }
  }

  private referenceAmplitude(moments: Float64Array[]): number {
    const distribution = new LongTermDistribution();
    this.shares.forEach((shares, area) => {
      for (let n = 0, at = 0; n < shares.length; n++, at += ORDERS.length)
        distribution.add(shares[n], moments[area][at], moments[area][at + 2]);
    });
    return distribution.levelAtProbability(REFERENCE_PROBABILITY, 'cycles');
  }

  /** Returns what gives the share of a pressure's range that is left near a surface, from a first pass over all. */
  private wetShares(all: LiquidTerm[]): (liquid: LiquidTerm) => number {
    const keyOf = (terms: StressTerm[]): string => terms.map(({ response, factor }) => `${response} ${factor}`).join();
    const surfaces = new Map(all.flatMap(({ atSurface }) => atSurface ?? []).map(({ terms }) => [keyOf(terms), terms]));
    const stresses = [...surfaces.values()].map((terms) => ({ terms }));
    const found = Array.from(this.momentsOf(stresses), (moments) => this.referenceAmplitude(moments));
    const amplitudesKPa = new Map([...surfaces.keys()].map((key, n) => [key, found[n]]));
    return (liquid) => {
      if (!liquid.atSurface) return 1;
      const partsKPa = liquid.atSurface.map(({ terms, factor }) => factor * amplitudesKPa.get(keyOf(terms))!);
      const headM = Math.hypot(...partsKPa) / liquid.weightKPaM;
      return clamp((headM + liquid.depthM) / (2 * headM) || 0, 0, 1);
    };
  }

  private lifeOf(detail: FatigueDetail, moments: Float64Array[]): Omit<DetailLife, 'wetShare'> {
    const [{ curves, mean, scf, traced }, { loading }] = [detail, this.course.input.case];
    const rangeMPa = mean && 2 * scf * this.referenceAmplitude(moments);
    const meanMPa =
      mean && (mean.byLoading?.find(([name]) => name === loading)![1] ?? scf * this.liquids!.stillWaterMPa(detail));
    const meanFactor = mean && meanStressFactor(mean.joint, meanMPa!, rangeMPa!, mean.yieldMPa);
    const key = JSON.stringify(curves);
    const perCycle = this.damages.get(key) ?? this.damages.set(key, cycleDamageOf(curves)).get(key)!;
    const square = (detail.stressFactor * (meanFactor ?? 1)) ** 2;
    const [narrowBand, dirlik] = [narrowBandDamagePerS, dirlikDamagePerS].map((damagePerS) =>
      moments.map((m) => {
        const perYear = new Float64Array(m.length / ORDERS.length);
        for (let n = 0, at = 0; n < perYear.length; n++, at += ORDERS.length)
          perYear[n] =
            YEAR_S * damagePerS(perCycle, square * m[at], square * m[at + 1], square * m[at + 2], square * m[at + 3]);
        return perYear;
      }),
    );
    const summed = (shares: Float64Array[]): MinerSums => ({
      narrowBand: sum(shares.map((inArea, area) => dot(inArea, narrowBand[area]))),
      dirlik: sum(shares.map((inArea, area) => dot(inArea, dirlik[area]))),
      sources: (traced ? shares : []).map((inArea, area) => {
        const [{ headings, climate }, parts] = [
          this.areas[area],
          inArea.map((share, n) => share * narrowBand[area][n]),
        ];
        return headings.map((_, main) => parts.slice(main * climate.states.length, (main + 1) * climate.states.length));
      }),
    });
    return {
      rangeMPa,
      meanMPa,
      meanFactor,
      own: summed(this.shares),
      inProfile: this.profileShares && summed(this.profileShares),
    };
  }

  /** In the order of the details. */
  lives(): DetailLife[] {
    const { details } = this.asked.study;
    const liquids = details.map((detail) => this.liquids?.of(detail) ?? []);
    const [wetShareOf, raos] = [
      this.wetShares(liquids.flat()),
      new Map(this.asked.raos.map((rao) => [rao.detail, rao])),
    ];
    const stresses = details.map((detail, n): Stress => {
      const pressures = liquids[n].flatMap((liquid) => {
        const scale = liquid.factor * wetShareOf(liquid);
        return scale === 0 ? [] : liquid.terms.map(({ response, factor }) => ({ response, factor: scale * factor }));
      });
      return { terms: [...this.probes.fixedTerms(detail), ...pressures], rao: raos.get(n) };
    });
    return Array.from(this.momentsOf(stresses), (moments, n) => {
      const sea = liquids[n].find(({ ofSea }) => ofSea);
      return {
        ...this.lifeOf(details[n], moments),
        wetShare: sea ? wetShareOf(sea) : null,
      };
    });
  }
}
