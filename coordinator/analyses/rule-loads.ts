import { draughtOfM } from '../../shared/ship/position.js';
import {
  isTankerBelowCsr,
  outsideRuleScope,
  ruleLoad,
  rulesFor,
  SHORTEST_CSR_TANKER_M,
} from '../../shared/ship/rule-loads.js';
import type { Run } from '../dispatch/run.js';
import type { ShipSweep } from '../input/sweep/ship-sweep.js';
import { caseColumns, realColumns, type TableSchema } from '../../shared/table/table.js';

export const RULE_LOADS: TableSchema = {
  name: 'rule_loads',
  columns: {
    ...caseColumns('loading'),
    rule: 'text',
    x_m: 'key',
    ...realColumns('vbm_hog_kNm', 'vbm_sag_kNm', 'vsf_pos_kN', 'vsf_neg_kN', 'hbm_kNm', 'torsion_kNm'),
  },
};

export function warnOfRuleScope(run: Run, { ruleShip }: ShipSweep): void {
  const [rule] = rulesFor(ruleShip);
  const notes = outsideRuleScope(ruleShip);
  if (rule && isTankerBelowCsr(ruleShip))
    run.warn(
      `The rule length is ${ruleShip.lengthM.toFixed(1)} m, and the CSR applies to tankers from ${SHORTEST_CSR_TANKER_M} m; ${rule} is her rule.`,
    );
  if (!rule)
    run.warn(
      `The rule length is ${ruleShip.lengthM.toFixed(1)} m; rule loads exist from 90 to 500 m only, and are left out.`,
    );
  else if (notes.length > 0)
    run.warn(
      `The ship lies outside the scope of ${rule} (${notes.join(', ')}); its loads are given for comparison only.`,
    );
}

export function writeRuleLoads(run: Run, { ruleShip, loadings, cutsM }: ShipSweep): Promise<void> {
  const rows = loadings.flatMap(({ name, afloat }) =>
    rulesFor(ruleShip).flatMap((rule) =>
      cutsM.map((xM) => {
        const load = ruleLoad(rule, ruleShip, xM, Math.max(0.01 * ruleShip.draughtM, draughtOfM(afloat.position)));
        return {
          loading: name,
          rule,
          x_m: xM,
          vbm_hog_kNm: load.vbmHogKNm,
          vbm_sag_kNm: load.vbmSagKNm + 0,
          vsf_pos_kN: load.vsfPosKN,
          vsf_neg_kN: load.vsfNegKN === null ? null : load.vsfNegKN + 0,
          hbm_kNm: load.hbmKNm,
          torsion_kNm: load.torsionKNm,
        };
      }),
    ),
  );
  return run.table(RULE_LOADS, rows);
}
