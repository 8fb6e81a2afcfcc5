import { smallest } from '../../../shared/numeric/arrays.js';
import type { Damage } from '../../../shared/ship/ship.js';
import type { Run } from '../../dispatch/run.js';
import { levelAxesOf } from '../linear/level-axes.js';
import { importedPoints, solvedPoints } from '../linear/rao-points.js';
import { readTransferSweep, type TransferSweep } from '../../input/sweep/linear-sweep.js';
import type { ImportedSweep } from '../../input/raos/imported-sweep.js';
import { SHIP_KEYS } from '../../input/sweep/ship-sweep.js';
import { LEVEL_AXES_FILE, RAO_POINTS_FILE } from '../../store/folder.js';
import type { Analysis, StageEstimate } from '../analysis.js';
import { estimateFlooding, floatConditions, leaveOutLost, writeStillWater } from '../conditions.js';
import { courseCount, estimateHydrodynamics, frequencyCount } from '../linear/estimates.js';
import { Hydrodynamics } from '../linear/hydrodynamics.js';
import { estimateImport, ImportedTransfers } from '../linear/imported.js';
import { warnOfTheory } from '../linear/method-limits.js';
import { keepPanelModel } from '../linear/panel-model.js';
import { PANELS, PRESSURE_RAO, writePressures } from '../linear/pressure-tables.js';
import { coefficientBlocks, COEFFICIENTS, RAO, raoBlocks, WAVE_FORCES, waveForceBlocks } from '../linear/rao-tables.js';
import type { Transfers } from '../linear/transfers.js';
import { caseLabel, figure } from '../../../shared/wording.js';

export function linearCases(sweep: TransferSweep): number {
  return courseCount(sweep) * sweep.headingsDeg.length * sweep.waveHeightsM.length * (sweep.waves?.length ?? 1);
}

export function raoRows(sweep: TransferSweep): number {
  const perWave =
    +sweep.tables.includes(RAO.name) * sweep.waveHeightsM.length * sweep.responses.length +
    36 * +(sweep.tables.includes(COEFFICIENTS.name) && !('imported' in sweep));
  return courseCount(sweep) * sweep.headingsDeg.length * frequencyCount(sweep) * perWave;
}

export function estimateTransfers(sweep: TransferSweep, headingsDeg: number[]): StageEstimate[] {
  if (!('imported' in sweep)) return estimateHydrodynamics(sweep, headingsDeg);
  const flooding = sweep.shipSweep ? [estimateFlooding(sweep.shipSweep, damagesOf(sweep))] : [];
  return [...flooding, estimateImport(sweep, headingsDeg)];
}

const damagesOf = ({ shipSweep, damages }: ImportedSweep): Damage[] =>
  damages.flatMap(({ name }) => shipSweep?.ship.damages.find((damage) => damage.name === name) ?? []);

async function importRegularWaves(run: Run, sweep: ImportedSweep, headingsDeg: number[]): Promise<Transfers> {
  await writeStillWater(run, sweep.shipSweep ? await floatConditions(run, sweep.shipSweep, damagesOf(sweep)) : []);
  const model = new ImportedTransfers(run, sweep);
  await model.solve(headingsDeg);
  run.keep(RAO_POINTS_FILE, importedPoints(sweep));
  await run.table(RAO, raoBlocks(model));
  return model;
}

/** Solves `headingsDeg`, which include the sweep's own, and writes the tables of regular waves. */
export async function solveRegularWaves(run: Run, sweep: TransferSweep, headingsDeg: number[]): Promise<Transfers> {
  if ('imported' in sweep) return importRegularWaves(run, sweep, headingsDeg);
  const conditions = await floatConditions(run, sweep, sweep.damages);
  leaveOutLost(run, conditions);
  await writeStillWater(run, conditions);
  const model = new Hydrodynamics(run, sweep);
  await model.prepare(conditions);
  await model.solve(headingsDeg);
  warnOfTheory(model, headingsDeg);
  summariseRoll(model);
  run.keep(LEVEL_AXES_FILE, levelAxesOf(model.courses));
  run.keep(RAO_POINTS_FILE, solvedPoints(model));
  await run.table(RAO, raoBlocks(model));
  await run.table(COEFFICIENTS, coefficientBlocks(model));
  await run.table(WAVE_FORCES, waveForceBlocks(model));
  await writePressures(model);
  await keepPanelModel(model);
  return model;
}

export function summariseRoll({ run, courses, sweep }: Hydrodynamics): void {
  const slowest = smallest(sweep.froudes);
  const rows = courses.flatMap(({ floating: { equilibrium }, roll, case: row }) => {
    const resonance = row.froude === slowest ? run.result(roll)?.resonance : undefined;
    if (!resonance) return [];
    return [
      [
        caseLabel(row),
        ...[equilibrium.displacementT, equilibrium.gmM, (2 * Math.PI) / resonance.naturalRadS].map(figure),
      ],
    ];
  });
  run.summary.push({
    title: 'Floating conditions',
    columns: ['case', 'displacement t', 'GM m', 'roll period s'],
    rows,
  });
}

export const rao: Analysis = {
  axes: ['loading', 'damage', 'froude', 'speed_knots', 'heading', 'omega', 'wave_length_ratio', 'wave_height'],
  keys: [...SHIP_KEYS, 'flooding', 'responses', 'raos'],
  tables: [RAO, COEFFICIENTS, WAVE_FORCES, PANELS, PRESSURE_RAO].map(({ name }) => name),
  plan(source) {
    const sweep = readTransferSweep(source);
    return {
      cases: linearCases(sweep),
      rows: raoRows(sweep),
      stages: estimateTransfers(sweep, sweep.headingsDeg),
      execute: async (run) => void (await solveRegularWaves(run, sweep, sweep.headingsDeg)),
    };
  },
};
