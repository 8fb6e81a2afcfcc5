import { extname } from 'node:path';
import { InputError } from '../../shared/errors.js';
import { groupBy } from '../../shared/groups.js';
import type { Vector } from '../../shared/ship/vectors.js';
import type { Row } from '../../shared/table/table.js';
import { figure } from '../../shared/wording.js';
import { checkedLoads } from '../exchange/fe/checks.js';
import { completeCases } from '../exchange/fe/complete/cases.js';
import { DECK_FORMATS, LoadFiles, type NodalOutput } from '../exchange/fe/files/load-files.js';
import type { Girder, ListedCase } from '../exchange/fe/load-case.js';
import { Loader } from '../exchange/fe/nodal-loads.js';
import { Structure } from '../exchange/fe/structure.js';
import { waveCases } from '../exchange/fe/wave-cases.js';
import { finishedManifest } from '../exchange/finished-run.js';
import { readCalculix } from '../input/fe/calculix/model.js';
import type { FeModel } from '../input/fe/model.js';
import { readNastran } from '../input/fe/nastran/model.js';
import { coherentForceUnit, FORCE_UNITS_KN, LENGTH_UNITS_M, MASS_UNITS_T } from '../input/model-units.js';
import { readPanelModel } from '../store/panel-model.js';
import { readStaticModel } from '../store/static-model.js';
import { readRows } from '../store/tables/table-reader.js';
import { checkColumns, massColumns, reportChecks, reportMasses, reportScales } from './fe-summary.js';
import { log, print } from './log.js';
import { whereOf } from './where.js';

export interface FeLoadsFlags {
  out: string;
  complete?: boolean;
  format?: string;
  lengthUnit: string;
  massUnit: string;
  forceUnit?: string;
  origin: string;
  ignoreMasses?: boolean;
  where?: string[];
  firstId: number;
}

interface Listing {
  girder: Girder;
  cases: ListedCase[];
  isComplete: boolean;
}

/** Each takes megabytes of files. */
const MOST_COMPLETE_CASES = 2000;

/** A quasi-static run has only complete cases. */
async function listCases(folder: string, complete: boolean): Promise<Listing> {
  const [{ counts, tables, analysis }, panels] = [finishedManifest(folder), readPanelModel(folder)];
  if (counts.failed > 0) log.write('warning', `${counts.failed} tasks of the run failed, so cases may be missing.`);
  if (!complete && analysis !== 'quasi-static') {
    const cases = panels ? waveCases(panels) : [];
    if (panels && cases.length > 0) return { girder: panels, cases, isComplete: false };
    throw new InputError(
      `${folder} holds no design waves with pressures. Run a sweep with "analysis: long-term" and "solver: panel" or "solver: rankine".`,
    );
  }
  const model = readStaticModel(folder);
  if (!model?.conditions.length)
    throw new InputError(
      `${folder} holds no floating ship for complete cases. Run a quasi-static sweep, or a long-term one with "solver: panel" or "solver: rankine"; if it is one, run it again.`,
    );
  if (analysis === 'long-term' && !('long_term' in tables))
    throw new InputError(
      `${folder} lacks the table long_term, which has hogging and sagging. Add it to tables, and run again.`,
    );
  const levels = 'long_term' in tables ? await readRows(folder, 'long_term', (row) => !!row.basis) : [];
  const cases = completeCases(model, panels, levels, model.waves ? await readRows(folder, 'equilibrium') : []);
  return { girder: { ...model.hullForm, cutsM: model.cutsM }, cases, isComplete: true };
}

/** Numbers run over all of a run's cases, so that each keeps its own when others are left out. */
function pickCases({ cases, isComplete }: Listing, { where = [], firstId }: FeLoadsFlags): ListedCase[] {
  const all = cases.map((listed, n) => ({ ...listed, row: { case: firstId + n, ...listed.row } as Row }));
  const tests = Object.entries(whereOf(where, Object.keys(all[0].row)));
  const picked = all.filter(({ row }) => tests.every(([column, keep]) => keep(row[column])));
  if (picked.length === 0)
    throw new InputError(`--where: none of the ${all.length} cases matches. Without it, cases.csv lists them all.`);
  if (isComplete && picked.length > MOST_COMPLETE_CASES)
    throw new InputError(
      `There are ${picked.length} cases, and the limit is ${MOST_COMPLETE_CASES}. Pick some with --where.`,
    );
  return picked;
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

export async function feLoads(folder: string, modelPath: string | undefined, flags: FeLoadsFlags): Promise<void> {
  const listing = await listCases(folder, !!flags.complete);
  const [{ girder, isComplete }, cases] = [listing, pickCases(listing, flags)];
  const conditions = [...groupBy(cases, ({ row }) => JSON.stringify([row.loading, row.damage])).values()];
  const [lengthM, massT] = [LENGTH_UNITS_M[flags.lengthUnit], MASS_UNITS_T[flags.massUnit]];
  const placement = { lengthM, massT, originM: originOf(flags.origin) };
  let [loaders, nodal]: [Loader[], NodalOutput?] = [[]];
  if (modelPath !== undefined) {
    const own = extname(modelPath).toLowerCase() === '.inp' ? 'calculix' : 'nastran';
    const model = (own === 'calculix' ? readCalculix : readNastran)(modelPath, placement, !flags.ignoreMasses);
    const structure = new Structure(model);
    loaders = conditions.map(([first]) => new Loader(girder, first.ship(), structure, flags.lengthUnit));
    nodal = { structure, format: DECK_FORMATS[flags.format ?? own], forceUnit: forceUnitOf(model, flags) };
    for (const warning of model.warnings) log.write('warning', warning);
  }

  const files = new LoadFiles(flags.out, cases, isComplete, nodal);
  loaders.forEach(reportMasses);
  const summary = conditions.flatMap((alike, n) =>
    alike.map((listed) => {
      const [made, loader] = [listed.make(), loaders.at(n)];
      files.addPressures(listed, made);
      if (!loader) return { ...listed.row, ...made.columns };
      const loads = checkedLoads(loader, made, listed.label);
      files.addForces(listed, made, loader, loads);
      return { ...listed.row, ...made.columns, ...massColumns(loader), ...checkColumns(made, loads) };
    }),
  );
  files.finish(summary);
  if (nodal) reportChecks(summary, cases);
  reportScales(summary, !!nodal);
  const what = nodal ? `nodal forces in ${nodal.forceUnit} and pressures` : 'pressures';
  print(
    isComplete
      ? `Wrote ${what} for ${cases.length} complete load cases to ${flags.out}.`
      : `Wrote ${what} for ${cases.length} of the design waves to ${flags.out}. Still water is not included; --complete adds it.`,
  );
}
