import { RAD_PER_DEG } from '../../shared/conventions.js';
import type { Equilibrium } from '../../shared/ship/equilibrium.js';
import { draughtOfM } from '../../shared/ship/position.js';
import { caseColumns, realColumns, type CaseColumn, type Row, type TableSchema } from '../../shared/table/table.js';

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
