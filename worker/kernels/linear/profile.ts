/** Long-term values over a profile of loadings and speeds, from the moments that its courses have kept. */
import { profileTerms, type ProfileInput } from '../../statistics/kept-moments.js';
import { longTermLevels, type ResponseLevels } from '../../statistics/long-term.js';
import { writeLifetime } from '../../tables/linear/lifetime.js';
import type { Lifetime } from '../../tables/linear/long-term.js';
import { builtIn } from '../built-in.js';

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
    return writeLifetime(outputs, { ...input, terms: profileTerms(input) }, null, levels);
  },
});
