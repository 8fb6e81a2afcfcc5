/** The tables of long-term values of a course or a profile. */
import type { Outputs, Ref } from '../../../shared/graph.js';
import type { Row } from '../../../shared/table/table.js';
import type { Course } from '../../response/course.js';
import type { ResponseLevels } from '../../statistics/long-term.js';
import { writeDesignTables, type DesignCase } from './design-waves.js';
import { headlineRows, levelRows, LONG_TERM, type Lifetime } from './long-term.js';

/** Rows of the rarest target. */
export interface LifetimeFindings {
  headline: Row[];
  /** For each target, the rows of `long_term`, if a simulation is to finish them. */
  unfinished: Ref<Row[][]> | null;
  designCases: DesignCase[];
}

/** `levels` are by response. */
export function writeLifetime(
  outputs: Outputs,
  lifetime: Lifetime,
  course: Course | null,
  levels: Map<number, ResponseLevels>,
): LifetimeFindings {
  const { study } = lifetime;
  const { targets, rarest, simulated } = study.seas!.longTerm!;
  const rows = new Map([...levels].map(([response, level]) => [response, levelRows(lifetime, response, level)]));
  const listed = [...study.responses.keys()].slice(...(course?.input.group ?? [0]));
  const byTarget = targets.map((_, target) => listed.map((response) => rows.get(response)![target]));
  if (!simulated) outputs.table(LONG_TERM, byTarget.flat());
  return {
    headline: headlineRows(byTarget[rarest], study.lengthM),
    unfinished: simulated ? outputs.attach(byTarget) : null,
    designCases: writeDesignTables(outputs, lifetime, course, rows),
  };
}
