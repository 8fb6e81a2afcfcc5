import { combine, times, type Complex } from '../../../shared/numeric/complex.js';
import { atFrequency, between, type Recipe, type Tabulated } from '../../../shared/sea/interpolation.js';
import type { Transfer } from '../../../shared/sea/transfer.js';
import { encounterOf, fieldOf, type Wave } from '../../../shared/sea/wave.js';
import type { Solver } from '../solver.js';

/** What the files hold for one heading. */
interface ImportedHeading {
  headingDeg: number;
  omegasRadS: number[];
  /** The known headings on either side, and how far this one lies towards the second. */
  sides: Tabulated[];
  share: number;
  /** Whether those are of the mirrored wave. */
  mirrored: boolean;
}

export interface ImportedSolution {
  speedMS: number;
  depthM: number | null;
  headings: ImportedHeading[];
  /** Of each response that the files hold: whether it changes sign in the mirrored wave. */
  lateral: boolean[];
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
function importedTransfer(
  { speedMS, depthM, headings, lateral, recipes }: ImportedSolution,
  headingDeg: number,
): Transfer {
  const { omegasRadS, sides, share, mirrored } = headings.find((known) => known.headingDeg === headingDeg)!;
  const [course, signs] = [
    { speedMS, headingDeg, depthM },
    lateral.map((isLateral) => (isLateral && mirrored ? -1 : 1)),
  ];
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

/** RAOs from another program's files. */
export const imported: Solver<ImportedSolution> = {
  transfers: (solution, headingDeg) => [importedTransfer(solution, headingDeg)],
};
