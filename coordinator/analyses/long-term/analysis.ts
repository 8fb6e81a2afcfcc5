import type { Row } from '../../../shared/table/table.js';
import {
  DESIGN_TABLES,
  DESIGN_WAVES,
  FATIGUE_TABLES,
  LONG_TERM,
  NONLINEAR_LONG_TERM,
  RULE_LOADS,
  type LongTermStudy,
} from '../../../worker/index.js';
import type { Run } from '../../dispatch/run.js';
import { hasKey } from '../../input/schema.js';
import { readSeaSweep, type SeaSweep } from '../../input/sweep/linear-sweep.js';
import { summedBy, type Analysis } from '../analysis.js';
import { noteAssumedWeights } from '../conditions.js';
import { findingsOf } from '../linear/courses.js';
import { courseCount } from '../linear/estimates.js';
import type { LinearPlan, Sequel } from '../linear/linear-plan.js';
import { warnOfRuleScope, writeRuleLoads } from '../rule-loads.js';
import { planSeas, shortTerm } from '../short-term/analysis.js';
import { estimateDesignSeas, simulateDesignSeas, summariseDesignSeas } from './design-sea.js';
import { readLongTerm, type LongTermSettings } from './keys.js';
import { estimateProfiles, seasOf, solveProfile } from './profile.js';
import { summariseFatigue, summariseLongTerm, summariseMotions } from './summary.js';

const TABLES = [LONG_TERM, ...DESIGN_TABLES, ...FATIGUE_TABLES];

function studyOf({ shipSweep }: SeaSweep, { targets, weighting, dominant, fatigue }: LongTermSettings): LongTermStudy {
  const probabilities = targets.map((target) => ('probability' in target ? target.probability : Infinity));
  const rarest = probabilities.indexOf(Math.min(...probabilities));
  return {
    targets,
    rarest,
    weighting,
    dominant,
    fatigue,
    rule: shipSweep && { ship: shipSweep.ruleShip, cutsM: shipSweep.cutsM },
  };
}

async function solve(
  run: Run,
  sweep: SeaSweep,
  { profile, nonlinear }: LongTermSettings,
  plan: LinearPlan,
): Promise<void> {
  const { study } = plan.courses;
  const { targets, rarest, weighting, fatigue } = study.seas!.longTerm!;
  const simulated: Row[] = [];
  const sequel: Sequel = async (run, ...floating) => {
    const rows =
      nonlinear && !('imported' in sweep) ? await simulateDesignSeas(run, sweep, nonlinear, ...floating) : [];
    run.inOrder(() => simulated.push(...rows));
  };
  if (nonlinear) run.declare(NONLINEAR_LONG_TERM);
  const courses = await plan.solve(run, sequel);
  const profiles = await run.map(profile ? sweep.damages : [], (run, { name }) =>
    solveProfile(run, study, profile!, name, courses),
  );

  const lifetimes = [
    ...courses.flatMap((course) =>
      course.jobs.every(({ state }) => state === 'done') ? [findingsOf(course).map(({ lifetime }) => lifetime!)] : [],
    ),
    ...profiles.flatMap((found) => (found ? [[found]] : [])),
  ];
  const rare = lifetimes.map((groups) => groups.flatMap(({ headline }) => headline));
  const level = `probability ${(targets[rarest] as { probability: number }).probability.toExponential()} by ${weighting}`;
  if ('imported' in sweep) run.summary.unshift(...summariseMotions(rare.flat(), level));
  run.summary.unshift(
    ...summariseLongTerm(
      sweep,
      rare.map((rows) => rows.filter((row) => row.x_m !== null)),
      level,
    ),
  );
  run.summary.push(
    ...summariseFatigue(
      [...courses.flatMap(findingsOf).map(({ lifetime }) => lifetime), ...profiles].flatMap(
        (found) => found?.fatigue ?? [],
      ),
      fatigue.years,
    ),
  );
  if (nonlinear) run.inOrder(() => run.summary.splice(1, 0, summariseDesignSeas(simulated, nonlinear)));
  if (!sweep.shipSweep) return;
  noteAssumedWeights(run, sweep.shipSweep);
  warnOfRuleScope(run, sweep.shipSweep);
  await writeRuleLoads(run, sweep.shipSweep);
}

export const longTerm: Analysis = {
  axes: shortTerm.axes,
  keys: [...shortTerm.keys, 'long_term', 'design_waves', 'fatigue', 'time_domain'],
  tables: [...shortTerm.tables, ...[...TABLES, RULE_LOADS, NONLINEAR_LONG_TERM].map(({ name }) => name)],
  report: () => import('./report/sections.js'),
  summed: (sweep) => ({
    ...shortTerm.summed?.(sweep),
    ...summedBy('a long-term value', 'heading', 'sea_state'),
    ...(hasKey(sweep.value.long_term, 'profile') ? summedBy('the profile', 'loading', 'froude', 'speed_knots') : {}),
  }),
  plan(source) {
    const sweep = readSeaSweep(source);
    const settings = readLongTerm(sweep);
    const { headings, profile, nonlinear, dominant, targets } = settings;
    const designCases = !('imported' in sweep) && !!sweep.panel && sweep.tables.includes(DESIGN_WAVES.name);
    const plan = planSeas(
      sweep,
      { headings, headline: [], longTerm: studyOf(sweep, settings) },
      {
        tables: TABLES,
        gives: (row) => ({ designCases, bending: !!nonlinear, profileSeas: profile && seasOf(profile, row) }),
      },
    );
    const terms =
      (courseCount(sweep) + sweep.damages.length * (profile?.length ?? 0)) * headings.length * sweep.sea.states.length;
    return {
      cases: plan.cases,
      rows: plan.rows + (+sweep.tables.includes('contributions') * terms * dominant.length * targets.length) / 2,
      stages: [
        ...plan.stages,
        ...(profile ? [estimateProfiles(plan.courses.study, profile, sweep.damages.length)] : []),
        ...(nonlinear && !('imported' in sweep) ? [estimateDesignSeas(sweep, nonlinear)] : []),
      ],
      execute: (run) => solve(run, sweep, settings, plan),
    };
  },
};
