/** The first part of a summary: the cases that its sums and extremes are not over. */
import type { Run } from '../dispatch/run.js';
import type { StageRecord, SummaryPart } from '../store/manifest.js';

const TITLE = 'Left out of the results below';
const MOST_ROWS = 1000;

export function sayLeftOut(run: Run, cases: string, why: string): void {
  const { summary } = run;
  run.inOrder(() => {
    if (!summary.some(({ title }) => title === TITLE))
      summary.push({ title: TITLE, columns: ['case', 'what happened'], rows: [] });
    const { rows } = summary.find(({ title }) => title === TITLE)!;
    if (rows.length < MOST_ROWS) rows.push([cases, why]);
    else rows[MOST_ROWS] = ['further cases', 'are not listed here'];
  });
}

/** A run's summary, led by what its analysis left out and by its failed tasks. */
export function leftOutFirst(summary: SummaryPart[], stages: StageRecord[]): SummaryPart[] {
  const failed = stages.filter((stage) => stage.failed > 0);
  const failures = {
    title: 'Failed, and missing from the results below; see the table failures',
    columns: ['stage', 'failed', 'of tasks'],
    rows: failed.map((stage) => [stage.name, String(stage.failed), String(stage.tasks)]),
  };
  const isLeftOut = ({ title }: SummaryPart): boolean => title === TITLE;
  return [
    ...summary.filter(isLeftOut),
    ...(failed.length > 0 ? [failures] : []),
    ...summary.filter((part) => !isLeftOut(part)),
  ];
}
