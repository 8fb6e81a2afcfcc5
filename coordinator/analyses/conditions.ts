/** Each loading in each damage case, floated in still water. */
import { RAD_PER_DEG } from '../../shared/conventions.js';
import type { Equilibrium } from '../../shared/ship/equilibrium.js';
import { clearanceM, openToSea, waysIn } from '../../shared/ship/flooding.js';
import { draughtOfM } from '../../shared/ship/position.js';
import type { Damage, LoadingCondition } from '../../shared/ship/ship.js';
import { kernels } from '../../worker/index.js';
import type { Run } from '../dispatch/run.js';
import type { FloatedLoading } from '../input/ship/loadings.js';
import { arrangementAt, type ShipSweep } from '../input/sweep/ship-sweep.js';
import { SHIP_DATA_FILE } from '../store/folder.js';
import { caseColumns, realColumns, type CaseColumn, type Row, type TableSchema } from '../../shared/table/table.js';
import type { StageEstimate } from './analysis.js';
import { sayLeftOut } from './left-out.js';
import { describeShip } from './ship-data.js';
import { caseLabel } from '../../shared/wording.js';

export interface Condition {
  case: { loading: string; damage: string };
  loading: FloatedLoading;
  /** Breached, or reached through an opening. */
  flooded: string[];
  loadingCondition: LoadingCondition;
  equilibrium: Equilibrium;
}

export function estimateFlooding(sweep: ShipSweep, damages: Damage[]): StageEstimate {
  const tasks = sweep.loadings.length * damages.filter(({ compartments }) => compartments.length > 0).length;
  return { name: 'flooding', tasks, seconds: 0.003, bytes: 300 };
}

/** A condition whose task failed is left out. */
export async function floatConditions(run: Run, sweep: ShipSweep, damages: Damage[]): Promise<Condition[]> {
  const { hullForm, openings } = sweep.ship;
  const hullFormRef = run.artifact(hullForm);
  const pairs = sweep.loadings.flatMap((loading) => {
    const spaces = arrangementAt(sweep, loading);
    const [loadingCondition, arrangement] = [run.artifact(openToSea(loading, [], [])), run.artifact(spaces)];
    return damages.map(({ name, compartments: breached }) => {
      const row = { loading: loading.name, damage: name };
      const job =
        breached.length > 0
          ? run.job(kernels.flooding, row, () => ({ hullForm: hullFormRef, loadingCondition, arrangement, breached }))
          : null;
      return { row, loading, compartments: spaces.compartments, job };
    });
  });
  const jobs = pairs.flatMap(({ job }) => job ?? []);
  if (jobs.length > 0) await run.stage('flooding', jobs.length, jobs);
  run.keep(SHIP_DATA_FILE, describeShip(sweep));

  return pairs.flatMap(({ row, loading, compartments, job }) => {
    const result = job ? run.result(job) : { flooded: [], equilibrium: loading.afloat, earlier: null };
    if (!result) return [];
    const { flooded, equilibrium, earlier } = result;
    if (earlier)
      run.warn(
        'The results are for the end of the flooding. Heel and loads may be worse for a long time before a door or a slow duct has filled the next room. To see that state, run the damage without the opening.',
        `${caseLabel(row)}: ${earlier.heelDeg.toFixed(1)}° with ${earlier.flooded.join('+')}`,
      );
    if (equilibrium.status !== 'afloat')
      run.warn('The damaged ship is lost in still water, and has no loads.', caseLabel(row));
    for (const { name, pointM, connects } of equilibrium.status === 'afloat' ? waysIn(openings, flooded) : []) {
      if (
        connects ||
        equilibrium.status !== 'afloat' ||
        clearanceM(pointM, equilibrium.position, hullForm.lengthM) >= 0
      )
        continue;
      run.warn(
        'An opening lies under water at rest; the flooding through it is not computed.',
        `${caseLabel(row)}, ${name}`,
      );
    }
    return { case: row, loading, flooded, loadingCondition: openToSea(loading, compartments, flooded), equilibrium };
  });
}

/** For analyses of loads, in which a ship that is lost has no result. */
export function leaveOutLost(run: Run, conditions: Condition[]): void {
  for (const { case: row, equilibrium } of conditions)
    if (equilibrium.status !== 'afloat') sayLeftOut(run, caseLabel(row), `she ${equilibrium.status} in still water`);
}

export function noteAssumedWeights(run: Run, { loadings, shipFile }: ShipSweep): void {
  const rows = loadings.filter(({ name }) => !shipFile.spec.loadings[name].weights).map(({ name }) => [name]);
  const title = 'Loads rest on an assumed weight curve; give weights for the true ones';
  if (rows.length > 0) run.summary.push({ title, columns: ['loading'], rows });
}

export function equilibriumTable(...axes: CaseColumn[]): TableSchema {
  const values = realColumns('draught_m', 'trim_deg', 'heel_deg', 'displacement_t', 'gm_m', 'floodwater_t');
  return { name: 'equilibrium', columns: { ...caseColumns('loading', 'damage', ...axes), status: 'text', ...values } };
}

export function equilibriumRow(equilibrium: Equilibrium): Row {
  const { status, displacementT } = equilibrium;
  if (status !== 'afloat') return { status, displacement_t: displacementT };
  const { position, gmM, floodwaterT } = equilibrium;
  return {
    status,
    displacement_t: displacementT,
    gm_m: gmM,
    floodwater_t: floodwaterT,
    draught_m: draughtOfM(position),
    trim_deg: position.trimRad / RAD_PER_DEG + 0,
    heel_deg: position.heelRad / RAD_PER_DEG + 0,
  };
}

export function writeStillWater(run: Run, conditions: Pick<Condition, 'case' | 'equilibrium'>[]): Promise<void> {
  const rows = conditions.map((condition) => ({ ...condition.case, ...equilibriumRow(condition.equilibrium) }));
  return run.table(equilibriumTable(), rows);
}
