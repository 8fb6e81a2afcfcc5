import { largest } from '../../../shared/numeric/arrays.js';
import { draughtOfM } from '../../../shared/ship/position.js';
import { ruleLoad, rulesFor } from '../../../shared/ship/rule-loads.js';
import { caseLabel, figure } from '../../../shared/wording.js';
import {
  GIRDER_LOADS,
  governing,
  GZ,
  RULE_LOADS,
  STATIC_MEASURES,
  TRANSVERSE_LOADS,
  WAVE_EQUILIBRIUM,
} from '../../../worker/index.js';
import type { Run } from '../../dispatch/run.js';
import { SHIP_KEYS } from '../../input/sweep/ship-sweep.js';
import type { SummaryPart } from '../../store/manifest.js';
import type { Analysis } from '../analysis.js';
import {
  estimateFlooding,
  floatCondition,
  leaveOutLost,
  loadingsByDamages,
  noteAssumedWeights,
} from '../conditions.js';
import { warnOfRuleScope, writeRuleLoads } from '../rule-loads.js';
import { withShipData } from '../ship-data.js';
import { keepStaticModel } from '../static-model.js';
import { solveCondition, STATIC_TABLES, tabulate, type Governing } from './cases.js';
import { readQuasiStaticSweep, type QuasiStaticSweep } from './keys.js';

function summarise({ ruleShip, loadings }: QuasiStaticSweep, ranges: Governing[]): SummaryPart {
  const [rule] = rulesFor(ruleShip);
  const rows = STATIC_MEASURES.flatMap((measure, m) => {
    const worst = governing(ranges.map((loads) => loads.at(m) ?? null));
    if (!worst) return [];
    const draughtM = largest(
      loadings.filter(({ name }) => name === worst.row.loading).map(({ afloat }) => draughtOfM(afloat.position)),
    );
    const byRule = rule && measure.rule ? ruleLoad(rule, ruleShip, worst.xM, draughtM)[measure.rule] : null;
    const ratio = byRule ? Math.abs(worst.value / byRule).toFixed(2) : '–';
    return [[measure.name, figure(worst.value), measure.unit, figure(worst.xM), ratio, caseLabel(worst.row)]];
  });
  return {
    title: `Governing static loads${rule ? ` (rule ${rule})` : ''}`,
    columns: ['load', 'direct', 'unit', 'x m', 'direct/rule', 'governing case'],
    rows,
  };
}

async function solve(run: Run, sweep: QuasiStaticSweep): Promise<void> {
  run.declare(...STATIC_TABLES, GZ);
  const solved = await run.map(loadingsByDamages(sweep, sweep.damages), async (run, [loading, damage]) => {
    const condition = await floatCondition(run, sweep, loading, damage);
    if (condition) leaveOutLost(run, condition);
    return condition ? { condition, ...(await solveCondition(run, sweep, condition, damage)) } : [];
  });
  const { profile, smith, crests, elastic, ship } = sweep;
  const waves = { profile, smith, crests, girder: elastic ? ship.girder : [] };
  keepStaticModel(
    run,
    sweep,
    solved.flat().map(({ condition }) => condition),
    { flooding: 'lost-buoyancy', stresses: [], waves },
  );
  // Still water has its rows, last, even where no wave height is 0.
  const stills = await run.map(sweep.waveHeightsM.includes(0) ? [] : solved.flat(), (run, { row, still }) =>
    tabulate(run, sweep, [{ row, job: still }], still, [WAVE_EQUILIBRIUM]),
  );
  if (run.wants(RULE_LOADS)) warnOfRuleScope(run, sweep);
  await writeRuleLoads(run, sweep);
  run.summary.push(
    summarise(sweep, [...solved.flat().flatMap((found) => found.governing), ...stills.map((found) => found.governing)]),
  );
  noteAssumedWeights(run, sweep);
}

export const quasiStatic: Analysis = {
  axes: ['loading', 'damage', 'heading', 'wave_height', 'wave_length', 'crest'],
  keys: [...SHIP_KEYS, 'quasi_static'],
  tables: [GIRDER_LOADS, TRANSVERSE_LOADS, GZ, RULE_LOADS].map(({ name }) => name),
  report: () => import('./report/sections.js'),
  plan(source) {
    const sweep = readQuasiStaticSweep(source);
    const conditions = sweep.loadings.length * sweep.damages.length;
    const cases =
      conditions *
      sweep.headingsDeg.length *
      sweep.waveHeightsM.length *
      sweep.waveLengths.length *
      sweep.crests.length;
    const tasks = conditions + cases - (sweep.waveHeightsM.includes(0) ? cases / sweep.waveHeightsM.length : 0);
    const oblique = sweep.smith || sweep.headingsDeg.some((headingDeg) => headingDeg % 180 !== 0);
    return {
      cases,
      rows: 5 * cases * sweep.cutsM.length,
      stages: [
        estimateFlooding(sweep, sweep.damages),
        {
          name: 'equilibria',
          tasks,
          seconds: (oblique ? 0.012 : 0.002) * (sweep.elastic ? 4 : 1),
          bytes: 300 + 150 * sweep.cutsM.length,
        },
        {
          name: 'GZ curves',
          tasks: +sweep.tables.includes(GZ.name) * conditions,
          seconds: 1e-4 * sweep.heelsDeg.length,
          bytes: 50 * sweep.heelsDeg.length,
        },
      ],
      execute: (run) => withShipData(run, sweep, () => solve(run, sweep)),
    };
  },
};
