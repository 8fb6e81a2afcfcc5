import { ruleLoad, rulesFor } from '../../../shared/ship/rule-loads.js';
import type { RuleShip } from '../../../shared/ship/rule-ship.js';
import { caseColumns, realColumns, type TableSchema } from '../../../shared/table/table.js';
import { builtIn } from '../built-in.js';

export const RULE_LOADS: TableSchema = {
  name: 'rule_loads',
  columns: {
    ...caseColumns('loading'),
    rule: 'text',
    x_m: 'key',
    ...realColumns('vbm_hog_kNm', 'vbm_sag_kNm', 'vsf_pos_kN', 'vsf_neg_kN', 'hbm_kNm', 'torsion_kNm'),
  },
};

export interface RuleLoadsInput {
  ruleShip: RuleShip;
  loadings: { name: string; draughtM: number }[];
  cutsM: number[];
}

export const ruleLoadsKernel = builtIn({
  name: 'rule-loads',
  stage: null,
  writes: true,
  run({ ruleShip, loadings, cutsM }: RuleLoadsInput, outputs): null {
    const rows = loadings.flatMap(({ name, draughtM }) =>
      rulesFor(ruleShip).flatMap((rule) =>
        cutsM.map((xM) => {
          const load = ruleLoad(rule, ruleShip, xM, Math.max(0.01 * ruleShip.draughtM, draughtM));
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
    outputs.table(RULE_LOADS, rows);
    return null;
  },
});
