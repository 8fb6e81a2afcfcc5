/** Nonlinear long-term bending moments, from simulations of the sea state that contributes most to the linear one. */
import { sum } from '../../../shared/numeric/arrays.js';
import { mix } from '../../../shared/numeric/sobol.js';
import { fitGumbel } from '../../../shared/sea/gumbel.js';
import { listTimeResponses } from '../../../shared/time-responses.js';
import type { Job } from '../../dispatch/job.js';
import type { Run } from '../../dispatch/run.js';
import type { LinearSweep, SeaSweep } from '../../input/sweep/linear-sweep.js';
import type { LongTermSettings } from './keys.js';
import { pickResponse } from '../../input/sweep/responses.js';
import { caseColumns, realColumns, type Row, type TableSchema } from '../../../shared/table/table.js';
import type { StageEstimate } from '../analysis.js';
import { sayLeftOut } from '../left-out.js';
import type { Solved } from '../linear/design-waves.js';
import { courseCount } from '../linear/estimates.js';
import { Hydrodynamics } from '../linear/hydrodynamics.js';
import { RESPONSE_COLUMNS } from '../linear/rao-tables.js';
import { seaColumns, type SeaResponses } from '../linear/sea-responses.js';
import { caseLabel, figure, seaLabel } from '../../../shared/wording.js';
import type { Recording } from '../time-domain/run-tables.js';
import { componentCount, estimateRuns, irregularSea, Simulator } from '../time-domain/simulator.js';
import { survivorsOf, type Survivors } from '../time-domain/survivors.js';

export const NONLINEAR_LONG_TERM: TableSchema = {
  name: 'nonlinear_long_term',
  columns: {
    ...caseColumns('loading', 'damage', 'froude', 'heading_deg', 'hs_m', 'tz_s', 'tp_s'),
    ...RESPONSE_COLUMNS,
    probability: 'key',
    ...realColumns('linear', 'hogging', 'sagging', 'hogging_std_error', 'sagging_std_error', 'still_water'),
    unit: 'text',
    runs: 'integer',
    lost: 'integer',
    missing: 'integer',
  },
};

type Nonlinear = NonNullable<LongTermSettings['nonlinear']>;

/** In Gumbel's reduced variate: the level is then met once in 150 runs, or in all but one of 1,600. */
const [RAREST, COMMONEST] = [5, -2];
const LEAST_RUNS = 4;

export function estimateDesignSeas(sweep: SeaSweep & LinearSweep, { seeds, settings }: Nonlinear): StageEstimate {
  return estimateRuns(sweep, settings, courseCount(sweep) * seeds, componentCount(settings, sweep.sea), false);
}

/** Reads one side's extreme of a response, beyond still water and as a positive number. */
type Peak = (record: Recording) => number;

const variateOf = (records: Recording[], linear: Peak, level: number): number => {
  const { location, scale } = fitGumbel(records.map(linear));
  return (level - location) / scale;
};

/**
 * The ratio of two responses where the linear midship moment has its long-term level. Both come from the same waves,
 * so the luck of the seeds largely cancels. The error is the jackknife's.
 */
function factorOf(
  records: Recording[],
  peak: Peak,
  linear: Peak,
  midships: Peak,
  level: number,
): [value: number, error: number] {
  const ratio = (some: Recording[]): number => {
    const variate = variateOf(some, midships, level);
    const [own, plain] = [peak, linear]
      .map((of) => fitGumbel(some.map(of)))
      .map((fit) => fit.location + fit.scale * variate);
    return own / plain;
  };
  const others = records.map((_, n) => ratio(records.toSpliced(n, 1)));
  const mean = sum(others) / others.length;
  return [ratio(records), Math.sqrt((1 - 1 / others.length) * sum(others.map((value) => (value - mean) ** 2)))];
}

function rowsOf(
  { model }: SeaResponses,
  cutsM: number[],
  row: Row,
  linear: Row[],
  midshipsM: number,
  records: Recording[],
): Row[] {
  const responses = listTimeResponses(cutsM, records[0].extras);
  const peakOf = (name: string, xM: number, side: number): Peak => {
    const [r, cut] = [responses.findIndex((own) => own.name === name && own.xM === xM), cutsM.indexOf(xM)];
    return ({ min, max, stillWater }) => side * ((side > 0 ? max : min)[r] - stillWater[cut].vbmKNm);
  };
  const level = Number(linear.find(({ x_m }) => x_m === midshipsM)!.value);
  const variate = variateOf(records, peakOf('vbm_linear', midshipsM, 1), level);
  if (variate > RAREST || variate < COMMONEST) {
    const remedy = variate > RAREST ? 'Raise' : 'Lower';
    model.run.warn(
      `The nonlinear long-term value lies far from the simulated extremes. ${remedy} time_domain.duration_s.`,
      caseLabel(row),
    );
  }
  return (records[0].extras.elastic ? ['vbm', 'vbm_elastic'] : ['vbm']).flatMap((response) =>
    linear
      .filter(({ value }) => Number(value) > 1e-6 * level)
      .map(({ x_m, value, probability, still_water }) => {
        const [xM, own] = [Number(x_m), Number(value)];
        const [hog, sag] = [1, -1].map((side) =>
          factorOf(
            records,
            peakOf(response, xM, side),
            peakOf('vbm_linear', xM, side),
            peakOf('vbm_linear', midshipsM, side),
            level,
          ),
        );
        return {
          ...row,
          response,
          x_m,
          probability,
          linear: own,
          still_water,
          unit: 'kNm',
          hogging: own * hog[0],
          sagging: -own * sag[0],
          hogging_std_error: own * hog[1],
          sagging_std_error: own * sag[1],
        };
      }),
  );
}

function sayFate(run: Run, row: Row, { records, counts, fate }: Survivors): void {
  const caveat = counts.lost > 0 ? ', and may be too low' : '';
  const outcome =
    records.length < LEAST_RUNS
      ? 'there is no nonlinear long-term value'
      : `the nonlinear long-term value stands on the other ${records.length}${caveat}`;
  sayLeftOut(run, seaLabel(row), `${fate} in the design sea; ${outcome}`);
  run.warn(
    'Runs in the design sea were lost or failed, and are left out of its fit. If she rolls over, lock roll with time_domain.dofs.',
    `${caseLabel(row)}: ${fate}`,
  );
}

/** `target` is the index of the long-term probability. */
export async function writeDesignSeas(
  seas: SeaResponses,
  lifetimes: Solved[],
  target: number,
  { seeds, settings }: Nonlinear,
): Promise<void> {
  const { sweep, model } = seas;
  if (!(model instanceof Hydrodynamics)) return;
  const { run } = model;
  const midships = pickResponse('vbm', sweep.responses, sweep.lengthM, sweep.place);
  const midshipsM = sweep.responses[midships].xM!;
  const designs = lifetimes.flatMap((lifetime) => {
    const course = model.courses.find((own) => own === lifetime.course);
    const linear = course && lifetime.rows()?.[target];
    const { design_hs_m: hsM, design_tz_s: tzS, design_heading_deg: heading } = linear?.[midships] ?? {};
    const state = sweep.sea.states.find((own) => own.hsM === hsM && own.tzS === tzS);
    if (!course || !linear || !state) return [];
    const voyages = Array.from({ length: seeds }, (_, n) => ({
      course,
      breach: null,
      side: 1,
      headingDeg: Number(heading),
      series: false,
      seaway: irregularSea(settings, sweep.sea, state, mix(n + 1, 0)),
    }));
    const row = { ...course.case, heading_deg: heading, ...seaColumns(state) } as Row;
    return { row, voyages, linear: linear.filter(({ response }) => response === 'vbm') };
  });
  const simulator = new Simulator(model, settings);
  await simulator.prepare(designs.flatMap(({ voyages }) => voyages));
  const jobs = designs.map(({ row, voyages }) =>
    voyages.map((voyage, n) => simulator.job({ ...row, seed: n + 1 }, voyage)),
  );
  await run.stage('simulations', designs.length * seeds, jobs.flat());

  const unfitted: Job[] = [];
  const rows = designs.flatMap(({ row, linear }, n): Row[] => {
    const survivors = survivorsOf(
      jobs[n].flatMap((job) => run.result(job) ?? []),
      seeds,
    );
    const { records, counts, fate } = survivors;
    if (fate) sayFate(run, row, survivors);
    if (records.length >= LEAST_RUNS)
      return rowsOf(seas, model.sweep.cutsM, row, linear, midshipsM, records).map((own) => ({ ...own, ...counts }));
    unfitted.push({
      task: null,
      case: row,
      obstacle: `${fate} in the design sea, and a nonlinear long-term value needs ${LEAST_RUNS} that survive`,
    });
    return [];
  });
  if (unfitted.length > 0) await run.stage('design-sea fits', unfitted.length, unfitted);
  await run.table(NONLINEAR_LONG_TERM, rows);
  run.summary.splice(1, 0, {
    title: 'Midship bending moment from simulations of the design sea, kNm',
    columns: ['case', 'response', 'linear', 'hogging', '±', 'sagging', '±', 'runs'],
    rows: rows
      .filter(({ x_m }) => x_m === midshipsM)
      .map(({ loading, damage, froude, heading_deg, hs_m, tz_s, ...row }) => [
        caseLabel({ loading, damage, froude, heading_deg, hs_m, tz_s }),
        String(row.response),
        ...[row.linear, row.hogging, row.hogging_std_error, row.sagging, row.sagging_std_error].map((value) =>
          figure(Number(value)),
        ),
        `${row.runs} of ${seeds}`,
      ]),
  });
}
