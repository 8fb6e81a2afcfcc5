import { combine, times, type Complex } from '../../../shared/numeric/complex.js';
import { atFrequency, between, type Recipe, type Tabulated } from '../../../shared/sea/interpolation.js';
import type { Transfer } from '../../../shared/sea/transfer.js';
import { encounterOf, fieldOf, type Wave } from '../../../shared/sea/wave.js';

export interface ImportedInput {
  course: Omit<Wave, 'omegaRadS'>;
  omegasRadS: number[];
  /** The known headings on either side, and how far this one lies towards the second. */
  sides: Tabulated[];
  share: number;
  /** For each response; -1 where the sides are the mirror image's and it is lateral. */
  signs: number[];
  recipes: Recipe[];
}

function follow({ terms, waveAtM }: Recipe, known: Complex[], wave: Wave): Complex {
  const encounterRadS = encounterOf(wave);
  const rates: Complex[] = [
    [1, 0],
    [0, encounterRadS],
    [-(encounterRadS ** 2), 0],
  ];
  return combine(
    [1, waveAtM ? fieldOf(wave).head(...waveAtM, 0) : [0, 0]],
    ...terms.map(({ response, factor, derivative }): [number, Complex] => [
      factor,
      times(rates[derivative], known[response]),
    ]),
  );
}

/** Responses at points come last, since one off the centreline has no mirror image of its own. */
export function importedTransfer({ course, omegasRadS, sides, share, signs, recipes }: ImportedInput): Transfer {
  const responseCount = signs.length + recipes.length;
  const base = new Float64Array(2 * responseCount * omegasRadS.length);
  omegasRadS.forEach((omegaRadS, f) => {
    const [from, to = from] = sides.map((side) => atFrequency(side, omegaRadS));
    const known = signs.map((sign, r) => times([sign, 0], between(from[r], to[r], share)));
    const named = recipes.map((recipe) => follow(recipe, known, { ...course, omegaRadS }));
    base.set([...known, ...named].flat(), 2 * responseCount * f);
  });
  return {
    omegaRadS: Float64Array.from(omegasRadS),
    encounterRadS: Float64Array.from(omegasRadS, (omegaRadS) => encounterOf({ ...course, omegaRadS })),
    responseCount,
    base,
    rollCoupled: [],
    perRollMoment: new Float64Array(0),
  };
}
