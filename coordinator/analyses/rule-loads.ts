import { draughtOfM } from '../../shared/ship/position.js';
import { isTankerBelowCsr, outsideRuleScope, rulesFor, SHORTEST_CSR_TANKER_M } from '../../shared/ship/rule-loads.js';
import { kernels, RULE_LOADS } from '../../worker/index.js';
import type { Run } from '../dispatch/run.js';
import type { ShipSweep } from '../input/sweep/ship-sweep.js';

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

export async function writeRuleLoads(run: Run, { ruleShip, loadings, cutsM }: ShipSweep): Promise<void> {
  if (!run.wants(RULE_LOADS)) return;
  const floating = loadings.map(({ name, afloat }) => ({ name, draughtM: draughtOfM(afloat.position) }));
  run.declare(RULE_LOADS);
  await run.task(kernels.ruleLoads, {}, () => ({ ruleShip, loadings: floating, cutsM }), { tables: [RULE_LOADS] });
}
