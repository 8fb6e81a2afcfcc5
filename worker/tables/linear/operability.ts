/** The seas in which limits on responses hold, and the share of the time that they do. */
import { groupBy } from '../../../shared/groups.js';
import { largest, smallest, sum } from '../../../shared/numeric/arrays.js';
import { solvedHeading, solvedHeadings } from '../../../shared/sea/mirror.js';
import { utilisation, type Criterion } from '../../../shared/sea/operability.js';
import { caseColumns, type Block, type Row, type TableSchema } from '../../../shared/table/table.js';
import type { Course } from '../../response/course.js';
import { limitingHeights } from '../../statistics/limiting-heights.js';
import { thresholdOf } from './short-term.js';

const COURSE = ['loading', 'damage', 'froude', 'heading_deg'] as const;

export const OPERABILITY: TableSchema = {
  name: 'operability',
  columns: { ...caseColumns(...COURSE, 'tz_s', 'tp_s'), hs_limit_m: 'real', response: 'text', extrapolated: 'flag' },
};

export const OPERABLE_TIME: TableSchema = {
  name: 'operable_time',
  columns: { ...caseColumns(...COURSE), share: 'real', heading_weight: 'real' },
};

function criteriaOf(course: Course): Criterion[] {
  const { limits, durationH } = course.input.study.seas!;
  return limits.map((limit) => ({
    ...limit,
    response: course.placeOf(limit.response),
    threshold: thresholdOf(course.input, limit.response),
    durationH,
  }));
}

export function* limitingHeightBlocks(course: Course): Generator<Block> {
  const { study, mirrored, headingsDeg } = course.input;
  const { climate, limits } = study.seas!;
  if (limits.length === 0) return;
  const byPeriod = [...groupBy(climate.states, ({ tpS }) => tpS).values()].sort(([a], [b]) => a.tpS - b.tpS);
  const asked = { periodsS: byPeriod.map(([{ tpS }]) => tpS), criteria: criteriaOf(course) };
  const byHeading = new Map(
    solvedHeadings(mirrored, headingsDeg).map((mainDeg) => [
      mainDeg,
      limitingHeights({ ...course.inSeaFrom(mainDeg), ...asked }),
    ]),
  );
  for (const headingDeg of headingsDeg) {
    for (const [period, limit] of byHeading.get(solvedHeading(mirrored, headingDeg))!.entries()) {
      const [[{ tzS, tpS }], heightsM] = [byPeriod[period], byPeriod[period].map(({ hsM }) => hsM)];
      yield {
        ...course.input.case,
        heading_deg: headingDeg,
        tz_s: tzS,
        tp_s: tpS,
        hs_limit_m: limit && limit.hsM,
        response: limit && study.responses[limits[limit.criterion].response].name,
        extrapolated: !limit || limit.hsM > largest(heightsM) || limit.hsM < smallest(heightsM),
      };
    }
  }
}

/** A row for each heading, and last one with no heading for their weighted mean. None without limits. */
export function operableTimeRows(course: Course): Row[] {
  const [{ climate, headings }, criteria] = [course.input.study.seas!, criteriaOf(course)];
  if (criteria.length === 0) return [];
  const rows = headings.map(({ headingDeg, weight }) => {
    const operable = climate.states.filter((_, sea) => {
      const [m0, m2] = course.inSea(headingDeg, sea);
      return criteria.every((criterion) => utilisation(criterion, m0[criterion.response], m2[criterion.response]) <= 1);
    });
    return {
      ...course.input.case,
      heading_deg: headingDeg,
      share: sum(operable.map(({ share }) => share)),
      heading_weight: weight,
    };
  });
  const overall = sum(rows.map((row) => row.share * row.heading_weight));
  return [...rows, { ...course.input.case, heading_deg: null, share: overall, heading_weight: 1 }];
}
