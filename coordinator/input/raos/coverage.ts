/** Which of the files' headings and frequencies stand for a wanted wave. Nothing is extrapolated. */
import { largest, smallest, sortedUnique } from '../../../shared/numeric/arrays.js';
import { bracketHeading, SAME_DEG, type HeadingBracket } from '../../../shared/sea/interpolation.js';
import { firstFew } from '../../../shared/words.js';
import { fail } from '../place.js';
import type { ConvertedCourse } from './courses.js';
import type { ImportedSweep } from './imported-sweep.js';

interface Coverage extends HeadingBracket {
  /** Whether they are those of the mirrored wave. */
  mirrored: boolean;
  omegasRadS: number[];
}

export const WIDEST_GAP_DEG = 45;
/** Printed periods are rounded by less than this. */
const SAME_OMEGA = 1e-5;

/** Whether the files hold one side only, and the other is its image. */
export function isMirrored({ set, asymmetry }: ConvertedCourse): boolean {
  const oblique = set.grids.map(({ headingDeg }) => headingDeg).filter((headingDeg) => headingDeg % 180 !== 0);
  return (
    !asymmetry && (oblique.every((headingDeg) => headingDeg < 180) || oblique.every((headingDeg) => headingDeg > 180))
  );
}

/** A spectrum gets every frequency that the files have, so that no peak is lost; the sweep's own are added. */
function frequenciesOf(sweep: ImportedSweep, course: ConvertedCourse, grids: number[][]): number[] {
  const [lowest, highest] = [largest(grids.map((grid) => grid[0])), smallest(grids.map((grid) => grid.at(-1)!))];
  const within = (omega: number): boolean => omega >= lowest * (1 - SAME_OMEGA) && omega <= highest * (1 + SAME_OMEGA);
  const asked = sweep.waves?.map(({ omegaRadS }) => omegaRadS) ?? [];
  const beyond = asked.find((omega) => !within(omega));
  if (beyond !== undefined) {
    const [wanted, from, to] = [beyond, lowest, highest].map((omega) => Number(omega.toPrecision(5)));
    fail(
      sweep.place.at('axes', 'omega'),
      `${wanted} rad/s lies outside the RAO files' ${from} to ${to} rad/s, and nothing is extrapolated. Narrow the axis, or leave it out.`,
    );
  }
  if (sweep.waves && sweep.analysis === 'rao') return asked;
  const omegasRadS = sortedUnique([...grids.flat().filter(within), ...asked]);
  if (omegasRadS.length < (sweep.analysis === 'rao' ? 1 : 2))
    fail(course, 'the files have too few frequencies in common for this analysis. Give files with a range of them.');
  return omegasRadS;
}

/** Whether the files, or their mirror image, have headings close enough about this one. */
export function coversHeading({ set, asymmetry }: ConvertedCourse, headingDeg: number): boolean {
  const knownDeg = set.grids.map((grid) => grid.headingDeg);
  return (asymmetry ? [headingDeg] : [headingDeg, 360 - headingDeg]).some(
    (wantedDeg) => bracketHeading(knownDeg, wantedDeg).gapDeg <= WIDEST_GAP_DEG + SAME_DEG,
  );
}

export function coverageOf(sweep: ImportedSweep, course: ConvertedCourse, headingDeg: number): Coverage {
  const { grids } = course.set;
  const knownDeg = grids.map((grid) => grid.headingDeg);
  const [direct, image] = [headingDeg, 360 - headingDeg].map((wantedDeg) => bracketHeading(knownDeg, wantedDeg));
  const mirrored = !course.asymmetry && image.gapDeg < direct.gapDeg;
  const found = mirrored ? image : direct;
  if (!coversHeading(course, headingDeg)) {
    const unmirrored =
      course.asymmetry && image.gapDeg <= WIDEST_GAP_DEG ? ` They are not mirrored, since ${course.asymmetry}.` : '';
    fail(
      course,
      `heading ${headingDeg}° is needed, but the files have ${firstFew(knownDeg, 25)}, and gaps over ${WIDEST_GAP_DEG}° are not bridged.${unmirrored} Add headings to the files, or narrow the heading axis and the spreading.`,
    );
  }
  return {
    ...found,
    mirrored,
    omegasRadS: frequenciesOf(
      sweep,
      course,
      found.sides.map((h) => grids[h].omegasRadS),
    ),
  };
}
