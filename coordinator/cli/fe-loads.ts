import { InputError } from '../../shared/errors.js';
import { sum } from '../../shared/numeric/arrays.js';
import type { Vector } from '../../shared/ship/level-ship.js';
import { caseLabel, figure } from '../analyses/wording.js';
import { checkedLoads, type CheckedLoads } from '../exchange/fe/checks.js';
import { LoadFiles, numberCases, type NumberedCase } from '../exchange/fe/load-files.js';
import { Loader } from '../exchange/fe/nodal-loads.js';
import { Structure } from '../exchange/fe/structure.js';
import { coherentForceUnit, FORCE_UNITS_KN, LENGTH_UNITS_M, MASS_UNITS_T } from '../exchange/fe/units.js';
import { readPanelModel } from '../exchange/panel-run.js';
import { readNastran, type FeModel } from '../input/nastran.js';
import { textTable } from '../report/terminal.js';
import { readManifest } from '../store/manifest.js';
import type { PanelCondition, PanelModel } from '../store/panel-model.js';
import type { Row } from '../store/table.js';
import { log, print } from './log.js';
import { filterOf } from './where.js';

export interface FeLoadsFlags {
  out: string;
  lengthUnit: string;
  massUnit: string;
  forceUnit?: string;
  origin: string;
  ignoreMasses?: boolean;
  where?: string[];
  firstId: number;
}

const LARGE_CORRECTION_PERCENT = 5;
const LARGE_MISS_PERCENT = 2;

function pickCases(folder: string, flags: FeLoadsFlags): { ship: PanelModel; cases: NumberedCase[] } {
  const { state, counts } = readManifest(folder);
  if (state !== 'done') throw new InputError(`${folder}: the run has not finished. Run it again to resume.`);
  const ship = readPanelModel(folder);
  const all = ship ? numberCases(ship, flags.firstId) : [];
  if (!ship || all.length === 0)
    throw new InputError(
      `${folder} holds no design waves with pressures. Run a sweep with "analysis: long-term" and "solver: panel".`,
    );
  const filters = (flags.where ?? []).map((text) => filterOf(text, Object.keys(all[0].row)));
  const cases = all.filter(({ row }) => filters.every((keep) => keep(row)));
  if (cases.length === 0)
    throw new InputError(`--where: none of the ${all.length} cases matches. Without it, cases.csv lists them all.`);
  if (counts.failed > 0) log.write('warning', `${counts.failed} tasks of the run failed, so cases may be missing.`);
  return { ship, cases };
}

function originOf(text: string): Vector {
  const values = text.split(',').map((part) => Number(part.trim() || NaN));
  if (values.length === 3 && values.every(Number.isFinite)) return values as Vector;
  throw new InputError(`--origin: cannot read "${text}". Give X,Y,Z in m, such as 117,0,0.`);
}

/** The hull cannot reveal a wrong unit of force, but the stiffness of the plating can. */
function forceUnitOf(model: FeModel, { forceUnit, lengthUnit, massUnit }: FeLoadsFlags): string {
  const unit = forceUnit ?? coherentForceUnit(lengthUnit, massUnit);
  if (!unit) throw new InputError(`${lengthUnit} and ${massUnit} imply no unit of force. Give --force-unit.`);
  const modulusGPa = (1e-6 * model.modulus * FORCE_UNITS_KN[unit]) / LENGTH_UNITS_M[lengthUnit] ** 2;
  if (model.modulus === 0 || (modulusGPa > 2 && modulusGPa < 500)) return unit;
  const problem = `${model.path}: in ${unit} and ${lengthUnit}, Young's modulus of the plating is ${figure(modulusGPa)} GPa.`;
  if (!forceUnit) throw new InputError(`${problem} Give the model's --force-unit.`);
  log.write('warning', `${problem} Check --force-unit.`);
  return unit;
}

function massColumns({ structure, inertia, condition, bareHullShare }: Loader): Row {
  const { addedT, removedT } = inertia.difference(condition);
  return {
    ...{ model_mass_t: sum(structure.model.massesT), added_mass_t: addedT, removed_mass_t: removedT },
    bare_hull_percent: 100 * bareHullShare,
  };
}

function checkColumns({ wave }: NumberedCase, { before, after, suppliedShare, correctionShare }: CheckedLoads): Row {
  const miss = (value: number | null): number | null => (value === null ? null : 100 * (value / wave.value - 1));
  return {
    ...{ supplied_inertia_percent: 100 * suppliedShare, correction_percent: 100 * correctionShare },
    ...{ uncorrected_force_percent: 100 * before.force, uncorrected_moment_percent: 100 * before.moment },
    ...{ uncorrected_value_percent: miss(before.dominant), uncorrected_bending_percent: 100 * before.bending },
    ...{ force_percent: 100 * after.force, moment_percent: 100 * after.moment, nodal_value: after.dominant },
    ...{ value_percent: miss(after.dominant), bending_percent: 100 * after.bending },
  };
}

function reportMasses(loader: Loader): void {
  const { loading, damage } = loader.condition;
  const label = caseLabel({ loading, damage });
  const [ownT, addedT, removedT] = Object.values(massColumns(loader)).map(Number);
  for (const warning of loader.warnings) log.write('warning', `${label}: ${warning}`);
  print(
    `${label}: the model has ${figure(ownT)} t. To match the loading along the length, the inertia of ` +
      `${figure(addedT)} t is added and that of ${figure(removedT)} t removed.`,
  );
  if (addedT + removedT > (LARGE_CORRECTION_PERCENT / 100) * (ownT + addedT - removedT))
    log.write(
      'warning',
      `${label}: mass that the model lacks or has too much is spread over all its plating. ` +
        'Hull-girder loads are right; local stresses need the masses in the model.',
    );
}

function reportChecks(summary: Row[]): void {
  const shown = {
    correction_percent: 'correction %',
    uncorrected_value_percent: 'value before %',
    value_percent: 'value after %',
    bending_percent: 'bending %',
    force_percent: 'force %',
    moment_percent: 'moment %',
  };
  const rows = summary.map((row) => [
    ...[String(row.case), caseLabel({ loading: row.loading, damage: row.damage, froude: row.froude })],
    ...[String(row.response), figure(Number(row.value)), String(row.unit)],
    ...Object.keys(shown).map((column) => (row[column] === null ? '–' : Number(row[column]).toFixed(2))),
  ]);
  const columns = ['case', 'condition', 'response', 'value', 'unit', ...Object.values(shown)];
  print(textTable({ title: 'Corrections, and errors of the nodal forces against the design wave:', columns, rows }));
  const warn = (checks: string[], limit: number, text: string): void => {
    const over = summary.filter((row) => checks.some((column) => Math.abs(Number(row[column])) > limit));
    if (over.length > 0) log.write('warning', `${text} (cases ${over.map((row) => row.case).join(', ')})`);
  };
  warn(
    ['correction_percent', 'uncorrected_value_percent'],
    LARGE_CORRECTION_PERCENT,
    `pressure and inertia needed a correction of over ${LARGE_CORRECTION_PERCENT}%. See section-loads.csv for where.`,
  );
  warn(
    ['value_percent', 'bending_percent'],
    LARGE_MISS_PERCENT,
    `nodal forces miss a section load by over ${LARGE_MISS_PERCENT}%. See section-loads.csv; a finer model follows better.`,
  );
}

export function feLoads(folder: string, modelPath: string | undefined, flags: FeLoadsFlags): void {
  const { ship, cases } = pickCases(folder, flags);
  const [lengthM, massT] = [LENGTH_UNITS_M[flags.lengthUnit], MASS_UNITS_T[flags.massUnit]];
  const placement = { lengthM, massT, originM: originOf(flags.origin) };
  const loaders = new Map<PanelCondition, Loader>();
  let forceUnit: string | undefined;
  if (modelPath !== undefined) {
    const model = readNastran(modelPath, placement, !flags.ignoreMasses);
    const structure = new Structure(model);
    for (const condition of new Set(cases.map((numbered) => numbered.condition)))
      loaders.set(condition, new Loader(ship, condition, structure, flags.lengthUnit));
    forceUnit = forceUnitOf(model, flags);
    for (const warning of model.warnings) log.write('warning', warning);
  }

  const files = new LoadFiles(flags.out, ship, cases, forceUnit);
  loaders.forEach(reportMasses);
  const summary = cases.map((numbered) => {
    files.addPressures(numbered);
    const loader = loaders.get(numbered.condition);
    if (!loader) return numbered.row;
    const loads = checkedLoads(loader, numbered.wave);
    files.addForces(numbered, loader, loads);
    return { ...numbered.row, ...massColumns(loader), ...checkColumns(numbered, loads) };
  });
  files.finish(summary);
  if (forceUnit) reportChecks(summary);
  const what = forceUnit ? `nodal forces in ${forceUnit} and pressures` : 'pressures';
  print(`Wrote ${what} for ${cases.length} of the design waves to ${flags.out}. Still water is not included.`);
}
