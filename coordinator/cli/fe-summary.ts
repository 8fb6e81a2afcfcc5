/** What `fe-loads` tells of its masses and checks: in cases.csv, and on the terminal. */
import { sum } from '../../shared/numeric/arrays.js';
import { caseLabel, figure } from '../../shared/wording.js';
import type { CheckedLoads } from '../exchange/fe/checks.js';
import type { NumberedCase } from '../exchange/fe/load-files.js';
import { Loader } from '../exchange/fe/nodal-loads.js';
import { textTable } from '../report/terminal.js';
import type { Row } from '../../shared/table/table.js';
import { log, print } from './log.js';

const LARGE_CORRECTION_PERCENT = 5;
const LARGE_MISS_PERCENT = 2;

export function massColumns({ structure, inertia, condition, bareHullShare }: Loader): Row {
  const { addedT, removedT } = inertia.difference(condition);
  return {
    model_mass_t: sum(structure.model.massesT),
    added_mass_t: addedT,
    removed_mass_t: removedT,
    bare_hull_percent: 100 * bareHullShare,
  };
}

export function checkColumns(
  { wave }: NumberedCase,
  { before, after, suppliedShare, correctionShare }: CheckedLoads,
): Row {
  const miss = (value: number | null): number | null => (value === null ? null : 100 * (value / wave.value - 1));
  return {
    supplied_inertia_percent: 100 * suppliedShare,
    correction_percent: 100 * correctionShare,
    uncorrected_force_percent: 100 * before.force,
    uncorrected_moment_percent: 100 * before.moment,
    uncorrected_value_percent: miss(before.dominant),
    uncorrected_bending_percent: 100 * before.bending,
    force_percent: 100 * after.force,
    moment_percent: 100 * after.moment,
    nodal_value: after.dominant,
    value_percent: miss(after.dominant),
    bending_percent: 100 * after.bending,
  };
}

export function reportMasses(loader: Loader): void {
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

export function reportChecks(summary: Row[]): void {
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
