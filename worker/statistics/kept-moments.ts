/** Spectral moments as they are kept for a profile's sum: only the seas that it counts, and no value that follows from another. */
import { groupBy } from '../../shared/groups.js';
import { sum } from '../../shared/numeric/arrays.js';
import type { SeaState } from '../../shared/sea/spectrum.js';
import type { LinearStudy } from '../response/linear-study.js';
import { termsOf, type LifetimePart, type LifetimeTerm } from './lifetime.js';
import type { Moments } from './moments.js';

export interface KeptMoments {
  /** The sea states that count. */
  seas: number[];
  /** For each response: whether the roll damping changes it. If not, its moments go with Hs², and one sea of each period is kept. */
  damped: boolean[];
  /** For each main heading: by response, order and sea. */
  byHeading: Float64Array[];
}

/** 0 and 2. */
const ORDERS = 2;

/** Returns what gives a response's seas, in groups of which the first stands for the others. */
function seaGroups(states: SeaState[], seas: number[]): (damped: boolean) => number[][] {
  const [alone, byPeriod] = [seas.map((sea) => [sea]), [...groupBy(seas, (sea) => states[sea].tpS).values()]];
  return (damped) => (damped ? alone : byPeriod);
}

/** `places` are those of the responses in `all`. */
export function keepMoments(
  all: Moments[],
  places: number[],
  states: SeaState[],
  shape: Omit<KeptMoments, 'byHeading'>,
): KeptMoments {
  const groupsOf = seaGroups(states, shape.seas);
  const byHeading = all.map(({ byOrder, responseCount }) => {
    const values: number[] = [];
    places.forEach((place, r) => {
      for (const moments of byOrder)
        for (const [sea] of groupsOf(shape.damped[r])) values.push(moments[sea * responseCount + place]);
    });
    return Float64Array.from(values);
  });
  return { ...shape, byHeading };
}

/** Some responses of several groups, each by its place in its own. */
export function joinMoments(picks: { kept: KeptMoments; place: number }[], states: SeaState[]): KeptMoments {
  const [{ seas, byHeading }] = picks.map(({ kept }) => kept);
  const groupsOf = seaGroups(states, seas);
  const startOf = ({ damped }: KeptMoments, place: number): number =>
    ORDERS * sum(damped.slice(0, place).map((isDamped) => groupsOf(isDamped).length));
  return {
    seas,
    damped: picks.map(({ kept, place }) => kept.damped[place]),
    byHeading: byHeading.map((_, heading) =>
      Float64Array.from(
        picks.flatMap(({ kept, place }) => [
          ...kept.byHeading[heading].subarray(startOf(kept, place), startOf(kept, place + 1)),
        ]),
      ),
    ),
  };
}

/** At one of its headings. They are zero in the seas that do not count. */
function restoreMoments({ seas, damped, byHeading }: KeptMoments, heading: number, states: SeaState[]): Moments {
  const [groupsOf, responseCount, values] = [seaGroups(states, seas), damped.length, byHeading[heading]];
  const byOrder = Array.from({ length: ORDERS }, () => new Float64Array(states.length * responseCount));
  let at = 0;
  damped.forEach((isDamped, r) => {
    for (const moments of byOrder) {
      for (const group of groupsOf(isDamped)) {
        const [value, { hsM }] = [values[at++], states[group[0]]];
        for (const sea of group) moments[sea * responseCount + r] = value * (states[sea].hsM / hsM) ** 2;
      }
    }
  });
  return { responseCount, byOrder, rollDamping: new Float64Array(states.length) };
}

export interface ProfileInput {
  study: LinearStudy;
  /** Each has the moments of the same responses, or none where no table needs them. */
  parts: (LifetimePart & { kept: KeptMoments | null })[];
}

const NO_MOMENTS: Moments = { responseCount: 0, byOrder: [], rollDamping: new Float64Array() };

export function profileTerms({ study, parts }: ProfileInput): LifetimeTerm[] {
  const { climate, headings } = study.seas!;
  return parts.flatMap((part) =>
    termsOf(part, headings, (_, n) => (part.kept ? restoreMoments(part.kept, n, climate.states) : NO_MOMENTS)),
  );
}
