/** Simulations of the sea state that contributes most to the linear long-term bending moment. */
import { mix } from '../../../shared/numeric/sobol.js';
import { seaColumns } from '../../../shared/sea/climate.js';
import type { Row } from '../../../shared/table/table.js';
import { caseLabel, figure, seaLabel } from '../../../shared/wording.js';
import {
  kernels,
  LEAST_DESIGN_RUNS,
  NONLINEAR_LONG_TERM,
  type Hydrodynamics,
  type OutputOf,
} from '../../../worker/index.js';
import type { Run } from '../../dispatch/run.js';
import type { LinearSweep, SeaSweep } from '../../input/sweep/linear-sweep.js';
import { pickResponse } from '../../input/sweep/responses.js';
import type { SummaryPart } from '../../store/manifest.js';
import type { StageEstimate } from '../analysis.js';
import type { Condition } from '../conditions.js';
import { sayLeftOut } from '../left-out.js';
import { findingsOf, type SolvedCourse } from '../linear/courses.js';
import { courseCount } from '../linear/estimates.js';
import { componentCount, estimateRuns, irregularSea, simulatorOf } from '../time-domain/simulator.js';
import type { LongTermSettings } from './keys.js';

type Nonlinear = NonNullable<LongTermSettings['nonlinear']>;

export function estimateDesignSeas(sweep: SeaSweep & LinearSweep, { seeds, settings }: Nonlinear): StageEstimate {
  return estimateRuns(sweep, settings, courseCount(sweep) * seeds, componentCount(settings, sweep.sea), false);
}

function sayFate(run: Run, row: Row, { counts, fate }: OutputOf<'designSea'>): void {
  const [fitted, caveat] = [counts.runs >= LEAST_DESIGN_RUNS, counts.lost > 0 ? ', and may be too low' : ''];
  const outcome = fitted
    ? `the nonlinear long-term value stands on the other ${counts.runs}${caveat}`
    : 'there is no nonlinear long-term value';
  sayLeftOut(run, seaLabel(row), `${fate} in the design sea; ${outcome}`);
  run.warn(
    'Runs in the design sea were lost or failed, and are left out of its fit. If she rolls over, lock roll with time_domain.dofs.',
    `${caseLabel(row)}: ${fate}`,
  );
  if (!fitted)
    run.refuse(
      'design-sea fits',
      row,
      `${fate} in the design sea, and a nonlinear long-term value needs ${LEAST_DESIGN_RUNS} that survive`,
    );
}

/** `courses` are those of her speeds. Returns the rows at midships. */
export async function simulateDesignSeas(
  run: Run,
  sweep: SeaSweep & LinearSweep,
  { seeds, settings }: Nonlinear,
  condition: Condition,
  hull: Hydrodynamics,
  courses: SolvedCourse[],
): Promise<Row[]> {
  const { cutsM, sea } = sweep;
  const midshipsM = sweep.responses[pickResponse('vbm', sweep.responses, sweep.lengthM, sweep.place)].xM!;
  const designs = courses.flatMap((course, n) => {
    const linear = findingsOf(course).flatMap(({ lifetime }) => lifetime!.bending);
    const {
      design_hs_m: hsM,
      design_tz_s: tzS,
      design_heading_deg: heading,
    } = linear.find(({ x_m }) => x_m === midshipsM) ?? {};
    const state = sea.states.find((known) => known.hsM === hsM && known.tzS === tzS);
    if (!state || linear.length < cutsM.length) return [];
    const voyages = Array.from({ length: seeds }, (_, seed) => ({
      ...{ speed: n, breach: null, side: 1, headingDeg: Number(heading), series: false },
      seaway: irregularSea(settings, sea, state, mix(seed + 1, 0)),
    }));
    return { row: { ...course.case, heading_deg: heading, ...seaColumns(state) }, voyages, linear };
  });
  const simulate = await simulatorOf(
    run,
    sweep,
    settings,
    { condition, hull },
    designs.flatMap(({ voyages }) => voyages),
  );
  const rows = await run.map(designs, async (run, { row, voyages, linear }) => {
    const jobs = await run.map(voyages, (run, voyage, n) => simulate(run, { ...row, seed: n + 1 }, voyage));
    if (jobs.length < seeds || jobs.some(({ state }) => state === 'pending')) return [];
    const results = jobs.map((job) => (job.state === 'done' ? job.packed() : null));
    const job = await run.task(kernels.designSea, row, () => ({ row, cutsM, midshipsM, linear, results }), {
      tables: [NONLINEAR_LONG_TERM],
    });
    const fit = job.result();
    if (fit?.fate) sayFate(run, row, fit);
    return fit?.midships ?? [];
  });
  return rows.flat();
}

export function summariseDesignSeas(rows: Row[], { seeds }: Nonlinear): SummaryPart {
  return {
    title: 'Midship bending moment from simulations of the design sea, kNm',
    columns: ['case', 'response', 'linear', 'hogging', '±', 'sagging', '±', 'runs'],
    rows: rows.map(({ loading, damage, froude, heading_deg, hs_m, tz_s, ...row }) => [
      caseLabel({ loading, damage, froude, heading_deg, hs_m, tz_s }),
      String(row.response),
      ...[row.linear, row.hogging, row.hogging_std_error, row.sagging, row.sagging_std_error].map((value) =>
        figure(Number(value)),
      ),
      `${row.runs} of ${seeds}`,
    ]),
  };
}
