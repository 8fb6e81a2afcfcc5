/** The sums that long-term values are taken over: one for each course, and one for each damage case's profile. */
import { inRuns, largest, sum } from '../../../shared/numeric/arrays.js';
import type { WithRefs } from '../../../shared/protocol/task.js';
import type { WeightedHeading } from '../../../shared/sea/headings.js';
import type { InputOf } from '../../../worker/index.js';
import type { LongTermSettings } from '../long-term/keys.js';
import type { WeightedSea } from '../../input/seas/sea.js';
import { solvedHeading, solvedHeadings } from './courses.js';
import { SEAS_PER_TASK, type SeaResponses } from './sea-responses.js';
import type { TransferCourse as Course } from './transfers.js';

/** A run of sea states on one course, at a main heading and perhaps its mirror image. */
export interface LifetimeTerm {
  course: Course;
  /** Rising. */
  headings: WeightedHeading[];
  seaRun: number;
  states: WeightedSea[];
  shares: number[];
}

export interface Lifetime {
  case: { loading: string; damage: string; froude: number | null };
  /** Null for a profile. */
  course: Course | null;
  terms: LifetimeTerm[];
}

function termsOf(course: Course, shares: number[], states: WeightedSea[], circle: WeightedHeading[]): LifetimeTerm[] {
  const met = circle.filter(({ weight }) => weight > 0);
  const [stateRuns, shareRuns] = [inRuns(states, SEAS_PER_TASK), inRuns(shares, SEAS_PER_TASK)];
  return solvedHeadings(
    course.floating,
    met.map(({ headingDeg }) => headingDeg),
  ).flatMap((solvedDeg) => {
    const headings = met.filter(({ headingDeg }) => solvedHeading(course.floating, headingDeg) === solvedDeg);
    return stateRuns.map((run, seaRun) => ({ course, headings, seaRun, states: run, shares: shareRuns[seaRun] }));
  });
}

export function listLifetimes({ model, sweep }: SeaResponses, { headings, profile }: LongTermSettings): Lifetime[] {
  const { states } = sweep.sea;
  const shares = states.map(({ share }) => share);
  const single = model.courses.map((course) => ({
    case: course.case,
    course,
    terms: termsOf(course, shares, states, headings),
  }));
  const profiles = sweep.damages.flatMap(({ name: damage }) => {
    const terms = profile?.map((part) => {
      const course = model.courses.find(
        ({ case: row }) => row.damage === damage && row.loading === part.loading && row.froude === part.froude,
      );
      return course && termsOf(course, part.shares, states, headings);
    });
    if (!terms) return [];
    if (terms.every((part) => part !== undefined))
      return { case: { loading: 'all', damage, froude: null }, course: null, terms: terms.flat() };
    model.run.warn(
      'The profile has no long-term values, since the ship has no floating position in one of its loadings.',
      damage,
    );
    return [];
  });
  return [...single, ...profiles];
}

export const weightOf = ({ headings }: LifetimeTerm): number => sum(headings.map(({ weight }) => weight));

/** The terms as a kernel takes them. */
export function termInputs(seas: SeaResponses, { terms }: Lifetime): WithRefs<InputOf<'longTerm'>['terms']> {
  const { run } = seas.model;
  return terms.map((term) => ({
    moments: run.ref(seas.momentJobs(term.course, term.headings[0].headingDeg)[term.seaRun]),
    weight: weightOf(term),
    shares: run.artifact(term.shares),
    likeliest: largest(term.headings.map(({ weight }) => weight)) / weightOf(term),
  }));
}
