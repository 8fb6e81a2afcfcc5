import type { Outputs } from '../../shared/graph.js';
import { FIRST_MOTION } from '../../shared/responses.js';
import { caseLabel, seaLabel } from '../../shared/wording.js';
import type { RunRecord } from '../statistics/survivors.js';
import type { Played } from './runs.js';

const MOST_YAW_DEG = 30;

function yawSwingDeg({ min, max }: RunRecord): number {
  return Math.max(max[FIRST_MOTION + 5], -min[FIRST_MOTION + 5]);
}

/** Of what a run met that the model leaves out. */
export function warnOfRun(
  outputs: Outputs,
  { group, trial, result: { record, outcome } }: Played,
  holdsHeading: boolean,
): void {
  const [row, { loading, damage }] = [trial.case, group.case];
  if (record?.immersed)
    outputs.warn(
      'An unprotected opening goes under; the flooding through it is not simulated.',
      `${caseLabel({ loading, damage })}, ${record.immersed.name}`,
    );
  if (record && holdsHeading && yawSwingDeg(record) > MOST_YAW_DEG)
    outputs.warn(
      `She falls more than ${MOST_YAW_DEG}° off her heading; rudder and broaching are not modelled.`,
      seaLabel(row),
    );
  if (outcome === 'sank' && group.breached.length === 0)
    outputs.warn(
      'An intact ship pitches under. Linear lift is too large at such speeds and angles; do not count this as a loss.',
      seaLabel(row),
    );
  if (trial.inWaves && !group.breach && group.breached.length > 0)
    outputs.warn(
      'A damage without a breach keeps a fixed mass of water, so the waves bring in none. Give it a breach to study capsize.',
      String(damage),
    );
}
