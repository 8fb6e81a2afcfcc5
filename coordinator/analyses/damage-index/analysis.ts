import { inRuns } from '../../../shared/numeric/arrays.js';
import type { Zone } from '../../../shared/ship/zones.js';
import type { Job } from '../../dispatch/job.js';
import type { Run } from '../../dispatch/run.js';
import { readDamageSweep, type DamageSweep } from './keys.js';
import { SHIP_KEYS } from '../../input/sweep/ship-sweep.js';
import { summedBy, type Analysis, type StageEstimate } from '../analysis.js';
import { floatConditions, writeStillWater } from '../conditions.js';
import { CASE_TABLES, writeCaseTables } from './case-tables.js';
import { floatSets, FloodedSets, whyNoStrength, type Portion } from './flooded-sets.js';
import { CONVERGENCE, indexRows, INDICES, isSampled, type IndexRow, type Tally } from './indices.js';
import { STRENGTH_TABLES, writeResidualChecks } from './residual-checks.js';
import { zonesOfSweep } from './target.js';
import { warnOfRuleScope } from '../rule-loads.js';

const FIRST_PORTION = 256;
const LARGEST_PORTION = 65536;

/**
 * The portions of the breaches, in rounds. Samples are cut at fixed counts, so that more samples extend a run; with a
 * target error each round doubles them, and the rule is tested after it.
 */
function roundsOf(
  { model: { model, samples, seed, sampling, target_error }, ownBreaches }: DamageSweep,
  zones: Zone[],
): Portion[][] {
  if (model === 'solas-zonal') return [zones.map((_, firstZone) => ({ model, firstZone }))];
  if (model === 'table') return [inRuns(ownBreaches, 2048).map((breaches) => ({ model, breaches }))];
  const rounds: Portion[][] = [[]];
  for (let from = 0, to = FIRST_PORTION; from < samples; from = to, to += Math.min(to, LARGEST_PORTION)) {
    if (target_error && from >= 4 * FIRST_PORTION && Number.isInteger(Math.log2(from))) rounds.push([]);
    rounds.at(-1)!.push({ model, seed, sampling, from, to: Math.min(to, samples) });
  }
  return rounds;
}

function warnOfScope(run: Run, { ship, shipFile, subdivision, model }: DamageSweep): void {
  const { persons, wind_area } = shipFile.spec.subdivision;
  if (ship.type === 'passenger' && persons === undefined)
    run.warn(
      'subdivision.persons is not given, so R is that of under 400 persons and no passengers crowd to one side.',
    );
  if (ship.type === 'passenger' && wind_area === undefined)
    run.warn("subdivision.wind_area is not given, so the wind heels only the hull's own side.");
  if (model.model.startsWith('solas') && ship.type === 'cargo' && subdivision.xM[1] - subdivision.xM[0] < 80)
    run.warn('SOLAS gives no R for a cargo ship under 80 m; its formula is extended.');
  if (model.model.startsWith('marpol') && ship.rule.ship !== 'tanker')
    run.warn('The MARPOL densities come from casualties of large tankers.');
}

function summarise(run: Run, sweep: DamageSweep, rows: IndexRow[]): void {
  const reason = whyNoStrength(sweep);
  const four = (value: number | null): string => value?.toFixed(4) ?? '–';
  run.summary.unshift({
    title: `Indices by ${sweep.model.model}${rows[0]?.samples ? `, ${rows[0].samples} breaches` : ''}${reason ? `. Only A is given, since ${reason}` : ''}${sweep.noVerdict ? `. There is no verdict, since ${sweep.noVerdict}` : ''}`,
    columns: ['index', 'loading', 'value', 'standard error', 'required', 'passes'],
    rows: rows.map((row) => [
      row.index,
      row.loading,
      four(row.value),
      four(row.std_error),
      four(row.required),
      row.passes === null ? '–' : row.passes ? 'yes' : 'NO',
    ]),
  });
  if (sweep.noVerdict) run.warn(`The index has no verdict by SOLAS, since ${sweep.noVerdict}.`);
  for (const row of rows.filter(
    ({ passes, required, ci_low, ci_high }) =>
      passes !== null && required !== null && ci_low < required && required < ci_high,
  )) {
    run.warn(
      'The required index lies inside the 95% interval, so the verdict is uncertain. Raise samples.',
      `${row.index}, ${row.loading}`,
    );
  }
}

async function solve(run: Run, sweep: DamageSweep, zones: Zone[]): Promise<void> {
  await writeStillWater(run, await floatConditions(run, sweep, sweep.ship.damages.slice(0, 1)));
  warnOfScope(run, sweep);
  if (!sweep.sea && !whyNoStrength(sweep)) warnOfRuleScope(run, sweep);
  const attacks = sweep.loadings.map((loading) => new FloodedSets(run, sweep, loading, zones));
  const [floated, { target_error: targetError }] = [new Set<Job>(), sweep.model];
  let tallies: (Tally[] | undefined)[] = attacks.map(() => []);
  let error = Infinity;
  for (const portions of roundsOf(sweep, zones)) {
    await floatSets(run, attacks, portions, floated);
    const jobs = attacks.map((): Job<Tally>[] => []);
    function* tallyJobs(): Generator<Job> {
      for (const [n, attack] of attacks.entries()) {
        for (const portion of portions) {
          const job = attack.tallyJob(portion);
          // Only the id is kept: the input holds the loads of every set.
          jobs[n].push({ ...job, task: job.task && { ...job.task, input: new Uint8Array() } });
          yield job;
        }
      }
    }
    await run.stage('tallies', attacks.length * portions.length, tallyJobs());
    tallies = tallies.map(
      (before, n) => before && run.ifComplete(() => [...before, ...jobs[n].map((job) => run.need(job))]),
    );
    error = Math.max(
      ...indexRows(sweep, tallies)
        .filter((row) => row.loading === 'all')
        .map((row) => row.std_error),
    );
    if (targetError && error <= targetError) break;
  }
  if (targetError && error > targetError)
    run.warn(`The standard error is ${error.toPrecision(2)} and has not reached target_error. Raise samples.`);
  for (const attack of attacks.filter((_, n) => !tallies[n]))
    run.warn('A loading has no index, since some of its tasks failed.', attack.case.loading);

  const rows = indexRows(sweep, tallies);
  await run.table(INDICES, rows);
  const counts = isSampled(sweep) ? (tallies.find((own) => own) ?? []).map((_, n) => n + 1) : [];
  await run.table(
    CONVERGENCE,
    counts.flatMap((count) =>
      indexRows(
        sweep,
        tallies.map((own) => own?.slice(0, count)),
      ),
    ),
  );
  await writeCaseTables(
    run,
    sweep,
    attacks.flatMap((attack, n) => (tallies[n] ? [{ attack, tallies: tallies[n] }] : [])),
  );
  await writeResidualChecks(run, sweep, attacks, floated);
  summarise(run, sweep, rows);
}

function estimate(sweep: DamageSweep, zones: Zone[], breaches: number): StageEstimate[] {
  const [loadings, portions] = [sweep.loadings.length, roundsOf(sweep, zones).flat().length];
  // A breach spans some zones from any first one, and each compartment in a zone adds a way to end.
  const sets =
    loadings *
    Math.round(
      Math.min(breaches / 2, (sweep.ship.compartments.length ** 2 / zones.length) * (1 + zones.length / 2)) + 1,
    );
  const strong = +!whyNoStrength(sweep);
  return [
    { name: 'breaches', tasks: loadings * portions, seconds: (1.5e-6 * breaches) / portions, bytes: 5000 },
    { name: 'flooded sets', tasks: sets, seconds: 0.002 * (1 + sweep.phases), bytes: 1800 },
    { name: 'damaged wave loads', tasks: strong * +!!sweep.sea * sets, seconds: sweep.panel ? 40 : 0.8, bytes: 2000 },
    {
      name: 'tallies',
      tasks: loadings * portions,
      seconds: (strong * 0.5 + (1.5e-6 + strong * 2e-6) * breaches) / portions,
      bytes: 20000,
    },
  ];
}

export const damageIndex: Analysis = {
  axes: ['loading', 'damage'],
  keys: [...SHIP_KEYS, 'damage_index'],
  tables: [INDICES, CONVERGENCE, ...CASE_TABLES, ...STRENGTH_TABLES].map(({ name }) => name),
  summed: () => summedBy('an index', 'loading', 'damage'),
  plan(source) {
    const sweep = readDamageSweep(source);
    const zones = zonesOfSweep(sweep);
    const breaches = isSampled(sweep) ? sweep.model.samples : sweep.ownBreaches.length;
    const stages = estimate(sweep, zones, breaches || zones.length ** 3);
    // The zonal model is one case of the damage axis.
    return {
      cases: sweep.loadings.length * (breaches || 1),
      rows: 30 * stages[1].tasks,
      stages,
      execute: (run) => solve(run, sweep, zones),
    };
  },
};
