import { inRuns } from '../../../shared/numeric/arrays.js';
import { RecentCache } from '../../../shared/recent.js';
import { kernels } from '../../../worker/index.js';
import { readSeaSweep } from '../../input/sweep/linear-sweep.js';
import { readLongTerm, type LongTermSettings } from './keys.js';
import { hasKey } from '../../input/schema.js';
import type { Row } from '../../../shared/table/table.js';
import { summedBy, type Analysis } from '../analysis.js';
import { noteAssumedWeights } from '../conditions.js';
import { DESIGN_TABLES, writeDesignTables, type Solved } from '../linear/design-waves.js';
import { FATIGUE_TABLES, writeFatigueTables } from '../linear/fatigue.js';
import { courseCount } from '../linear/estimates.js';
import { listLifetimes, termInputs } from '../linear/lifetimes.js';
import { LONG_TERM, longTermRows, summariseLongTerm, summariseMotions } from '../linear/long-term-table.js';
import type { SeaResponses } from '../linear/sea-responses.js';
import { warnOfRuleScope, writeRuleLoads, RULE_LOADS } from '../rule-loads.js';
import { planSeas, shortTerm } from '../short-term/analysis.js';
import { estimateDesignSeas, NONLINEAR_LONG_TERM, writeDesignSeas } from './design-sea.js';

const RESPONSES_PER_TASK = 256;
/** Several tables start from the rows of `long_term`. */
const KEPT_ROWS = 20_000;

async function solveLongTerm(seas: SeaResponses, settings: LongTermSettings): Promise<void> {
  const {
    sweep,
    model: { run },
  } = seas;
  const { weighting, targets } = settings;
  const responseRuns = inRuns([...sweep.responses.keys()], RESPONSES_PER_TASK);
  const recent = new RecentCache<Row[][]>(KEPT_ROWS);
  const lifetimes = listLifetimes(seas, settings).map((lifetime, n) => {
    const jobs = responseRuns.map((responses) =>
      run.job(kernels.longTerm, lifetime.case, () => ({
        terms: termInputs(seas, lifetime),
        responses,
        weighting,
        targets,
      })),
    );
    const make = (): Row[][] =>
      longTermRows(
        sweep,
        lifetime,
        jobs.flatMap((job) => run.need(job)),
        settings,
      );
    const rows: Solved['rows'] = () =>
      recent.get(`${n}`) ?? run.ifComplete(() => recent.set(`${n}`, make(), sweep.responses.length * targets.length));
    return { ...lifetime, jobs, rows };
  });
  const jobs = lifetimes.flatMap((lifetime) => lifetime.jobs);
  await run.stage('long term', jobs.length, jobs);

  function* allRows(): Generator<Row> {
    for (const lifetime of lifetimes) yield* lifetime.rows()?.flat() ?? [];
  }
  await run.table(LONG_TERM, allRows());
  const rarest = targets.reduce(
    (best, target, t) =>
      'probability' in target && target.probability < (targets[best] as typeof target).probability ? t : best,
    0,
  );
  const level = `probability ${(targets[rarest] as { probability: number }).probability.toExponential()} by ${weighting}`;
  const rare = lifetimes.flatMap((lifetime) => lifetime.rows()?.slice(rarest, rarest + 1) ?? []);
  const loads = rare.map((rows) => rows.filter((row) => row.x_m !== null));
  if ('imported' in sweep) run.summary.unshift(...summariseMotions(rare.flat(), level));
  run.summary.unshift(...summariseLongTerm(sweep, loads, level));
  await writeDesignTables(seas, lifetimes, settings, rarest);
  await writeFatigueTables(seas, lifetimes, settings.fatigue);
  if (settings.nonlinear) await writeDesignSeas(seas, lifetimes, rarest, settings.nonlinear);
  if (!sweep.shipSweep) return;
  noteAssumedWeights(run, sweep.shipSweep);
  warnOfRuleScope(run, sweep.shipSweep);
  await writeRuleLoads(run, sweep.shipSweep);
}

export const longTerm: Analysis = {
  axes: shortTerm.axes,
  keys: [...shortTerm.keys, 'long_term', 'design_waves', 'fatigue', 'time_domain'],
  tables: [
    ...shortTerm.tables,
    ...[LONG_TERM, ...DESIGN_TABLES, ...FATIGUE_TABLES, RULE_LOADS, NONLINEAR_LONG_TERM].map(({ name }) => name),
  ],
  summed: (sweep) => ({
    ...shortTerm.summed?.(sweep),
    ...summedBy('a long-term value', 'heading', 'sea_state'),
    ...(hasKey(sweep.value.long_term, 'profile') ? summedBy('the profile', 'loading', 'froude', 'speed_knots') : {}),
  }),
  plan(source) {
    const sweep = readSeaSweep(source);
    const settings = readLongTerm(sweep);
    const plan = planSeas(sweep, settings.headings);
    const lifetimes = courseCount(sweep) + (settings.profile ? sweep.damages.length : 0);
    const terms = settings.headings.length * sweep.sea.states.length;
    const levels = settings.dominant.length * settings.targets.length;
    const wants = (tables: { name: string }[]): number => +tables.some(({ name }) => sweep.tables.includes(name));
    const runs = Math.ceil(sweep.responses.length / RESPONSES_PER_TASK);
    return {
      cases: plan.cases,
      rows: plan.rows + (wants(DESIGN_TABLES) * lifetimes * levels * terms) / 2,
      stages: [
        ...plan.stages,
        {
          name: 'long term',
          tasks: lifetimes * runs,
          seconds: (4e-7 * terms * sweep.responses.length) / runs,
          bytes: (250 * sweep.responses.length) / runs,
        },
        {
          name: 'design waves',
          tasks: wants(DESIGN_TABLES) * lifetimes,
          seconds: 0.003 * levels,
          bytes: 6 * levels * terms,
        },
        {
          name: 'fatigue',
          tasks: wants(FATIGUE_TABLES) * lifetimes * settings.fatigue.details.length,
          seconds: 2e-6 * terms,
          bytes: 12 * terms,
        },
        ...(settings.nonlinear && !('imported' in sweep) ? [estimateDesignSeas(sweep, settings.nonlinear)] : []),
      ],
      execute: async (run) => solveLongTerm(await plan.solve(run), settings),
    };
  },
};
