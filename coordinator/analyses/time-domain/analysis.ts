import { largest } from '../../../shared/numeric/arrays.js';
import { hullExtent } from '../../../shared/ship/hull.js';
import { listTimeResponses, sampleIntervalS } from '../../../shared/time-responses.js';
import type { Job } from '../../dispatch/job.js';
import type { Run } from '../../dispatch/run.js';
import { fail } from '../../input/place.js';
import { SHIP_KEYS } from '../../input/sweep/ship-sweep.js';
import { readTimeSweep, type TimeSweep } from './keys.js';
import { FILM_FILE } from '../../store/folder.js';
import type { Row } from '../../../shared/table/table.js';
import { summedBy, type Analysis, type Plan } from '../analysis.js';
import { floatConditions, writeStillWater, type Condition } from '../conditions.js';
import { estimateHydrodynamics } from '../linear/estimates.js';
import { Hydrodynamics } from '../linear/hydrodynamics.js';
import { warnOfTheory } from '../linear/method-limits.js';
import { rao, summariseRoll } from '../rao/analysis.js';
import { BREACHES_PER_TASK, judgeCasualties, listCasualties, type Casualty } from './casualties.js';
import { Highlights } from './highlights.js';
import { CAPSIZE, CRITICAL_SEA, Losses, TIME_TO_LOSS } from './losses.js';
import * as tables from './run-tables.js';
import { componentCount, estimateRuns, extrasOf, Simulator, type Simulation, type Voyage } from './simulator.js';
import { listGroups, runCount, type Trial } from './trials.js';
import { warnOfRun } from './warnings.js';

const MOST_SERIES_VALUES = 3e7;

const isHoled = ({ sampling, damages }: TimeSweep): boolean => !!sampling || damages.some(({ breach }) => breach);

/** Those whose sections are solved: a breached ship has the intact one's. */
function solvedDamages(sweep: TimeSweep): TimeSweep['damages'] {
  const closed = sweep.damages.filter(({ breach }) => !breach);
  return [...new Set([...(isHoled(sweep) ? sweep.ship.damages.slice(0, 1) : []), ...closed])];
}

/** The result of a run that never starts. */
function lostAtRest(conditions: Condition[], { case: row }: Trial): Simulation | undefined {
  const status = conditions.find((own) => own.case.loading === row.loading && own.case.damage === row.damage)
    ?.equilibrium.status;
  return (
    status && { outcome: status === 'sinks' ? 'sank' : 'capsized', simulatedS: 0, floodwaterT: null, record: null }
  );
}

async function solve(run: Run, sweep: TimeSweep, count: number): Promise<void> {
  const { cutsM, settings } = sweep;
  const solved = solvedDamages(sweep);
  const conditions = await floatConditions(run, sweep, [...new Set([...solved, ...sweep.damages])]);
  const casualties = await listCasualties(run, sweep);
  const chosen = new Set([...listGroups(sweep, casualties, [])].map(({ casualty }) => casualty));
  const verdicts = await judgeCasualties(
    run,
    sweep,
    [...chosen].filter(({ breach, breached }) => breach || breached.length > 0),
  );
  const sampled = [...verdicts].flatMap(([own, { equilibrium }]) =>
    own.sample > 0 ? { case: own.case, equilibrium } : [],
  );
  await writeStillWater(run, [
    ...conditions.filter((own) => sweep.damages.some(({ name }) => name === own.case.damage)),
    ...sampled,
  ]);

  const model = new Hydrodynamics(run, sweep);
  await model.prepare(conditions.filter((own) => solved.some(({ name }) => name === own.case.damage)));
  warnOfTheory(model, []);
  const simulator = new Simulator(model, settings);
  function* mapTrials<Item>(of: (row: Row, voyage: Voyage) => Item): Generator<Item> {
    for (const { trials } of listGroups(sweep, casualties, model.courses))
      for (const { case: row, voyage } of trials) if (voyage) yield of(row, voyage);
  }
  await simulator.prepare(mapTrials((_, voyage) => voyage));
  await run.stage(
    'simulations',
    count,
    mapTrials<Job>((row, voyage) => simulator.job(row, voyage)),
  );

  function* played(): Generator<tables.Played> {
    for (const group of listGroups(sweep, casualties, model.courses)) {
      const results = group.trials.flatMap((trial) => {
        const result = trial.voyage
          ? run.result(simulator.job(trial.case, trial.voyage))
          : lostAtRest(conditions, trial);
        return result ? { trial, result } : [];
      });
      yield { group, results };
    }
  }
  const undrawnRuns = (loading: Casualty['loading']): number =>
    (sweep.sampling!.samples - casualties.filter((own) => own.loading === loading).length) * sweep.seeds.length;
  const [losses, highlights, rows] = [new Losses(verdicts, undrawnRuns), new Highlights(sweep), [] as Row[]];
  await run.forEach('collecting the runs', played(), (own) => {
    losses.add(own);
    highlights.add(own);
    for (const { trial, result } of own.results) {
      warnOfRun(run, sweep, own.group, trial, result);
      rows.push(tables.runRow(own.group, trial, result));
    }
  });
  await run.table(tables.RUNS, rows);
  await run.table(tables.EXTREMES, tables.extremeBlocks(played(), cutsM));
  await run.table(tables.EXTREME_FITS, tables.fitBlocks(run, played(), cutsM, settings.duration_s));
  if (settings.series) await run.table(tables.TIME_SERIES, tables.seriesBlocks(played(), cutsM, settings.duration_s));
  await run.table(CAPSIZE, losses.capsizeRows());
  await run.table(TIME_TO_LOSS, losses.timeBlocks());
  await run.table(CRITICAL_SEA, losses.criticalRows());
  run.keep(FILM_FILE, highlights.films());
  run.summary.push(...losses.summary(), ...highlights.summary());
  summariseRoll(model);
}

/** The most values that one run's series may hold. */
function seriesValues(sweep: TimeSweep): number {
  const { settings, ship, cutsM } = sweep;
  const sampleS = settings.sample_s ?? sampleIntervalS(2 * hullExtent(ship.hullForm.hull).halfBreadthM, 0);
  return (
    Math.ceil(settings.duration_s / sampleS) * listTimeResponses(cutsM, extrasOf(sweep, settings, false, true)).length
  );
}

function plan(sweep: TimeSweep): Plan {
  const { settings, sampling, loadings, sea } = sweep;
  const place = sweep.place.at('time_domain');
  const cases = runCount(sweep);
  for (const key of ['only', 'series'] as const) {
    const last = Array.isArray(settings[key]) ? largest(settings[key]) : 0;
    if (last > cases)
      fail(place.at(key), `there is no run ${last}; the sweep has ${cases}. See the run column of runs.`);
  }
  const count = settings.only ? new Set(settings.only).size : cases;
  const filmed = Array.isArray(settings.series) ? settings.series.length : +settings.series * count;
  if (filmed > 0 && seriesValues(sweep) > MOST_SERIES_VALUES)
    fail(
      place.at('series'),
      `one run would have over ${MOST_SERIES_VALUES.toLocaleString('en-US')} values. Give fewer cuts, a shorter duration_s or a longer sample_s.`,
    );

  const runs = estimateRuns(sweep, settings, count, sea ? componentCount(settings, sea) : 1, isHoled(sweep));
  const damaged = sampling
    ? Math.min(sampling.samples, sweep.ship.compartments.length ** 2 / 4)
    : sweep.damages.filter(({ compartments }) => compartments.length > 0).length;
  const values = (filmed * seriesValues(sweep)) / 2;
  return {
    cases,
    rows: values + count * 8 * sweep.responses.length,
    stages: [
      ...estimateHydrodynamics({ ...sweep, damages: solvedDamages(sweep) }, []),
      {
        name: 'breaches',
        tasks: loadings.length * Math.ceil((sampling?.samples ?? 0) / BREACHES_PER_TASK),
        seconds: 0.3,
        bytes: 4e4,
      },
      { name: 'flooded sets', tasks: loadings.length * Math.ceil(damaged), seconds: 0.002, bytes: 1800 },
      {
        name: 'immersed sections',
        tasks: (settings.slamming ?? !isHoled(sweep)) ? loadings.length * solvedDamages(sweep).length : 0,
        seconds: 0.7,
        bytes: 2e4,
      },
      { ...runs, bytes: runs.bytes + (8 * values) / count },
    ],
    execute: (run) => solve(run, sweep, count),
  };
}

export const timeDomain: Analysis = {
  axes: [...rao.axes!, 'sea_state', 'seed'],
  keys: [...SHIP_KEYS, 'sea', 'time_domain'],
  tables: [
    tables.RUNS,
    tables.EXTREMES,
    tables.EXTREME_FITS,
    tables.TIME_SERIES,
    CAPSIZE,
    TIME_TO_LOSS,
    CRITICAL_SEA,
  ].map(({ name }) => name),
  summed: ({ tables: wanted }) => ({
    ...summedBy('a capsize probability', 'seed'),
    ...(wanted.includes(CRITICAL_SEA.name)
      ? summedBy('the table critical_sea, unless tables leaves it out,', 'sea_state')
      : {}),
  }),
  plan: (source) => plan(readTimeSweep(source)),
};
