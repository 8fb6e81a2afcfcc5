import { smallest } from '../../shared/numeric/arrays.js';
import type { Run } from '../dispatch/run.js';
import { levelAxesOf } from '../exchange/level-axes.js';
import { readLinearSweep, type LinearSweep } from '../input/linear-sweep.js';
import { SHIP_KEYS } from '../input/ship-sweep.js';
import { LEVEL_AXES_FILE } from '../store/folder.js';
import type { Analysis } from './analysis.js';
import { floatConditions, writeStillWater } from './conditions.js';
import { courseCount, estimateHydrodynamics, frequencyCount, Hydrodynamics } from './linear/hydrodynamics.js';
import { warnOfTheory } from './linear/method-limits.js';
import { keepPanelModel } from './linear/panel-model.js';
import { PANELS, PRESSURE_RAO, writePressures } from './linear/pressure-tables.js';
import { coefficientBlocks, COEFFICIENTS, RAO, raoBlocks, WAVE_FORCES, waveForceBlocks } from './linear/rao-tables.js';
import { caseLabel, figure } from './wording.js';

export function linearCases(sweep: LinearSweep): number {
  return courseCount(sweep) * sweep.headingsDeg.length * sweep.waveHeightsM.length * (sweep.waves?.length ?? 1);
}

export function raoRows(sweep: LinearSweep): number {
  const perWave =
    +sweep.tables.includes(RAO.name) * sweep.waveHeightsM.length * sweep.responses.length +
    36 * +sweep.tables.includes(COEFFICIENTS.name);
  return courseCount(sweep) * sweep.headingsDeg.length * frequencyCount(sweep) * perWave;
}

/** Solves `headingsDeg`, which include the sweep's own, and writes the tables of regular waves. */
export async function solveRegularWaves(run: Run, sweep: LinearSweep, headingsDeg: number[]): Promise<Hydrodynamics> {
  const conditions = await floatConditions(run, sweep, sweep.damages);
  await writeStillWater(run, conditions);
  const model = new Hydrodynamics(run, sweep);
  await model.prepare(conditions);
  await model.solve(headingsDeg);
  warnOfTheory(model, headingsDeg);
  summariseRoll(model);
  run.keep(LEVEL_AXES_FILE, levelAxesOf(model.courses));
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
  keys: [...SHIP_KEYS, 'flooding', 'responses'],
  tables: [RAO, COEFFICIENTS, WAVE_FORCES, PANELS, PRESSURE_RAO].map(({ name }) => name),
  plan(source) {
    const sweep = readLinearSweep(source);
    return {
      ...{ cases: linearCases(sweep), rows: raoRows(sweep), stages: estimateHydrodynamics(sweep, sweep.headingsDeg) },
      execute: async (run) => void (await solveRegularWaves(run, sweep, sweep.headingsDeg)),
    };
  },
};
