/** Long-term values over a profile of loadings and speeds, from the moments that its courses have kept. */
import type { LinearStudy } from '../../response/linear-study.js';
import { restoreMoments, type KeptMoments } from '../../statistics/kept-moments.js';
import { termsOf, type LifetimePart, type LifetimeTerm } from '../../statistics/lifetime.js';
import { longTermLevels, type ResponseLevels } from '../../statistics/long-term.js';
import type { Moments } from '../../statistics/moments.js';
import { writeLifetime } from '../../tables/linear/lifetime.js';
import type { Lifetime } from '../../tables/linear/long-term.js';
import { builtIn } from '../built-in.js';

export interface ProfileInput {
  study: LinearStudy;
  /** Each has the moments of the same responses, or none where no table needs them. */
  parts: (LifetimePart & { kept: KeptMoments | null })[];
}

const NO_MOMENTS: Moments = { responseCount: 0, byOrder: [], rollDamping: new Float64Array() };

function profileTerms({ study, parts }: ProfileInput): LifetimeTerm[] {
  const { climate, headings } = study.seas!;
  return parts.flatMap((part) =>
    termsOf(part, headings, (_, n) => (part.kept ? restoreMoments(part.kept, n, climate.states) : NO_MOMENTS)),
  );
}

export const profileLevelsKernel = builtIn({
  name: 'profile-levels',
  stage: 'profiles',
  run(input: ProfileInput) {
    const { weighting, targets } = input.study.seas!.longTerm!;
    return longTermLevels({
      terms: profileTerms(input),
      responses: [...input.parts[0].kept!.damped.keys()],
      weighting,
      targets,
    });
  },
});

export interface ProfileTablesInput extends ProfileInput, Omit<Lifetime, 'terms'> {
  groups: { responses: number[]; levels: ResponseLevels[] }[];
}

export const profileTablesKernel = builtIn({
  name: 'profile-tables',
  stage: 'profiles',
  writes: true,
  run(input: ProfileTablesInput, outputs) {
    const levels = new Map(
      input.groups.flatMap(({ responses, levels }) => responses.map((r, n) => [r, levels[n]] as const)),
    );
    return { ...writeLifetime(outputs, { ...input, terms: profileTerms(input) }, null, levels), bending: [] };
  },
});
