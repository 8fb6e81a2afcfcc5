/** Deck wetness, slamming and emergence, and the seas in which limits on responses hold. */
import { GRAVITY_M_S2 } from '../../../shared/conventions.js';
import { largest, sum } from '../../../shared/numeric/arrays.js';
import type { WeightedHeading } from '../../../shared/sea/headings.js';
import { crossingRateHz, mostProbableMax } from '../../../shared/sea/short-term.js';
import { clearanceM } from '../../../shared/ship/flooding.js';
import type { SeaSweep } from '../../input/linear-sweep.js';
import type { Limit } from '../../input/operability.js';
import { caseColumns, realColumns, type Block, type TableSchema } from '../../store/table.js';
import { seaColumns, type SeaMoments, type SeaResponses } from './sea-responses.js';
import type { TransferCourse as Course } from './transfers.js';

const COURSE = ['loading', 'damage', 'froude', 'heading_deg'] as const;

export const EVENTS: TableSchema = {
  name: 'events',
  columns: {
    ...caseColumns(...COURSE, 'hs_m', 'tz_s', 'tp_s'),
    response: 'text',
    event: 'text',
    ...realColumns('probability', 'rate_per_hour', 'sea_share'),
  },
};

export const OPERABILITY: TableSchema = {
  name: 'operability',
  columns: { ...caseColumns(...COURSE, 'tz_s', 'tp_s'), hs_limit_m: 'real', response: 'text', extrapolated: 'flag' },
};

export const OPERABLE_TIME: TableSchema = {
  name: 'operable_time',
  columns: { ...caseColumns(...COURSE), share: 'real' },
};

/** Ochi's threshold of relative velocity for a slam, over √(g·L). */
const SLAM_FROUDE = 0.093;

/** Minus the logarithm of the probability per cycle that the response's event happens. */
function rarity(sweep: SeaSweep, { floating }: Course, response: number, { m0, m2 }: SeaMoments): number {
  const { name } = sweep.responses[response];
  const { event, point, velocity_m_s: givenMS } = sweep.namedSpecs[name];
  const [{ lengthM }, { position }] = [sweep, floating.equilibrium!];
  const gapM = Math.max(0, (event === 'deck-wetness' ? 1 : -1) * clearanceM(point!, position, lengthM));
  const velocityMS = event === 'slamming' ? (givenMS ?? SLAM_FROUDE * Math.sqrt(GRAVITY_M_S2 * lengthM)) : 0;
  return m0[response] > 0 ? gapM ** 2 / (2 * m0[response]) + velocityMS ** 2 / (2 * m2[response]) : Infinity;
}

export function* eventBlocks(seas: SeaResponses): Generator<Block> {
  const { sweep } = seas;
  const watched = sweep.named.flatMap(({ name }) => {
    const { event } = sweep.namedSpecs[name];
    return event ? [{ name, event, r: sweep.responses.findIndex((response) => response.name === name) }] : [];
  });
  for (const course of watched.length > 0 ? seas.model.courses : []) {
    for (const headingDeg of sweep.headingsDeg) {
      const block = { ...course.case, heading_deg: headingDeg };
      for (const moments of seas.momentsOf(course, headingDeg)) {
        for (const { name, event, r } of watched) {
          const probability = Math.exp(-rarity(sweep, course, r, moments));
          yield Object.assign(block, seaColumns(moments.state), {
            response: name,
            event,
            probability,
            rate_per_hour: 3600 * probability * crossingRateHz(moments.m0[r], moments.m2[r]),
            sea_share: moments.state.share,
          });
        }
      }
    }
  }
}

/** 1 at the limit, and proportional to Hs for a linear response. */
function utilisation(
  sweep: SeaSweep,
  course: Course,
  { response: r, statistic, value }: Limit,
  moments: SeaMoments,
): number {
  const [m0, rateHz] = [moments.m0[r], crossingRateHz(moments.m0[r], moments.m2[r])];
  if (statistic === 'sigma' || statistic === 'significant')
    return ((statistic === 'sigma' ? 1 : 2) * Math.sqrt(m0)) / value;
  if (statistic === 'most_probable_max') return mostProbableMax(m0, 3600 * sweep.durationH * rateHz) / value;
  const allowed = statistic === 'probability' ? value : value / (3600 * rateHz);
  return allowed >= 1 ? 0 : Math.sqrt(-Math.log(allowed) / rarity(sweep, course, r, moments));
}

/** Where the utilisation, linear between the computed heights and proportional beyond them, first reaches 1. */
function limitingHeight(points: [hsM: number, use: number][]): number {
  const i = points.findIndex(([, use]) => use >= 1);
  if (i < 0) return points.at(-1)![0] / points.at(-1)![1];
  const [[lowM, low], [highM, high]] = [points[i - 1] ?? [0, 0], points[i]];
  return lowM + ((highM - lowM) * (1 - low)) / (high - low);
}

export function* operabilityBlocks(seas: SeaResponses): Generator<Block> {
  const { sweep } = seas;
  for (const course of sweep.limits.length > 0 ? seas.model.courses : []) {
    for (const headingDeg of sweep.headingsDeg) {
      const all = [...seas.momentsOf(course, headingDeg)].sort((a, b) => a.state.hsM - b.state.hsM);
      for (const tpS of [...new Set(all.map(({ state }) => state.tpS))].sort((a, b) => a - b)) {
        const column = all.filter(({ state }) => state.tpS === tpS);
        const heightsM = sweep.limits.map((limit) =>
          limitingHeight(column.map((moments) => [moments.state.hsM, utilisation(sweep, course, limit, moments)])),
        );
        const lowestM = Math.min(...heightsM);
        const limited = Number.isFinite(lowestM);
        yield {
          ...course.case,
          heading_deg: headingDeg,
          ...seaColumns(column[0].state),
          hs_limit_m: limited ? lowestM : null,
          response: limited ? sweep.responses[sweep.limits[heightsM.indexOf(lowestM)].response].name : null,
          extrapolated: lowestM > column.at(-1)!.state.hsM || lowestM < column[0].state.hsM,
        };
      }
    }
  }
}

/** A row for each heading, and one with no heading for all of them. Nothing is written over a failed sea state. */
export function* operableTimeBlocks(seas: SeaResponses, headings: WeightedHeading[]): Generator<Block> {
  const { sweep } = seas;
  for (const course of sweep.limits.length > 0 ? seas.model.courses : []) {
    const shares = headings.map(({ headingDeg }) => {
      const all = [...seas.momentsOf(course, headingDeg)];
      const operable = all.filter(
        (moments) => largest(sweep.limits.map((limit) => utilisation(sweep, course, limit, moments))) <= 1,
      );
      return all.length < sweep.sea.states.length ? NaN : sum(operable.map(({ state }) => state.share));
    });
    const overall = sum(shares.map((share, i) => share * headings[i].weight));
    for (const [i, share] of [...shares, overall].entries()) {
      if (!Number.isNaN(share)) yield { ...course.case, heading_deg: headings.at(i)?.headingDeg ?? null, share };
    }
  }
}
