import { InputError } from '../../shared/errors.js';
import type { Vector } from '../../shared/ship/vectors.js';
import { figure } from '../../shared/wording.js';
import { checkedLoads } from '../exchange/fe/checks.js';
import { LoadFiles, numberCases, type NumberedCase } from '../exchange/fe/load-files.js';
import { Loader } from '../exchange/fe/nodal-loads.js';
import { Structure } from '../exchange/fe/structure.js';
import { finishedManifest } from '../exchange/finished-run.js';
import { coherentForceUnit, FORCE_UNITS_KN, LENGTH_UNITS_M, MASS_UNITS_T } from '../input/model-units.js';
import { readNastran, type FeModel } from '../input/nastran/model.js';
import { readPanelModel, type PanelCondition, type PanelModel } from '../store/panel-model.js';
import { checkColumns, massColumns, reportChecks, reportMasses } from './fe-summary.js';
import { log, print } from './log.js';
import { whereOf } from './where.js';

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

function pickCases(folder: string, flags: FeLoadsFlags): { ship: PanelModel; cases: NumberedCase[] } {
  const { counts } = finishedManifest(folder);
  const ship = readPanelModel(folder);
  const all = ship ? numberCases(ship, flags.firstId) : [];
  if (!ship || all.length === 0)
    throw new InputError(
      `${folder} holds no design waves with pressures. Run a sweep with "analysis: long-term" and "solver: panel" or "solver: rankine".`,
    );
  const tests = Object.entries(whereOf(flags.where ?? [], Object.keys(all[0].row)));
  const cases = all.filter(({ row }) => tests.every(([column, keep]) => keep(row[column])));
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
